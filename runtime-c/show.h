/* Objects and arrays as `print` shows them. */

#pragma once

#include "characters.h"

kw_string *kw_show(void *object);

/* The same in steps, for a value that may hold Printable objects. After each that kw_next_printable gives, the program
   calls its `toString`, which may show other values in turn. */
void kw_begin_show(void *object);
void *kw_next_printable(void);
void kw_show_printed(const kw_string *text);
kw_string *kw_end_show(void);
