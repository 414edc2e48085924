/* Strings to and from UTF-8. */

#include "utf8.h"
#include "failure.h"
#include <string.h>

static void kw_put_code_point(kw_sink *sink, int64_t code) {
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    char bytes[4];
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (int i = trailing; i > 0; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(leads[trailing] | code);
    kw_put_bytes(sink, bytes, (size_t)trailing + 1);
}

void kw_put_string(kw_sink *sink, const kw_string *text) {
    if (!text) text = &kw_null_text;
    if (kw_is_narrow(text)) kw_put_bytes(sink, text->characters, (size_t)text->length);
    else for (int64_t i = 0; i < text->length; i++) kw_put_code_point(sink, kw_code_at(text, i));
}

void kw_put_quoted(kw_sink *sink, const kw_string *text, int64_t most) {
    KW_PUT_TEXT(sink, "\"");
    for (int64_t i = 0; i < text->length && i < most; i++) {
        int64_t code = kw_code_at(text, i);
        switch (code) {
        case '\n': KW_PUT_TEXT(sink, "\\n"); break;
        case '\t': KW_PUT_TEXT(sink, "\\t"); break;
        case '\r': KW_PUT_TEXT(sink, "\\r"); break;
        case '\0': KW_PUT_TEXT(sink, "\\0"); break;
        case '\\': KW_PUT_TEXT(sink, "\\\\"); break;
        case '"': KW_PUT_TEXT(sink, "\\\""); break;
        default: kw_put_code_point(sink, code);
        }
    }
    kw_put_name(sink, text->length > most ? "\"..." : "\"");
}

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

kw_string *kw_decode(const char *utf8, size_t count) {
    if (kw_is_ascii(utf8, count)) {
        kw_string *text = kw_new_string((int64_t)count, false);
        memcpy(text + 1, utf8, count);
        return text;
    }
    const unsigned char *start = (const unsigned char *)utf8, *end = start + count;
    int64_t length = 0;
    for (const unsigned char *cursor = start; cursor < end; length++) kw_decode_one(&cursor, end);
    kw_string *text = kw_new_string(length, true);
    for (uint32_t *target = (uint32_t *)(text + 1); start < end;) *target++ = kw_decode_one(&start, end);
    return text;
}

kw_string *kw_class_name(const void *object) {
    const char *name = object ? kw_class_of(object)->name : "null";
    return kw_decode(name, strlen(name));
}

void kw_fail_assertion(const kw_string *message, int line, int column) {
    kw_begin_failure(line, column, "assertion failed: ");
    kw_put_string(&kw_err, message);
    kw_end_failure();
}
