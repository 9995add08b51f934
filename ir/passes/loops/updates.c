// Makes a conditional update of an element unconditional, in a loop that could be vectorised.
//
//     if t < d[j] then d[j] := t        d[j] := if t < d[j] then t else d[j]
//
// Many processors have no vector store under a mask, and on others it is slow. The condition has fetched the element,
// so that exists; and nobody can tell that it has been given its own value, as long as no foreign code knows the array.
// The subscripts are now evaluated before the condition, so they must not fail, nor the condition change anything.
#include "ir/passes/loops/independence.h"

// The IR_ELEMENT at the store's place that evaluating the tree always comes to, unless it fails; or NULL.
static const IrNode *find_fetch(const IrNode *tree, const IrNode *store) {
    if (tree->op == IR_ELEMENT && tree->type == store->operands[2]->type &&
        tree_equal(tree->operands[1], store->operands[1]))
        return tree;
    for (uint32_t i = 0; i < ir_eager_operands(tree); i++) {
        const IrNode *fetch = find_fetch(tree->operands[i], store);
        if (fetch)
            return fetch;
    }
    return NULL;
}

// If the element were the same in each round, each would have to wait for the last.
static IrNode *make_unconditional(IrModule *m, IrNode *conditional, const IrVariable *controlled) {
    IrNode *condition = conditional->operands[0];
    IrNode *store = conditional->operands[1];
    if (store->op != IR_SET_ELEMENT || !tree_is_nothing(conditional->operands[2]) || store->array.alias_class == 0)
        return conditional;
    const IrNode *index = store->operands[1];
    bool moves = index->op == IR_INDEX && tree_mentions(index, controlled);
    if (!moves || !ir_may_be_dropped(index) || !ir_may_be_dropped(store->operands[0]) || !ir_only_reads(condition))
        return conditional;
    const IrNode *fetch = find_fetch(condition, store);
    if (!fetch)
        return conditional;
    m->here = conditional->position;
    store->operands[2] = ir_if(m, condition, store->operands[2], ir_copy(m, fetch));
    return store;
}

static IrNode *visit(IrModule *m, IrNode *node, const IrVariable *controlled) {
    if (node->op == IR_LOOP) {
        const IrNode *next = node->operands[2];
        controlled = next->op == IR_SET && independence_is_plain_loop(node) ? next->variable : NULL;
    }
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = visit(m, operand, controlled);
    return node->op == IR_IF && controlled ? make_unconditional(m, node, controlled) : node;
}

void updates_make_unconditional(Optimiser *o) {
    if (!independence_may_vectorise(o))
        return;
    VEC_EACH(function, &o->m->functions)
        if (function->body)
            function->body = visit(o->m, function->body, NULL);
}
