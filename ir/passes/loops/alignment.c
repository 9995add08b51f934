// Runs the first rounds of a long loop singly, until the element that it updates is at the start of a vector.
//
//     for j := k + 1 step 1 until n do a[i, j] := a[i, j] - t * a[k, j]
//
// Arrays are aligned, but their rows are not, and such a loop starts anywhere in one. Every other vector that it
// fetched and stored would lie across two cache lines.
//
// The loop has more rounds than are run singly, and its first round assigns to the element, so that exists.
#include "ir/passes/loops/inner_loops.h"

enum {
    VECTOR_BYTES = 32, // for wider vectors there is less gain, and for narrower ones no harm
    FEWEST_ROUNDS = 64, // with fewer, the single rounds cost more than they save
};

static bool is_update_along_row(const InnerLoop *loop) {
    const IrNode *store = loop->body;
    if (store->op != IR_SET_ELEMENT || !ir_is_real_type(store->operands[2]->type))
        return false;
    const IrNode *index = store->operands[1];
    if (index->op != IR_INDEX || !ir_may_be_dropped(store->operands[0]) || !ir_may_be_dropped(index))
        return false;
    IR_EACH_OPERAND_FROM(subscript, index, 1)
        if (tree_mentions(subscript, loop->variable) != (subscript_index == ir_operand_along_row(loop->m, index)))
            return false;
    IR_EACH_NODE(fetch, store->operands[2])
        if (fetch->op == IR_ELEMENT && tree_equal(fetch->operands[1], index))
            return true;
    return false;
}

static IrNode *elements_before_boundary(IrModule *m, const IrNode *store) {
    IrType element = store->operands[2]->type;
    IrNode *address = ir_node(m, IR_ELEMENT_ADDRESS, IR_POINTER,
                              IR_LIST(ir_copy(m, store->operands[0]), ir_copy(m, store->operands[1])));
    address->array.element = (uint8_t)element;
    IrNode *negated = ir_unary(m, IR_NEGATE, m->index_type, ir_unary(m, IR_REINTERPRET, m->index_type, address));
    IrNode *bytes = ir_binary(m, IR_AND, negated, ir_integer(m, m->index_type, VECTOR_BYTES - 1));
    return ir_binary(m, IR_DIVIDE, bytes, ir_integer(m, m->index_type, ir_type_bits(element) / 8));
}

IrNode *alignment_peel(const InnerLoop *loop) {
    IrModule *m = loop->m;
    if (!loop->rises || !loop->is_nested || !is_update_along_row(loop))
        return NULL;
    IrType type = loop->variable->type;
    IrVariable *aligned = ir_variable(m, "aligned", type, loop->function);
    IrNode *count = ir_convert(m, elements_before_boundary(m, loop->body), type);
    IrNode *find = ir_set(m, aligned, ir_binary(m, IR_ADD, ir_get(m, loop->variable), count));
    IrNode *is_before = ir_binary(m, IR_LESS, ir_get(m, loop->variable), ir_get(m, aligned));
    IrNode *singly = ir_loop(m, is_before, ir_copy(m, loop->body), ir_copy(m, loop->node->operands[2]));
    IrNode *is_long =
        ir_binary(m, IR_AND, ir_copy(m, loop->node->operands[0]), inner_loop_has_rounds(loop, FEWEST_ROUNDS));
    IrNode *peeled = ir_if(m, is_long, ir_sequence(m, IR_LIST(find, ir_flagged(singly, IR_COLD))), NULL);
    return ir_sequence(m, IR_LIST(peeled, loop->node));
}
