#include "text.h"
#include "heap.h"

typedef struct {
    kw_object header;
    int64_t capacity, used; /* in bytes */
    char bytes[];
} kw_buffer;

typedef struct { kw_string text; kw_buffer *buffer; } kw_view;

static const size_t kw_in_view[] = {offsetof(kw_view, buffer)};

const kw_class kw_flat_class = {.shape = KW_STRING, .size = sizeof(kw_string), .cell_size = 1};
const kw_class kw_draft_class = {.shape = KW_STRING, .size = sizeof(kw_string), .cell_size = 1};

static const kw_class kw_view_class = {
    .shape = KW_STRING, .size = sizeof(kw_view), .references = kw_in_view, .reference_count = 1,
};

static const kw_class kw_wide_class = {
    .shape = KW_STRING, .size = sizeof(kw_wide_string), .references = kw_in_view, .reference_count = 1,
};

static const kw_class kw_buffer_class = {.shape = KW_ARRAY, .size = sizeof(kw_buffer), .cell_size = 1};

#define KW_LONGEST_FLAT 48

/* Its characters are still to be written, right after it. */
KW_INLINE kw_string *kw_new_with_room(const kw_class *info, int64_t length, int64_t room) {
    kw_string *text = kw_allocate(info, kw_sequence_size(sizeof *text, 1, room));
    text->length = length;
    text->ascii = (const char *)(text + 1);
    return text;
}

KW_INLINE kw_string *kw_new_flat(int64_t length) { return kw_new_with_room(&kw_flat_class, length, length); }

static kw_buffer *kw_new_buffer(int64_t capacity) {
    kw_buffer *buffer = kw_allocate(&kw_buffer_class, kw_sequence_size(sizeof *buffer, 1, capacity));
    buffer->capacity = capacity;
    buffer->used = 0;
    return buffer;
}

/* All that the buffer holds now. */
KW_INLINE kw_string *kw_view_of(kw_buffer *buffer, bool is_wide) {
    if (!is_wide) {
        kw_view *view = kw_allocate(&kw_view_class, sizeof *view);
        view->text.length = buffer->used;
        view->text.ascii = buffer->bytes;
        view->buffer = buffer;
        return &view->text;
    }
    kw_wide_string *wide = kw_allocate(&kw_wide_class, sizeof *wide);
    wide->text.length = buffer->used / 4;
    wide->text.ascii = NULL;
    wide->buffer = buffer;
    wide->codes = (const uint32_t *)(void *)buffer->bytes;
    return &wide->text;
}

kw_string *kw_ascii_string(const char *ascii, int64_t length) {
    if (length <= 1) return kw_string_of(length ? ascii[0] : KW_NO_CHARACTER);
    kw_string *text = kw_new_flat(length);
    kw_copy_bytes((char *)(text + 1), ascii, (size_t)length);
    return text;
}

kw_string *kw_new_wide_string(int64_t length, uint32_t **codes) {
    kw_buffer *buffer = kw_new_buffer(length * 4);
    buffer->used = buffer->capacity;
    *codes = (uint32_t *)(void *)buffer->bytes;
    return kw_view_of(buffer, true);
}

/* Adds all of `text` to a buffer that has room for it, and is at least as wide. */
KW_INLINE void kw_fill(kw_buffer *buffer, bool is_wide, const kw_string *text) {
    char *end = buffer->bytes + buffer->used;
    if (is_wide) {
        for (int64_t i = 0; i < text->length; i++) ((uint32_t *)(void *)end)[i] = (uint32_t)kw_code_at(text, i);
    } else {
        kw_copy_bytes(end, text->ascii, (size_t)text->length);
    }
    buffer->used += text->length * (is_wide ? 4 : 1);
}

/* The buffer of which `text` is the longest view, if there is one. */
KW_INLINE kw_buffer *kw_buffer_ending_with(const kw_string *text, bool is_wide) {
    if (kw_class_of(text) != (is_wide ? &kw_wide_class : &kw_view_class)) return NULL;
    kw_buffer *buffer;
    memcpy(&buffer, (const char *)text + offsetof(kw_view, buffer), sizeof(void *));
    return buffer->used == text->length * (is_wide ? 4 : 1) ? buffer : NULL;
}

kw_string *kw_concat(const kw_string *head, const kw_string *tail) {
    if (!head) head = &kw_null_text;
    if (!tail) tail = &kw_null_text;
    if (head->length == 0 && kw_is_exactly(tail, &kw_flat_class)) return (kw_string *)(uintptr_t)tail;
    bool is_wide = !head->ascii || !tail->ascii;
    int64_t length = head->length + tail->length, bytes = length * (is_wide ? 4 : 1);
    if (!is_wide && length <= KW_LONGEST_FLAT) {
        kw_string *joined = kw_new_flat(length);
        kw_copy_bytes((char *)(joined + 1), head->ascii, (size_t)head->length);
        kw_copy_bytes((char *)(joined + 1) + head->length, tail->ascii, (size_t)tail->length);
        return joined;
    }
    kw_buffer *buffer = kw_buffer_ending_with(head, is_wide);
    if (!buffer || bytes > buffer->capacity) {
        buffer = kw_new_buffer(buffer ? bytes + bytes / 2 + 64 : bytes); /* spare room only for one that is growing */
        kw_fill(buffer, is_wide, head);
    }
    kw_fill(buffer, is_wide, tail);
    return kw_view_of(buffer, is_wide);
}

kw_string *kw_append(const kw_string *head, kw_char code) {
    kw_buffer *buffer = head && code >= 0 && code < 128 ? kw_buffer_ending_with(head, false) : NULL;
    if (!buffer || buffer->used == buffer->capacity) return kw_concat(head, kw_string_of(code));
    buffer->bytes[buffer->used++] = (char)code;
    return kw_view_of(buffer, false);
}

KW_INLINE int64_t kw_room_for(int64_t length) { return (length + KW_DRAFT_STEP - 1) & -KW_DRAFT_STEP; }

KW_INLINE bool kw_can_be_draft(const kw_string *text, int64_t more) {
    return text && text->ascii && text->length + more <= KW_LONGEST_FLAT;
}

/* A draft that starts with `text`, and has `more` characters that are still to be written. */
KW_INLINE kw_string *kw_lengthened(kw_string *text, int64_t more) {
    int64_t length = text->length + more;
    if (kw_is_exactly(text, &kw_draft_class) && length <= kw_room_for(text->length)) {
        text->length = length;
        return text;
    }
    kw_string *draft = kw_new_with_room(&kw_draft_class, length, kw_room_for(length));
    kw_copy_bytes((char *)(draft + 1), text->ascii, (size_t)text->length);
    return draft;
}

kw_string *kw_extend(kw_string *text, const kw_string *tail) {
    if (!tail || !tail->ascii || !kw_can_be_draft(text, tail->length)) return kw_concat(text, tail);
    int64_t start = text->length, more = tail->length; /* they may be one string */
    kw_string *draft = kw_lengthened(text, more);
    kw_copy_bytes((char *)(draft + 1) + start, tail->ascii, (size_t)more);
    return draft;
}

kw_string *kw_extend_slowly(kw_string *text, kw_char code) {
    if (code < 0 || code >= 128 || !kw_can_be_draft(text, 1)) return kw_append(text, code);
    kw_string *draft = kw_lengthened(text, 1);
    ((char *)(draft + 1))[draft->length - 1] = (char)code;
    return draft;
}

kw_string *kw_substring(const kw_string *text, int64_t from, int64_t to, kw_position at) {
    if (from < 0 || from > to || to > text->length) {
        kw_begin_failure(at, "substring from ");
        kw_put_int(&kw_err, from);
        KW_PUT_TEXT(&kw_err, " to ");
        kw_put_int(&kw_err, to);
        KW_PUT_TEXT(&kw_err, " is out of range for length ");
        kw_put_int(&kw_err, text->length);
        kw_end_failure();
    }
    if (text->ascii) return kw_ascii_string(text->ascii + from, to - from);

    /* One accent in a text should not slow down all its words. */
    kw_char all = 0;
    for (int64_t i = from; i < to; i++) all |= kw_code_at(text, i);
    uint32_t *codes = NULL;
    kw_string *part = all < 128 ? kw_new_flat(to - from) : kw_new_wide_string(to - from, &codes);
    for (int64_t i = from; i < to; i++) {
        if (codes) codes[i - from] = (uint32_t)kw_code_at(text, i);
        else ((char *)(part + 1))[i - from] = (char)kw_code_at(text, i);
    }
    return part;
}
