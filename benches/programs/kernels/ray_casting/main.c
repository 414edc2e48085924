#include "../common.h"
#include <math.h>

enum { SIZE = 3000, SPHERES = 16 };

typedef struct {
    double x, y, z;
} Vector;

typedef struct {
    Vector centre;
    double radius;
} Sphere;

static Vector minus(Vector a, Vector b) { return (Vector){a.x - b.x, a.y - b.y, a.z - b.z}; }
static Vector scaled(Vector v, double factor) { return (Vector){v.x * factor, v.y * factor, v.z * factor}; }
static double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static Vector unit(Vector v) { return scaled(v, 1.0 / sqrt(dot(v, v))); }

static double distance_to(const Sphere *sphere, Vector ray) {
    double along = dot(sphere->centre, ray);
    Vector offset = minus(sphere->centre, scaled(ray, along));
    double inside = sphere->radius * sphere->radius - dot(offset, offset);
    return inside < 0.0 ? -1.0 : along - sqrt(inside);
}

static double brightness(const Sphere *spheres, Vector ray, Vector light) {
    double nearest = 1e9, shade = 0.0;
    for (int i = 0; i < SPHERES; i++) {
        double distance = distance_to(&spheres[i], ray);
        if (distance > 0.0 && distance < nearest) {
            nearest = distance;
            shade = dot(unit(minus(scaled(ray, distance), spheres[i].centre)), light);
        }
    }
    return shade > 0.0 ? shade : 0.0;
}

int main(void) {
    Sphere spheres[SPHERES];
    for (int i = 0; i < SPHERES; i++) {
        spheres[i] = (Sphere){{i - 7.5, i % 4 * 3 - 4.5, 14 + i % 3}, 1.5};
    }
    Vector light = unit((Vector){1.0, 2.0, -2.0});
    double total = 0.0;
    for (int64_t y = 0; y < SIZE; y++) {
        for (int64_t x = 0; x < SIZE; x++) {
            total += brightness(spheres, unit((Vector){x - SIZE / 2, y - SIZE / 2, SIZE}), light);
        }
    }
    print_int((int64_t)total);
}
