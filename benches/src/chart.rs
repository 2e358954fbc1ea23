//! Draws each job beside its fastest peers, as an SVG.

use std::fmt::Write;

use crate::{Case, DECODE, ENCODE, VIEW};

/// Each job, with our row that does the same as the peers.
const JOBS: [(&str, &str); 3] = [
    (VIEW, "codec view"),
    (DECODE, "codec from_bytes"),
    (ENCODE, "codec to_bytes"),
];
const PEERS_SHOWN: usize = 3;
const LINE: usize = 20;
const BARS_START: f64 = 150.0;
const LONGEST_BAR: f64 = 400.0;

/// `times` has each case with its nanoseconds a message.
pub fn draw(times: &[(&Case, f64)]) -> String {
    let jobs = JOBS.map(|(job, ours)| {
        let mut rows: Vec<_> = times
            .iter()
            .filter(|(case, _)| case.group == job && (case.is_peer || case.name == ours))
            .collect();
        rows.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut peers = 0..PEERS_SHOWN;
        rows.retain(|(case, _)| !case.is_peer || peers.next().is_some());
        (job, rows)
    });
    let slowest = jobs
        .iter()
        .flat_map(|(_, rows)| rows)
        .map(|row| row.1)
        .fold(0.0, f64::max);
    let (mut body, mut y) = (String::new(), 0);
    for (job, rows) in jobs {
        y += LINE + 6;
        writeln!(
            body,
            r#"<text x="12" y="{y}" font-weight="bold">{job}</text>"#
        )
        .unwrap();
        for (case, nanos) in rows {
            y += LINE;
            let (name, colour) = if case.is_peer {
                (case.name.as_str(), "#b4bcc6")
            } else {
                ("codec", "#2563eb")
            };
            let (width, top) = (LONGEST_BAR * nanos / slowest, y - 12);
            let end = BARS_START + width + 6.0;
            writeln!(body, r#"<text x="24" y="{y}">{name}</text>"#).unwrap();
            writeln!(body, r#"<rect x="{BARS_START}" y="{top}" width="{width:.0}" height="14" rx="2" fill="{colour}"/>"#).unwrap();
            writeln!(body, r#"<text x="{end:.0}" y="{y}">{nanos:.0} ns</text>"#).unwrap();
        }
    }
    let height = y + LINE;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"620\" height=\"{height}\" font-family=\"sans-serif\" font-size=\"13\" fill=\"#1f2328\">\n\
         <title>Nanoseconds a staking transaction; shorter is faster</title>\n\
         <rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"#fff\"/>\n{body}</svg>\n"
    )
}
