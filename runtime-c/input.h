/* Standard input and the command line. */

#pragma once

#include "array.h"
#include "text.h"

kw_string *kw_read_line(int line, int column);

kw_optional_int kw_read_int(int line, int column);

kw_reference_array *kw_arguments(void);
