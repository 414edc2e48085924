/* Strings and UTF-8. */

#include "../collector.h"
#include "check.h"

#define BAD "\xEF\xBF\xBD"

static bool reads(const kw_string *text, const char *expected) {
    kw_put_string(&kw_text, text);
    return wrote(expected);
}

static void invalid_bytes_are_replaced(void) {
    CHECK(string("a\xC3\xA9\xF0\x9F\x98\x80")->length == 3);
    CHECK(reads(string("a\xFFz"), "a" BAD "z"));
    CHECK(reads(string("\xF0\x9F\x98"), BAD));
    CHECK(reads(string("\xC0\x80"), BAD BAD));
    CHECK(reads(string("\xED\xA0\x80"), BAD BAD BAD));
}

static void width_does_not_matter(void) {
    static kw_string plain = KW_ASCII("ab");
    kw_string *wide = kw_substring(string("\xC3\xA9" "ab"), 1, 3, KW_AT(1, 1));
    CHECK(kw_same_string(wide, &plain) && kw_compare_strings(wide, &plain) == 0);
    CHECK(kw_index_of(wide, kw_string_of('b'), 0) == 1 && kw_index_of(&plain, wide, 0) == 0);
    CHECK(kw_index_of(&plain, kw_string_of('b'), 1) == 1 && kw_index_of(&plain, kw_string_of('a'), 1) == -1);
}

static void a_difference_anywhere_is_found(void) {
    for (size_t length = 1; length < 20; length++) {
        char text[20] = {0};
        kw_string *plain = string(memset(text, 'a', length));
        CHECK(kw_same_string(plain, string(text)));
        for (size_t at = 0; at < length; text[at++] = 'a') {
            text[at] = 'b';
            CHECK(!kw_same_string(plain, string(text)));
        }
    }
}

static void a_growing_string_leaves_older_ones_alone(void) {
    enum { BASE, FIRST, SECOND };
    KW_ENTER(string(""), NULL, NULL);
    for (int i = 0; i < 100; i++) roots[BASE] = kw_append(roots[BASE], '-');
    roots[FIRST] = kw_append(roots[BASE], '1');
    roots[SECOND] = kw_append(roots[BASE], '2');
    kw_collect(NULL, 0);
    const kw_string *base = roots[BASE], *first = roots[FIRST], *second = roots[SECOND];
    CHECK(first->ascii == base->ascii && base->length == 100);
    CHECK(kw_code_at(first, 100) == '1' && kw_code_at(second, 100) == '2');
    KW_LEAVE();
}

static void a_draft_grows_in_place_until_it_is_finished(void) {
    kw_string *draft = kw_extend_by_char(string(""), 'a');
    CHECK(kw_extend_by_char(draft, 'b') == draft && kw_extend(draft, draft) == draft && reads(draft, "abab"));
    kw_string *longer = kw_extend_by_char(kw_finish(draft), 'c');
    CHECK(reads(draft, "abab") && reads(longer, "ababc"));
    CHECK(reads(kw_extend_by_char(longer, 0xE9), "ababc\xC3\xA9") && reads(kw_extend(NULL, NULL), "nullnull"));
    for (int i = 5; i < 100; i++) longer = kw_extend_by_char(longer, 'a' + i % 26);
    for (int i = 5; i < 100; i++) CHECK(kw_code_at(longer, i) == 'a' + i % 26);
}

static void pieces_can_outgrow_their_buffer(void) {
    for (int i = 0; i < 10000; i++) kw_put_int(&kw_text, i % 10);
    kw_string *text = kw_concat(NULL, kw_take_text(0));
    CHECK(text->length == 10004 && kw_code_at(text, 0) == 'n' && kw_code_at(text, 10003) == '9');
}

static void run_tests(void) {
    invalid_bytes_are_replaced();
    width_does_not_matter();
    a_difference_anywhere_is_found();
    a_growing_string_leaves_older_ones_alone();
    a_draft_grows_in_place_until_it_is_finished();
    pieces_can_outgrow_their_buffer();
}
