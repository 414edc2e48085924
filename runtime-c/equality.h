/* Structural equality. */

#pragma once

#include "base.h"

bool kw_structurally_equal(void *a, void *b);
