/* A string in the making. */

#include "pieces.h"
#include "collector.h"
#include "heap.h"
#include <stdlib.h>

static char kw_text_buffer[1 << 12];

static void kw_enlarge_text(kw_sink *sink) {
    size_t used = (size_t)(sink->next - sink->start), capacity = used;
    char *larger = kw_grow(sink->start == kw_text_buffer ? NULL : sink->start, &capacity, 1);
    if (used == sizeof kw_text_buffer) memcpy(larger, kw_text_buffer, used);
    *sink = (kw_sink){larger, larger + used, larger + capacity, kw_enlarge_text};
}

kw_sink kw_text = {kw_text_buffer, kw_text_buffer, kw_text_buffer + sizeof kw_text_buffer, kw_enlarge_text};

void kw_discard_text(void) {
    if (KW_RARELY(kw_text.start != kw_text_buffer)) {
        free(kw_text.start);
        kw_text.start = kw_text_buffer;
        kw_text.end = kw_text_buffer + sizeof kw_text_buffer;
    }
    kw_text.next = kw_text_buffer;
}

kw_string *kw_take_text(void) {
    kw_string *text = kw_decode(kw_text.start, (size_t)(kw_text.next - kw_text.start));
    kw_discard_text();
    return text;
}

kw_string *kw_take_text_after(kw_string *head) {
    kw_string pieces = {{&kw_narrow_constant_class}, kw_text.next - kw_text.start, kw_text.start}, *tail = &pieces;
    if (!kw_is_ascii(kw_text.start, (size_t)pieces.length)) {
        void *roots[] = {head};
        KW_ENTER(roots);
        tail = kw_take_text();
        KW_LEAVE();
    }
    kw_string *joined = kw_concat(head, tail);
    kw_discard_text();
    return joined;
}
