//! The body of a pasted `curl` command. Nothing is run, expanded or opened.

use super::error::Error;

const BODY_FLAGS: [&str; 5] = [
    "--data",
    "--data-raw",
    "--data-binary",
    "--data-ascii",
    "--json",
];

/// Whether `text` is a `curl` command, with or without the shell's prompt.
pub fn resembles(text: &str) -> bool {
    let command = text.trim_start_matches(['$', '%', '>', ' ']);
    let rest = command
        .strip_prefix("curl.exe")
        .or(command.strip_prefix("curl"));
    rest.is_some_and(|rest| rest.starts_with([' ', '\t']))
}

/// The first body that the command would send.
pub fn body(command: &str) -> Result<String, Error> {
    let mut command = command.replace("\r\n", "\n");
    // Windows' shell escapes with a caret.
    if command.contains("^\"") {
        command.retain(|character| character != '^');
    }
    let mut words = shlex::Shlex::new(&command);
    let mut body = None;
    while body.is_none()
        && let Some(word) = words.next()
    {
        body = match after_body_flag(&word) {
            Some("") => words.next(),
            attached => attached.map(str::to_owned),
        };
    }
    match body {
        Some(body) if body.starts_with('@') => Err(Error(
            "the curl command takes its body from a file: give that file as the input".into(),
        )),
        // Browsers copy a body as `$'…'`.
        Some(body) => Ok(body.trim_start_matches('$').into()),
        None if words.had_error => Err(Error("the curl command has an unclosed quote".into())),
        None => Err(Error(
            "the curl command has no body; it is never run, so run it yourself and give its reply"
                .into(),
        )),
    }
}

/// What follows in `word`, if it is a flag that takes a body.
fn after_body_flag(word: &str) -> Option<&str> {
    if word.starts_with("--") {
        let (flag, attached) = word.split_once('=').unwrap_or((word, ""));
        return BODY_FLAGS.contains(&flag).then_some(attached);
    }
    // Switches that take no value may stand before it, as in `-sd`.
    let switches = word.strip_prefix('-')?;
    switches
        .trim_start_matches(['s', 'S', 'k', 'L', 'v', 'i', 'f'])
        .strip_prefix('d')
}
