// Drops the overflow checks from the arguments of a recursion that has been inlined into itself.
//
// One test at the start shows that the integer parameters are small. A variable that is assigned to in just one place,
// as the parameter of an inlined level is, then has a known bound if its value is a sum of such. No sum whose bound
// fits can overflow. The caller keeps a body with all its checks, for when the test fails.
//
//     f(m - k, k), with its check        if m and k are within 2 ^ 29 then f(m - k, k), without
#include "ir/passes/names/names.h"

#include <stdlib.h>

enum {
    HEADROOM = 5, // in bits: for the sums of a few levels
    WIDEST_LIMIT = 29, // in bits: the test's constants then fit in an instruction
};

typedef struct {
    Optimiser *o;
    const IrFunction *function;
    Map assignments; // by variable: how many there are, in the place of a pointer
    Map bounds; // by variable: of its magnitude
} Bounder;

static const int64_t unbounded = INT64_MAX / 4; // or anything greater; two bounds can still be added

static size_t assignments_to(const Bounder *b, const IrVariable *variable) {
    return (size_t)(uintptr_t)map_get(&b->assignments, variable);
}

static void note_bound(Bounder *b, const IrVariable *variable, int64_t bound) {
    int64_t *kept = NEW(b->o->arena, int64_t);
    *kept = bound;
    map_put(b->o->arena, &b->bounds, variable, kept);
}

// The frame is private, so nothing else assigns to it. A parameter has had a value before.
static bool has_one_value(const Bounder *b, const IrVariable *variable) {
    return variable->owner == b->function && !variable->is_parameter && assignments_to(b, variable) == 1;
}

static bool is_checked_sum(const IrNode *node) {
    return node->op == IR_CHECKED_ADD || node->op == IR_CHECKED_SUBTRACT;
}

static void drop_check(const Bounder *b, IrNode *sum) {
    if (b->o->options->checks_itself) {
        b->o->m->here = sum->position;
        sum->operands[2] = ir_fault(b->o->m, sum->type, "internal",
                                    "internal error: the optimiser wrongly assumed that a sum is small", 0, NULL);
        return;
    }
    sum->op = ir_unchecked_op(sum->op);
    sum->count = 2;
    sum->flags |= IR_NO_WRAP;
}

// Gives the bound of the node's value.
static int64_t drop_checks(Bounder *b, IrNode *node) {
    int64_t bounds[2] = {unbounded, unbounded};
    IR_EACH_OPERAND(operand, node) {
        int64_t bound = drop_checks(b, operand);
        if (operand_index < COUNT_OF(bounds))
            bounds[operand_index] = bound;
    }
    const int64_t *known = node->op == IR_GET ? map_get(&b->bounds, node->variable) : NULL;
    if (known)
        return *known;
    if (node->op == IR_INTEGER && node->integer > -unbounded && node->integer < unbounded)
        return llabs(node->integer);
    if (node->op == IR_SET && has_one_value(b, node->variable))
        note_bound(b, node->variable, bounds[0]);
    if (!is_checked_sum(node) || bounds[0] >= unbounded || bounds[1] >= unbounded ||
        (bounds[0] + bounds[1]) >> (node->bits - 1) != 0)
        return unbounded;
    drop_check(b, node);
    return bounds[0] + bounds[1];
}

// The width at which the parameter is added to or subtracted from with a check; or 0.
static int checked_width(const IrNode *body, const IrVariable *parameter) {
    IR_EACH_NODE(node, body)
        for (uint32_t i = 0; is_checked_sum(node) && i < 2; i++)
            if (node->operands[i]->op == IR_GET && node->operands[i]->variable == parameter)
                return node->bits;
    return 0;
}

IrNode *headroom_drop_checks(Optimiser *o, const IrFunction *function, IrNode *body) {
    IrModule *m = o->m;
    Bounder b = {.o = o, .function = function};
    IR_EACH_NODE(node, body)
        if (node->op == IR_SET)
            map_put(o->arena, &b.assignments, node->variable,
                    (void *)(uintptr_t)(assignments_to(&b, node->variable) + 1));
    IrNode *all = NULL;
    m->here = function->position;
    VEC_EACH(parameter, &function->parameters) {
        int bits = checked_width(function->body, parameter) - HEADROOM;
        if (bits <= 0 || assignments_to(&b, parameter) > 0)
            continue;
        int64_t limit = INT64_C(1) << (bits < WIDEST_LIMIT ? bits : WIDEST_LIMIT);
        note_bound(&b, parameter, limit);
        IrNode *raised = ir_binary(m, IR_ADD, ir_get(m, parameter), ir_integer(m, parameter->type, limit));
        IrNode *is_small =
            ir_flagged(ir_binary(m, IR_LESS, raised, ir_integer(m, parameter->type, 2 * limit)), IR_UNSIGNED);
        all = all ? ir_binary(m, IR_AND, all, is_small) : is_small;
    }
    if (all)
        drop_checks(&b, body);
    return all;
}
