/* Strings to and from UTF-8, in which all text enters and leaves a program. */

#pragma once

#include "output.h"
#include "text.h"

/* Null reads as "null". */
void kw_put_string(kw_sink *sink, const kw_string *text);

/* With quotes and escapes, and cut after `most` characters. */
void kw_put_quoted(kw_sink *sink, const kw_string *text, int64_t most);

bool kw_is_ascii(const char *bytes, size_t count);

/* Invalid bytes become U+FFFD. */
kw_string *kw_decode(const char *utf8, size_t count);

/* `type(object)` */
kw_string *kw_class_name(const void *object);

KW_FAILS void kw_fail_assertion(const kw_string *message, int line, int column);
