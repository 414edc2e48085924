/* Standard input and the command line. */

#include "input.h"
#include "collector.h"
#include "parse.h"
#include "pieces.h"
#include "process.h"
#include <errno.h>
#include <string.h>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

/* A buffer of our own, rather than stdio's, tells when the program is about to wait. */
static struct { char bytes[1 << 16]; size_t next, end; bool has_ended; } kw_in;

static bool kw_has_input(int line, int column) {
    while (kw_in.next == kw_in.end && !kw_in.has_ended) {
        kw_flush();
        long count = (long)read(0, kw_in.bytes, sizeof kw_in.bytes);
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) {
            const char *reason = strerror(errno);
            kw_begin_failure(line, column, "cannot read the input: ");
            kw_put_name(&kw_err, reason);
            kw_end_failure();
        }
        kw_in.next = 0;
        kw_in.end = (size_t)count;
        kw_in.has_ended = count == 0;
    }
    return !kw_in.has_ended;
}

kw_string *kw_read_line(int line, int column) {
    if (!kw_has_input(line, column)) return NULL;
    const char *newline;
    do {
        const char *start = kw_in.bytes + kw_in.next;
        newline = memchr(start, '\n', kw_in.end - kw_in.next);
        size_t count = newline ? (size_t)(newline - start) : kw_in.end - kw_in.next;
        kw_put_bytes(&kw_text, start, count);
        kw_in.next += count + (newline != NULL);
    } while (!newline && kw_has_input(line, column));
    if (newline && kw_text.next > kw_text.start && kw_text.next[-1] == '\r') kw_text.next--;
    return kw_take_text();
}

static bool kw_is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

kw_optional_int kw_read_int(int line, int column) {
    while (kw_has_input(line, column) && kw_is_blank(kw_in.bytes[kw_in.next])) kw_in.next++;
    if (kw_in.has_ended) return KW_NULL_INT;
    do {
        size_t start = kw_in.next;
        while (kw_in.next < kw_in.end && !kw_is_blank(kw_in.bytes[kw_in.next])) kw_in.next++;
        kw_put_bytes(&kw_text, kw_in.bytes + start, kw_in.next - start);
    } while (kw_in.next == kw_in.end && kw_has_input(line, column));
    kw_optional_int number = kw_parse_int(kw_text.start, (size_t)(kw_text.next - kw_text.start));
    if (!number.is_set) kw_fail_conversion(line, column, kw_take_text(), "an integer");
    kw_discard_text();
    return number;
}

kw_reference_array *kw_arguments(void) {
    kw_reference_array *arguments = kw_new_array(&kw_reference_array_class, kw_argc > 0 ? kw_argc - 1 : 0);
    void *roots[] = {arguments};
    KW_ENTER(roots);
    for (int i = 1; i < kw_argc; i++) arguments->cells[i - 1] = kw_decode(kw_argv[i], strlen(kw_argv[i]));
    KW_LEAVE();
    return arguments;
}
