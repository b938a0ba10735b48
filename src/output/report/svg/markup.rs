//! The pieces of SVG that all pictures share.

fn escaped(words: &str) -> String {
    words.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub fn text(x: f64, y: f64, attributes: &str, words: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {attributes}>{}</text>\n", escaped(words))
}

/// The mark of a zero, which is hollow if the zero is not in the plane of the picture, or not real.
pub fn zero(x: f64, y: f64, is_filled: bool) -> String {
    let fill = if is_filled { "#b3122f" } else { "white" };
    format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3.5\" fill=\"{fill}\" stroke=\"#b3122f\" stroke-width=\"1.5\"/>\n")
}

/// A whole picture, with its title and the line below it.
pub fn document([width, height]: [f64; 2], [title, subtitle]: [&str; 2], body: &str) -> String {
    let heading = text(24.0, 28.0, r#"font-size="16" font-weight="bold""#, title)
        + &text(24.0, 50.0, r##"fill="#555""##, subtitle);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" font-size=\"13\" role=\"img\">\n<title>{}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{heading}{body}</svg>\n",
        escaped(title)
    )
}
