#include "../common.h"

int main(void) {
    int64_t best = 1, best_steps = 0;
    for (int64_t start = 1; start < 3000000; start++) {
        int64_t steps = 0;
        for (int64_t n = start; n != 1; steps++) {
            n = n % 2 == 0 ? n / 2 : 3 * n + 1;
        }
        if (steps > best_steps) {
            best = start;
            best_steps = steps;
        }
    }
    print_int(best);
    print_int(best_steps);
}
