/* What the runtime's tests share. Each is a program of its own, built with all the runtime's `.c` files. */

#pragma once

#include "../join.h"
#include "../process.h"
#include "../utf8.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s is false\n", __FILE__, __LINE__, #condition), exit(1)))

/* Whether exactly this was written to kw_text, which is then emptied. */
static inline bool wrote(const char *expected) {
    size_t count = (size_t)(kw_text.next - kw_text.start);
    bool same = count == strlen(expected) && memcmp(kw_text.start, expected, count) == 0;
    kw_discard_text(0);
    return same;
}

static inline kw_string *string(const char *utf8) { return kw_decode(utf8, strlen(utf8)); }

static void run_tests(void);

int main(int argc, char **argv) {
    static const char *const files[] = {__FILE__};
    static const kw_program program = {.main = run_tests, .files = files};
    return kw_run(&program, argc, argv);
}
