//! A linear circuit: one triangular system, solved for several right-hand sides.
//!
//! A *node* is its input plus multiples of earlier nodes. In a reduction by pivot rows the nodes are the
//! matrix's columns, and each row to be reduced is one *use* of the circuit. A use loads its inputs from the
//! list of values, and stores some nodes there.

use fixedbitset::FixedBitSet;

use super::arithmetic::SampleArithmetic;
use crate::control::{Control, Meter, Result};
use crate::engines::groebner::budgeted::{Budgeted, index};
use crate::engines::groebner::kernel::{Entry, Pivots, Samples};

/// So many uses are pruned together. Fewer would share more zeros, and their circuits would take more
/// memory.
const USES_PER_PART: usize = 16;
/// The sums of so many uses fill half of the vector registers.
const USES_AT_ONCE: usize = 4;
const NODES_BETWEEN_CANCEL_POINTS: usize = 256;

/// A node, and the place of a value.
#[derive(Clone, Copy)]
pub(super) struct Transfer {
    pub node: u32,
    pub place: u32,
}

/// Lists, one after another.
pub(super) struct Lists<'a, T> {
    pub items: Budgeted<'a, T>,
    /// Where each list starts, and where the last one ends.
    pub starts: Vec<u32>,
}

impl<'a, T> Lists<'a, T> {
    pub fn new(control: &'a Control) -> Self {
        Self { items: Budgeted::new(control), starts: vec![0] }
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = T>, meter: &mut Meter) -> Result<()> {
        let before = self.items.len();
        list.into_iter().try_for_each(|item| self.items.push(item))?;
        self.starts.push(index(self.items.len())?);
        meter.spend(10 + 3 * (self.items.len() - before))
    }

    fn count(&self) -> usize {
        self.starts.len() - 1
    }

    fn get(&self, number: usize) -> &[T] {
        &self.items[self.starts[number] as usize..self.starts[number + 1] as usize]
    }
}

pub(super) struct Circuit<'a> {
    /// For each node, the earlier nodes that it adds, each with the place of its factor.
    pub entries: Lists<'a, Entry>,
    /// For each use, its inputs.
    pub loads: Lists<'a, Transfer>,
    /// For each use, its results.
    pub stores: Lists<'a, Transfer>,
}

/// For each part of a circuit's uses, the nodes that were not zero in all of them.
pub(super) type Activity = Vec<FixedBitSet>;

impl<'a> Circuit<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self {
            entries: Lists::new(control),
            loads: Lists::new(control),
            stores: Lists::new(control),
        }
    }

    /// About the work of a run.
    pub fn work(&self) -> usize {
        self.loads.count() * (self.entries.items.len() + 4 * self.entries.count())
    }

    /// `nodes` is a workspace.
    pub fn run(
        &self,
        arithmetic: &SampleArithmetic,
        values: &mut [Samples],
        nodes: &mut Budgeted<Samples>,
        meter: &mut Meter,
    ) -> Result<()> {
        for first in (0..self.loads.count()).step_by(USES_AT_ONCE) {
            self.run_from(first, arithmetic, values, nodes, meter)?;
        }
        Ok(())
    }

    /// The same, and tells which nodes were not zero.
    pub fn run_and_watch(
        &self,
        arithmetic: &SampleArithmetic,
        values: &mut [Samples],
        nodes: &mut Budgeted<Samples>,
        meter: &mut Meter,
    ) -> Result<Activity> {
        let parts = self.loads.count().div_ceil(USES_PER_PART);
        let mut activity = vec![FixedBitSet::with_capacity(self.entries.count()); parts];
        for first in (0..self.loads.count()).step_by(USES_AT_ONCE) {
            let uses = self.run_from(first, arithmetic, values, nodes, meter)?;
            let is_active =
                |(_, node): &(usize, &[Samples])| node.iter().any(|&x| x != Samples::ZERO);
            let active = nodes.chunks(uses).enumerate().filter(is_active);
            activity[first / USES_PER_PART].extend(active.map(|(number, _)| number));
        }
        Ok(activity)
    }

    /// Runs as many uses as go at once, and gives their number.
    fn run_from(
        &self,
        first: usize,
        arithmetic: &SampleArithmetic,
        values: &mut [Samples],
        nodes: &mut Budgeted<Samples>,
        meter: &mut Meter,
    ) -> Result<usize> {
        let uses = USES_AT_ONCE.min(self.loads.count() - first);
        nodes.refill(uses * self.entries.count(), Samples::ZERO, meter)?;
        let run =
            [Self::run_some::<1>, Self::run_some::<2>, Self::run_some::<3>, Self::run_some::<4>];
        run[uses - 1](self, first, arithmetic, values, nodes, meter).map(|()| uses)
    }

    fn run_some<const USES: usize>(
        &self,
        first: usize,
        arithmetic: &SampleArithmetic,
        values: &mut [Samples],
        nodes: &mut [Samples],
        meter: &mut Meter,
    ) -> Result<()> {
        let (nodes, _) = nodes.as_chunks_mut::<USES>();
        for (offset, number) in (first..first + USES).enumerate() {
            for load in self.loads.get(number) {
                nodes[load.node as usize][offset] = values[load.place as usize];
            }
        }
        let Lists { items: entries, starts } = &self.entries;
        let pivots = Pivots { entries, starts, coefficients: values };
        for start in (0..nodes.len()).step_by(NODES_BETWEEN_CANCEL_POINTS) {
            let end = nodes.len().min(start + NODES_BETWEEN_CANCEL_POINTS);
            meter.spend(USES * ((starts[end] - starts[start]) as usize + 4 * (end - start)))?;
            arithmetic.kernel.sweep(&arithmetic.modulus, nodes, start..end, pivots);
        }
        for (offset, number) in (first..first + USES).enumerate() {
            for store in self.stores.get(number) {
                values[store.place as usize] = nodes[store.node as usize][offset];
            }
        }
        Ok(())
    }

    /// Smaller circuits that store the `needed` values, and skip the nodes that are zero. The places that
    /// they read become needed too.
    pub fn pruned(
        &self,
        activity: &Activity,
        needed: &mut FixedBitSet,
        meter: &mut Meter<'a>,
    ) -> Result<Vec<Self>> {
        let mut parts = Vec::new();
        for (part, active) in activity.iter().enumerate() {
            let uses = part * USES_PER_PART..self.loads.count().min((part + 1) * USES_PER_PART);
            let needed_stores = |number: usize| -> Vec<Transfer> {
                let stores = self.stores.get(number).iter().copied();
                stores.filter(|store| needed[store.place as usize]).collect()
            };
            let uses = uses.map(|number| (number, needed_stores(number)));
            let uses: Vec<_> = uses.filter(|(_, stores)| !stores.is_empty()).collect();
            if !uses.is_empty() {
                let part = self.part(&uses, active, meter)?;
                needed.extend(part.entries.items.iter().map(|entry| entry.coefficient as usize));
                needed.extend(part.loads.items.iter().map(|load| load.place as usize));
                parts.push(part);
            }
        }
        Ok(parts)
    }

    /// The circuit for some uses, each given with the stores that it keeps.
    fn part(
        &self,
        uses: &[(usize, Vec<Transfer>)],
        active: &FixedBitSet,
        meter: &mut Meter<'a>,
    ) -> Result<Self> {
        let mut kept = FixedBitSet::with_capacity(self.entries.count());
        kept.extend(uses.iter().flat_map(|(_, stores)| stores).map(|store| store.node as usize));
        let active_entries = |node: usize| {
            self.entries.get(node).iter().filter(|entry| active[entry.pivot as usize])
        };
        for node in (0..self.entries.count()).rev() {
            if kept[node] {
                meter.spend(2 * self.entries.get(node).len())?;
                active_entries(node).for_each(|entry| kept.insert(entry.pivot as usize));
            }
        }

        let (mut part, mut numbers) = (Self::new(meter.control()), vec![0; self.entries.count()]);
        for (number, node) in (0..).zip(kept.ones()) {
            numbers[node] = number;
            let renumbered =
                |entry: &Entry| Entry { pivot: numbers[entry.pivot as usize], ..*entry };
            part.entries.push(active_entries(node).map(renumbered), meter)?;
        }
        let renumbered = |old: &Transfer| Transfer { node: numbers[old.node as usize], ..*old };
        for (number, stores) in uses {
            let loads = self.loads.get(*number).iter().filter(|load| kept[load.node as usize]);
            part.loads.push(loads.map(renumbered), meter)?;
            part.stores.push(stores.iter().map(renumbered), meter)?;
        }
        Ok(part)
    }

    /// Every place that it names.
    pub fn places(&mut self) -> impl Iterator<Item = &mut u32> {
        let transfers = self.loads.items.iter_mut().chain(self.stores.items.iter_mut());
        let factors = self.entries.items.iter_mut().map(|entry| &mut entry.coefficient);
        transfers.map(|transfer| &mut transfer.place).chain(factors)
    }
}
