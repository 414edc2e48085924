/* Numbers that are the same for values that are `==`. The library's Map scatters them further. */

#pragma once

#include "characters.h"

KW_INLINE int64_t kw_hash_double(double value) {
    int64_t bits = 0;
    if (value != 0) memcpy(&bits, &value, sizeof bits); /* -0.0 == 0.0 */
    return bits;
}

/* Nothing on the heap ever moves. */
KW_INLINE int64_t kw_hash_reference(const void *reference) { return (int64_t)(uintptr_t)reference; }

int64_t kw_hash_string(const kw_string *text);
