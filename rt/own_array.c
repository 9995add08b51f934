// Own arrays whose bounds are computed, and may change from one entry to the next (Report 5.2.5).
#include "array.h"
#include "platform.h"

// The word before a descriptor points at the array that it replaced, or is NULL. It is padded to suit any element.
typedef union {
    const AlgolArray *replaced;
    double alignment;
} Prefix;

static const AlgolArray *replaced_by(const AlgolArray *array) {
    return ((const Prefix *)array - 1)->replaced;
}

static bool same_bounds(const AlgolArray *a, const AlgolArray *b) {
    for (size_t d = 0; d < a->rank; d++)
        if (a->dimensions[d].lower != b->dimensions[d].lower || a->dimensions[d].count != b->dimensions[d].count)
            return false;
    return true;
}

static AlgolArray *allocate_like(const AlgolArray *wanted, const AlgolArray *replaced) {
    size_t header = sizeof(AlgolArray) + wanted->rank * sizeof(AlgolDimension);
    size_t bytes = algol_element_size(wanted);
    bool overflows = false;
    for (size_t d = 0; d < wanted->rank; d++)
        overflows |= __builtin_mul_overflow(bytes, wanted->dimensions[d].count, &bytes);
    overflows |= __builtin_add_overflow(bytes, sizeof(Prefix) + header, &bytes);
    Prefix *prefix = overflows ? NULL : algol_allocate(bytes);
    if (!prefix)
        algol_fault(NULL, "an own array is too big for the memory that is left");
    prefix->replaced = replaced;
    AlgolArray *array = (AlgolArray *)(prefix + 1);
    __builtin_memcpy(array, wanted, header);
    array->elements = (char *)array + header;
    return array;
}

// Finds where the element at `place` in `to` stands in `from`; false if it is outside.
static bool find_element(const AlgolArray *to, size_t place, const AlgolArray *from, bool by_columns, size_t *found) {
    size_t stride = 1;
    *found = 0;
    for (size_t i = 0; i < to->rank; i++) {
        size_t d = by_columns ? i : to->rank - 1 - i;
        size_t offset =
            place % to->dimensions[d].count + (size_t)to->dimensions[d].lower - (size_t)from->dimensions[d].lower;
        if (offset >= from->dimensions[d].count)
            return false;
        *found += offset * stride;
        stride *= from->dimensions[d].count;
        place /= to->dimensions[d].count;
    }
    return true;
}

// The old array is not freed: an outer activation may have handed it to a procedure that is still using it.
AlgolArray *algol_own_array(AlgolArray *old, const AlgolArray *wanted, bool by_columns) {
    if (old && same_bounds(old, wanted))
        return old;
    AlgolArray *array = allocate_like(wanted, old);
    size_t size = algol_element_size(array);
    for (size_t place = 0, found = 0; old && place < array->size; place++)
        if (find_element(array, place, old, by_columns, &found))
            __builtin_memcpy((char *)array->elements + place * size, (char *)old->elements + found * size, size);
    return array;
}

static size_t offset_in(const AlgolArray *array, const void *element) {
    return (uintptr_t)element - (uintptr_t)array->elements;
}

void *algol_own_element(const AlgolArray *array, void *located, bool by_columns) {
    static double nowhere; // for a token that was never set, because a jump has led into the loop that holds it
    size_t size = algol_element_size(array);
    const AlgolArray *then = array;
    while (then && offset_in(then, located) >= then->size * size)
        then = replaced_by(then);
    if (!then)
        return &nowhere;
    size_t place = 0;
    if (then == array || !find_element(then, offset_in(then, located) / size, array, by_columns, &place))
        return located;
    return (char *)array->elements + place * size;
}
