// Arithmetic on affine forms.
#include "ir/passes/loops/affine.h"

// Guards hold atoms within 2^41, so that six terms and the constant stay well inside 64 bits.
#define LARGEST_FACTOR (INT64_C(1) << 16)
#define LARGEST_CONSTANT (INT64_C(1) << 58)

Affine affine_constant(int64_t value) {
    return (Affine){.constant = value};
}

Affine affine_atom(const IrNode *atom, int depth) {
    return (Affine){.terms = {{atom, 1, depth}}, .count = 1};
}

static int find_term(const Affine *form, const AffineTerm *term) {
    int i = 0;
    while (i < form->count && (form->terms[i].depth != term->depth || !tree_equal(form->terms[i].atom, term->atom)))
        i++;
    return i;
}

static bool add_product(int64_t *sum, int64_t a, int64_t b, int64_t largest) {
    int64_t product = 0;
    bool overflows = __builtin_mul_overflow(a, b, &product) || __builtin_add_overflow(*sum, product, sum);
    return !overflows && *sum >= -largest && *sum <= largest;
}

bool affine_add(Affine *sum, const Affine *more, int64_t factor) {
    for (const AffineTerm *term = more->terms; term < more->terms + more->count; term++) {
        int i = find_term(sum, term);
        if (i == AFFINE_MOST_TERMS)
            return false;
        if (i == sum->count)
            sum->terms[sum->count++] = (AffineTerm){term->atom, 0, term->depth};
        if (!add_product(&sum->terms[i].factor, term->factor, factor, LARGEST_FACTOR))
            return false;
        if (sum->terms[i].factor == 0)
            sum->terms[i] = sum->terms[--sum->count];
    }
    return add_product(&sum->constant, more->constant, factor, LARGEST_CONSTANT);
}

const AffineTerm *affine_innermost(const Affine *form) {
    const AffineTerm *innermost = NULL;
    for (const AffineTerm *term = form->terms; term < form->terms + form->count; term++)
        if (term->depth > 0 && (!innermost || term->depth > innermost->depth))
            innermost = term;
    return innermost;
}

bool affine_same_terms(const Affine *a, const Affine *b) {
    for (const AffineTerm *term = a->terms; term < a->terms + a->count; term++) {
        int i = find_term(b, term);
        if (i == b->count || b->terms[i].factor != term->factor)
            return false;
    }
    return a->count == b->count;
}

IrNode *affine_build(IrModule *m, const Affine *form, IrType type, unsigned flags) {
    IrNode *sum = NULL;
    for (const AffineTerm *term = form->terms; term < form->terms + form->count; term++) {
        bool subtracts = sum && term->factor < 0;
        int64_t factor = subtracts ? -term->factor : term->factor;
        IrNode *value = ir_convert(m, ir_copy(m, term->atom), type);
        if (factor != 1)
            value = ir_flagged(ir_binary(m, IR_MULTIPLY, value, ir_integer(m, type, factor)), flags);
        if (sum)
            value = ir_flagged(ir_binary(m, subtracts ? IR_SUBTRACT : IR_ADD, sum, value), flags);
        sum = value;
    }
    IrNode *constant = ir_integer(m, type, form->constant);
    if (!sum)
        return constant;
    return form->constant == 0 ? sum : ir_flagged(ir_binary(m, IR_ADD, sum, constant), flags);
}
