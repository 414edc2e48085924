#include "../common.h"

static int64_t count_primes(int64_t limit) {
    bool *composite = checked(calloc(limit + 1, sizeof *composite));
    int64_t count = 0;
    for (int64_t n = 2; n <= limit; n++) {
        if (composite[n]) continue;
        count++;
        for (int64_t multiple = n * n; multiple <= limit; multiple += n) {
            composite[multiple] = true;
        }
    }
    free(composite);
    return count;
}

int main(void) {
    int64_t total = 0;
    for (int64_t round = 1; round <= 250; round++) {
        total += count_primes(1000000 + 1000 * round);
    }
    print_int(total);
}
