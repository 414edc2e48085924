/* A string in the making. A chain of `+` writes its pieces to one buffer, as `print` would, and then takes them. */

#pragma once

#include "utf8.h"

/* No Kawa code runs between the first piece and the taking. */
extern kw_sink kw_text;

void kw_discard_text(void);

kw_string *kw_take_text(void);

/* `head`, then the pieces. */
kw_string *kw_take_text_after(kw_string *head);
