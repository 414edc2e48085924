/* Whole files, as text. */

#pragma once

#include "characters.h"

/* NULL if it cannot be read. It is decoded as a source file is, and its line ends become LF. */
kw_string *kw_read_file(const kw_string *path);

/* Replaces the file in one step, or leaves it as it was. */
bool kw_write_file(const kw_string *path, const kw_string *text);
