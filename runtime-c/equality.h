/* Structural equality. */

#pragma once

#include "object.h"

bool kw_structurally_equal(void *a, void *b);

/* For `same_items`, on two attributes or cells. The first compares what it can at once, and leaves the rest to the
   comparison that is under way. The second is a comparison of its own. */
bool kw_values_may_match(void *a, void *b, kw_content content);
bool kw_values_match(void *a, void *b, kw_content content);
