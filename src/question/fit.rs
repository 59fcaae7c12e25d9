//! Whether a task, an ideal and the options go together.

use super::row::{Extra, Kind, Row, Shape};
use crate::algebra::Ideal;
use crate::control::{Error, ErrorKind, Result};
use crate::options::{Method, Options};

/// Refuses whatever the task would not read. If several tasks are asked `together`, the assumption of
/// smoothness needs only one that reads it.
pub(crate) fn check_fit(
    row: &Row,
    together: &[Row],
    ideal: &Ideal,
    options: &Options,
) -> Result<()> {
    let fault = needs_generators(row, ideal)
        .or_else(|| wrong_space(row, ideal))
        .or_else(|| unread_option(row, ideal, options))
        .or_else(|| unread_smoothness(row, together, ideal, options))
        .or_else(|| not_certifiable(ideal, options))
        .or_else(|| conflict(row, ideal, options).map(String::from));
    fault.map_or(Ok(()), |message| Err(Error::new(ErrorKind::Unsupported, message)))
}

fn kind_of(ideal: &Ideal) -> Kind {
    Kind::of(ideal.ring().ambient())
}

fn needs_generators(row: &Row, ideal: &Ideal) -> Option<String> {
    (ideal.is_parametrized() && !row.extras.contains(&Extra::Parametrization)).then(|| {
        format!(
            "the task `{}` needs the generators of a scheme, and a parametrization gives only a variety",
            row.word
        )
    })
}

fn wrong_space(row: &Row, ideal: &Ideal) -> Option<String> {
    let kind = kind_of(ideal);
    if row.spaces.contains(&kind) || (row.takes_a_map && ideal.is_parametrized()) {
        return None;
    }
    let spaces: Vec<_> = row.spaces.iter().map(|kind| kind.name()).collect();
    let hint = match row.shape {
        Shape::Class if kind != Kind::Toric => "; there, ask for the Euler characteristic",
        _ => "",
    };
    Some(format!(
        "the task `{}` is for {}, and not for {}{hint}",
        row.word,
        spaces.join(", "),
        kind.name()
    ))
}

fn unread_option(row: &Row, ideal: &Ideal, options: &Options) -> Option<String> {
    let given = [
        (ideal.is_inside(), Extra::Inside, "scheme to be inside"),
        (ideal.point().is_some(), Extra::Point, "point"),
        (ideal.condition_count() > 0, Extra::Nonzero, "`nonzero`"),
        (ideal.metric().is_some(), Extra::Metric, "metric"),
        (options.complement, Extra::Complement, "complement"),
        (options.method == Method::Paper, Extra::Paper, "`paper` method"),
        (options.method == Method::Numerical, Extra::Numerical, "numerical method"),
        (options.certify, Extra::Certify, "certified mode"),
    ];
    let is_unread =
        |(is_given, extra, _): &(bool, Extra, _)| *is_given && !row.extras.contains(extra);
    let (.., name) = given.into_iter().find(is_unread)?;
    Some(format!("the task `{}` takes no {name}", row.word))
}

fn unread_smoothness(
    row: &Row,
    together: &[Row],
    ideal: &Ideal,
    options: &Options,
) -> Option<String> {
    let (kind, takes) =
        (kind_of(ideal), |extra| together.iter().any(|row| row.extras.contains(&extra)));
    let limit = if !options.assume_smooth {
        return None;
    } else if !takes(Extra::Smooth) {
        String::new()
    } else if matches!(kind, Kind::Projective | Kind::Toric) {
        return None;
    } else if !takes(Extra::SmoothBase) {
        format!(" in {}", kind.name())
    } else if !ideal.is_homogeneous() {
        format!(" in {}, except for the base of a cone", kind.name())
    } else {
        return None;
    };
    Some(format!("the task `{}` takes no assumption of smoothness{limit}", row.word))
}

fn not_certifiable(ideal: &Ideal, options: &Options) -> Option<String> {
    if !options.certify {
        return None;
    }
    let (kind, field) =
        (kind_of(ideal), format!("the field {}, but only QQ and ZZ/p", ideal.ring().field()));
    let gaps = [
        (ideal.has_parameters(), &field[..]),
        (!matches!(kind, Kind::Projective | Kind::Affine), kind.name()),
        (ideal.is_inside(), "a scheme inside another"),
        (ideal.is_parametrized(), "a parametrization"),
        (options.assume_smooth, "`assume-smooth`, which takes smoothness without proof"),
        (options.method == Method::Paper, "the `paper` method"),
        (options.method == Method::Numerical, "the numerical method"),
    ];
    let (_, gap) = gaps.into_iter().find(|(applies, _)| *applies)?;
    Some(format!("the certified mode does not cover {gap}"))
}

/// What the task reads, but not in this combination.
fn conflict(row: &Row, ideal: &Ideal, options: &Options) -> Option<&'static str> {
    let (kind, is_numerical) = (kind_of(ideal), options.method == Method::Numerical);
    let varies_parameters = row.extras.contains(&Extra::OnlyWithParameters);
    let conflicts = [
        (
            row.extras.contains(&Extra::OnlyInside) && !ideal.is_inside(),
            "this task needs a second scheme, which holds the first; give its ideal as `inside`",
        ),
        (
            varies_parameters && ideal.ring().general_parameters().next().is_none(),
            "a discriminant is a set of values of the parameters, and the ring has no parameters; \
             name them, as with --parameters",
        ),
        (
            varies_parameters && ideal.ring().minimal_polynomial().is_some(),
            "a discriminant is found over QQ and ZZ/p, and not over a field with an algebraic number",
        ),
        (
            ideal.is_inside() && options.complement,
            "complements are not defined inside another scheme",
        ),
        (
            options.assume_smooth && (ideal.is_parametrized() || ideal.condition_count() > 0),
            "the assumption of smoothness is for a closed scheme that is given by generators",
        ),
        (
            options.method == Method::Paper && ideal.is_parametrized(),
            "the paper's method needs generators, and not a parametrization",
        ),
        (
            options.method == Method::Paper && (kind != Kind::Projective || ideal.is_inside()),
            "the paper's method is for subschemes of projective space",
        ),
        (
            is_numerical && ideal.ring().characteristic() > 0,
            "the numerical method works with complex numbers, so it needs characteristic 0",
        ),
        (
            is_numerical && !ideal.ground_field().has_rational_values(),
            "the numerical method takes parameters up to degree 256, and no algebraic number",
        ),
        (
            is_numerical && kind == Kind::Toric,
            "the numerical method has no products or toric varieties",
        ),
    ];
    conflicts.into_iter().find_map(|(applies, conflict)| applies.then_some(conflict))
}
