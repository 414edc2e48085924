/* Objects and arrays as `print` shows them. */

#pragma once

#include "output.h"

void kw_put_object(kw_sink *sink, void *object);
