#include "../common.h"

enum { COUNT = 6500000 };

static void sort(int64_t *a, int64_t low, int64_t high) {
    if (low >= high) return;
    int64_t pivot = a[(low + high) / 2];
    int64_t i = low, j = high;
    while (i <= j) {
        while (a[i] < pivot) i++;
        while (a[j] > pivot) j--;
        if (i <= j) {
            int64_t swapped = a[i];
            a[i++] = a[j];
            a[j--] = swapped;
        }
    }
    sort(a, low, j);
    sort(a, i, high);
}

int main(void) {
    int64_t *numbers = allocate(COUNT * sizeof *numbers);
    int64_t seed = 1;
    for (int64_t i = 0; i < COUNT; i++) {
        seed = seed * 48271 % 2147483647;
        numbers[i] = seed;
    }
    sort(numbers, 0, COUNT - 1);
    int64_t hash = 0;
    for (int64_t i = 0; i < COUNT; i++) {
        hash = (hash * 31 + numbers[i]) % 1000000007;
    }
    print_int(hash);
    free(numbers);
}
