//! One lane at a time: runs anywhere, and is the reference for the vector kernels.

type Vector = i64;

loops!("scalar", true);

impl Modulus {
    /// The form of a least residue.
    #[inline]
    pub fn encode(&self, residue: u32) -> i32 {
        reduce(self, i64::from(residue) * i64::from(self.one_squared)) as i32
    }

    /// The residue nearest to zero, from the least one. It is not in Montgomery's form.
    #[inline]
    pub fn centered(&self, residue: u32) -> i32 {
        center(residue.into(), self.p) as i32
    }

    #[inline]
    pub fn decode(&self, word: i32) -> u32 {
        let residue = reduce(self, word.into()) as i32;
        (if residue < 0 { residue + self.p } else { residue }) as u32
    }
}

fn splat(x: i32) -> Vector {
    x.into()
}

fn add(a: Vector, b: Vector) -> Vector {
    a + b
}

fn or(a: Vector, b: Vector) -> Vector {
    a | b
}

fn multiply(a: Vector, b: Vector) -> Vector {
    i64::from(a as i32) * i64::from(b as i32)
}

fn high(a: Vector) -> Vector {
    low(a >> 32)
}

fn low(a: Vector) -> Vector {
    (a as u32).into()
}

fn center(a: Vector, p: i32) -> Vector {
    let a = a as i32;
    low((a - p * i32::from(a > p / 2) + p * i32::from(a < -(p / 2))).into())
}
