// Decimals on a machine with wide registers, as the files that lower them see them.
//
// A value is still a pointer, to an AlgolmScaled (rt/algolm/posix/scaled.h), and an operation still a call. But it
// calls a *helper* in the program, which hands the runtime only values. So no address escapes, and variables reach
// registers.
#ifndef ALGOLC_DIALECTS_ALGOLM_SCALED_H
#define ALGOLC_DIALECTS_ALGOLM_SCALED_H

#include "algolm/posix/scaled.h"
#include "dialects/algolm/lowering.h"

// What is known of a value is the least size of variable that is sure to hold it uncut, or else one of these.
enum {
    SIZE_OF_SUM = ALGOLM_DECIMAL_DIGITS + 1, // it has 18 digits at most, but may have more places
    SIZE_NOT_KNOWN,
};

// What a call will probably meet. Nothing but speed depends on it.
typedef struct {
    bool is_made;
    int places[2]; // of the operands
    int spare_zeros[2]; // that a sum should trim from them first
    bool may_be_zero[2]; // with any places: a sum allows for that in one operand
    int dropped; // by a store
} Forecast;

enum { PLACES_OF_INTEGER = -1 }; // in a forecast: none or one

// One kind of call. Its parameters are the result, unless it compares or prints; the operands; and a store's size.
typedef struct {
    DecimalOperation operation;
    int64_t sizes[2]; // of the operands, where that saves a test
    int64_t size; // that a store cuts to; 0 if that is not constant
    AlgolmScaled divisor; // zero if that is not constant
} ScaledCall;

// Some calls that are done as one: an operation on other terms, or else a parameter.
typedef struct Term {
    IrFunction *helper; // NULL for a parameter
    const ScaledCall *kind;
    Forecast forecast;
    struct Term *operands[2]; // the second may be NULL; of a store it is the size, unless that is constant
    IrNode *argument; // of a parameter
    size_t parameter;
} Term;

// decimals.c
AlgolmScaled scaled_constant(const IrNode *constant);

// scaled_helpers.c

// The one helper for calls of a kind; and the kind that a function serves, or NULL.
IrFunction *scaled_helper(Sema *s, ScaledCall call);
const ScaledCall *scaled_kind_of(const Sema *s, const IrFunction *function);

// The address of a new variable for one.
IrNode *scaled_new_room(IrModule *m, IrFunction *owner);

// A field of the AlgolmScaled at a pointer, as a word. These use copies of the pointer.
typedef enum { FIELD_DIGITS, FIELD_FORM, FIELD_AWAITS_TRIMMING, SCALED_FIELDS } ScaledField;
IrNode *scaled_field(IrModule *m, const IrNode *pointer, ScaledField field);
IrNode *scaled_set_field(IrModule *m, const IrNode *pointer, ScaledField field, IrNode *value);

// scaled_forecast.c: a Forecast for each call of a helper that the program may reach.
Map scaled_forecasts(Sema *s);

// scaled_expected.c and scaled_shortcuts.c: the body of a function whose first parameter is the result, unless the term
// compares. It does `otherwise` in any case that it does not serve. The first needs a forecast for every operation.
IrNode *scaled_as_forecast(IrModule *m, IrFunction *function, const Term *term, IrNode *otherwise);
IrNode *scaled_as_it_comes(IrModule *m, IrFunction *function, const Term *term, IrNode *otherwise);

#endif
