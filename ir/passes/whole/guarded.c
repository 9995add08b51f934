// A statement that is to get a quick copy, and the guard that chooses it.
#include "ir/passes/whole/whole.h"

IrType guarded_real_type(const IrNode *statement) {
    IR_EACH_NODE(node, statement)
        if ((node->op == IR_FLOOR || node->op == IR_WITHIN) && ir_is_real_type(node->operands[0]->type))
            return node->operands[0]->type;
    return IR_VOID;
}

static void remark(const WholePass *w, const IrNode *loop, const char *reason) {
    budgets_remark(w->o, loop->position, "whole", "the reals in this loop are not tried as integers: %s", reason);
}

// Nothing is said of a statement whose inner loops may still be served.
bool guarded_may_copy(const WholePass *w, const IrNode *statement, uint32_t size, uint32_t largest) {
    if (size <= largest && size <= w->budget)
        return tree_keeps_its_labels(statement);
    if (statement->op == IR_LOOP && !ir_contains(statement->operands[1], IR_LOOP))
        remark(w, statement, size > largest ? "it is too large to copy" : "the budget for copies is used up");
    return false;
}

Guarded guarded_begin(const WholePass *w, const IrNode *statement, IrType real) {
    int bits = w->m->integer_bits < rounding_exact_bits(real) ? w->m->integer_bits : rounding_exact_bits(real);
    if (bits >= AFFINE_WIDEST_ATOM)
        bits = AFFINE_WIDEST_ATOM - 1;
    return (Guarded){.w = w,
                     .changes = effects_of_tree(w->effects, statement),
                     .greatest = (INT64_C(1) << (bits - 1)) - 1,
                     .prover = {.arena = &w->effects->arena, .may_guard = true}};
}

GuardMark guarded_mark(const Guarded *r) {
    return (GuardMark){r->prover.guard.count, r->twins.count};
}

void guarded_undo(Guarded *r, GuardMark mark) {
    r->prover.guard.count = mark.conditions;
    r->twins.count = mark.twins;
}

// The integers that count in the place of reals are newer than the changes.
bool guarded_leaves_alone(const Guarded *r, const IrNode *tree) {
    VEC_EACH(meaning, &r->meanings)
        if (!meaning.value && tree_mentions(tree, meaning.variable))
            return false;
    return changes_spare(&r->changes, tree);
}

IrNode *guarded_choose(const Guarded *r, IrNode *quick, IrNode *slow) {
    IrModule *m = r->w->m;
    m->here = slow->position;
    IrList steps = {0};
    IrNode *guard = prover_build_guard(m, &r->prover);
    VEC_EACH(twin, &r->twins) {
        VEC_PUSH(m->arena, &steps, twin.set);
        if (twin.test)
            guard = guard ? ir_binary(m, IR_AND, guard, twin.test) : twin.test;
    }
    VEC_PUSH(m->arena, &steps, guard ? ir_likely(m, guard, quick, slow) : quick);
    return ir_sequence(m, steps.count, steps.items);
}
