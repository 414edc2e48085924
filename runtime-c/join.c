#include "join.h"
#include "heap.h"
#include "print.h"
#include "utf8.h"
#include <stdlib.h>

static char kw_text_buffer[1 << 12];

static void kw_enlarge_text(kw_sink *sink) {
    size_t used = (size_t)(sink->next - sink->start), capacity = used;
    char *larger = kw_grow(sink->start == kw_text_buffer ? NULL : sink->start, &capacity, 1);
    if (used == sizeof kw_text_buffer) memcpy(larger, kw_text_buffer, used);
    *sink = (kw_sink){larger, larger + used, larger + capacity, kw_enlarge_text};
}

kw_sink kw_text = {kw_text_buffer, kw_text_buffer, kw_text_buffer + sizeof kw_text_buffer, kw_enlarge_text};

void kw_discard_text(size_t start) {
    if (KW_RARELY(kw_text.start != kw_text_buffer) && start == 0) {
        free(kw_text.start);
        kw_text.start = kw_text_buffer;
        kw_text.end = kw_text_buffer + sizeof kw_text_buffer;
    }
    kw_text.next = kw_text.start + start;
}

kw_string *kw_take_text(size_t start) {
    kw_string *text = kw_decode(kw_text.start + start, kw_begin_text() - start);
    kw_discard_text(start);
    return text;
}

kw_string *kw_join(const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    /* A first string is extended rather than copied, so that `s = s + …` in a loop takes linear time. */
    bool has_head = pattern[0] == '%' && pattern[1] == 's';
    const kw_string *head = has_head ? va_arg(arguments, kw_string *) : NULL;
    size_t start = kw_begin_text();
    kw_put_pattern(&kw_text, pattern + 2 * has_head, &arguments);
    va_end(arguments);
    if (!has_head) return kw_take_text(start);

    kw_string rest = {KW_CONSTANT_HEADER, (int64_t)(kw_begin_text() - start), kw_text.start + start};
    if (!kw_is_ascii(rest.ascii, (size_t)rest.length)) return kw_concat(head, kw_take_text(start));
    kw_string *joined = kw_concat(head, &rest);
    kw_discard_text(start);
    return joined;
}
