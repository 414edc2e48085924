// Each number is on the heap, to compare allocators. ray_casting has the same kind of work with structs by value.
#include "../common.h"

enum { SIZE = 800 };

typedef struct {
    double re, im;
} Complex;

static Complex *new_complex(double re, double im) {
    Complex *z = allocate(sizeof *z);
    *z = (Complex){re, im};
    return z;
}

static Complex *plus(const Complex *a, const Complex *b) {
    return new_complex(a->re + b->re, a->im + b->im);
}

static Complex *times(const Complex *a, const Complex *b) {
    return new_complex(a->re * b->re - a->im * b->im, a->re * b->im + a->im * b->re);
}

static double norm(const Complex *z) {
    return z->re * z->re + z->im * z->im;
}

static int64_t escape_time(const Complex *c) {
    Complex *z = new_complex(0.0, 0.0);
    int64_t steps = 0;
    for (; steps < 200 && norm(z) <= 4.0; steps++) {
        Complex *square = times(z, z);
        free(z);
        z = plus(square, c);
        free(square);
    }
    free(z);
    return steps;
}

int main(void) {
    int64_t total = 0;
    for (int64_t y = 0; y < SIZE; y++) {
        for (int64_t x = 0; x < SIZE; x++) {
            Complex *c = new_complex(3.0 * x / SIZE - 2.0, 3.0 * y / SIZE - 1.5);
            total += escape_time(c);
            free(c);
        }
    }
    print_int(total);
}
