//! The bodies are advanced in parallel, at least GRAIN at a time.

use rayon::prelude::*;
use workload::{add_to_hash, argument, grain, noise};

#[derive(Default)]
struct Body {
    x: f64,
    y: f64,
    z: f64,
    vx: f64,
    vy: f64,
    vz: f64,
    mass: f64,
}

fn new_body(i: usize) -> Body {
    let [x, y, z, mass] = [0, 1, 2, 3].map(|k| (noise(4 * i + k) % 1000) as f64 / 100.0);
    Body { x, y, z, mass, ..Body::default() }
}

fn advance(body: &Body, bodies: &[Body]) -> Body {
    let (mut ax, mut ay, mut az) = (0.0, 0.0, 0.0);
    for other in bodies {
        let (dx, dy, dz) = (other.x - body.x, other.y - body.y, other.z - body.z);
        let square = dx * dx + dy * dy + dz * dz + 0.01;
        let pull = other.mass / (square * square.sqrt());
        ax += dx * pull;
        ay += dy * pull;
        az += dz * pull;
    }
    let (vx, vy, vz) = (body.vx + ax * 0.001, body.vy + ay * 0.001, body.vz + az * 0.001);
    let (x, y, z) = (body.x + vx * 0.001, body.y + vy * 0.001, body.z + vz * 0.001);
    Body { x, y, z, vx, vy, vz, mass: body.mass }
}

fn main() {
    let mut bodies: Vec<Body> = (0..argument(1) as usize).map(new_body).collect();
    let grain = grain();
    for _ in 0..argument(2) {
        bodies = bodies.par_iter().with_min_len(grain).map(|body| advance(body, &bodies)).collect();
    }
    println!("{}", bodies.iter().map(|b| ((b.x + b.y + b.z) * 1e6) as i64).fold(0, add_to_hash));
}
