//! Results with a proof, in P^n over QQ and ZZ/p. docs/internals/certified.md gives the argument.
//!
//! Nothing here can reach a vote, a random elimination or a numerical count. Whatever is chosen
//! comes from [`Choices`], and every function is right for all choices: bad ones cost only time.

mod choices;
mod csm;
mod cut;
mod dimension;
mod lifting;
mod linear;
mod prover;
mod relations;
mod segre;
mod smoothness;
mod subspace;

#[cfg(test)]
pub(crate) use choices::Choices;
pub(crate) use csm::csm;
pub(crate) use prover::Prover;
pub(crate) use segre::segre;
