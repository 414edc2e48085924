#include "output.h"
#include "system.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

bool kw_out_is_terminal;

/* A buffer can fill in the middle of a statement, so a write error waits here for the statement's position. */
static struct { int error; kw_position at; } kw_last_write;

static int kw_drain(kw_sink *sink, int stream) {
    size_t count = (size_t)(sink->next - sink->start);
    sink->next = sink->start;
    return kw_system_write(stream, sink->start, count);
}

static void kw_drain_out(kw_sink *sink) {
    int error = kw_drain(sink, 1);
    if (error == EPIPE) exit(0); /* the reader has all that it wants, as in `prog | head` */
    if (error) kw_last_write.error = error;
}

static void kw_drain_err(kw_sink *sink) { kw_drain(sink, 2); }

static char kw_out_buffer[1 << 16], kw_err_buffer[1 << 10];

kw_sink kw_out = {kw_out_buffer, kw_out_buffer, kw_out_buffer + sizeof kw_out_buffer, kw_drain_out};
kw_sink kw_err = {kw_err_buffer, kw_err_buffer, kw_err_buffer + sizeof kw_err_buffer, kw_drain_err};

void kw_put_bytes(kw_sink *sink, const char *bytes, size_t count) {
    for (size_t room; count > (room = (size_t)(sink->end - sink->next)); bytes += room, count -= room) {
        memcpy(sink->next, bytes, room);
        sink->next += room;
        sink->make_room(sink);
    }
    kw_copy_bytes(sink->next, bytes, count);
    sink->next += count;
}

void kw_put_name(kw_sink *sink, const char *name) { kw_put_bytes(sink, name, strlen(name)); }

void kw_put_int(kw_sink *sink, int64_t value) {
    char digits[20], *end = digits + sizeof digits, *first = end;
    uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    do *--first = (char)('0' + rest % 10);
    while (rest /= 10);
    if (value < 0) *--first = '-';
    kw_put_bytes(sink, first, (size_t)(end - first));
}

void kw_put_bool(kw_sink *sink, bool value) { kw_put_name(sink, value ? "true" : "false"); }

void kw_flush(void) {
    kw_out.make_room(&kw_out);
    if (!kw_last_write.error) return;
    kw_begin_failure(kw_last_write.at, "cannot write the output: ");
    kw_put_name(&kw_err, strerror(kw_last_write.error));
    kw_end_failure();
}

void kw_end_write(kw_position at) {
    kw_last_write.at = at;
    if (kw_out_is_terminal || kw_last_write.error) kw_flush();
}
