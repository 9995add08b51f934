// Turns the conditions that the prover gathered into the test before a loop.
//
//     upper - n >= 0,  upper - n - 1 >= 0,  n - 3 >= 0        upper - n - 1 >= 0 and n >= 3
#include "ir/passes/loops/prover.h"

#include <stdlib.h>

typedef VEC(const IrNode *) AtomList;

static IrNode *both(IrModule *m, IrNode *a, IrNode *b) {
    return a ? ir_binary(m, IR_AND, a, b) : b;
}

// True if `a` holding makes `b` hold: each alternative of `a` is one of `b` with no greater constant.
static bool implies(const Condition *a, const Condition *b) {
    for (const Affine *given = a->alternatives; given < a->alternatives + a->count; given++) {
        bool covered = false;
        for (const Affine *wanted = b->alternatives; wanted < b->alternatives + b->count; wanted++)
            covered |= affine_same_terms(given, wanted) && given->constant <= wanted->constant;
        if (!covered)
            return false;
    }
    return true;
}

// Of two conditions that imply each other, the first stays.
static bool is_redundant(const Prover *p, size_t index) {
    const Condition *condition = &p->guard.items[index];
    for (size_t i = 0; i < p->guard.count; i++) {
        const Condition *other = &p->guard.items[i];
        if (i != index && implies(other, condition) && (i < index || !implies(condition, other)))
            return true;
    }
    return false;
}

// The bounds of an array are integers of the program. Any other atom of 64 bits may be a product, or a whole word from
// foreign code.
static bool is_known_to_be_narrow(const IrModule *m, const IrNode *atom) {
    bool describes_array = atom->op == IR_ARRAY_LOWER || atom->op == IR_ARRAY_COUNT;
    return atom->type != IR_I64 || (describes_array && m->integer_bits < AFFINE_WIDEST_ATOM);
}

// With narrow atoms no form of the guard overflows 64 bits, and so each test tells the truth.
static IrNode *require_narrow(IrModule *m, IrNode *test, const IrNode *atom, AtomList *tested) {
    VEC_EACH(earlier, tested)
        if (tree_equal(earlier, atom))
            return test;
    VEC_PUSH(m->arena, tested, atom);
    IrNode *biased =
        ir_binary(m, IR_ADD, ir_copy(m, atom), ir_integer(m, IR_I64, INT64_C(1) << (AFFINE_WIDEST_ATOM - 1)));
    return both(m, test,
                ir_flagged(ir_binary(m, IR_LESS, biased, ir_integer(m, IR_I64, INT64_C(1) << AFFINE_WIDEST_ATOM)),
                           IR_UNSIGNED));
}

// The narrowest type that holds the form whatever its atoms are; on a small machine that saves a great deal.
static IrType type_for(const IrModule *m, const Affine *form) {
    if (m->target->has_wide_registers)
        return IR_I64;
    int64_t most = llabs(form->constant);
    for (const AffineTerm *term = form->terms; term < form->terms + form->count; term++) {
        if (ir_type_bits(term->atom->type) > 16)
            return IR_I64;
        most += llabs(term->factor) << 16;
    }
    return most < INT32_MAX ? IR_I32 : IR_I64;
}

// form >= 0. With a single atom that is a comparison with a constant, in the atom's own type.
static IrNode *build_test(IrModule *m, const Affine *form) {
    const AffineTerm *term = form->terms;
    if (form->count == 1 && (term->factor == 1 || term->factor == -1)) {
        IrNode *bound = ir_integer(m, term->atom->type, -form->constant * term->factor);
        if (bound->integer == -form->constant * term->factor)
            return ir_binary(m, term->factor > 0 ? IR_NOT_LESS : IR_NOT_GREATER, ir_copy(m, term->atom), bound);
    }
    IrType type = type_for(m, form);
    return ir_binary(m, IR_NOT_LESS, affine_build(m, form, type, 0), ir_integer(m, type, 0));
}

IrNode *prover_build_guard(IrModule *m, const Prover *p) {
    IrNode *guard = NULL;
    AtomList tested = {0};
    for (size_t i = 0; i < p->guard.count; i++) {
        const Condition *condition = &p->guard.items[i];
        if (is_redundant(p, i))
            continue;
        IrNode *any = NULL;
        for (const Affine *form = condition->alternatives; form < condition->alternatives + condition->count; form++) {
            any = any ? ir_binary(m, IR_OR, any, build_test(m, form)) : build_test(m, form);
            for (const AffineTerm *term = form->terms; term < form->terms + form->count; term++)
                if (!is_known_to_be_narrow(m, term->atom))
                    guard = require_narrow(m, guard, term->atom, &tested);
        }
        guard = both(m, guard, any);
    }
    return guard;
}
