//! Runs the `console` blocks of the README and the manual, and compares what they print.
//!
//! With `UPDATE_DOCS=cli.md` it writes what was printed into that page instead.

#![cfg(unix)]

use std::{env, fs, path::Path, process::Command};

use crate::tool::{BINARY, root};

/// Both streams of a shell command, in the order written.
fn output_of(command: &str) -> String {
    assert!(
        !command.starts_with("cargo"),
        "put `{command}` in an `sh` block, which is not run"
    );
    let folder = Path::new(BINARY).parent().unwrap().display();
    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1\n{command}")])
        .current_dir(root())
        .env(
            "PATH",
            format!("{folder}:{}", env::var("PATH").unwrap_or_default()),
        )
        .env("NO_COLOR", "1")
        .env_remove("CODEC_SECRET_KEY")
        .output()
        .expect("a shell");
    String::from_utf8(output.stdout).expect("text")
}

/// The page with each command followed by its real output, and the number of commands.
fn rerun(page: &str) -> (String, usize) {
    let (mut fresh, mut commands, mut in_block) = (String::new(), 0, false);
    let mut lines = page.split_inclusive('\n');
    while let Some(line) = lines.next() {
        if line.starts_with("```") {
            in_block = line.trim_end() == "```console";
            fresh += line;
        } else if !in_block {
            fresh += line;
        } else if let Some(start) = line.strip_prefix("$ ") {
            let mut command = start.to_owned();
            while command.ends_with("\\\n") {
                command += lines.next().expect("the rest of the command");
            }
            fresh += &format!("$ {command}{}", output_of(&command));
            commands += 1;
        }
    }
    (fresh, commands)
}

#[test]
fn console_blocks_print_what_they_show() {
    let manual = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = manual.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let mut total = 0;
    for path in pages.chain([root().join("README.md")]) {
        let page = fs::read_to_string(&path).unwrap();
        let (fresh, commands) = rerun(&page);
        total += commands;
        if env::var_os("UPDATE_DOCS").as_deref() == path.file_name() {
            fs::write(&path, fresh).unwrap();
            continue;
        }
        for (number, (shown, printed)) in (1..).zip(page.lines().zip(fresh.lines())) {
            assert_eq!(
                shown,
                printed,
                "{}:{number} is not what the tool prints",
                path.display()
            );
        }
        assert_eq!(page.len(), fresh.len(), "{}", path.display());
    }
    assert!(total > 0);
}
