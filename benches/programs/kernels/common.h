// What the C benchmarks share: the usual headers, and a malloc that does not return NULL.
#ifndef COMMON_H
#define COMMON_H

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void *checked(void *memory) {
    if (!memory) {
        fputs("out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return memory;
}

static inline void *allocate(size_t size) {
    return checked(malloc(size));
}

static inline void print_int(int64_t value) {
    printf("%" PRId64 "\n", value);
}

#endif
