//! What every route is handed, and the walk through a table of routes.

use num_bigint::BigInt;

use super::warning::Warning;
use crate::algebra::GroundField;
use crate::certified::Prover;
use crate::control::{Control, Meter, Metered, Result, Seed};
use crate::geometry::Subscheme;
use crate::options::{Method, Options};
use crate::problems::{Problem, Technique};
use crate::route::Route;
use crate::trials::{Plan, Settings, Trials, carry_out};

/// Routes in the order in which they are tried. Each gives `None` where it does not apply.
pub(crate) type Table<T, Q = Subscheme> = [(Route, fn(&mut Context, &Q) -> Result<Option<T>>)];

/// One running call.
pub(crate) struct Context<'a> {
    pub trials: Trials<'a>,
    pub options: &'a Options,
    pub warnings: Vec<Warning>,
    /// The routes taken so far, each once.
    pub routes: Vec<Route>,
}

impl<'a> AsMut<Trials<'a>> for Context<'a> {
    fn as_mut(&mut self) -> &mut Trials<'a> {
        &mut self.trials
    }
}

impl<'a> Metered<'a> for Context<'a> {
    fn meter(&mut self) -> &mut Meter<'a> {
        &mut self.trials.meter
    }
}

impl<'a> Context<'a> {
    pub fn new(ground: GroundField, options: &'a Options, control: &'a Control) -> Self {
        let settings = Settings {
            seed: options.seed.map_or_else(Seed::fresh, Seed),
            least_trials: options.min_trials as usize,
            uses_scouts: options.method == Method::Auto && ground.has_rational_values(),
        };
        let trials = Trials::new(control, ground, settings);
        Self { trials, options, warnings: Vec::new(), routes: Vec::new() }
    }

    pub fn meter(&mut self) -> &mut Meter<'a> {
        &mut self.trials.meter
    }

    /// The technique for a count that has no rival.
    pub fn technique(&self) -> Technique {
        match self.options.method {
            Method::Numerical => Technique::Monodromy,
            Method::Auto | Method::Paper => Technique::Minors,
        }
    }

    /// A problem's counts, by that technique.
    pub fn count(
        &mut self,
        name: &'static str,
        problem: impl Problem + 'static,
    ) -> Result<Vec<BigInt>> {
        let plan = Plan::of(name, problem, self.technique());
        Ok(carry_out(&mut self.trials, plan)?.swap_remove(0))
    }

    /// What the certified mode proves, within what is left of the work.
    pub fn proved<T>(&mut self, prove: impl FnOnce(&mut Prover) -> Result<T>) -> Result<T> {
        let (p, mut choices) = (self.trials.ground().characteristic(), self.trials.stream());
        let mut prover = Prover::new(self.trials.control(), p, &mut choices);
        prover.meter = Meter::new(self.trials.control(), self.trials.meter.left());
        let outcome = prove(&mut prover);
        let charged = self.trials.meter.spend(prover.meter.spent() as usize);
        // The prover's error comes first, since it names the step that is open.
        outcome.and_then(|found| charged.map(|()| found))
    }

    pub fn allows(&self, route: Route) -> bool {
        !self.options.forbidden_routes.contains(&route)
    }

    /// Notes in the report and the log that a route is taken.
    pub fn take(&mut self, route: Route) {
        if !self.routes.contains(&route) {
            self.routes.push(route);
            self.trials.control().tell(|| format!("route: {}", route.name()));
        }
    }

    /// What the first route that applies gives.
    pub fn first_route<T, Q>(&mut self, table: &Table<T, Q>, question: &Q) -> Result<Option<T>> {
        for &(route, attempt) in table {
            if self.allows(route)
                && let Some(found) = attempt(self, question)?
            {
                self.take(route);
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The scheme after each of some simplifications in turn, as far as they apply.
    pub fn simplified(
        &mut self,
        table: &Table<Subscheme>,
        scheme: &Subscheme,
    ) -> Result<Subscheme> {
        let mut simplest = scheme.clone();
        for step in table.chunks(1) {
            simplest = self.first_route(step, &simplest)?.unwrap_or(simplest);
        }
        Ok(simplest)
    }

    pub fn warn_if(&mut self, applies: bool, warning: Warning) {
        if applies && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}
