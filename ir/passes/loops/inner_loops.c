// Finds the small innermost loops of hot code, and has each cut in two if that makes it quicker.
//
// The parts run the same rounds in the same order, so nothing is assumed beyond what loops.c has shown. LLVM would do
// none of this, or would need a division for it.
#include "ir/passes/loops/inner_loops.h"

#include "ir/passes/loops/independence.h"

// In nodes. A longer body has so much to do that the gain would be lost, and the copy takes time to compile.
enum { LARGEST_COPIED = 120 };

IrNode *inner_loop_has_rounds(const InnerLoop *loop, int64_t rounds) {
    IrModule *m = loop->m;
    IrNode *variable = ir_get(m, loop->variable);
    IrNode *limit = ir_copy(m, loop->limit);
    IrNode *span =
        loop->rises ? ir_binary(m, IR_SUBTRACT, limit, variable) : ir_binary(m, IR_SUBTRACT, variable, limit);
    return ir_binary(m, IR_NOT_LESS, span, ir_integer(m, span->type, rounds - 1));
}

static bool recognise(IrNode *node, InnerLoop *loop) {
    const IrNode *test = node->operands[0];
    const IrNode *next = node->operands[2];
    bool is_settled = test->op == IR_WITHIN && (test->flags & (IR_RISING | IR_FALLING));
    if (!is_settled || next->op != IR_SET || next->operands[0]->op != IR_ADD || !independence_is_plain_loop(node))
        return false;
    loop->node = node;
    loop->body = node->operands[1];
    loop->limit = test->operands[1];
    loop->step = next->operands[0]->operands[1];
    loop->variable = next->variable;
    loop->rises = test->flags & IR_RISING;
    return tree_size(node) <= LARGEST_COPIED && ir_may_be_dropped(loop->limit) && ir_may_be_dropped(loop->step);
}

static IrNode *cut(const InnerLoop *loop) {
    loop->m->here = loop->node->position;
    if (loop->step->op != IR_INTEGER)
        return long_steps_unroll(loop);
    if (loop->step->integer != 1 && loop->step->integer != -1)
        return NULL;
    IrNode *split = short_loops_split(loop);
    return split ? split : alignment_peel(loop);
}

static IrNode *visit(IrModule *m, IrFunction *function, IrNode *node, bool is_nested) {
    if (node->op == IR_LOOP && (node->flags & IR_COLD))
        return node;
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = visit(m, function, operand, is_nested || node->op == IR_LOOP);
    InnerLoop loop = {.m = m, .function = function, .is_nested = is_nested};
    IrNode *parts = node->op == IR_LOOP && recognise(node, &loop) ? cut(&loop) : NULL;
    return parts ? parts : node;
}

void inner_loops_cut(Optimiser *o) {
    if (!independence_may_vectorise(o))
        return;
    VEC_EACH(function, &o->m->functions)
        if (function->body)
            function->body = visit(o->m, function, function->body, false);
}
