//! `--lines`

use std::{
    io::{BufRead, BufReader, Write},
    process::{Child, Command, Stdio},
};

use serde_json::Value;

use crate::tool::{BINARY, case, codec, sample, text, utf16};

const ID: &str = "id --type avalanche.p.Tx --lines";

fn id() -> String {
    codec("id samples/p-chain-tx.hex", "").stdout
}

fn error(line: &str) -> Value {
    serde_json::from_str::<Value>(line).unwrap()["error"].take()
}

fn start(arguments: &str) -> Child {
    let mut command = Command::new(BINARY);
    command
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command.spawn().unwrap()
}

#[test]
fn a_bad_line_is_answered_and_the_run_goes_on() {
    let hex = sample("p-chain-tx");
    let run = codec(ID, format!("{hex}\r\n \r\n{}\nzz?\r{hex}", &hex[..200]));
    run.fails(1, &["2 good, 2 bad"]);
    let answers: Vec<_> = run.stdout.lines().collect();
    assert_eq!([answers[0], answers[3]], [id().trim(); 2]);
    let (cut, garbled) = (error(answers[1]), error(answers[2]));
    assert!(
        cut["line"] == 3 && cut["offset"].is_u64() && cut["path"].is_string(),
        "{cut}"
    );
    assert!(
        garbled["line"] == 4 && garbled.as_object().unwrap().len() == 2,
        "{garbled}"
    );
}

#[test]
fn a_broken_rule_is_named() {
    let tx = case("avalanche", "spec", "metal/unsigned-add-validator-tx");
    let run = codec(
        "validate -t avalanche.p.UnsignedTx --lines",
        text(&tx["hex"]),
    );
    assert_eq!(error(&run.stdout)["rule"], tx["rule"]);
}

#[test]
fn lines_span_buffers_in_every_encoding() {
    let lines = format!(
        "\u{feff}{}",
        format!("{} // 𝄞\r\n", sample("p-chain-tx")).repeat(200)
    );
    for input in [
        utf16(&lines, u16::to_le_bytes),
        utf16(&lines, u16::to_be_bytes),
        lines.into_bytes(),
    ] {
        let run = codec(ID, input);
        assert_eq!(
            (run.code, run.stdout, &*run.stderr),
            (Some(0), id().repeat(200), "200 good, 0 bad\n")
        );
    }
}

#[test]
fn an_overlong_line_is_one_bad_line() {
    let run = codec(
        &format!("{ID} --max-size 1K"),
        format!("{}\n{}", "0".repeat(3 << 20), sample("p-chain-tx")),
    );
    let (first, second) = run.stdout.split_once('\n').unwrap();
    assert!(text(&error(first)["message"]).contains("--max-size"));
    assert_eq!(second, id());
}

#[test]
fn each_type_is_named_once() {
    let run = codec(
        "id --lines",
        format!("{}\n{}\n", sample("p-chain-tx"), sample("rivine-tx")).repeat(3),
    );
    assert_eq!(
        run.stderr,
        "note: read as avalanche.p.Tx\nnote: read as rivine.Transaction\n6 good, 0 bad\n"
    );
}

#[test]
fn a_line_is_answered_before_the_next_comes() {
    let mut child = start(ID);
    let mut stdin = child.stdin.take().unwrap();
    writeln!(stdin, "{}", sample("p-chain-tx")).unwrap();
    let mut answer = String::new();
    BufReader::new(child.stdout.as_mut().unwrap())
        .read_line(&mut answer)
        .unwrap();
    assert_eq!(answer, id());
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for arguments in [ID, "decode -t avalanche.p.Tx", "explain -t avalanche.p.Tx"] {
        let mut child = start(arguments);
        drop(child.stdout.take());
        writeln!(child.stdin.take().unwrap(), "{}", sample("p-chain-tx")).unwrap();
        let output = child.wait_with_output().unwrap();
        // Another test's child may hold the pipe open for a moment, and then the count is printed.
        assert!(
            output.status.success() && matches!(&output.stderr[..], b"" | b"1 good, 0 bad\n"),
            "{output:?}"
        );
    }
}

#[test]
fn raw_bytes_have_no_lines() {
    codec("decode --lines --from raw", "").fails(2, &["--lines"]);
    codec("encode -t rivine.Block --lines --to raw", "").fails(2, &["--lines"]);
}

#[test]
fn threads_change_neither_the_answers_nor_their_order() {
    let (p, rivine) = (sample("p-chain-tx"), sample("rivine-tx"));
    let line = |number: usize| match number % 7 {
        0 => format!("{}\n", &p[..2 * (number % 300) + 2]),
        1..4 => format!("{rivine}\n"),
        _ => format!("{p}\r\n\n"),
    };
    let input: String = (1..1500).map(line).collect();
    let [one, many] = [1, 5].map(|jobs| codec(&format!("id --lines --jobs {jobs}"), &input));
    assert_eq!(one.stdout.lines().count(), 1499);
    assert_eq!(
        (one.code, one.stdout, one.stderr),
        (many.code, many.stdout, many.stderr)
    );
}
