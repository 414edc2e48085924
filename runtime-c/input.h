/* Standard input and the command line. */

#pragma once

#include "array.h"
#include "characters.h"

kw_string *kw_read_line(kw_position at);

kw_string *kw_read_word(kw_position at);

kw_optional_int kw_read_int(kw_position at);

kw_reference_array *kw_arguments(void);
