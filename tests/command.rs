//! The command, run as a user runs it.
#![cfg(feature = "cli")]

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const NODAL_CUBIC: &str = "x^3 + x^2*z - y^2*z";
/// Within the reader's limits, but millions of products of terms.
const SLOW: &str = "(a+b+c+d+e+f)^28 + a^28";

struct Run {
    status: Option<i32>,
    out: String,
    errors: String,
}

fn spawn(arguments: &str) -> Child {
    Command::new(env!("CARGO_BIN_EXE_projdeg"))
        .args(arguments.split_whitespace())
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn finish(mut child: Child, input: &str) -> Run {
    // A command that refuses its arguments never reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), out: text(output.stdout), errors: text(output.stderr) }
}

fn run(arguments: &str, input: &str) -> Run {
    finish(spawn(arguments), input)
}

#[track_caller]
fn answer(arguments: &str, input: &str) -> Value {
    let run = run(&format!("{arguments} --json"), input);
    assert_eq!((run.status, &*run.errors), (Some(0), ""), "{arguments}");
    serde_json::from_str(&run.out).unwrap()
}

#[track_caller]
fn assert_fails(arguments: &str, input: &str, status: i32, message: &str) {
    let run = run(arguments, input);
    assert_eq!((run.status, &*run.out), (Some(status), ""), "{arguments}: {}", run.errors);
    assert!(run.errors.contains(message), "{arguments}: {}", run.errors);
}

fn file(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Runs the command that an example gives in its comment.
fn example(name: &str) -> Value {
    let text = file(&format!("examples/{name}"));
    answer(text.lines().find_map(|line| line.split_once("  projdeg ")).unwrap().1, "")
}

#[test]
fn example_5_1_is_printed_as_in_the_manual() {
    let expected = "\
ring                  QQ[x0, x1, x2, x3, x4]
ambient space         P^4
ideal                 the file's polynomials: 2 generators
projective degrees    1, 4, 0, 0, 0
Segre class           16h^2 - 128h^3 + 768h^4
CSM class             12h^2 + 8h^3 + 5h^4
Euler characteristic  5
of linear sections    5, -4, 12
seed                  1
";
    assert_eq!(run("examples/example-5-1.txt --seed 1", "").out, expected);
    assert!(file("docs/command.md").contains(expected));
}

#[test]
fn worked_examples() {
    assert_eq!(example("example-5-1.txt")["euler"], 5);
    assert_eq!(example("feynman-box.txt")["euler"], 15);
    assert_eq!(example("likelihood-genotypes.txt")["euler"], -2);
    assert_eq!(example("calabi-yau-bicubic.m2")["euler"], -162);
    assert_eq!(example("ml-mixture.m2")["ml_degree"], 26);
    assert_eq!(example("ed-low-rank.m2")["ed_degree"], 3);
    assert_eq!(answer("generic-ed-degree examples/ed-low-rank.m2", "")["generic_ed_degree"], 83);
    assert_eq!(example("conormal-discriminant.m2")["conormal_degrees"].to_string(), "[6,4,0,0]");
    assert_eq!(example("obstruction-conifold.m2")["euler_obstruction"], 2);
    let mather = answer("mather examples/obstruction-conifold.m2", "");
    assert_eq!(mather["chern_mather"].to_string(), "[0,2,6,8,6]");
    let milnor = example("milnor-briancon-speder.sing");
    assert_eq!(milnor["milnor_numbers"].to_string(), "[1,2,7,56]");
    assert_eq!(example("le-umbrella.m2")["le_numbers"].to_string(), "[2,1,0]");
    assert_eq!(example("length-tjurina.m2")["count"], 11);
    assert_eq!(example("map-stereographic.m2")["map_degree"], 1);
    let degrees = answer("degrees examples/map-stereographic.m2", "");
    assert_eq!(degrees["projective_degrees"].to_string(), "[2,2,1]");
    let hardy_weinberg = file("examples/likelihood-genotypes.txt").replace("3*p0", "4*p0");
    assert_eq!(answer("euler - --ambient torus", &hardy_weinberg)["euler"], -1);
    assert_eq!(example("ml-two-coins.txt")["ml_degree"], 12);
    assert_eq!(example("ed-three-cameras.txt")["ed_degree"], 47);
    let cubics = "s^3, s^2*t, s*t^2, t^3";
    assert_eq!(answer("ed-degree - --parametrization", cubics)["ed_degree"], 7);
    assert_eq!(answer("ed-degree - --parametrization --metric 1,3,3,1", cubics)["ed_degree"], 3);
}

#[test]
fn a_discriminant_is_a_list_of_factors() {
    let arguments = "discriminant - --parameters a --ambient torus";
    let (found, plain) =
        (answer(arguments, "(x^2 - 2)*(x - a)"), run(arguments, "(x^2 - 2)*(x - a)"));
    let expected = serde_json::json!([
        {"factor": "a", "degree": 1, "euler": 2},
        {"factor": "a^2 - 2", "degree": 2, "euler": 2},
    ]);
    assert_eq!((&found["discriminant"], &found["euler"]), (&expected, &3.into()));
    assert!(plain.out.contains("  value 2 on          a^2 - 2 = 0\ngeneral value         3\n"));
    assert_fails("discriminant - --ambient torus", "x + 1", 2, "--parameters");
}

#[test]
fn recipes() {
    assert_eq!(example("gaussian-concentration.m2")["map_degree"], 5);
    assert_eq!(example("gaussian-covariance.m2")["count"], 3);
    let top_sector = "euler examples/feynman-box.txt --complement --ambient affine";
    assert_eq!(answer(top_sector, "")["euler"], 1);
    assert_eq!(answer("euler - --complement", "z*x, z*y")["euler"], 0);
    assert_eq!(answer("euler - --nonzero x,z", "x*z - y^2")["euler"], 0);
    assert_eq!(answer("segre-numbers - --point 0,0,0", "x*y, x*z, y*z")["segre_numbers"][1], 3);
}

#[test]
fn files_as_people_save_them() {
    let expected: Value = serde_json::from_str(&file("tests/inputs/expected.json")).unwrap();
    for (name, outcome) in expected.as_object().unwrap() {
        let task = outcome["task"].as_str().unwrap_or("csm");
        let options = outcome["options"].as_array().into_iter().flatten();
        let options: String = options.map(|word| format!(" {}", word.as_str().unwrap())).collect();
        let arguments = format!("{task} tests/inputs/{name}{options}");
        let expected = outcome.get("value").unwrap_or(&outcome["csm"]);
        match outcome["refused"].as_str() {
            Some(word) => assert_fails(&arguments, "", if word == "limit" { 3 } else { 2 }, word),
            None => assert_eq!(answer(&arguments, "")[task], *expected, "{name}"),
        }
    }
}

#[test]
fn the_output_shows_what_was_read() {
    let asked = run("euler tests/inputs/asked-ideal.m2", "").out;
    assert!(asked.contains("I from line 2, asked about on line 4: 1 generator\n"), "{asked}");
    let flags = "euler - --parameters i,t --minimal-polynomial i^2+1";
    let field = run(flags, "x^2 + i*y^2 + t*z^2").out;
    assert!(field.contains("i^2 + 1") && field.contains("t, with general values"), "{field}");
    assert_fails("- --variables x,y", "x + t*y", 2, "--parameters t");
    let tower = answer("euler -", "R = QQ[t][x,y]; ideal(x + t*y)");
    assert!(tower["warnings"][0].as_str().unwrap().contains("are parameters"));
}

/// These files are frozen: every later release must read them with the same meaning.
#[test]
fn version_1_of_the_json_input() {
    for (task, name, key, expected) in [
        ("csm", "projective", "csm", json!([0, 3, 1])),
        // The hyperbola is a line less a point.
        ("euler", "affine", "euler", json!(0)),
        // The Newton triangle has normalized area 3.
        ("euler", "torus", "euler", json!(-3)),
        ("euler", "multiprojective", "euler", json!(2)),
        // The plane blown up at a point.
        ("euler", "toric", "euler", json!(4)),
        // The node of a cubic.
        ("multiplicity", "inside", "multiplicity", json!(2)),
    ] {
        assert_eq!(
            answer(&format!("{task} tests/json-v1/{name}.json"), "")[key],
            expected,
            "{name}"
        );
    }
}

fn result_keys(answer: &Value) -> Vec<&str> {
    let common = ["routes", "seconds", "seed", "trials", "warnings"];
    assert!(common.iter().all(|key| !answer[key].is_null()));
    answer
        .as_object()
        .unwrap()
        .keys()
        .map(|key| &**key)
        .filter(|key| !common.contains(key))
        .collect()
}

#[test]
fn each_task_has_its_keys() {
    for (task, key, expected) in [
        ("degrees", "projective_degrees", json!([1, 0, 0])),
        // A general pair of polar conics meets in 4 points, of which the node is one.
        ("polar", "polar_degrees", json!([1, 2, 3])),
        ("segre", "segre", json!([0, 3, -9])),
        ("fulton", "chern_fulton", json!([0, 3, 0])),
        ("euler", "euler", json!(1)),
        ("euler --complement", "euler", json!(2)),
        ("euler --method paper", "euler", json!(1)),
        // Wrongly asserted, which shows that the option arrives.
        ("euler --assume-smooth", "euler", json!(0)),
    ] {
        let answer = answer(&format!("{task} -"), NODAL_CUBIC);
        assert_eq!((result_keys(&answer), &answer[key]), (vec![key], &expected), "{task}");
    }
    assert_eq!(answer("count -", "x,y\n65521\nx^2-y,\ny^3-1")["count"], 6);
}

#[test]
fn without_a_task_it_gives_what_the_space_has() {
    let all = ["csm", "euler", "projective_degrees", "sectional_euler", "segre"];
    assert_eq!(result_keys(&answer("-", NODAL_CUBIC)), all);
    assert_eq!(
        result_keys(&answer("- --complement", NODAL_CUBIC)),
        ["csm", "euler", "sectional_euler"]
    );
    assert_eq!(result_keys(&answer("tests/json-v1/torus.json", "")), ["euler"]);
    assert_eq!(result_keys(&answer("tests/json-v1/inside.json", "")), ["segre"]);
    let small = answer("- --characteristic 2", NODAL_CUBIC);
    assert_eq!(result_keys(&small), ["projective_degrees", "segre"]);
    assert!(small["warnings"][0].as_str().unwrap().starts_with("no CSM class"));
}

#[test]
fn numerical_counts_tell_their_evidence() {
    let polar = "polar - --method numerical --seed 1";
    let answer = answer(polar, NODAL_CUBIC);
    assert_eq!(
        (&answer["polar_degrees"], &answer["completeness"]),
        (&json!([1, 2, 3]), &json!("trace_test"))
    );
    let plain = run(polar, NODAL_CUBIC).out;
    assert!(plain.contains("lower bounds: a trace test") && plain.contains("at least 1, 2, 3"));
}

#[test]
fn with_no_task_the_assumption_of_smoothness_goes_to_the_csm_class() {
    let answer = answer("- --assume-smooth", NODAL_CUBIC);
    assert_eq!((&answer["segre"], &answer["euler"]), (&json!([0, 3, -9]), &json!(0)));
}

#[test]
fn classes_in_a_product() {
    let diagonal = "csm - --variables x,y;u,v";
    let mut terms = answer(diagonal, "x*u - y*v")["csm"].as_array().unwrap().clone();
    terms.sort_by_key(Value::to_string);
    assert_eq!(json!(terms), json!([[1, [0, 1]], [1, [1, 0]], [2, [1, 1]]]));
    let plain = run(diagonal, "x*u - y*v").out;
    assert!(
        plain.contains("P^1 x P^1, with h1 = [x = 0], h2 = [u = 0]")
            && plain.contains(" + 2h1 h2\n")
    );
}

#[test]
fn integers_are_exact() {
    // A smooth hypersurface of degree d in P^n has the Segre class dh / (1 + dh).
    let run = run("segre - --json --variables x0..x9", "x0^1000 + x1^1000");
    assert!(
        run.out.contains(&format!("-1{}, 1{}]", "0".repeat(24), "0".repeat(27))),
        "{}",
        run.out
    );
}

#[test]
fn json_is_one_line_with_the_values_first() {
    let out = run("- --json --seed 1 --certify", NODAL_CUBIC).out;
    let values = r#"{"projective_degrees": [1, 0, 0], "segre": [0, 3, -9], "csm": [0, 3, 1], "#;
    let rest = r#""euler": 1, "sectional_euler": [1, 3], "certified": true, "seed": 1, "trials": "#;
    assert!(out.starts_with(&format!("{values}{rest}")), "{out}");
    assert!(out.contains(r#", "warnings": [], "routes": ["#) && out.ends_with("]}\n"), "{out}");
}

#[test]
fn json_names_the_routes() {
    let ideal =
        projdeg::Ideal::read(NODAL_CUBIC.as_bytes(), &Default::default(), &Default::default());
    let options = projdeg::Options::new().seed(1);
    let report = projdeg::compute(&ideal.unwrap(), projdeg::Task::Csm, &options).unwrap();
    assert!(!report.routes().is_empty());
    assert_eq!(answer("csm - --seed 1", NODAL_CUBIC)["routes"], json!(report.routes()));
}

#[test]
fn the_enclosing_scheme_is_a_source_for_a_map_alone() {
    let projection = run("map examples/map-stereographic.m2", "").out;
    assert!(projection.contains("\nsource  ") && projection.contains("degree of the map     1\n"));
    assert!(run("tests/json-v1/inside.json", "").out.contains("\nscheme  "));
}

#[test]
fn the_empty_set_has_no_line_for_its_sections() {
    let out = run("csm -", "x, y, z").out;
    assert!(out.contains("Euler characteristic  0\n") && !out.contains("sections"), "{out}");
}

#[test]
fn the_seed_repeats_a_run() {
    let without_time =
        |mut answer: Value| answer.as_object_mut().unwrap().remove("seconds").map(|_| answer);
    let first = answer("examples/example-5-1.txt", "");
    let again =
        answer(&format!("examples/example-5-1.txt --threads 1 --seed {}", first["seed"]), "");
    assert_eq!(without_time(first), without_time(again));
}

#[test]
fn trials_and_the_log() {
    let polar = "polar - --method paper --seed 1";
    assert!(
        answer(&format!("{polar} --trials 9"), NODAL_CUBIC)["trials"].as_u64()
            > answer(polar, NODAL_CUBIC)["trials"].as_u64()
    );
    let (quiet, verbose) =
        (run(polar, NODAL_CUBIC), run(&format!("{polar} --verbose"), NODAL_CUBIC));
    assert_eq!(quiet.out, verbose.out);
    assert!(quiet.errors.is_empty() && !verbose.errors.is_empty());
}

#[test]
fn bad_usage_and_bad_input_exit_with_2() {
    assert_fails("", "", 2, "Usage");
    assert_fails("csm", "", 2, "needs a file");
    assert_fails("cms -", "", 2, "'cms' is no task");
    assert_fails("csm a b", "", 2, "one file");
    assert_fails("no-such-file", "", 2, "cannot read no-such-file");
    assert_fails("- --timeout 0", "", 2, "positive number of seconds");
    assert_fails("- --memory-limit 5X", "", 2, "500M");
    assert_fails("- --characteristic 6", NODAL_CUBIC, 2, "not a prime");
    assert_fails("- --ambient toric", NODAL_CUBIC, 2, "fan");
    assert_fails("-", "x^2 - y", 2, "--ambient affine");
    assert_fails("csm - --characteristic 2", NODAL_CUBIC, 2, "characteristic");
    assert_fails("count tests/json-v1/multiprojective.json", "", 2, "affine");
}

#[test]
fn limits_exit_with_3() {
    assert_fails("- --timeout 0.01", SLOW, 3, "time limit of 0.01 s");
    assert_fails("- --memory-limit 1M", SLOW, 3, "memory limit");
    assert_fails("- --memory-limit 1K", &" ".repeat(2000), 3, "larger than the memory limit");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut child = spawn("-");
    drop(child.stdout.take());
    let run = finish(child, NODAL_CUBIC);
    assert_eq!((run.status, &*run.errors), (Some(0), ""));
}
