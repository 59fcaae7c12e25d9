//! The Segre class of X in Y, and the multiplicity of Y along X (Harris and Helmer,
//! arXiv:1806.07408): the counts of projective degrees, made on Y with multiplicity.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::Classes;
use super::segre::{segre_of_complete_intersection, segre_of_shadow};
use crate::algebra::{Class, Scheme};
use crate::control::{Error, ErrorKind, Result};
use crate::count::{Family, Fibres, Purity, Technique};

fn unsupported(message: &str) -> Error {
    Error::new(ErrorKind::Unsupported, message)
}

impl Classes<'_> {
    /// s(X, Y), pushed forward to the ambient space, for X the part of Y where `cut` vanishes.
    pub fn segre_inside(&mut self, cut: &Scheme, enclosing: &Scheme) -> Result<Class> {
        self.segre_up_to(cut, enclosing, cut.space.dimension())
    }

    /// A class that agrees with s(X, Y) up to a codimension.
    fn segre_up_to(&mut self, cut: &Scheme, enclosing: &Scheme, highest: usize) -> Result<Class> {
        if enclosing.generators.is_empty() {
            return self.segre(cut);
        }
        let domain = self.fundamental_class(enclosing)?;
        let Some(codimension) = domain.codimension() else { return Ok(domain) };
        match self.counter.purity(enclosing, codimension)? {
            Purity::Pure => {}
            Purity::Mixed => {
                return Err(unsupported("the enclosing scheme has components of different dimensions; give those of one dimension at a time"));
            }
            Purity::Unknown => self.warnings.push(
                "the enclosing scheme was not shown to have one dimension; any components of a lower one are left out".into(),
            ),
        }
        if cut.generators.is_empty() {
            return Ok(domain);
        }
        let whole = Fibres::of(&cut.space, &cut.generators);
        let (degree, inside) = (whole.map.degree.clone(), enclosing.generators.clone().into());
        let image_dimension = highest.saturating_sub(codimension);
        let fibres = Fibres { inside, domain: domain.clone(), image_dimension, ..whole };
        let counts = self.counter.count(
            "projective degrees on Y",
            Family::Fibres(fibres),
            Technique::Minors,
        )?;
        segre_of_shadow(&domain, &Class::new(&cut.space, counts), &degree, &mut self.counter.meter)
    }

    /// The class of a scheme's components of the highest dimension, with their multiplicities.
    fn fundamental_class(&mut self, scheme: &Scheme) -> Result<Class> {
        let space = &scheme.space;
        if scheme.has_unit() {
            return Ok(Class::zero(space));
        }
        let least = self.counter.codimension_at_least(scheme)?;
        if least == scheme.generators.len() {
            return Ok(segre_of_complete_intersection(scheme, &mut self.counter.meter)?.part(least));
        }
        for dimension in least..=space.dimension() {
            let family = Family::Points {
                space: space.clone(),
                scheme: scheme.generators.clone().into(),
                dimension,
            };
            let class = Class::new(space, self.counter.count("degree", family, Technique::Minors)?);
            if class.codimension().is_some() {
                return Ok(class);
            }
        }
        Ok(Class::zero(space))
    }

    /// The coefficient of [X] in s(X, Y), for a variety X.
    pub fn multiplicity(&mut self, cut: &Scheme, enclosing: &Scheme) -> Result<BigInt> {
        let variety = cut.with(cut.generators.iter().chain(&enclosing.generators).cloned());
        let class = self.fundamental_class(&variety)?;
        let Some(codimension) = class.codimension() else {
            return Err(Error::new(
                ErrorKind::InvalidArgument,
                "the subscheme is empty, so there is no multiplicity along it",
            ));
        };
        let degree: BigInt = class.degrees().iter().sum();
        if !self.counter.is_generically_reduced(
            &variety,
            codimension,
            degree.to_f64().unwrap_or(f64::MAX),
        )? {
            return Err(unsupported(
                "a multiplicity is taken along a variety, but the subscheme is not reduced; give its prime ideal, or ask for the Segre class",
            ));
        }
        let leading = self.segre_up_to(cut, enclosing, codimension)?.part(codimension);
        let multiplicity = leading.degrees().iter().sum::<BigInt>() / &degree;
        if leading
            .degrees()
            .iter()
            .zip(class.degrees())
            .any(|(own, unit)| !(own - unit * &multiplicity).is_zero())
        {
            return Err(unsupported(
                "the multiplicity differs between the components of the subscheme; give one component at a time, or ask for the Segre class",
            ));
        }
        if !multiplicity.is_one() && !degree.is_one() {
            self.warnings.push("the subscheme is taken to be irreducible; if it is not, this is the mean of the multiplicities along its largest components".into());
        }
        Ok(multiplicity)
    }
}
