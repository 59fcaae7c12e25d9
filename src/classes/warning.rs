//! What a user should know before quoting a result. Under the default method none casts doubt on it.

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Warning {
    #[error(
        "a numerical count is only a lower bound: {0}, but that is no proof that no solution is \
         missing, and input close to a more singular one can hide some; the default method gives \
         the exact result"
    )]
    LowerBound(&'static str),
    #[error(
        "monodromy reached only a lower bound for a count, and knew that solutions were missing, \
         so a Groebner basis made that count"
    )]
    FellBack,
    #[error(
        "the scheme is empty; if that is a surprise, check the characteristic (an ideal saved \
         without its ring is read over QQ), the ambient space, and that the generators are the \
         ones you meant"
    )]
    Empty,
}
