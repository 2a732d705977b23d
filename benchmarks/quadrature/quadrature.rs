use workload::{argument, cut_off, join};

fn curve(x: f64) -> f64 {
    x.sqrt() / (1.0 + x * x)
}

fn trapezoid(a: f64, fa: f64, b: f64, fb: f64) -> f64 {
    (fa + fb) * (b - a) * 0.5
}

fn integrate<const FORK: bool>(
    a: f64,
    fa: f64,
    b: f64,
    fb: f64,
    whole: f64,
    tolerance: f64,
    depth: i64,
) -> f64 {
    if cut_off(FORK, depth) {
        return integrate::<false>(a, fa, b, fb, whole, tolerance, depth);
    }
    let m = (a + b) * 0.5;
    let fm = curve(m);
    let left = trapezoid(a, fa, m, fm);
    let right = trapezoid(m, fm, b, fb);
    if (left + right - whole).abs() < tolerance {
        return left + right;
    }
    let (l, r) = join(
        FORK,
        || integrate::<FORK>(a, fa, m, fm, left, tolerance, depth + 1),
        || integrate::<FORK>(m, fm, b, fb, right, tolerance, depth + 1),
    );
    l + r
}

fn main() {
    let scale = argument(1) as f64;
    let tolerance = 1.0 / (scale * scale * scale);
    let (fa, fb) = (curve(0.0), curve(10.0));
    let area = integrate::<true>(0.0, fa, 10.0, fb, trapezoid(0.0, fa, 10.0, fb), tolerance, 0);
    println!("{}", (area * 1e12) as i64);
}
