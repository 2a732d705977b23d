use workload::text::{aggregate_lines, read_input, Table};

fn add_line<'a>(counts: &mut Table<'a, usize>, line: &'a str) {
    for word in line.split_ascii_whitespace() {
        *counts.entry(word).or_default() += 1;
    }
}

fn main() {
    let text = read_input();
    let counts = aggregate_lines(&text, add_line, |known, more| *known += more);
    println!("{}", counts.iter().map(|(word, n)| word.len() * n * n).sum::<usize>());
}
