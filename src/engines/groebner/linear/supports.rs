//! Finds lists of columns that new rows can share.
//!
//! Dense rows all share one. Sparse rows must not: each zero that is stored costs arithmetic,
//! and brings a monomial into later matrices that nothing needs.

use super::new_rows::{NewRows, RowId};
use crate::control::{Control, Meter, Result};
use crate::engines::groebner::budgeted::Budgeted;
use crate::engines::groebner::sorting::sort;

/// A row tries this many of the latest supports.
const CANDIDATES: usize = 16;
/// A row may lack one in this many of its support's columns, and a support may grow by as much.
const SLACK: usize = 4;

#[derive(Clone, Copy)]
pub(in crate::engines::groebner) struct Member {
    pub pivot: u32,
    pub id: RowId,
    pub support: usize,
}

struct Support {
    /// Where it lies in [`Supports::columns`], with room to grow.
    start: usize,
    length: usize,
    room: usize,
}

pub(in crate::engines::groebner) struct Supports<'a> {
    members: Budgeted<'a, Member>,
    supports: Budgeted<'a, Support>,
    columns: Budgeted<'a, u32>,
    buffer: Budgeted<'a, u32>,
    extra: Budgeted<'a, u32>,
}

impl<'a> Supports<'a> {
    pub fn new(control: &'a Control) -> Self {
        let [columns, buffer, extra] = [(); 3].map(|()| Budgeted::new(control));
        let (members, supports) = (Budgeted::new(control), Budgeted::new(control));
        Self { members, supports, columns, buffer, extra }
    }

    /// By rising pivot, which is by falling leading monomial.
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.supports.iter().map(|support| support.after(None, &self.columns))
    }

    pub fn tail_columns(&self, member: &Member) -> &[u32] {
        self.supports[member.support].after(Some(member.pivot), &self.columns)
    }

    /// The total length of the tails.
    pub fn entries(&self) -> usize {
        self.members.iter().map(|member| self.tail_columns(member).len()).sum()
    }

    pub fn assign(&mut self, new_rows: &NewRows, meter: &mut Meter) -> Result<()> {
        let Self { members, supports, columns, buffer, extra } = self;
        members.clear();
        supports.clear();
        columns.clear();
        for (pivot, id) in new_rows.pivots() {
            members.push(Member { pivot, id, support: 0 })?;
        }
        sort(members, |a, b| a.pivot.cmp(&b.pivot), meter)?;
        'members: for member in members.iter_mut() {
            let row = new_rows.row(member.id);
            let entries = row.support(buffer)?;
            for (number, support) in supports.iter_mut().enumerate().rev().take(CANDIDATES) {
                meter.spend(20 + entries.len() / 2)?;
                if support.admit(member.pivot, entries, columns, extra)? {
                    member.support = number;
                    continue 'members;
                }
            }
            member.support = supports.len();
            let (length, room) = (entries.len(), entries.len() / SLACK);
            supports.push(Support { start: columns.len(), length, room })?;
            columns.extend(entries.iter().copied())?;
            columns.extend(std::iter::repeat_n(0, room))?;
        }
        Ok(())
    }
}

impl Support {
    fn after<'c>(&self, pivot: Option<u32>, columns: &'c [u32]) -> &'c [u32] {
        let support = &columns[self.start..][..self.length];
        &support[support.partition_point(|&column| Some(column) < pivot)..]
    }

    /// Takes in a row's columns if they are nearly this support's, and tells whether it did.
    fn admit(
        &mut self,
        pivot: u32,
        row: &[u32],
        columns: &mut [u32],
        extra: &mut Budgeted<u32>,
    ) -> Result<bool> {
        let shared = self.after(Some(pivot), columns);
        // Every multiple of a member sets aside room for the whole support.
        if shared.len() < self.length / SLACK {
            return Ok(false);
        }
        if shared == row {
            return Ok(true);
        }
        let Some(spare) = (row.len() + row.len() / SLACK).checked_sub(shared.len()) else {
            return Ok(false);
        };
        extra.clear();
        let mut shared = shared.iter().peekable();
        for column in row {
            while shared.next_if(|&other| other < column).is_some() {}
            if shared.next_if_eq(&column).is_none() {
                if extra.len() == spare.min(self.room) {
                    return Ok(false);
                }
                extra.push(*column)?;
            }
        }
        if !extra.is_empty() {
            let merged = &mut columns[self.start..][..self.length + extra.len()];
            merged[self.length..].copy_from_slice(extra);
            // The stable sort merges two runs in linear time.
            merged.sort();
            (self.length, self.room) = (merged.len(), self.room - extra.len());
        }
        Ok(true)
    }
}
