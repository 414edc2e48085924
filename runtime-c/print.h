/* `print` and `write`. As in printf, a pattern says what the arguments are:

       %d  int64_t    %f  double    %b  bool    %s  kw_string *    %c  kw_char    %%  a percent sign

   With a `?`, as in `%?d`, the value comes after a bool that says whether it is set. */

#pragma once

#include "output.h"
#include <stdarg.h>

void kw_print(kw_position at, const char *pattern, ...);
void kw_write(kw_position at, const char *pattern, ...);

void kw_put_pattern(kw_sink *sink, const char *pattern, va_list *arguments);
