/* A chain of `+` writes its pieces to one buffer, as `print` would, and makes no string but its result. */

#pragma once

#include "text.h"

/* The pattern is that of kw_print. */
kw_string *kw_join(const char *pattern, ...);

/* Strings in the making. One may be begun while another is, and must then be ended first. */
extern kw_sink kw_text;

KW_INLINE size_t kw_begin_text(void) { return (size_t)(kw_text.next - kw_text.start); }

/* Each ends the text that began at `start`. */
kw_string *kw_take_text(size_t start);
void kw_discard_text(size_t start);
