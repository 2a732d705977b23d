//! The rows of the image are rendered in parallel.

use rayon::prelude::*;
use std::f64::consts::PI;
use std::ops::{Add, Mul, Sub};
use workload::{add_to_hash, argument};

#[derive(Clone, Copy)]
struct V(f64, f64, f64);

impl Add for V {
    type Output = V;
    fn add(self, b: V) -> V {
        V(self.0 + b.0, self.1 + b.1, self.2 + b.2)
    }
}

impl Sub for V {
    type Output = V;
    fn sub(self, b: V) -> V {
        V(self.0 - b.0, self.1 - b.1, self.2 - b.2)
    }
}

impl Mul<V> for f64 {
    type Output = V;
    fn mul(self, a: V) -> V {
        V(self * a.0, self * a.1, self * a.2)
    }
}

impl V {
    fn dot(self, b: V) -> f64 {
        self.0 * b.0 + self.1 * b.1 + self.2 * b.2
    }

    fn unit(self) -> V {
        1.0 / self.dot(self).sqrt() * self
    }

    fn mix(self, b: V, share: f64) -> V {
        (1.0 - share) * self + share * b
    }
}

struct Sphere {
    centre: V,
    radius: f64,
    colour: V,
}

fn scene() -> Vec<Sphere> {
    let small = (0..12).map(|i| {
        let angle = i as f64 * PI / 6.0;
        let wave = |phase: f64| 0.5 + 0.5 * (angle + phase).cos();
        let centre = V(2.4 * angle.cos(), 0.45, 2.4 * angle.sin());
        Sphere { centre, radius: 0.45, colour: V(wave(0.0), wave(2.1), wave(-2.1)) }
    });
    let large = Sphere { centre: V(0.0, 1.2, 0.0), radius: 1.2, colour: V(0.6, 0.6, 0.65) };
    small.chain([large]).collect()
}

fn distance(start: V, direction: V, sphere: &Sphere) -> f64 {
    let offset = sphere.centre - start;
    let along = offset.dot(direction);
    let square = sphere.radius * sphere.radius - offset.dot(offset) + along * along;
    if along > 0.0 && square > 0.0 {
        along - square.sqrt()
    } else {
        f64::INFINITY
    }
}

fn nearest(scene: &[Sphere], start: V, direction: V, limit: f64) -> (Option<&Sphere>, f64) {
    let mut best = (None, limit);
    for sphere in scene {
        let d = distance(start, direction, sphere);
        if d < best.1 {
            best = (Some(sphere), d);
        }
    }
    best
}

fn surface(sphere: Option<&Sphere>, point: V) -> (V, V) {
    if let Some(sphere) = sphere {
        return ((point - sphere.centre).unit(), sphere.colour);
    }
    let grey = if (point.0.floor() + point.2.floor()) as i64 % 2 == 0 { 0.9 } else { 0.2 };
    (V(0.0, 1.0, 0.0), V(grey, grey, grey))
}

fn light(scene: &[Sphere], point: V, normal: V, mirrored: V, colour: V) -> V {
    let sun = V(-0.6, 0.7, -0.4).unit();
    if nearest(scene, point, sun, f64::INFINITY).0.is_some() {
        return 0.15 * colour;
    }
    let glint = mirrored.dot(sun).max(0.0).powf(60.0);
    (0.15 + normal.dot(sun).max(0.0)) * colour + V(glint, glint, glint)
}

fn trace(scene: &[Sphere], start: V, direction: V, bounces: u32) -> V {
    let rise = direction.1;
    let to_floor = if rise < 0.0 { -start.1 / rise } else { f64::INFINITY };
    let (sphere, d) = nearest(scene, start, direction, to_floor);
    if d == f64::INFINITY {
        return V(0.9, 0.9, 1.0).mix(V(0.15, 0.35, 0.9), rise.sqrt());
    }
    let point = start + d * direction;
    let (normal, colour) = surface(sphere, point);
    let above = point + 1e-6 * normal;
    let mirrored = direction - 2.0 * direction.dot(normal) * normal;
    let own = light(scene, above, normal, mirrored, colour);
    if bounces == 0 {
        return own;
    }
    own.mix(trace(scene, above, mirrored, bounces - 1), 0.3)
}

fn pixel(scene: &[Sphere], x: f64, y: f64) -> i32 {
    let byte = |intensity: f64| (255.0 * intensity.min(1.0).sqrt()) as i32;
    let direction = V(x, 0.96 * y - 0.84, 0.28 * y + 2.88).unit();
    let V(r, g, b) = trace(scene, V(0.0, 2.8, -7.0), direction, 4);
    byte(r) << 16 | byte(g) << 8 | byte(b)
}

fn main() {
    let (width, height) = (argument(1), argument(2));
    let scene = scene();
    let mut image = vec![0; (width * height) as usize];
    image.par_chunks_mut(width as usize).enumerate().for_each(|(row, pixels)| {
        let y = (height - 2 * row as i64 - 1) as f64 / height as f64;
        for (column, place) in pixels.iter_mut().enumerate() {
            *place = pixel(&scene, (2 * column as i64 + 1 - width) as f64 / height as f64, y);
        }
    });
    println!("{}", image.into_iter().map(i64::from).fold(0, add_to_hash));
}
