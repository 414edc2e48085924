/* `===` on the library's collections, which goes by what they hold and not by how they keep it. It knows their
   attributes by name: `count` of them all; `cells`, or `keys` and `values`; `start` and `isHole` where they have
   them. */

#pragma once

#include "object.h"

/* The values of `kw_class.same_items`, for a List or a Deque, and for a Map or a PriorityQueue. */
bool kw_same_in_order(const kw_class *info, void *a, void *b);
bool kw_same_in_any_order(const kw_class *info, void *a, void *b);
