#include "failure.h"
#include "output.h"
#include "process.h"
#include <stdlib.h>

static kw_position kw_failure_position;

void kw_put_position(kw_sink *sink, kw_position at) {
    const kw_position field = (1 << 25) - 1;
    kw_put_name(sink, kw_running->files[at >> 50]);
    if (at == 0) return;
    KW_PUT_TEXT(sink, ":");
    kw_put_int(sink, (int64_t)(at >> 25 & field));
    KW_PUT_TEXT(sink, ":");
    kw_put_int(sink, (int64_t)(at & field));
}

void kw_begin_failure(kw_position at, const char *message) {
    kw_failure_position = at;
    kw_out.make_room(&kw_out);
    kw_put_position(&kw_err, kw_running->tracer ? kw_running->tracer->locate(at) : at);
    KW_PUT_TEXT(&kw_err, ": runtime error: ");
    kw_put_name(&kw_err, message);
}

void kw_end_failure(void) {
    KW_PUT_TEXT(&kw_err, "\n");
    if (kw_running->tracer) kw_running->tracer->explain(kw_failure_position);
    kw_err.make_room(&kw_err);
    exit(3);
}

void kw_fail(kw_position at, const char *message) {
    kw_begin_failure(at, message);
    kw_end_failure();
}

void kw_fail_null(kw_position at, const char *expression) {
    if (!expression) kw_fail(at, "this call met null where it needs a value");
    kw_begin_failure(at, "`");
    kw_put_name(&kw_err, expression);
    KW_PUT_TEXT(&kw_err, "` is null");
    kw_end_failure();
}

void kw_fail_index(kw_position at, int64_t index, int64_t length) {
    kw_begin_failure(at, "index ");
    kw_put_int(&kw_err, index);
    KW_PUT_TEXT(&kw_err, " is out of range for length ");
    kw_put_int(&kw_err, length);
    kw_end_failure();
}

void kw_fail_memory(void) { kw_fail(0, "out of memory"); }
