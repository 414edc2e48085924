/* Numbers and booleans from text. */

#pragma once

#include "optional.h"
#include "characters.h"

/* An optional sign and decimal digits that fit; null for anything else. */
kw_optional_int kw_parse_int(const char *bytes, size_t count);

KW_FAILS void kw_fail_conversion(kw_position at, const kw_string *text, const char *type);

int64_t kw_string_to_int(const kw_string *text, kw_position at);

double kw_string_to_double(const kw_string *text, kw_position at);

bool kw_is_number(const kw_string *text);

bool kw_string_to_bool(const kw_string *text);
