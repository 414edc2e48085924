#include "../common.h"

static int64_t fibonacci(int64_t n) {
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

static int64_t takeuchi(int64_t x, int64_t y, int64_t z) {
    return y < x ? takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y)) : z;
}

int main(void) {
    print_int(fibonacci(41));
    print_int(takeuchi(32, 21, 11));
}
