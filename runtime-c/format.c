#include "format.h"
#include "decimal.h"
#include "join.h"
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#define KW_WIDEST 1000000

/* One `%…` of a pattern. */
typedef struct {
    int64_t start, end;
    bool is_left, has_zeros, has_plus;
    int64_t width, precision; /* the precision is -1 if there is none */
    kw_char letter;
} kw_field;

/* Null has the kind `s`, and no text. */
typedef struct {
    char kind;
    int64_t integer;
    double real;
    const kw_string *text;
} kw_value;

static kw_char kw_peek(const kw_string *pattern, int64_t at) {
    return at < pattern->length ? kw_code_at(pattern, at) : KW_NO_CHARACTER;
}

static int64_t kw_read_count(const kw_string *pattern, int64_t *at) {
    int64_t count = 0;
    for (kw_char code; (code = kw_peek(pattern, *at)) >= '0' && code <= '9'; ++*at) {
        if (count <= KW_WIDEST) count = count * 10 + (code - '0');
    }
    return count;
}

static void kw_begin_field_failure(kw_position at, const kw_string *pattern, const kw_field *field) {
    kw_begin_failure(at, "`");
    for (int64_t i = field->start; i < field->end; i++) {
        if (kw_peek(pattern, i) >= ' ') kw_put_char(&kw_err, kw_code_at(pattern, i));
    }
    KW_PUT_TEXT(&kw_err, "` ");
}

static kw_field kw_read_field(kw_position at, const kw_string *pattern, int64_t start) {
    kw_field field = {.start = start, .end = start + 1, .precision = -1};
    for (kw_char flag; (flag = kw_peek(pattern, field.end)) == '-' || flag == '0' || flag == '+'; field.end++) {
        *(flag == '-' ? &field.is_left : flag == '0' ? &field.has_zeros : &field.has_plus) = true;
    }
    field.width = kw_read_count(pattern, &field.end);
    if (kw_peek(pattern, field.end) == '.') {
        field.end++;
        field.precision = kw_read_count(pattern, &field.end);
    }
    kw_char letter = field.letter = kw_peek(pattern, field.end++);
    bool is_known = letter == 'd' || letter == 'x' || letter == 's' || letter == 'f';
    if (!is_known || field.width > KW_WIDEST || field.precision > KW_WIDEST) {
        kw_begin_field_failure(at, pattern, &field);
        kw_put_name(&kw_err, is_known ? "asks for more than a million characters"
                                      : "is not a field of `format`, which has `%d`, `%x`, `%f`, `%s` and `%%`");
        kw_end_failure();
    }
    return field;
}

static kw_value kw_next_value(const char **kinds, va_list *arguments) {
    bool may_be_null = **kinds == '?';
    *kinds += may_be_null;
    bool is_set = !may_be_null || va_arg(*arguments, int);
    kw_value value = {.kind = *(*kinds)++};
    if (value.kind == 'd') value.real = (double)(value.integer = va_arg(*arguments, int64_t));
    else if (value.kind == 'f') value.real = va_arg(*arguments, double);
    else if (value.kind == 'b') value.integer = va_arg(*arguments, int);
    else value.text = va_arg(*arguments, kw_string *);
    return is_set ? value : (kw_value){.kind = 's'};
}

static void kw_put_value(kw_sink *sink, kw_value value) {
    if (value.kind == 'd') kw_put_int(sink, value.integer);
    else if (value.kind == 'f') kw_put_double(sink, value.real);
    else if (value.kind == 'b') kw_put_bool(sink, value.integer);
    else kw_put_string(sink, value.text);
}

static void kw_repeat(char filler, int64_t count) {
    for (; count > 0; count--) kw_put_bytes(&kw_text, &filler, 1);
}

/* Writes the sign, `leading` zeros, the digits and `trailing` zeros, and fills up the field. */
static void kw_put_number(kw_field field, bool is_negative, int64_t leading, const char *digits, int64_t trailing) {
    const char *sign = is_negative ? "-" : field.has_plus ? "+" : "";
    int64_t room = field.width - (int64_t)(strlen(sign) + strlen(digits)) - leading - trailing;
    if (room > 0 && field.has_zeros && !field.is_left) leading += room, room = 0;
    if (!field.is_left) kw_repeat(' ', room);
    kw_put_name(&kw_text, sign);
    kw_repeat('0', leading);
    kw_put_name(&kw_text, digits);
    kw_repeat('0', trailing);
    if (field.is_left) kw_repeat(' ', room);
}

static void kw_put_integer_field(kw_field field, int64_t value) {
    bool is_decimal = field.letter == 'd', is_negative = is_decimal && value < 0;
    char digits[24] = "", *end = digits + sizeof digits - 1, *first = end;
    for (uint64_t rest = is_negative ? -(uint64_t)value : (uint64_t)value; rest > 0;) {
        *--first = "0123456789abcdef"[is_decimal ? rest % 10 : rest % 16];
        rest = is_decimal ? rest / 10 : rest / 16;
    }
    int64_t missing = (field.precision < 0 ? 1 : field.precision) - (end - first);
    field.has_plus &= is_decimal;
    field.has_zeros &= field.precision < 0;
    kw_put_number(field, is_negative, missing > 0 ? missing : 0, first, 0);
}

static void kw_put_real_field(kw_field field, double value) {
    enum { WHOLE_DIGITS = 309, DECIMALS = 1074 }; /* no double has more */
    char digits[WHOLE_DIGITS + DECIMALS + 2];
    int64_t precision = field.precision < 0 ? 6 : field.precision, exact = precision < DECIMALS ? precision : DECIMALS;
    if (isfinite(value)) {
        snprintf(digits, sizeof digits, "%.*f", (int)exact, fabs(value));
        kw_put_number(field, signbit(value), 0, digits, precision - exact);
    } else {
        field.has_zeros = false;
        kw_put_number(field, value < 0, 0, value == value ? "inf" : "nan", 0);
    }
}

static void kw_put_text_field(kw_field field, kw_value value) {
    char bytes[32];
    kw_string shown = {KW_CONSTANT_HEADER, 0, bytes};
    if (!value.text) {
        kw_sink sink = {bytes, bytes, bytes + sizeof bytes, NULL};
        kw_put_value(&sink, value);
        shown.length = sink.next - bytes;
    }
    const kw_string *text = value.text ? value.text : &shown;
    int64_t length = field.precision >= 0 && field.precision < text->length ? field.precision : text->length;
    if (!field.is_left) kw_repeat(' ', field.width - length);
    if (text->ascii) kw_put_bytes(&kw_text, text->ascii, (size_t)length);
    else for (int64_t i = 0; i < length; i++) kw_put_char(&kw_text, kw_code_at(text, i));
    if (field.is_left) kw_repeat(' ', field.width - length);
}

static void kw_put_field(kw_position at, const kw_string *pattern, kw_field field, kw_value value) {
    if (field.letter == 's') {
        kw_put_text_field(field, value);
    } else if (field.letter == 'f' && (value.kind == 'f' || value.kind == 'd')) {
        kw_put_real_field(field, value.real);
    } else if (value.kind == 'd') {
        kw_put_integer_field(field, value.integer);
    } else {
        kw_begin_field_failure(at, pattern, &field);
        kw_put_name(&kw_err, field.letter == 'f' ? "needs a `double`, but is given " : "needs an `int`, but is given ");
        if (value.text) kw_put_quoted(&kw_err, value.text, 40);
        else kw_put_value(&kw_err, value);
        kw_end_failure();
    }
}

kw_string *kw_format(kw_position at, const kw_string *pattern, const char *kinds, ...) {
    int64_t fields = 0, values = 0;
    for (const char *kind = kinds; *kind; kind++) values += *kind != '?';
    va_list arguments;
    va_start(arguments, kinds);
    size_t start = kw_begin_text();
    for (int64_t next = 0; next < pattern->length;) {
        kw_char code = kw_code_at(pattern, next);
        if (code != '%' || kw_peek(pattern, next + 1) == '%') {
            kw_put_char(&kw_text, code);
            next += 1 + (code == '%');
            continue;
        }
        kw_field field = kw_read_field(at, pattern, next);
        if (fields++ < values) kw_put_field(at, pattern, field, kw_next_value(&kinds, &arguments));
        next = field.end;
    }
    va_end(arguments);
    if (fields != values) {
        kw_begin_failure(at, "the pattern takes ");
        kw_put_int(&kw_err, fields);
        kw_put_name(&kw_err, fields == 1 ? " value, but this call gives " : " values, but this call gives ");
        kw_put_int(&kw_err, values);
        kw_end_failure();
    }
    return kw_take_text(start);
}
