#include "double.h"
#include "decimal.h"

void kw_fail_truncation(kw_position at, double value) {
    kw_begin_failure(at, "cannot convert ");
    kw_put_double(&kw_err, value);
    kw_put_name(&kw_err, value == value ? " to int: it is out of range" : " to int");
    kw_end_failure();
}
