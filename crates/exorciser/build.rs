//! Gives the program for Windows its icon and its manifest.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=packaging/exorciser.ico");
    println!("cargo::rerun-if-changed=packaging/exorciser.manifest");
    if std::env::var_os("CARGO_CFG_WINDOWS").is_none() {
        return Ok(());
    }
    winresource::WindowsResource::new()
        .set_icon("packaging/exorciser.ico")
        .set_manifest_file("packaging/exorciser.manifest")
        .compile()
}
