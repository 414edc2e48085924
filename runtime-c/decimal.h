/* Doubles as text. The program never calls setlocale, so the C library reads and writes a point. */

#pragma once

#include "output.h"

/* The shortest text that reads back as the same double, laid out as Python's `repr` does. */
void kw_put_double(kw_sink *sink, double value);
