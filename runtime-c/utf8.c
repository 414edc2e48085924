#include "utf8.h"

bool kw_is_ascii(const char *bytes, size_t count) {
    unsigned char all = 0;
    for (size_t i = 0; i < count; i++) all |= (unsigned char)bytes[i];
    return all < 0x80;
}

/* Reads one character. Each longest run of bytes that could have begun one counts as one U+FFFD. */
static uint32_t kw_decode_one(const unsigned char **cursor, const unsigned char *end) {
    uint32_t code = *(*cursor)++;
    if (code < 0x80) return code;
    if (code < 0xC2 || code > 0xF4) return 0xFFFD;
    int trailing = 1 + (code >= 0xE0) + (code >= 0xF0);
    unsigned low = code == 0xE0 ? 0xA0 : code == 0xF0 ? 0x90 : 0x80;  /* no overlong form */
    unsigned high = code == 0xED ? 0x9F : code == 0xF4 ? 0x8F : 0xBF; /* no surrogate, nothing past U+10FFFF */
    for (code &= 0x3Fu >> trailing; trailing > 0; trailing--, low = 0x80, high = 0xBF) {
        if (*cursor == end || **cursor < low || **cursor > high) return 0xFFFD;
        code = code << 6 | (*(*cursor)++ & 0x3Fu);
    }
    return code;
}

bool kw_is_utf8(const char *bytes, size_t count) {
    for (const unsigned char *next = (const unsigned char *)bytes, *end = next + count; next < end;) {
        const unsigned char *first = next;
        if (kw_decode_one(&next, end) == 0xFFFD && (*first != 0xEF || next - first != 3)) return false;
    }
    return true;
}

kw_string *kw_decode(const char *utf8, size_t count) {
    if (kw_is_ascii(utf8, count)) return kw_ascii_string(utf8, (int64_t)count);
    const unsigned char *start = (const unsigned char *)utf8, *end = start + count;
    int64_t length = 0;
    for (const unsigned char *cursor = start; cursor < end; length++) kw_decode_one(&cursor, end);
    uint32_t *codes;
    kw_string *text = kw_new_wide_string(length, &codes);
    while (start < end) *codes++ = kw_decode_one(&start, end);
    return text;
}

kw_string *kw_class_name(const void *object) {
    const char *name = object ? kw_class_of(object)->name : "null";
    return kw_decode(name, strlen(name));
}
