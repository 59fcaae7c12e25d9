//! Encodings, overrides, and the entries that are given a ring.

use super::{assert_reads, polynomials, read, read_under};
use crate::algebra::Generator;
use crate::{Ambient, BigInt, ErrorKind, Ideal, Options, Overrides, Result, Ring};

#[test]
fn encodings() {
    for text in
        ["x² − y·z -- a cône\r\n", r#"{"variables": ["x", "y", "z"], "generators": ["x^2 - y*z"]}"#]
    {
        let marked = format!("\u{feff}{text}");
        let encoded: [Vec<u8>; 4] = [
            text.bytes().collect(),
            marked.bytes().collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        for bytes in encoded {
            assert_reads(read(&bytes), "QQ[x, y, z]: a^2 - b*c");
        }
        let others: [Vec<u8>; 4] = [
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
            marked.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
        ];
        for bytes in others {
            assert_reads(read(&bytes), "Syntax: save it as UTF-8");
        }
    }
}

#[test]
fn a_code_page_matters_only_outside_comments() {
    assert_reads(read(b"# Gr\xf6bner\nx*y"), "QQ[x, y]: a*b");
    assert_reads(read(b"x\xb2*y"), "Syntax: column 2: a byte that is not UTF-8");
    assert_reads(read(b"\xff\xfex\0y"), "Syntax: save the file as UTF-8");
}

#[test]
fn decimals_can_be_taken_as_written() {
    let exact = Options::new().exact_decimals(true);
    for text in [
        "0.333*x - 1.25*y",
        "333e-3*x - 125E-2*y",
        ".0333e+1 x - 12.5e-1 y",
        "333.e40*x - 1250.0E40*y",
        "1\n 3.33000000000000E-301*x - 1.25E-300*y;",
        r#"{"variables": ["x", "y"], "generators": ["0.333*x - 1.25*y"]}"#,
    ] {
        assert_reads(read_under(&exact, text), "QQ[x, y]: 333*a - 1250*b");
        assert_reads(read(text), "Syntax: --exact-decimals");
    }
    assert_reads(read_under(&exact, "2.*x + 3. y, x*1."), "QQ[x, y]: 2*a + 3*b, a");
    assert_reads(read_under(&exact, "$0.37 x^2 = y^2.$"), "QQ[x, y]: 37*a^2 - 100*b^2");
    assert_reads(read_under(&exact, "ZZ/5[x0..x1]; 0.50*x0 + x1"), "ZZ/5[x0, x1]: a + 2*b");
    assert_reads(read_under(&exact, "QQ[e,x]; 2e-3*x"), "Syntax: could be scientific");
    assert_reads(read_under(&exact, "1. x*y\n2. x^2 - y^2"), "Syntax: number of an equation");
    assert_reads(read_under(&exact, "1e999999999*x"), "InputLimit: digits");
    let line = Ring::new(&["x", "y"], 0, Ambient::Projective).unwrap();
    assert_reads(Ideal::parse(&line, &["0.37*x + y"], &exact), "QQ[x, y]: 37*a + 100*b");
}

fn read_with(text: &str, set: impl FnOnce(&mut Overrides)) -> Result<Ideal> {
    let mut overrides = Overrides::default();
    set(&mut overrides);
    Ideal::read(text.as_bytes(), &overrides, &Options::new())
}

#[test]
fn variables_and_fields_can_be_given() {
    let list = |names: &str| Some(names.into());
    let gap =
        read_with("x0*x1 - x3^2", |o| (o.variables, o.characteristic) = (list("x0..x3"), Some(7)));
    assert_reads(gap, "ZZ/7[x0, x1, x2, x3]: a*b - d^2");
    let lifted = read_with("R = ZZ/6[x,y]; ideal(x + 7*y)", |o| o.characteristic = Some(0));
    assert_reads(lifted, "QQ[x, y]: a + 7*b");
    let letters = read_with("xy - zw", |o| o.variables = list("x y z w"));
    assert_reads(letters, "QQ[x, y, z, w]: a*b - c*d");
    assert_reads(read_with("x", |o| o.variables = list("x,,y")), "Syntax: the list of variables");
    let with = |t| read_with("x + t*y", |o| (o.variables, o.parameters) = (list("x,y"), t));
    assert_reads(with(None), "UnknownVariable: --parameters t");
    assert_eq!(with(list("t")).unwrap().ring().parameters(), ["t"]);
}

#[test]
fn spaces_can_be_given() {
    let unnamed = || Some(Ambient::Multiprojective { blocks: Vec::new() });
    let blocks = vec![vec!["x0".into(), "x1".into()], vec!["y".into(), "z".into()]];
    let product =
        read_with("x0*y", |o| (o.variables, o.ambient) = (Some("x0..x1; y,z".into()), unnamed()));
    assert_eq!(*product.unwrap().ring().ambient(), Ambient::Multiprojective { blocks });
    assert_reads(read_with("x*y", |o| o.ambient = unnamed()), "InvalidArgument: blocks");
    let others = ["x + y + x^-1*y^(-1)", r"x + y + \frac{1}{xy}", "x^5*(x + y + x⁻¹y⁻¹)"];
    for text in others.into_iter().chain(["x + y + 1/(x*y)"]) {
        let laurent = read_with(text, |o| o.ambient = Some(Ambient::Torus));
        assert_reads(laurent, "QQ[x, y]: a^2*b + a*b^2 + 1");
    }
    let equations = read_with("y = x^2\nz = 1", |o| o.ambient = Some(Ambient::Affine));
    assert_reads(equations, "QQ[x, y, z]: b - a^2, c - 1");
}

#[test]
fn the_origin_names_the_question() {
    let ideal = read("R = QQ[x,y,z]\nI = ideal(x*z-y^2)\nJ = I + ideal(x)\nCSM I").unwrap();
    assert_eq!(ideal.origin(), Some("I from line 2, asked about on line 4"));
}

#[test]
fn products_stay_factored() {
    let ideal = read("-3*x^2*(x+y)^1000*((x-y)*(2*x+2*y))^2/7, (x*y + y^2)").unwrap();
    let shape =
        |own: &Generator| Vec::from_iter(own.factors().iter().map(|(f, e)| (f.term_count(), *e)));
    assert_eq!(shape(&ideal.generators()[0]), [(1, 2), (2, 1002), (2, 2)]);
    assert_eq!(shape(&ideal.generators()[1]), [(2, 1)]);
    assert_eq!(read("(x+y)^9999*(x-y) = 0").unwrap().generators()[0].factors().len(), 2);
}

#[test]
fn arrays() {
    let (options, integers) =
        (Options::new(), |list: &[i32]| list.iter().map(|&c| c.into()).collect::<Vec<BigInt>>());
    let ring = |ambient| Ring::new(&["x", "y"], 0, ambient).unwrap();
    let (line, torus) = (ring(Ambient::Projective), ring(Ambient::Torus));
    let from = |ring, counts: &[usize], coefficients: &[i32], exponents: &[i32]| {
        Ideal::from_terms(ring, counts, &integers(coefficients), exponents, &options)
    };
    let ideal =
        from(&line, &[3, 0, 2], &[1, 5, 2, 1, -1], &[0, 2, 2, 0, 0, 2, 1, 0, 1, 0]).unwrap();
    assert_eq!(polynomials(&ideal), polynomials(&read("5*x^2 + 3*y^2").unwrap()));
    assert_reads(from(&torus, &[2], &[1, 1], &[-1, 0, 0, 1]), "QQ[x, y]: 1 + a*b");
    for (error, kind) in [
        (from(&line, &[2], &[1], &[1, 0]), ErrorKind::InvalidArgument),
        (from(&line, &[usize::MAX, 2], &[1], &[1, 0]), ErrorKind::InvalidArgument),
        (from(&line, &[1], &[1], &[1]), ErrorKind::InvalidArgument),
        (from(&line, &[1], &[1], &[-1, 2]), ErrorKind::InvalidArgument),
        (from(&line, &[2], &[1, 1], &[1, 0, 0, 2]), ErrorKind::NotHomogeneous),
        (from(&torus, &[2], &[1, 1], &[i32::MIN, 0, i32::MAX, 0]), ErrorKind::InputLimit),
    ] {
        assert_eq!(error.unwrap_err().kind(), kind);
    }
}
