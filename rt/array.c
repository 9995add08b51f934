// Elements of arrays whose type is known only from their descriptors.
#include "array.h"

size_t algol_element_size(const AlgolArray *array) {
    static const uint8_t sizes[] = {
        [ALGOL_BOOL] = 1, [ALGOL_I8] = 1,  [ALGOL_I16] = 2, [ALGOL_I32] = 4,
        [ALGOL_I64] = 8,  [ALGOL_F32] = 4, [ALGOL_F64] = 8, [ALGOL_POINTER] = sizeof(void *),
    };
    return sizes[array->kind];
}

AlgolInteger algol_integer_element(const AlgolArray *array, size_t place) {
    switch (array->kind) {
    case ALGOL_I16: return ((const int16_t *)array->elements)[place];
    case ALGOL_I32: return (AlgolInteger)((const int32_t *)array->elements)[place];
    case ALGOL_I64: return (AlgolInteger)((const int64_t *)array->elements)[place];
    default: return ((const uint8_t *)array->elements)[place];
    }
}

AlgolReal algol_real_element(const AlgolArray *array, size_t place) {
    return array->kind == ALGOL_F32 ? ((const float *)array->elements)[place]
                                    : ((const AlgolReal *)array->elements)[place];
}
