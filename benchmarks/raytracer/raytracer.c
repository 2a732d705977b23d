#include "../common/c/workload.h"

#include <math.h>

enum { SPHERES = 13, FLOOR = -1, BOUNCES = 4 };

static const double PI = 3.141592653589793;

typedef struct {
    double x, y, z;
} Vec;

typedef struct {
    Vec start, direction;
} Ray;

typedef struct {
    Vec centre;
    double radius;
    Vec colour;
} Sphere;

typedef struct {
    int index;
    double distance;
} Hit;

static Vec add(Vec a, Vec b) {
    return (Vec){a.x + b.x, a.y + b.y, a.z + b.z};
}

static Vec subtract(Vec a, Vec b) {
    return (Vec){a.x - b.x, a.y - b.y, a.z - b.z};
}

static Vec scale(double k, Vec a) {
    return (Vec){k * a.x, k * a.y, k * a.z};
}

static double dot(Vec a, Vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Vec unit(Vec a) {
    return scale(1.0 / sqrt(dot(a, a)), a);
}

static Vec mix(Vec a, Vec b, double share) {
    return add(scale(1.0 - share, a), scale(share, b));
}

static double positive(double x) {
    return x > 0.0 ? x : 0.0;
}

static void make_scene(Sphere *scene) {
    for (int i = 0; i < SPHERES - 1; i++) {
        double angle = i * PI / 6.0;
        Vec colour = {0.5 + 0.5 * cos(angle), 0.5 + 0.5 * cos(angle + 2.1),
                      0.5 + 0.5 * cos(angle - 2.1)};
        scene[i] = (Sphere){{2.4 * cos(angle), 0.45, 2.4 * sin(angle)}, 0.45, colour};
    }
    scene[SPHERES - 1] = (Sphere){{0.0, 1.2, 0.0}, 1.2, {0.6, 0.6, 0.65}};
}

static double distance(Ray ray, const Sphere *sphere) {
    Vec offset = subtract(sphere->centre, ray.start);
    double along = dot(offset, ray.direction);
    double square = sphere->radius * sphere->radius - dot(offset, offset) + along * along;
    return along > 0.0 && square > 0.0 ? along - sqrt(square) : INFINITY;
}

static inline Hit nearest(const Sphere *scene, Ray ray, double limit) {
    Hit best = {FLOOR, limit};
    for (int i = 0; i < SPHERES; i++) {
        double d = distance(ray, &scene[i]);
        if (d < best.distance)
            best = (Hit){i, d};
    }
    return best;
}

static Vec floor_colour(Vec point) {
    double grey = (int64_t)(floor(point.x) + floor(point.z)) % 2 == 0 ? 0.9 : 0.2;
    return (Vec){grey, grey, grey};
}

static Vec light(const Sphere *scene, Ray mirrored, Vec normal, Vec colour) {
    Vec sun = unit((Vec){-0.6, 0.7, -0.4});
    if (nearest(scene, (Ray){mirrored.start, sun}, INFINITY).index != FLOOR)
        return scale(0.15, colour);
    double glint = pow(positive(dot(mirrored.direction, sun)), 60.0);
    return add(scale(0.15 + positive(dot(normal, sun)), colour), (Vec){glint, glint, glint});
}

static Vec trace(const Sphere *scene, Ray ray, int bounces) {
    double rise = ray.direction.y;
    Hit hit = nearest(scene, ray, rise < 0.0 ? -ray.start.y / rise : INFINITY);
    if (hit.distance == INFINITY)
        return mix((Vec){0.9, 0.9, 1.0}, (Vec){0.15, 0.35, 0.9}, sqrt(rise));
    Vec point = add(ray.start, scale(hit.distance, ray.direction));
    bool on_floor = hit.index == FLOOR;
    Vec normal = on_floor ? (Vec){0.0, 1.0, 0.0} : unit(subtract(point, scene[hit.index].centre));
    Vec colour = on_floor ? floor_colour(point) : scene[hit.index].colour;
    Ray mirrored = {add(point, scale(1e-6, normal)),
                    subtract(ray.direction, scale(2.0 * dot(ray.direction, normal), normal))};
    Vec own = light(scene, mirrored, normal, colour);
    return bounces == 0 ? own : mix(own, trace(scene, mirrored, bounces - 1), 0.3);
}

static int32_t byte(double intensity) {
    return (int32_t)(255.0 * sqrt(intensity < 1.0 ? intensity : 1.0));
}

static int32_t pixel(const Sphere *scene, double x, double y) {
    Vec direction = unit((Vec){x, 0.96 * y - 0.84, 0.28 * y + 2.88});
    Vec colour = trace(scene, (Ray){{0.0, 2.8, -7.0}, direction}, BOUNCES);
    return byte(colour.x) << 16 | byte(colour.y) << 8 | byte(colour.z);
}

int main(int argc, char **argv) {
    int64_t width = argument(argc, argv, 1), height = argument(argc, argv, 2);
    Sphere scene[SPHERES];
    make_scene(scene);
    int32_t *image = new_pool(width * height, sizeof *image);
    for (int64_t row = 0; row < height; row++)
        for (int64_t column = 0; column < width; column++)
            image[row * width + column] =
                pixel(scene, (double)(2 * column + 1 - width) / (double)height,
                      (double)(height - 2 * row - 1) / (double)height);
    int64_t hash = 0;
    for (int64_t i = 0; i < width * height; i++)
        hash = add_to_hash(hash, image[i]);
    print_answer(hash);
    free(image);
}
