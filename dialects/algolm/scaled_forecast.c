// Guesses how many places each operation on scaled decimals will meet, by a rehearsal of the program.
//
//     total := 0;  for ... do total := total + price * .05        the sum meets 4 places and 4, if a price has 2
//
// The rehearsal goes through every statement whatever the conditions, and through a loop twice; the last time counts.
// It keeps one rough *sample* for each variable or array. A wrong guess costs time and nothing else, since a shortcut
// tests its forecast. None is made where the places depend on the data, since it would double the code for little.
#include "dialects/algolm/scaled.h"
#include "ir/walk.h"

#include <math.h>

enum {
    TYPICAL_VALUE = 50, // of a number that is read, or is otherwise not known
    TYPICAL_PLACES = 2,
    DEEPEST_REPEATED = 5, // loops within loops: each doubles the time
    MOST_REHEARSALS = 8, // of one procedure
    DEEPEST_CALL = 50, // keeps the compiler's own stack small
};

typedef struct {
    bool is_from_integer;
    bool varies; // its places depend on what is read, on digits, or on a condition
    bool may_be_zero; // instead, by a condition
    double value;
    int places;
    int trimmed_places; // as far as is known: only a constant's digits are
} Sample;

typedef struct {
    Sema *s;
    Map samples; // by variable, or by the node that allocates; a pointer has the sample of what it points at
    Map forecasts; // by call
    Map rehearsals; // by function: how many it has had, in the place of a pointer
    int loops, calls; // how many are open
    bool is_in_arm; // of a choice within the innermost loop
} Rehearsal;

// The arithmetic of samples

static Sample decimal(double value, int places) {
    if (places > ALGOLM_MOST_PLACES)
        places = TYPICAL_PLACES;
    return (Sample){.value = value, .places = places, .trimmed_places = places};
}

static int length_of(const Sample *x) {
    double digits = fabs(x->value) * pow(10, x->places);
    return digits >= 1 && digits < 1e40 ? (int)log10(digits) + 1 : 0;
}

static Sample of_constant(const IrNode *constant) {
    AlgolmScaled x = scaled_constant(constant);
    int places = (int)(x.form & ALGOLM_PLACES_MASK);
    Sample sample = decimal((double)x.digits / pow(10, places), places);
    for (; sample.trimmed_places > 2 && x.digits % 100 == 0; x.digits /= 100)
        sample.trimmed_places -= 2;
    return sample;
}

static Sample of_integer(double n) {
    Sample sample = decimal(n, 0);
    int length = length_of(&sample);
    sample = decimal(n, length == 0 ? 1 : length % 2);
    sample.is_from_integer = true;
    return sample;
}

// An integer's places depend on its digits, but matter only if the other operand has none.
static int places_beside(const Sample *x, const Sample *other) {
    return x->is_from_integer && other->places > 0 && !other->is_from_integer ? PLACES_OF_INTEGER : x->places;
}

// The places of a sum are most likely those of its finer operand, even if those of the other vary.
static Sample aligned(const Sample *a, const Sample *b, double value, Forecast *forecast) {
    const Sample *operands[] = {a, b};
    bool is_trimmed = (a->places + b->places) % 2 != 0;
    Sample sum = decimal(value, 0);
    *forecast = (Forecast){.is_made = a->places < ALGOLM_DECIMAL_DIGITS && b->places < ALGOLM_DECIMAL_DIGITS};
    for (int i = 0; i < 2; i++) {
        const Sample *x = operands[i];
        forecast->places[i] = places_beside(x, operands[1 - i]);
        forecast->spare_zeros[i] = is_trimmed && !x->may_be_zero ? x->places - x->trimmed_places : 0;
        forecast->may_be_zero[i] = x->may_be_zero && operands[1 - i]->places > 0;
        int places = x->places - forecast->spare_zeros[i];
        if (i == 0 || places > sum.places || (places == sum.places && !x->varies)) {
            sum = decimal(value, places);
            sum.varies = x->varies;
        }
    }
    return sum;
}

// A sample of zero is most likely a sum that has not begun.
static Sample quotient(const Sample *a, const Sample *b) {
    int extra = a->value != 0 && length_of(b) > length_of(a) ? length_of(b) - length_of(a) : 0;
    int places = 1 + a->trimmed_places - b->places + length_of(b) + extra;
    return decimal(b->value == 0 ? 0 : a->value / b->value, places < 0 ? 0 : places);
}

static Sample typical(void) {
    Sample sample = decimal(TYPICAL_VALUE, TYPICAL_PLACES);
    sample.varies = true;
    return sample;
}

static Sample stored(const Sample *x, int size, Forecast *forecast) {
    int width = length_of(x) > x->places ? length_of(x) : x->places;
    int dropped = size != 0 && width > size ? (width - size + 1) & ~1 : 0;
    if (dropped > x->places || dropped >= ALGOLM_DECIMAL_DIGITS)
        return typical();
    *forecast = (Forecast){.is_made = size != 0, .places = {x->places}, .dropped = dropped};
    return dropped == 0 ? *x : decimal(x->value, x->places - dropped);
}

static Sample result_of(const ScaledCall *kind, const Sample *a, const Sample *b, Forecast *forecast) {
    bool divides_as_it_stands = kind->divisor.digits != 0 && a->trimmed_places == a->places;
    if (kind->operation == DECIMAL_NEGATE || kind->operation == DECIMAL_MULTIPLY || divides_as_it_stands)
        *forecast = (Forecast){.is_made = true, .places = {a->places, b->places}};
    switch (kind->operation) {
    case DECIMAL_OF: return of_integer(a->value);
    case DECIMAL_NEGATE: return decimal(-a->value, a->places);
    case DECIMAL_ADD:
    case DECIMAL_COMPARE: return aligned(a, b, a->value + b->value, forecast);
    case DECIMAL_SUBTRACT: return aligned(a, b, a->value - b->value, forecast);
    case DECIMAL_MULTIPLY: return decimal(a->value * b->value, a->places + b->places);
    case DECIMAL_DIVIDE: return quotient(a, b);
    case DECIMAL_STORE: return stored(a, (int)kind->size, forecast);
    default: return *a;
    }
}

static bool result_varies(const ScaledCall *kind, const Sample *a, const Sample *b) {
    switch (kind->operation) {
    case DECIMAL_OF:
    case DECIMAL_ADD:
    case DECIMAL_SUBTRACT: return false; // `aligned` says
    case DECIMAL_MULTIPLY: return a->varies || b->varies || a->is_from_integer || b->is_from_integer;
    case DECIMAL_DIVIDE: return a->varies || a->is_from_integer || kind->divisor.digits == 0;
    default: return a->varies || b->varies;
    }
}

// What a variable holds once a choice has perhaps assigned to it.
static Sample either(const Sample *old, const Sample *new) {
    bool keeps_old = new->value == 0 && old->value != 0;
    Sample sample = keeps_old ? *old : *new;
    sample.may_be_zero = old->may_be_zero || keeps_old;
    if (new->value != 0 && old->value != 0 && old->places != new->places)
        sample.varies = true;
    return sample;
}

static double integer_result(IrOp op, double a, double b) {
    switch (ir_unchecked_op(op)) {
    case IR_ADD: return a + b;
    case IR_SUBTRACT: return a - b;
    case IR_MULTIPLY: return fmod(a * b, ALGOLM_GREATEST_INTEGER + 1);
    case IR_DIVIDE: return b == 0 ? a : trunc(a / b);
    default: return a;
    }
}

// The walk. What a node gives is the sample of an integer, or that of the place at which a pointer points.

static Sample *rehearse(Rehearsal *r, const IrNode *node);

static Sample *new_sample(const Rehearsal *r, Sample sample) {
    Sample *copy = NEW(r->s->arena, Sample);
    *copy = sample;
    return copy;
}

// What has not been assigned to is zero, and a decimal then has no places.
static Sample *sample_for(Rehearsal *r, const void *key) {
    Sample *sample = map_get(&r->samples, key);
    if (!sample) {
        sample = new_sample(r, decimal(0, 0));
        map_put(r->s->arena, &r->samples, key, sample);
    }
    return sample;
}

static Sample *result_at(Rehearsal *r, const IrNode *node, Sample sample) {
    Sample *result = sample_for(r, node);
    *result = sample;
    return result;
}

static Sample *not_known(Rehearsal *r, const IrNode *node) {
    return result_at(r, node, typical());
}

static void assign(Rehearsal *r, const IrVariable *variable, Sample *sample) {
    if (variable->type == IR_POINTER)
        map_put(r->s->arena, &r->samples, variable, sample);
    else
        *sample_for(r, variable) = *sample;
}

static Sample *operand_of(Rehearsal *r, const IrNode *node) {
    bool may_be_decimal = node->op == IR_STRING && node->string.length == sizeof(AlgolmScaled);
    return may_be_decimal ? result_at(r, node, of_constant(node)) : rehearse(r, node);
}

static Sample *rehearse_helper(Rehearsal *r, const IrNode *call, const ScaledCall *kind) {
    bool has_result = kind->operation != DECIMAL_COMPARE && kind->operation != DECIMAL_IMAGE;
    uint32_t first = has_result ? 1 : 0;
    Sample *result = has_result ? rehearse(r, call->operands[0]) : not_known(r, call);
    Sample a = *operand_of(r, call->operands[first]);
    bool has_second = first + 1 < call->count && kind->operation != DECIMAL_STORE;
    Sample b = has_second ? *operand_of(r, call->operands[first + 1]) : a;
    Forecast *forecast = map_get(&r->forecasts, call);
    if (!forecast) {
        forecast = NEW(r->s->arena, Forecast);
        map_put(r->s->arena, &r->forecasts, call, forecast);
    }
    *forecast = (Forecast){.is_made = kind->operation == DECIMAL_OF};
    Sample sample = result_of(kind, &a, &b, forecast);
    if (result_varies(kind, &a, &b))
        sample.varies = true;
    if (kind->operation != DECIMAL_OF && (a.varies || b.varies || sample.varies))
        forecast->is_made = false;
    bool assigns = kind->operation == DECIMAL_STORE || kind->operation == DECIMAL_COPY;
    *result = assigns && r->is_in_arm ? either(result, &sample) : sample;
    return result;
}

// The runtime is given addresses only to put there what it has read.
static Sample *rehearse_call(Rehearsal *r, const IrNode *call) {
    const IrFunction *function = call->function;
    const ScaledCall *kind = scaled_kind_of(r->s, function);
    if (kind)
        return rehearse_helper(r, call, kind);
    IR_EACH_OPERAND(argument, call) {
        Sample *sample = operand_of(r, argument);
        if (function->body)
            assign(r, function->parameters.items[argument_index], sample);
        else if (argument->op == IR_ADDRESS)
            *sample = *not_known(r, call);
    }
    intptr_t rehearsals = (intptr_t)map_get(&r->rehearsals, function);
    if (!function->body || r->calls == DEEPEST_CALL)
        return not_known(r, call);
    if (rehearsals < MOST_REHEARSALS) {
        map_put(r->s->arena, &r->rehearsals, function, (void *)(rehearsals + 1));
        r->calls++;
        Sample result = *rehearse(r, function->body);
        r->calls--;
        *sample_for(r, function) = result;
    }
    return result_at(r, call, *sample_for(r, function));
}

static bool starts_with_label(const IrNode *step) {
    if (step->op == IR_SEQUENCE && step->count > 0)
        return starts_with_label(step->operands[0]);
    return step->op == IR_LABEL && step->label->name;
}

// What follows a label of the program may be a loop too.
static Sample *rehearse_steps(Rehearsal *r, const IrNode *node) {
    Sample *last = NULL;
    uint32_t start = 0;
    for (; start < node->count && node->op != IR_LOOP && !starts_with_label(node->operands[start]); start++)
        last = rehearse(r, node->operands[start]);
    bool was_in_arm = r->is_in_arm;
    r->is_in_arm = false;
    r->loops++;
    for (int round = r->loops <= DEEPEST_REPEATED ? 2 : 1; round > 0; round--)
        IR_EACH_OPERAND_FROM(step, node, start)
            last = rehearse(r, step);
    r->loops--;
    r->is_in_arm = was_in_arm;
    return last ? last : not_known(r, node);
}

static Sample *rehearse_arithmetic(Rehearsal *r, const IrNode *node) {
    double a = rehearse(r, node->operands[0])->value;
    double b = node->count > 1 ? rehearse(r, node->operands[1])->value : 0;
    return result_at(r, node, (Sample){.value = integer_result(node->op, a, b)});
}

static Sample *rehearse_choice(Rehearsal *r, const IrNode *node) {
    rehearse(r, node->operands[0]);
    bool was_in_arm = r->is_in_arm;
    r->is_in_arm = r->loops > 0;
    Sample *first = rehearse(r, node->operands[1]);
    IR_EACH_OPERAND_FROM(arm, node, 2)
        rehearse(r, arm);
    r->is_in_arm = was_in_arm;
    return first;
}

static Sample *rehearse(Rehearsal *r, const IrNode *node) {
    if (ir_op_has(node->op, OP_ARITHMETIC))
        return rehearse_arithmetic(r, node);
    if (ir_op_has(node->op, OP_CHOOSES))
        return rehearse_choice(r, node);
    switch (node->op) {
    case IR_INTEGER: return result_at(r, node, (Sample){.value = (double)node->integer});
    case IR_GET:
    case IR_ADDRESS: return sample_for(r, node->variable);
    case IR_ALLOCATE: return sample_for(r, node);
    case IR_SET: assign(r, node->variable, rehearse(r, node->operands[0])); return not_known(r, node);
    case IR_OFFSET:
    case IR_ELEMENT: rehearse(r, node->operands[1]); return rehearse(r, node->operands[0]);
    case IR_SET_ELEMENT: *rehearse(r, node->operands[0]) = *rehearse(r, node->operands[2]); return not_known(r, node);
    case IR_CALL: return rehearse_call(r, node);
    default: return rehearse_steps(r, node);
    }
}

Map scaled_forecasts(Sema *s) {
    Rehearsal r = {.s = s};
    rehearse(&r, s->m->program->body);
    return r.forecasts;
}
