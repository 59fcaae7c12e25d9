//! The functions of Python and Julia: one for each JSON key of a task, with its help.

use projdeg::row::{Row, Shape};

pub struct Function {
    pub name: &'static str,
    pub about: String,
    /// What the examples show, or nothing.
    pub remark: &'static str,
    /// Arguments and the printed value, in what the two languages have in common.
    pub examples: &'static [(&'static str, &'static str)],
}

/// The keys of the task's own values, without its by-products.
pub fn keys(row: &Row) -> Vec<&'static str> {
    row.results().map(|output| output.key).collect()
}

pub fn functions(row: &Row) -> Vec<Function> {
    let function = |name, about| {
        let (remark, examples) = worked(name);
        Function { name, about, remark, examples }
    };
    match row.shape {
        Shape::Record(fields) => fields
            .iter()
            .map(|&(name, title)| {
                let about = format!("The {title}, from the task `{}`. {}", row.key, row.about);
                function(name, about)
            })
            .collect(),
        Shape::Number | Shape::List | Shape::Class | Shape::Factors => {
            vec![function(row.key, row.about.into())]
        }
    }
}

/// The bindings' suites run these. A function needs none to be generated.
fn worked(name: &str) -> (&'static str, &'static [(&'static str, &'static str)]) {
    match name {
        "projective_degrees" => (
            "The standard Cremona map takes lines to conics:",
            &[(r#""x*y, y*z, z*x""#, "[1, 2, 1]")],
        ),
        "polar_degrees" => ("A nodal cubic:", &[(r#""x^3 + x^2*z - y^2*z""#, "[1, 2, 3]")]),
        "segre" => (
            "The twisted cubic, and a line on a quadric cone:",
            &[
                (r#""x*z - y^2, y*w - z^2, x*w - y*z""#, "3*h^2 - 10*h^3"),
                (r#""x, z", inside="x*y - z^2", variables="x, y, z, w""#, "h^2"),
            ],
        ),
        "chern_fulton" => ("A K3 surface:", &[(r#""x^4 + y^4 + z^4 + w^4""#, "4*h + 24*h^3")]),
        "csm" => (
            "A triangle, and the torus that it bounds:",
            &[(r#""x*y*z""#, "3*h + 3*h^2"), (r#""x*y*z", complement=True"#, "1")],
        ),
        "euler" => (
            "The quintic threefold, and the torus less a line:",
            &[
                (r#""x^5 + y^5 + z^5 + v^5 + w^5""#, "-200"),
                (r#""1 + x + y", ambient="torus", complement=True"#, "1"),
            ],
        ),
        "multiplicity" => ("A cusp:", &[(r#""x, y", inside="x^3 - y^2*z""#, "2")]),
        "count" => (
            "A circle and a cubic, and the order of contact of a circle with a parabola:",
            &[
                (r#""x^2 + y^2 - 1, y - x^3""#, "6"),
                (r#""x^2 + y^2 - 1, x^2 + 2*y - 2", point=[0, 1]"#, "4"),
            ],
        ),
        "ml_degree" => (
            "The estimate for two independent coins is a rational function of the data. For a \
             general conic in the simplex it solves a sextic:",
            &[(r#""hh*tt - ht*th""#, "1"), (r#""p^2 + 2*q^2 - 5*r^2""#, "6")],
        ),
        "ed_degree" => (
            "Through a general point pass four normals of an ellipse, and two of a circle:",
            &[
                (r#""x^2 + 9*y^2 - 9", ambient="affine""#, "4"),
                (r#""x^2 + y^2 - 9", ambient="affine""#, "2"),
            ],
        ),
        "generic_ed_degree" => (
            "In a general metric, a circle is an ellipse:",
            &[(r#""x^2 + y^2 - 9", ambient="affine""#, "4")],
        ),
        "conormal_degrees" => {
            ("The dual of a nodal cubic is a quartic:", &[(r#""x^3 + x^2*z - y^2*z""#, "[4, 3]")])
        }
        "chern_mather" => (
            "A cusp counts twice, so this cubic has one point more than in its CSM class:",
            &[(r#""x^3 - y^2*z""#, "3*h + 3*h^2")],
        ),
        "euler_obstruction" => (
            "At the tip of the cone over a smooth plane curve of degree d, it is 2d - d^2:",
            &[(r#""x^3 + y^3 + z^3", ambient="affine", point=[0, 0, 0]"#, "-3")],
        ),
        "map_degree" => (
            "The standard Cremona map is birational. A conic is a double cover of a line:",
            &[(r#""x*y, y*z, z*x""#, "1"), (r#""x, y", inside="x*y - z^2""#, "2")],
        ),
        "image_degree" => ("The twisted cubic:", &[(r#""s^3, s^2*t, s*t^2, t^3""#, "3")]),
        "image_dimension" => (
            "This map of the plane is not dominant, since its image is a conic:",
            &[(r#""x^2, x*y, y^2", variables="x, y, z""#, "1")],
        ),
        "milnor_numbers" => (
            "The surface singularity E8, whose general plane section is a cusp:",
            &[(r#""x^2 + y^3 + z^5", point=[0, 0, 0]"#, "[1, 1, 2, 8]")],
        ),
        "le_numbers" => (
            "The pinch point of Whitney's umbrella lies on a line of nodes:",
            &[(r#""x^2 - y^2*z", point=[0, 0, 0]"#, "[2, 1, 0]")],
        ),
        "segre_numbers" => {
            ("A line with an embedded point:", &[(r#""x^2, x*y", point=[0, 0]"#, "[1, 2]")])
        }
        "discriminant" => (
            "A quadratic equation has two roots, unless they meet:",
            &[(
                r#""x^2 + b*x + c", parameters="b, c", ambient="affine""#,
                "Euler characteristic 2 in general\n  1 where b^2 - 4*c = 0",
            )],
        ),
        _ => ("", &[]),
    }
}
