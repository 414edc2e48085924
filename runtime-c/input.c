#include "input.h"
#include "join.h"
#include "parse.h"
#include "process.h"
#include "system.h"
#include "utf8.h"
#include "win32_input.h"

/* A buffer of our own, rather than stdio's, tells when the program is about to wait. */
static struct { char bytes[1 << 16]; size_t next, end; bool has_begun, has_ended; } kw_in;

/* Adds to what the buffer holds. */
static void kw_await_input(kw_position at) {
    kw_flush();
    long count = kw_system_read(kw_in.bytes + kw_in.end, sizeof kw_in.bytes - kw_in.end);
    if (count < 0) {
        kw_begin_failure(at, "cannot read the input: ");
        kw_put_name(&kw_err, strerror((int)-count));
        kw_end_failure();
    }
    kw_in.end += (size_t)count;
    kw_in.has_ended = count == 0;
}

/* A byte-order mark may come in pieces. */
static void kw_begin_input(kw_position at) {
    while (kw_in.end < 3 && !kw_in.has_ended && memcmp(kw_in.bytes, KW_BYTE_ORDER_MARK, kw_in.end) == 0) {
        kw_await_input(at);
    }
    if (memcmp(kw_in.bytes, KW_BYTE_ORDER_MARK, 3) == 0) kw_in.next = 3;
    kw_in.has_begun = true;
}

static bool kw_has_input(kw_position at) {
    if (KW_RARELY(kw_in.next == kw_in.end)) {
        if (!kw_in.has_begun) kw_begin_input(at);
        if (kw_in.next == kw_in.end && !kw_in.has_ended) {
            kw_in.next = kw_in.end = 0;
            kw_await_input(at);
        }
    }
    return kw_in.next < kw_in.end;
}

kw_string *kw_read_line(kw_position at) {
    if (!kw_has_input(at)) return NULL;
    size_t start = kw_begin_text();
    const char *newline;
    do {
        const char *bytes = kw_in.bytes + kw_in.next;
        newline = memchr(bytes, '\n', kw_in.end - kw_in.next);
        size_t count = newline ? (size_t)(newline - bytes) : kw_in.end - kw_in.next;
        kw_put_bytes(&kw_text, bytes, count);
        kw_in.next += count + (newline != NULL);
    } while (!newline && kw_has_input(at));
    if (newline && kw_begin_text() > start && kw_text.next[-1] == '\r') kw_text.next--;
    return kw_take_text(start);
}

static bool kw_is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

/* Writes the next word to kw_text, and says whether there was one. */
static bool kw_find_word(kw_position at) {
    while (kw_has_input(at) && kw_is_blank(kw_in.bytes[kw_in.next])) kw_in.next++;
    if (kw_in.next == kw_in.end) return false;
    do {
        size_t first = kw_in.next;
        while (kw_in.next < kw_in.end && !kw_is_blank(kw_in.bytes[kw_in.next])) kw_in.next++;
        kw_put_bytes(&kw_text, kw_in.bytes + first, kw_in.next - first);
    } while (kw_in.next == kw_in.end && kw_has_input(at));
    return true;
}

kw_string *kw_read_word(kw_position at) {
    size_t start = kw_begin_text();
    return kw_find_word(at) ? kw_take_text(start) : NULL;
}

kw_optional_int kw_read_int(kw_position at) {
    size_t start = kw_begin_text();
    if (!kw_find_word(at)) return KW_NULL_INT;
    kw_optional_int number = kw_parse_int(kw_text.start + start, kw_begin_text() - start);
    if (!number.is_set) kw_fail_conversion(at, kw_take_text(start), "an integer");
    kw_discard_text(start);
    return number;
}

kw_reference_array *kw_arguments(void) {
#ifdef _WIN32
    kw_split_command_line();
#endif
    kw_reference_array *arguments = KW_NEW_ARRAY(kw_reference_array, kw_argc > 0 ? kw_argc - 1 : 0, 0);
    for (int i = 1; i < kw_argc; i++) arguments->cells[i - 1] = kw_decode(kw_argv[i], strlen(kw_argv[i]));
    return arguments;
}
