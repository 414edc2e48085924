/* Objects and arrays as `print` shows them. */

#pragma once

#include "characters.h"

kw_string *kw_show(void *object);
