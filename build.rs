//! Generates the C header into the output folder, where a test compares it with the committed one.

use std::env;
use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/capi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    // The tests compile C for the same target.
    println!("cargo::rustc-env=PROJDEG_TARGET={}", env::var("TARGET")?);

    // Rust's runtime leaves a destructor on each thread that has called it. Were the code
    // unmapped by dlclose, the host would crash when such a thread ends.
    if env::var("CARGO_CFG_TARGET_FAMILY")? == "unix"
        && env::var("CARGO_CFG_TARGET_VENDOR")? != "apple"
    {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }

    let mut config = cbindgen::Config::from_file("cbindgen.toml")?;
    config.after_includes = Some(version_macro()?);
    let header = cbindgen::Builder::new().with_config(config).with_src("src/capi/mod.rs");
    header.generate()?.write_to_file(Path::new(&env::var("OUT_DIR")?).join("projdeg.h"));
    Ok(())
}

fn version_macro() -> Result<String, Box<dyn Error>> {
    let mut number = 0;
    for part in ["MAJOR", "MINOR", "PATCH"] {
        number = 1000 * number + env::var(format!("CARGO_PKG_VERSION_{part}"))?.parse::<u32>()?;
    }
    println!("cargo::rustc-env=PROJDEG_VERSION_NUMBER={number}");
    Ok(format!(
        "\n// This header's version, as projdeg_version_number counts.\n\
         #define PROJDEG_VERSION_NUMBER {number}"
    ))
}
