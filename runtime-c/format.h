/* `format`, which is printf with widths in characters, and with a failure where printf has undefined behaviour. */

#pragma once

#include "characters.h"

/* `kinds` has a letter for each value, as in print.h: d, f, b or s. After a `?`, the value comes after a bool that
   says whether it is set. */
kw_string *kw_format(kw_position at, const kw_string *pattern, const char *kinds, ...);
