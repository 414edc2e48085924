#include "../common.h"
#include <math.h>

enum { BODIES = 6 };

typedef struct {
    double x, y, z, vx, vy, vz, mass;
} Body;

static void advance(Body *const *bodies, double dt) {
    for (int i = 0; i < BODIES; i++) {
        Body *a = bodies[i];
        for (int j = i + 1; j < BODIES; j++) {
            Body *b = bodies[j];
            double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
            double squared = dx * dx + dy * dy + dz * dz;
            double pull = dt / (squared * sqrt(squared));
            a->vx -= dx * b->mass * pull;
            a->vy -= dy * b->mass * pull;
            a->vz -= dz * b->mass * pull;
            b->vx += dx * a->mass * pull;
            b->vy += dy * a->mass * pull;
            b->vz += dz * a->mass * pull;
        }
    }
    for (int i = 0; i < BODIES; i++) {
        Body *body = bodies[i];
        body->x += dt * body->vx;
        body->y += dt * body->vy;
        body->z += dt * body->vz;
    }
}

int main(void) {
    Body *bodies[BODIES];
    for (int i = 0; i < BODIES; i++) {
        bodies[i] = allocate(sizeof(Body));
        *bodies[i] = i == 0 ? (Body){.mass = 1.0} : (Body){.x = i * i, .z = 0.01 * i, .vy = 1.0 / i, .mass = 1e-5 * i};
    }
    for (int64_t step = 1; step <= 5000000; step++) {
        advance(bodies, 0.001);
    }
    for (int i = 0; i < BODIES; i++) {
        print_int((int64_t)(bodies[i]->x * 1e9));
        free(bodies[i]);
    }
}
