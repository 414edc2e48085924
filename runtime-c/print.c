#include "print.h"
#include "characters.h"
#include "decimal.h"

static void kw_put_argument(kw_sink *sink, char kind, bool is_set, va_list *arguments) {
    if (kind == 'd') {
        int64_t value = va_arg(*arguments, int64_t);
        if (is_set) kw_put_int(sink, value);
    } else if (kind == 'f') {
        double value = va_arg(*arguments, double);
        if (is_set) kw_put_double(sink, value);
    } else if (kind == 'b') {
        bool value = va_arg(*arguments, int);
        if (is_set) kw_put_bool(sink, value);
    } else if (kind == 's') {
        kw_put_string(sink, va_arg(*arguments, kw_string *));
    } else {
        kw_put_char(sink, kind == 'c' ? va_arg(*arguments, kw_char) : kind);
    }
    if (!is_set) KW_PUT_TEXT(sink, "null");
}

void kw_put_pattern(kw_sink *sink, const char *pattern, va_list *arguments) {
    for (; *pattern; pattern++) {
        if (*pattern != '%') {
            if (sink->next == sink->end) sink->make_room(sink);
            *sink->next++ = *pattern;
            continue;
        }
        bool may_be_null = *++pattern == '?';
        pattern += may_be_null;
        kw_put_argument(sink, *pattern, !may_be_null || va_arg(*arguments, int), arguments);
    }
}

void kw_print(kw_position at, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    kw_put_pattern(&kw_out, pattern, &arguments);
    va_end(arguments);
    KW_PUT_TEXT(&kw_out, "\n");
    kw_end_write(at);
}

void kw_write(kw_position at, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    kw_put_pattern(&kw_out, pattern, &arguments);
    va_end(arguments);
    kw_end_write(at);
}
