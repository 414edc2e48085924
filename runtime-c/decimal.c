#include "decimal.h"
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* digits * 10^exponent */
typedef struct { int64_t digits; int exponent; } kw_decimal;

static bool kw_reads_back(kw_decimal decimal, double value) {
    char text[40];
    int high = (int)(decimal.digits / 1000000000), low = (int)(decimal.digits % 1000000000);
    snprintf(text, sizeof text, "%d%09de%d", high, low, decimal.exponent);
    return strtod(text, NULL) == value;
}

static kw_decimal kw_rounded(double value, int precision) {
    char text[40], *cursor = text;
    snprintf(text, sizeof text, "%.*e", precision - 1, value);
    int64_t digits = 0;
    for (; *cursor != 'e'; cursor++) {
        if (*cursor != '.') digits = digits * 10 + (*cursor - '0');
    }
    return (kw_decimal){digits, atoi(cursor + 1) - (precision - 1)};
}

/* For a positive, finite value. The digits may end in zeros. */
static kw_decimal kw_shortest(double value) {
    /* No two decimals of 15 digits give the same double, and this division rounds as reading one does. */
    double scale = 1;
    for (int places = 0; places <= 22 && value * scale < 1e15; places++, scale *= 10) {
        int64_t digits = (int64_t)(value * scale + 0.5);
        if ((double)digits / scale == value) return (kw_decimal){digits, -places};
    }
    for (int precision = value < DBL_MIN ? 1 : 15; precision < 17; precision++) {
        kw_decimal decimal = kw_rounded(value, precision);
        if (kw_reads_back(decimal, value)) return decimal;
        /* A power of two has more room above it than below, so the next decimal up may do where the nearest fails. */
        int unused;
        decimal.digits++;
        if (frexp(value, &unused) == 0.5 && kw_reads_back(decimal, value)) return decimal;
    }
    return kw_rounded(value, 17);
}

static void kw_put_decimal(kw_sink *sink, kw_decimal decimal) {
    static const char zeros[] = "0000000000000000";
    for (; decimal.digits % 10 == 0; decimal.digits /= 10) decimal.exponent++;
    char digits[20];
    kw_sink digit_sink = {digits, digits, digits + sizeof digits, NULL};
    kw_put_int(&digit_sink, decimal.digits);
    int count = (int)(digit_sink.next - digits), point = count + decimal.exponent;

    if (point > 16 || point < -3) {
        kw_put_bytes(sink, digits, 1);
        if (count > 1) KW_PUT_TEXT(sink, ".");
        kw_put_bytes(sink, digits + 1, (size_t)(count - 1));
        kw_put_name(sink, point > 0 ? "e+" : "e-");
        if (abs(point - 1) < 10) KW_PUT_TEXT(sink, "0");
        kw_put_int(sink, abs(point - 1));
    } else if (point <= 0) {
        KW_PUT_TEXT(sink, "0.");
        kw_put_bytes(sink, zeros, (size_t)-point);
        kw_put_bytes(sink, digits, (size_t)count);
    } else if (point >= count) {
        kw_put_bytes(sink, digits, (size_t)count);
        kw_put_bytes(sink, zeros, (size_t)(point - count));
        KW_PUT_TEXT(sink, ".0");
    } else {
        kw_put_bytes(sink, digits, (size_t)point);
        KW_PUT_TEXT(sink, ".");
        kw_put_bytes(sink, digits + point, (size_t)(count - point));
    }
}

void kw_put_double(kw_sink *sink, double value) {
    if (value == value && signbit(value)) KW_PUT_TEXT(sink, "-");
    if (value != value) KW_PUT_TEXT(sink, "nan");
    else if (value == 0) KW_PUT_TEXT(sink, "0.0");
    else if (fabs(value) > DBL_MAX) KW_PUT_TEXT(sink, "inf");
    else kw_put_decimal(sink, kw_shortest(fabs(value)));
}
