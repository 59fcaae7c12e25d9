//! The imports in `src/` have no circle, and follow the table in docs/architecture.md.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Attribute, ItemMod, ItemUse, UseTree, Visibility};

/// A module's path from the crate's root.
type Module = Vec<String>;

/// The paths that a module names, outside its tests and the arguments of macros.
#[derive(Default)]
struct Names {
    /// Those of a `pub use`, which only passes a name on.
    exported: Vec<Vec<String>>,
    used: Vec<Vec<String>>,
}

impl Names {
    fn add(&mut self, code: &str) {
        self.visit_file(&syn::parse_file(code).unwrap());
    }
}

fn is_for_tests(attribute: &Attribute) -> bool {
    attribute.path().is_ident("cfg")
        && attribute.parse_args::<syn::Ident>().is_ok_and(|condition| condition == "test")
}

impl Visit<'_> for Names {
    fn visit_item_mod(&mut self, item: &ItemMod) {
        if !item.attrs.iter().any(is_for_tests) {
            visit::visit_item_mod(self, item);
        }
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        let is_private = matches!(item.vis, Visibility::Inherited);
        let list = if is_private { &mut self.used } else { &mut self.exported };
        list.extend(paths(&item.tree));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.used.push(path.segments.iter().map(|part| part.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    /// `pub(in a::b)` imports nothing.
    fn visit_visibility(&mut self, _: &Visibility) {}
}

/// The paths that a tree such as `a::{b, c::d}` names.
fn paths(tree: &UseTree) -> Vec<Vec<String>> {
    match tree {
        UseTree::Path(path) => {
            let prefixed = |rest| [vec![path.ident.to_string()], rest].concat();
            paths(&path.tree).into_iter().map(prefixed).collect()
        }
        UseTree::Name(name) => vec![vec![name.ident.to_string()]],
        UseTree::Rename(rename) => vec![vec![rename.ident.to_string()]],
        UseTree::Glob(_) => vec![Vec::new()],
        UseTree::Group(group) => group.items.iter().flat_map(paths).collect(),
    }
}

fn read(folder: &Path, parent: &Module, sources: &mut BTreeMap<Module, Names>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let mut module = parent.clone();
        match path.file_stem().unwrap().to_str().unwrap() {
            "tests" | "stress" | "main" => continue,
            "mod" | "lib" => {}
            name => module.push(name.into()),
        }
        if path.is_dir() {
            read(&path, &module, sources);
        } else {
            sources.entry(module).or_default().add(&fs::read_to_string(&path).unwrap());
        }
    }
}

/// The module that defines what a path names, if it is one of ours.
fn resolve(sources: &BTreeMap<Module, Names>, from: &Module, path: &[String]) -> Option<Module> {
    let mut module = from.clone();
    for (k, word) in path.iter().enumerate() {
        let child = [&module[..], std::slice::from_ref(word)].concat();
        match word.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            _ if sources.contains_key(&child) => module = child,
            _ if k == 0 => return None,
            _ => {
                let mut exported = sources[&module].exported.iter();
                return match exported.find(|export| export.last() == Some(word)) {
                    Some(export) => resolve(sources, &module, export),
                    None => Some(module),
                };
            }
        }
    }
    Some(module)
}

/// Each import, between the two modules of one folder that it joins. A folder's own file is one.
fn imports(sources: &BTreeMap<Module, Names>) -> BTreeSet<(Module, Module)> {
    let mut imports = BTreeSet::new();
    for (from, names) in sources {
        let targets = names.used.iter().filter_map(|path| resolve(sources, from, path));
        for to in targets.filter(|to| to != from) {
            let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            let shortened = |module: &Module| module.iter().take(shared + 1).cloned().collect();
            imports.insert((shortened(from), shortened(&to)));
        }
    }
    imports
}

/// The imports that lie on a circle or between two.
fn circles(mut imports: BTreeSet<(Module, Module)>) -> Vec<String> {
    loop {
        let (froms, tos): (BTreeSet<_>, BTreeSet<_>) = imports.iter().cloned().unzip();
        let before = imports.len();
        imports.retain(|(from, to)| tos.contains(from) && froms.contains(to));
        if imports.len() == before {
            return imports
                .iter()
                .map(|(a, b)| format!("{} -> {}", a.join("::"), b.join("::")))
                .collect();
        }
    }
}

fn sources() -> BTreeMap<Module, Names> {
    let mut sources = BTreeMap::new();
    read(Path::new("src"), &Module::new(), &mut sources);
    sources
}

#[test]
fn no_modules_import_each_other() {
    let circles = circles(imports(&sources()));
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn a_circle_through_a_name_that_is_passed_on_is_found() {
    let mut sources = sources();
    let meter = sources.get_mut(&["control", "meter"].map(String::from)[..]).unwrap();
    meter.add("use crate::{algebra::{Ring}};");
    assert!(circles(imports(&sources)).contains(&"control -> algebra".into()));
}

#[test]
fn a_module_imports_only_from_the_rows_below_its_own() {
    let page = fs::read_to_string("docs/architecture.md").unwrap();
    let rows: Vec<_> =
        page.lines().filter_map(|line| line.strip_prefix("| `")?.split('|').next()).collect();
    let row = |module: &Module| {
        let names = |row: &&str| row.split(['`', '/', '.']).any(|name| name == module[0]);
        rows.iter().position(names).unwrap_or_else(|| panic!("{module:?} is not in the table"))
    };
    let imports = imports(&sources());
    let between: Vec<_> =
        imports.iter().filter(|(from, to)| from.len() == 1 && to.len() == 1).collect();
    assert!(between.len() > 30);
    for (from, to) in between {
        assert!(row(from) < row(to), "{from:?} imports {to:?}");
    }
}

/// The modules outside `engines` that name the Groebner engine's.
fn users_of_the_groebner_engine(sources: &BTreeMap<Module, Names>) -> Vec<String> {
    let is_inside =
        |path: &Vec<String>| path.windows(2).any(|pair| pair == ["engines", "groebner"]);
    let mut users = Vec::new();
    for (module, names) in sources {
        let is_engine = module.first().is_some_and(|folder| folder == "engines");
        if !is_engine && names.used.iter().chain(&names.exported).any(is_inside) {
            users.push(module.join("::"));
        }
    }
    users
}

#[test]
fn the_groebner_engine_is_reached_only_by_the_names_that_engines_exports() {
    let mut sources = sources();
    assert_eq!(users_of_the_groebner_engine(&sources), [""; 0]);
    let geometry = sources.get_mut(&["geometry".to_owned()][..]).unwrap();
    geometry.add("fn f() { crate::engines::groebner::leading_ideal(); }");
    assert_eq!(users_of_the_groebner_engine(&sources), ["geometry"]);
}
