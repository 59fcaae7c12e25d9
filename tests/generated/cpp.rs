//! The C++ wrapper's tasks.

use projdeg::row::Shape;

use crate::region::{check, each_row, wrapped};

#[test]
fn the_tasks() {
    let tasks = each_row(|row| {
        let reading = match row.shape {
            Shape::Number => "Read it with `number`.".into(),
            Shape::List | Shape::Class => "Read it with `coefficients`.".into(),
            Shape::Factors => "Read it with `factors` and `euler`.".into(),
            Shape::Record(fields) => {
                let titles: Vec<_> = fields.iter().map(|field| field.1).collect();
                format!("The `coefficients` are: {}.", titles.join(", "))
            }
        };
        let (about, constant) =
            (wrapped("    // ", &format!("{} {reading}", row.about)), row.constant());
        format!(
            "{about}    {} = {constant},\n",
            constant.replace("PROJDEG_TASK_", "").to_lowercase()
        )
    });
    check("bindings/cpp/projdeg.hpp", "tasks", &tasks);
}
