use workload::text::{aggregate_lines, read_input, Table};

#[derive(Clone, Copy)]
struct Summary {
    least: f64,
    greatest: f64,
    sum: f64,
    count: i64,
}

fn merge(known: &mut Summary, other: Summary) {
    known.least = known.least.min(other.least);
    known.greatest = known.greatest.max(other.greatest);
    known.sum += other.sum;
    known.count += other.count;
}

fn add_line<'a>(table: &mut Table<'a, Summary>, line: &'a str) {
    let end = line.bytes().position(|byte| byte == b';').expect("a line has a `;`");
    let value = line[end + 1..].parse().expect("a line ends in a number");
    let one = Summary { least: value, greatest: value, sum: value, count: 1 };
    table.entry(&line[..end]).and_modify(|known| merge(known, one)).or_insert(one);
}

fn main() {
    let text = read_input();
    let score = |(name, s): (&str, Summary)| {
        name.len() as i64 * (s.count + (10.0 * (s.sum + s.greatest - s.least)).round() as i64)
    };
    println!("{}", aggregate_lines(&text, add_line, merge).into_iter().map(score).sum::<i64>());
}
