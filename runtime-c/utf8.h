/* Strings from UTF-8, in which all text enters a program. */

#pragma once

#include "text.h"

#define KW_BYTE_ORDER_MARK "\xEF\xBB\xBF"

bool kw_is_ascii(const char *bytes, size_t count);
bool kw_is_utf8(const char *bytes, size_t count);

/* Invalid bytes become U+FFFD. */
kw_string *kw_decode(const char *utf8, size_t count);

/* `type(object)` */
kw_string *kw_class_name(const void *object);
