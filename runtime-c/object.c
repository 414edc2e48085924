#include "object.h"
#include "output.h"
#include <string.h>

void kw_fail_cast(kw_position at, const void *object, const char *wanted) {
    kw_begin_failure(at, "cannot cast an object of class `");
    kw_put_name(&kw_err, kw_class_of(object)->name);
    KW_PUT_TEXT(&kw_err, "` to `");
    kw_put_name(&kw_err, wanted);
    KW_PUT_TEXT(&kw_err, "`");
    kw_end_failure();
}

void *kw_load_reference(const void *place) {
    void *reference;
    memcpy(&reference, place, sizeof reference);
    return reference;
}

void *kw_object_at(void *place, kw_content content) {
    if (content == KW_REFERENCE) return kw_load_reference(place);
    return kw_class_of(place) ? place : NULL;
}
