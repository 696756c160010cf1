//! Each numbered folder of the core imports only those before it, and no subject imports another.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

const SUBJECTS: &str = "8_subjects";

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn name(path: &Path) -> String {
    path.file_stem().unwrap().to_str().unwrap().to_owned()
}

/// All that is at or below `path`, without comments.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return entries(path).map(|inner| code(&inner)).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

#[test]
fn imports_go_one_way() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../hfix-core/src");
    let layers = entries(&source).filter(|path| name(path).starts_with(char::is_numeric));
    let modules: BTreeMap<_, _> = layers
        .flat_map(|layer| entries(&layer).map(move |path| (name(&path), (name(&layer), path))))
        .collect();
    assert_eq!(modules["sum"].0, SUBJECTS);

    let mut wrong = Vec::new();
    for (module, (layer, path)) in &modules {
        // What a macro expands to is no import, and neither is a macro, whose path is the root.
        let code = code(path).replace("$crate::", "").replace("crate::let_rec", "");
        for rest in code.split("crate::").skip(1).filter(|rest| !rest.starts_with("__")) {
            let used = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
            let is_allowed = modules.get(used).is_some_and(|(its_layer, _)| match &**its_layer {
                SUBJECTS => {
                    used == module
                        || [("serial", "store"), ("open", "binding")].contains(&(module, used))
                }
                _ => its_layer <= layer,
            });
            wrong.extend((!is_allowed).then(|| format!("`{module}` imports `{used}`")));
        }
    }
    assert_eq!(wrong, [""; 0]);
}
