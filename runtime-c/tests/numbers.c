/* Integers and doubles, and their text. */

#include "../decimal.h"
#include "../double.h"
#include "../integer.h"
#include "../parse.h"
#include "check.h"

static void integers_wrap(void) {
    CHECK(kw_add(INT64_MAX, 1) == INT64_MIN);
    CHECK(kw_mul(INT64_MAX, 2) == -2);
    CHECK(kw_div(INT64_MIN, -1) == INT64_MIN && kw_rem(INT64_MIN, -1) == 0);
    CHECK(kw_shl(1, 65) == 2 && kw_shr(-8, 1) == -4 && kw_ushr(-1, 63) == 1);
    kw_put_int(&kw_text, INT64_MIN);
    CHECK(wrote("-9223372036854775808"));
}

static bool is_integer(const char *text) { return kw_parse_int(text, strlen(text)).is_set; }

static void integers_are_read_only_if_they_fit(void) {
    CHECK(kw_parse_int("-9223372036854775808", 20).value == INT64_MIN);
    CHECK(is_integer("+9223372036854775807") && is_integer("000000000000000000000001"));
    CHECK(!is_integer("9223372036854775808") && !is_integer("18446744073709551617"));
    CHECK(!is_integer("") && !is_integer("-") && !is_integer("1 ") && !is_integer("0x1"));
}

static void doubles_are_shown_as_in_python(void) {
    static const struct { double value; const char *text; } cases[] = {
        {2, "2.0"}, {0.1, "0.1"}, {-0.0, "-0.0"}, {1e15, "1000000000000000.0"}, {1e16, "1e+16"}, {1e-4, "0.0001"},
        {1e-5, "1e-05"}, {1e23, "1e+23"}, {5e-324, "5e-324"}, {0x1p-44, "5.684341886080802e-14"},
        {0x1.3333333333334p-2, "0.30000000000000004"}, {0x1.fffffffffffffp1023, "1.7976931348623157e+308"},
    };
    for (size_t i = 0; i < KW_COUNT(cases); i++) {
        kw_put_double(&kw_text, cases[i].value);
        CHECK(wrote(cases[i].text));
    }
}

static void any_double_reads_back(void) {
    uint64_t bits = 1;
    for (int i = 0; i < 5000; i++) {
        double value;
        bits = bits * 6364136223846793005u + 1442695040888963407u;
        memcpy(&value, &bits, sizeof value);
        if (!isfinite(value)) continue;
        kw_put_double(&kw_text, value);
        CHECK(kw_string_to_double(kw_take_text(0), KW_AT(1, 1)) == value);
    }
}

static void only_kawa_doubles_are_numbers(void) {
    CHECK(kw_is_number(string("-1")) && kw_is_number(string("1.5e-3")));
    static const char *const others[] = {"", "1.", ".5", "1e", "nan", "inf", "0x10", " 1", "1,5", "1e999"};
    for (size_t i = 0; i < KW_COUNT(others); i++) CHECK(!kw_is_number(string(others[i])));
}

static void run_tests(void) {
    integers_wrap();
    integers_are_read_only_if_they_fit();
    doubles_are_shown_as_in_python();
    any_double_reads_back();
    only_kawa_doubles_are_numbers();
}
