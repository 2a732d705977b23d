#include <math.h>

#include "../common/c/workload.h"

typedef struct {
    double x, y, z, vx, vy, vz, mass;
} Body;

static double coordinate(int64_t i) {
    return (double)(noise(i) % 1000) / 100.0;
}

static Body advance(Body body, const Body *bodies, int64_t n) {
    double ax = 0.0, ay = 0.0, az = 0.0;
    for (int64_t i = 0; i < n; i++) {
        double dx = bodies[i].x - body.x, dy = bodies[i].y - body.y, dz = bodies[i].z - body.z;
        double square = dx * dx + dy * dy + dz * dz + 0.01;
        double pull = bodies[i].mass / (square * sqrt(square));
        ax += dx * pull;
        ay += dy * pull;
        az += dz * pull;
    }
    double vx = body.vx + ax * 0.001, vy = body.vy + ay * 0.001, vz = body.vz + az * 0.001;
    return (Body){
        body.x + vx * 0.001, body.y + vy * 0.001, body.z + vz * 0.001, vx, vy, vz, body.mass};
}

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1), steps = argument(argc, argv, 2);
    Body *bodies = new_pool(n, sizeof *bodies), *next = new_pool(n, sizeof *next);
    for (int64_t i = 0; i < n; i++)
        bodies[i] = (Body){.x = coordinate(4 * i),
                           .y = coordinate(4 * i + 1),
                           .z = coordinate(4 * i + 2),
                           .mass = coordinate(4 * i + 3)};
    for (int64_t step = 0; step < steps; step++) {
        for (int64_t i = 0; i < n; i++)
            next[i] = advance(bodies[i], bodies, n);
        Body *old = bodies;
        bodies = next;
        next = old;
    }
    int64_t hash = 0;
    for (int64_t i = 0; i < n; i++)
        hash = add_to_hash(hash, (int64_t)((bodies[i].x + bodies[i].y + bodies[i].z) * 1e6));
    print_answer(hash);
    free(next);
    free(bodies);
}
