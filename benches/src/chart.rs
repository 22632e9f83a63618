//! The bar chart of the main tables.

use crate::speed::Times;

const LEFT: f64 = 80.0;
const WIDTH: f64 = 520.0;
const TOP: usize = 48;
const GROUP: usize = 44;
const SERIES: [(&str, &str); 2] = [("write", "#1f6fb2"), ("read", "#d9822b")];

pub fn draw(all: &[Times]) -> String {
    let factor = |times: &Times, job: usize| {
        times.jdk[job]
            .zip(times.ours[job])
            .map_or(0.0, |(jdk, ours)| jdk / ours)
    };
    let largest = all
        .iter()
        .flat_map(|times| [factor(times, 0), factor(times, 1)])
        .fold(1.0, f64::max);
    let bottom = TOP + all.len() * GROUP;
    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="700" height="{}" font-family="sans-serif" font-size="13">"#,
            bottom + 24
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
        format!(
            r#"<text x="{LEFT}" y="26" font-size="15" font-weight="bold">Times the speed of the fastest JDK</text>"#
        ),
    ];
    for (index, times) in all.iter().enumerate() {
        let top = TOP + index * GROUP;
        parts.push(format!(
            r#"<text x="{}" y="{}" text-anchor="end">{}</text>"#,
            LEFT - 8.0,
            top + 21,
            times.workload
        ));
        for (job, (name, colour)) in SERIES.iter().enumerate() {
            let (y, factor) = (top + job * 17, factor(times, job));
            let width = factor / largest * WIDTH;
            parts.push(format!(
                r#"<rect x="{LEFT}" y="{y}" width="{width:.1}" height="15" fill="{colour}"/>"#
            ));
            parts.push(format!(
                r#"<text x="{:.1}" y="{}">{factor:.1} {name}</text>"#,
                LEFT + width + 5.0,
                y + 12
            ));
        }
    }
    let jdk = LEFT + WIDTH / largest;
    parts.push(format!(
        r#"<path d="M{jdk:.1} {}V{bottom}" stroke="black" stroke-dasharray="3"/>"#,
        TOP - 6
    ));
    parts.push(format!(
        r#"<text x="{jdk:.1}" y="{}" text-anchor="middle">JDK</text>"#,
        bottom + 14
    ));
    parts.join("\n") + "\n</svg>\n"
}
