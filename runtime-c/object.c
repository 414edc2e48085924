/* Objects and their classes. */

#include "object.h"
#include "failure.h"
#include "output.h"
#include <string.h>

const kw_class kw_value_class = {.shape = KW_VALUE};

void kw_fail_cast(int line, int column, const void *object, const kw_class *wanted) {
    kw_begin_failure(line, column, "cannot cast an object of class `");
    kw_put_name(&kw_err, kw_class_of(object)->name);
    KW_PUT_TEXT(&kw_err, "` to `");
    kw_put_name(&kw_err, wanted->name);
    KW_PUT_TEXT(&kw_err, "`");
    kw_end_failure();
}

void *kw_load_reference(const void *place) {
    void *reference;
    memcpy(&reference, place, sizeof reference);
    return reference;
}
