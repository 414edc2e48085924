#include "../common.h"

typedef struct Step Step;
typedef int64_t Apply(const Step *step, int64_t x);

struct Step {
    Apply *apply;
    int64_t operand;
    Step *next;
};

static int64_t add(const Step *step, int64_t x) { return x + step->operand; }
static int64_t subtract(const Step *step, int64_t x) { return x - step->operand; }
static int64_t mirror(const Step *step, int64_t x) { return step->operand - x; }
static int64_t triple(const Step *step, int64_t x) { return 3 * x + step->operand; }
static int64_t halve(const Step *step, int64_t x) { return x / 2 + step->operand; }
static int64_t wrap(const Step *step, int64_t x) { return (x + step->operand) % 1000003; }
static int64_t add_square(const Step *step, int64_t x) { return x + step->operand * step->operand; }

static int64_t keep(const Step *step, int64_t x) {
    (void)step;
    return x;
}

int main(void) {
    static Apply *const kinds[] = {add, subtract, mirror, triple, halve, wrap, add_square, keep};
    Step *first = NULL;
    int64_t seed = 1;
    for (int i = 0; i < 200; i++) {
        seed = seed * 48271 % 2147483647;
        Step *step = allocate(sizeof *step);
        *step = (Step){kinds[seed % 8], seed % 1000, first};
        first = step;
    }

    int64_t total = 0;
    for (int64_t i = 0; i < 600000; i++) {
        int64_t value = i;
        for (const Step *step = first; step; step = step->next) {
            value = step->apply(step, value);
        }
        total += value;
    }
    print_int(total);
}
