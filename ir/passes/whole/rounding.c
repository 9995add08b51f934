// Recognises the ways in which sema makes an integer of a real: see checked_floor and its callers.
//
// The variables in them are sema's own, and are read nowhere else. So a rounding may be replaced as a whole.
#include "ir/passes/whole/whole.h"

#include <float.h>
#include <string.h>

enum { LONGEST_ROUNDING = 4 }; // in steps

int rounding_exact_bits(IrType real) {
    return real == IR_F32 ? FLT_MANT_DIG : DBL_MANT_DIG;
}

static bool reads(const IrNode *node, const IrNode *set) {
    return tree_is_variable(node, set->variable);
}

static bool saves(const IrNode *node) {
    return node->op == IR_SET && !node->variable->in_source;
}

static bool is_real(const IrNode *node, double value) {
    return node->op == IR_REAL && node->real == value;
}

static bool compares(const IrNode *node, IrOp op, const IrNode *set, double constant) {
    return node->op == op && reads(node->operands[0], set) && is_real(node->operands[1], constant);
}

// x := e; y := x + 0.5; if y fits then floor(y) else unfit        or the same without y
static bool match_floor(const WholePass *w, const IrNode *node, Rounding *rounding) {
    if (node->count > 3)
        return false;
    const IrNode *biased = node->operands[node->count - 2];
    const IrNode *choice = node->operands[node->count - 1];
    if (choice->op != IR_IF || choice->operands[1]->op != IR_FLOOR || !saves(node->operands[0]) || !saves(biased))
        return false;
    if (node->count == 3 && !compares(biased->operands[0], IR_ADD, node->operands[0], 0.5))
        return false;
    const IrNode *fits = choice->operands[0];
    double beyond = (double)(UINT64_C(1) << (w->m->integer_bits - 1));
    rounding->way = node->count == 3 ? ROUNDING_HALF_UP : ROUNDING_DOWN;
    rounding->unfit = choice->operands[2];
    rounding->saved = node->operands[0]->variable;
    // The end of the longer form looks like the shorter, but its `unfit` reads x.
    bool is_only_end = node->count == 2 && !tree_mentions(rounding->unfit, rounding->saved);
    return !is_only_end && reads(choice->operands[1]->operands[0], biased) && fits->op == IR_AND &&
           compares(fits->operands[0], IR_NOT_LESS, biased, -beyond) &&
           compares(fits->operands[1], IR_LESS, biased, beyond);
}

// x := e; size := round(abs(x)); if x < 0 then -size else size
static bool match_away_from_zero(const WholePass *w, const IrNode *node, Rounding *rounding) {
    Rounding inner = {0};
    if (node->count != 3 || !saves(node->operands[0]) || !saves(node->operands[1]))
        return false;
    const IrNode *size = node->operands[1];
    const IrNode *choice = node->operands[2];
    if (choice->op != IR_IF || !rounding_match(w, size->operands[0], &inner))
        return false;
    const IrNode *magnitude = *inner.argument;
    const IrNode *negated = choice->operands[1];
    *rounding = (Rounding){.refuses_least = true};
    return magnitude->op == IR_MATH && strcmp(magnitude->name, "fabs") == 0 &&
           reads(magnitude->operands[0], node->operands[0]) &&
           compares(choice->operands[0], IR_LESS, node->operands[0], 0) && negated->op == IR_NEGATE &&
           reads(negated->operands[0], size) && reads(choice->operands[2], size);
}

// x := e; whole := entier(x); if whole != x then fail; whole        for an operand of integer division
static bool match_whole_operand(const WholePass *w, const IrNode *node, Rounding *rounding) {
    if (node->count != 4 || !saves(node->operands[0]) || !saves(node->operands[1]))
        return false;
    const IrNode *whole = node->operands[1];
    const IrNode *check = node->operands[2];
    if (check->op != IR_IF || !reads(node->operands[3], whole) || !rounding_match(w, whole->operands[0], rounding))
        return false;
    rounding->way = ROUNDING_OTHERWISE;
    if (rounding->unfit && rounding->unfit->op != IR_FAULT)
        rounding->unfit = NULL; // the test for a fraction comes after it
    const IrNode *differs = check->operands[0];
    return reads(*rounding->argument, node->operands[0]) && differs->op == IR_NOT_EQUAL &&
           differs->operands[0]->op == IR_CONVERT && reads(differs->operands[0]->operands[0], whole) &&
           reads(differs->operands[1], node->operands[0]) && ir_may_be_dropped(check->operands[2]);
}

// x := e; the inlined body of a procedure, such as entier, that only rounds its parameter x
static bool match_inlined(const WholePass *w, const IrNode *node, Rounding *rounding) {
    const IrNode *binding = node->operands[0];
    const IrNode *block = node->operands[1];
    if (node->count != 2 || binding->op != IR_SET || !binding->variable->is_binding || block->op != IR_BLOCK ||
        !block->scope->inlined || !rounding_match(w, block->operands[0], rounding))
        return false;
    rounding->unfit = NULL; // it needs the block, for the chain of calls
    return reads(*rounding->argument, binding);
}

bool rounding_match(const WholePass *w, IrNode *node, Rounding *rounding) {
    if (node->op != IR_SEQUENCE || node->type != w->integer || node->count < 2)
        return false;
    *rounding = (Rounding){0};
    if (!match_floor(w, node, rounding) && !match_away_from_zero(w, node, rounding) &&
        !match_whole_operand(w, node, rounding) && !match_inlined(w, node, rounding))
        return false;
    rounding->argument = &node->operands[0]->operands[0];
    return true;
}

void rounding_set_apart(const WholePass *w, IrNode *sequence) {
    Rounding rounding = {0};
    if (rounding_match(w, sequence, &rounding))
        return;
    for (uint32_t length = LONGEST_ROUNDING; length >= 2; length--) {
        if (length >= sequence->count)
            continue;
        IrNode end = *sequence;
        end.operands += sequence->count - length;
        end.count = length;
        if (rounding_match(w, &end, &rounding)) {
            w->m->here = sequence->position;
            end.operands[0] = ir_sequence(w->m, length, end.operands);
            sequence->count -= length - 1;
            return;
        }
    }
}
