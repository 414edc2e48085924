/* Run-time errors. */

#include "failure.h"
#include "output.h"
#include <stdlib.h>

const char *kw_source_name = "";

void kw_begin_failure(int line, int column, const char *message) {
    kw_out.make_room(&kw_out);
    kw_put_name(&kw_err, kw_source_name);
    if (line > 0) {
        KW_PUT_TEXT(&kw_err, ":");
        kw_put_int(&kw_err, line);
        KW_PUT_TEXT(&kw_err, ":");
        kw_put_int(&kw_err, column);
    }
    KW_PUT_TEXT(&kw_err, ": runtime error: ");
    kw_put_name(&kw_err, message);
}

void kw_end_failure(void) {
    KW_PUT_TEXT(&kw_err, "\n");
    kw_err.make_room(&kw_err);
    exit(3);
}

void kw_fail(int line, int column, const char *message) {
    kw_begin_failure(line, column, message);
    kw_end_failure();
}

void kw_fail_null(int line, int column, const char *expression) {
    kw_begin_failure(line, column, "`");
    kw_put_name(&kw_err, expression);
    KW_PUT_TEXT(&kw_err, "` is null");
    kw_end_failure();
}

void kw_fail_division(int line, int column) { kw_fail(line, column, "division by zero"); }

void kw_fail_index(int line, int column, int64_t index, int64_t length) {
    kw_begin_failure(line, column, "index ");
    kw_put_int(&kw_err, index);
    KW_PUT_TEXT(&kw_err, " is out of range for length ");
    kw_put_int(&kw_err, length);
    kw_end_failure();
}

void kw_fail_size(int line, int column, int64_t size) {
    kw_begin_failure(line, column, "an array cannot have the negative size ");
    kw_put_int(&kw_err, size);
    kw_end_failure();
}

void kw_fail_memory(void) { kw_fail(0, 0, "out of memory"); }
