#include "parse.h"
#include "failure.h"
#include "join.h"
#include <float.h>
#include <stdlib.h>

kw_optional_int kw_parse_int(const char *bytes, size_t count) {
    bool negative = count > 0 && bytes[0] == '-';
    size_t next = negative || (count > 0 && bytes[0] == '+');
    if (next == count) return KW_NULL_INT;
    uint64_t size = 0;
    for (; next < count; next++) {
        unsigned digit = (unsigned)(bytes[next] - '0');
        if (digit > 9 || size > INT64_MAX / 10) return KW_NULL_INT;
        size = size * 10 + digit;
    }
    if (size > (uint64_t)INT64_MAX + negative) return KW_NULL_INT;
    return kw_some_int((int64_t)(negative ? 0 - size : size));
}

void kw_fail_conversion(kw_position at, const kw_string *text, const char *type) {
    kw_begin_failure(at, "cannot convert ");
    kw_put_quoted(&kw_err, text, 80);
    KW_PUT_TEXT(&kw_err, " to ");
    kw_put_name(&kw_err, type);
    kw_end_failure();
}

int64_t kw_string_to_int(const kw_string *text, kw_position at) {
    size_t start = kw_begin_text();
    kw_put_string(&kw_text, text);
    kw_optional_int number = kw_parse_int(kw_text.start + start, kw_begin_text() - start);
    kw_discard_text(start);
    if (!number.is_set) kw_fail_conversion(at, text, "int");
    return number.value;
}

/* Gives NULL if there are none. */
static const char *kw_after_digits(const char *cursor, bool signed_digits) {
    if (signed_digits && (*cursor == '+' || *cursor == '-')) cursor++;
    const char *first = cursor;
    while (*cursor >= '0' && *cursor <= '9') cursor++;
    return cursor > first ? cursor : NULL;
}

static kw_optional_double kw_parse_double(const kw_string *text) {
    size_t start = kw_begin_text();
    kw_put_string(&kw_text, text);
    kw_put_bytes(&kw_text, "", 1);
    const char *cursor = kw_after_digits(kw_text.start + start, true);
    if (cursor && *cursor == '.') cursor = kw_after_digits(cursor + 1, false);
    if (cursor && (*cursor == 'e' || *cursor == 'E')) cursor = kw_after_digits(cursor + 1, true);
    bool well_formed = cursor == kw_text.next - 1;
    double value = well_formed ? strtod(kw_text.start + start, NULL) : 0;
    kw_discard_text(start);
    return well_formed && value >= -DBL_MAX && value <= DBL_MAX ? kw_some_double(value) : KW_NULL_DOUBLE;
}

double kw_string_to_double(const kw_string *text, kw_position at) {
    kw_optional_double number = kw_parse_double(text);
    if (!number.is_set) kw_fail_conversion(at, text, "double");
    return number.value;
}

bool kw_is_number(const kw_string *text) { return kw_parse_double(text).is_set; }

bool kw_string_to_bool(const kw_string *text) {
    bool same = text->length == 4;
    for (int i = 0; same && i < 4; i++) same = kw_code_at(text, i) == "true"[i] || kw_code_at(text, i) == "TRUE"[i];
    return same;
}
