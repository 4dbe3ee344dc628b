//! The manual's first half-hour and its sequel, typed into MDOS straight from their pages.

use crate::support::Scratch;

const PAGES: &str = concat!(
    include_str!("../docs/first-half-hour.md"),
    include_str!("../docs/edit-build-run.md")
);

fn blocks(language: &str) -> impl Iterator<Item = &str> {
    PAGES
        .split("```")
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

#[test]
#[ignore = "needs MDOS"]
fn every_command_prints_what_the_page_shows() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos305-ds.dsk", "mdos.dsk");
    std::fs::create_dir(scratch.path("src")).unwrap();
    scratch.write("src/hello.sa", blocks("asm src/hello.sa").next().unwrap());
    for block in blocks("text") {
        let step = |line: &str| match line.strip_prefix(['=', '#']) {
            Some(command) => format!("expect \\n{}\nline {command}\n", &line[..1]),
            None => format!("expect {}\n", line.trim()),
        };
        scratch.write(
            "script",
            block
                .lines()
                .filter(|line| *line != "...")
                .map(step)
                .collect::<String>(),
        );
        scratch
            .run(["exec", "mdos.dsk", "src", "--script", "script"])
            .success();
    }
    assert!(scratch.path("src/HELLO.CM").exists());
}
