/* Strings. */

#include "text.h"
#include "collector.h"
#include "failure.h"
#include "heap.h"
#include "output.h"

typedef struct {
    kw_object header;
    int64_t capacity, used; /* in bytes */
    char bytes[];
} kw_buffer;

typedef struct { kw_string text; kw_buffer *buffer; } kw_view;

const kw_class kw_narrow_constant_class = {.shape = KW_CONSTANT_STRING, .number = KW_NARROW};

const kw_class kw_wide_constant_class = {.shape = KW_CONSTANT_STRING, .number = KW_WIDE};

static const kw_class kw_flat_classes[2] = {
    {.shape = KW_STRING, .number = KW_NARROW, .size = sizeof(kw_string), .cell_size = KW_NARROW},
    {.shape = KW_STRING, .number = KW_WIDE, .size = sizeof(kw_string), .cell_size = KW_WIDE},
};

static const size_t kw_in_view[] = {offsetof(kw_view, buffer)};

static const kw_class kw_view_classes[2] = {
    {.shape = KW_STRING, .number = KW_NARROW, .size = sizeof(kw_view), .references = kw_in_view, .reference_count = 1},
    {.shape = KW_STRING, .number = KW_WIDE, .size = sizeof(kw_view), .references = kw_in_view, .reference_count = 1},
};

static const kw_class kw_buffer_class = {.shape = KW_ARRAY, .size = sizeof(kw_buffer), .cell_size = 1};

kw_string kw_null_text = KW_ASCII("null");

kw_string *kw_new_string(int64_t length, bool wide) {
    const kw_class *info = &kw_flat_classes[wide];
    kw_string *text = kw_allocate(info, kw_sequence_size(info, length));
    text->length = length;
    text->characters = text + 1;
    return text;
}

/* Writes all of `text` at `target`, which is at least as wide, and gives the end. */
KW_INLINE char *kw_copy_characters(char *target, bool wide, const kw_string *text) {
    size_t count = (size_t)text->length;
    if (wide && kw_is_narrow(text)) {
        for (size_t i = 0; i < count; i++) ((uint32_t *)target)[i] = ((const unsigned char *)text->characters)[i];
    } else if (count == 1 && !wide) {
        *target = *(const char *)text->characters;
    } else {
        memcpy(target, text->characters, count * (wide ? KW_WIDE : KW_NARROW));
    }
    return target + count * (wide ? KW_WIDE : KW_NARROW);
}

kw_string *kw_character(int64_t code) {
    static struct { kw_string text; char byte; } ascii[128];
    if (code >= 128) {
        kw_string *text = kw_new_string(1, true);
        *(uint32_t *)(text + 1) = (uint32_t)code;
        return text;
    }
    if (KW_RARELY(ascii[code].text.length == 0)) {
        ascii[code].byte = (char)code;
        ascii[code].text = (kw_string){{&kw_narrow_constant_class}, 1, &ascii[code].byte};
    }
    return &ascii[code].text;
}

kw_string *kw_chr(int64_t code, int line, int column) {
    if (code < 0 || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
        kw_begin_failure(line, column, "no character has the code point ");
        kw_put_int(&kw_err, code);
        kw_end_failure();
    }
    return kw_character(code);
}

/* The buffer of which `text` is the longest view, if there is one. */
static kw_buffer *kw_buffer_ending_with(kw_string *text, bool wide) {
    if (text->header.info != &kw_view_classes[wide]) return NULL;
    kw_buffer *buffer = ((kw_view *)text)->buffer;
    return buffer->used == text->length * (wide ? KW_WIDE : KW_NARROW) ? buffer : NULL;
}

kw_string *kw_concat(kw_string *head, kw_string *tail) {
    const int64_t longest_flat = 64;
    if (!head) head = &kw_null_text;
    if (!tail) tail = &kw_null_text;
    bool wide = !kw_is_narrow(head) || !kw_is_narrow(tail);
    int64_t length = head->length + tail->length, bytes = length * (wide ? KW_WIDE : KW_NARROW);
    void *roots[] = {head, tail};
    KW_ENTER(roots);
    kw_string *joined;
    if (length <= longest_flat) {
        joined = kw_new_string(length, wide);
        kw_copy_characters(kw_copy_characters((char *)(joined + 1), wide, head), wide, tail);
    } else {
        kw_buffer *buffer = kw_buffer_ending_with(head, wide);
        if (!buffer || bytes > buffer->capacity) {
            int64_t capacity = buffer ? bytes + bytes / 2 : bytes; /* spare room only for a string that is growing */
            buffer = kw_allocate(&kw_buffer_class, kw_sequence_size(&kw_buffer_class, capacity));
            buffer->capacity = capacity;
            buffer->used = kw_copy_characters(buffer->bytes, wide, head) - buffer->bytes;
            roots[0] = buffer;
        }
        kw_copy_characters(buffer->bytes + buffer->used, wide, tail);
        buffer->used = bytes;
        kw_view *view = kw_allocate(&kw_view_classes[wide], sizeof *view);
        view->text.length = length;
        view->text.characters = buffer->bytes;
        view->buffer = buffer;
        joined = &view->text;
    }
    KW_LEAVE();
    return joined;
}

int64_t kw_compare_strings(const kw_string *a, const kw_string *b) {
    int64_t shared = a->length < b->length ? a->length : b->length, order = 0;
    if (kw_is_narrow(a) && kw_is_narrow(b)) order = memcmp(a->characters, b->characters, (size_t)shared);
    else for (int64_t i = 0; i < shared && order == 0; i++) order = kw_code_at(a, i) - kw_code_at(b, i);
    return order ? order : a->length - b->length;
}

bool kw_same_string(const kw_string *a, const kw_string *b) {
    return a == b || (a && b && a->length == b->length && kw_compare_strings(a, b) == 0);
}

kw_string *kw_substring(kw_string *text, int64_t from, int64_t to, int line, int column) {
    if (from < 0 || from > to || to > text->length) {
        kw_begin_failure(line, column, "substring from ");
        kw_put_int(&kw_err, from);
        KW_PUT_TEXT(&kw_err, " to ");
        kw_put_int(&kw_err, to);
        KW_PUT_TEXT(&kw_err, " is out of range for length ");
        kw_put_int(&kw_err, text->length);
        kw_end_failure();
    }
    void *roots[] = {text};
    KW_ENTER(roots);
    kw_string *part = kw_new_string(to - from, !kw_is_narrow(text));
    KW_LEAVE();
    size_t width = text->header.info->number;
    memcpy(part + 1, (const char *)text->characters + (size_t)from * width, (size_t)(to - from) * width);
    return part;
}

/* Rabin and Karp's rolling hash: linear time, even on text that keeps nearly matching. */
int64_t kw_index_of(const kw_string *text, const kw_string *wanted) {
    const uint64_t base = 0x9E3779B97F4A7C15u;
    int64_t length = wanted->length;
    if (length > text->length) return -1;
    if (length == 1 && kw_is_narrow(text) && kw_is_narrow(wanted)) {
        const char *found = memchr(text->characters, (int)kw_code_at(wanted, 0), (size_t)text->length);
        return found ? found - (const char *)text->characters : -1;
    }
    uint64_t goal = 0, window = 0, leaving = 1;
    for (int64_t i = 0; i < length; i++, leaving *= base) {
        goal = goal * base + (uint64_t)kw_code_at(wanted, i);
        window = window * base + (uint64_t)kw_code_at(text, i);
    }
    for (int64_t at = 0;; at++) {
        int64_t same = 0;
        while (window == goal && same < length && kw_code_at(text, at + same) == kw_code_at(wanted, same)) same++;
        if (same == length) return at;
        if (at + length == text->length) return -1;
        window = window * base + (uint64_t)kw_code_at(text, at + length) - leaving * (uint64_t)kw_code_at(text, at);
    }
}
