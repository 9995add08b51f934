// Makes an actual fit to be evaluated at the call, though the procedure might never have asked for it.
//
// Where the actual would fail, the result goes to a label instead; it may also go there when in doubt. It has no loop
// and no call, so it ends soon, and it assigns only to variables of its own. Subscripts are tested even where the
// program does not check them, since an element that is never used need not exist.
//
//     a[k + 1]        t := k + 1, or go to failed on overflow; if t is outside a then go to failed; a[t], unchecked
#include "ir/passes/names/names.h"

// In nodes: a function of a few lines, such as one for a remainder.
enum { LARGEST_CALLEE = 120 };

Speculation speculation_begin(IrModule *m, IrFunction *function) {
    return (Speculation){.m = m, .function = function, .first_own_id = m->next_id};
}

static IrNode *give_up(Speculation *s, IrType type) {
    if (!s->failed)
        s->failed = ir_label(s->m, NULL, s->function);
    IrNode *unreached_value = type == IR_VOID ? NULL : ir_number(s->m, type, 0);
    return ir_sequence(s->m, IR_LIST(ir_with_label(s->m, IR_GOTO, s->failed), unreached_value));
}

static void require(Speculation *s, IrList *steps, IrNode *condition) {
    VEC_PUSH(s->m->arena, steps, ir_likely(s->m, condition, NULL, give_up(s, IR_VOID)));
}

static void require_below(Speculation *s, IrList *steps, IrNode *value, IrNode *count) {
    require(s, steps, ir_flagged(ir_binary(s->m, IR_LESS, value, count), IR_UNSIGNED));
}

// Moves an operand into a new variable, and gives it as wide as an index.
static IrNode *keep_operand(Speculation *s, IrList *steps, IrNode **operand) {
    IrModule *m = s->m;
    IrVariable *kept = tree_keep(m, s->function, steps, *operand);
    *operand = ir_get(m, kept);
    return ir_convert(m, ir_get(m, kept), m->index_type);
}

static IrNode *bound_of(IrModule *m, IrOp op, const IrNode *index, uint32_t dimension) {
    int64_t known = op == IR_ARRAY_LOWER ? ir_known_lower(index, dimension) : ir_known_count(index, dimension);
    if (known != IR_NOT_KNOWN)
        return ir_integer(m, m->index_type, known);
    return ir_node(m, op, m->index_type,
                   IR_LIST(ir_copy(m, index->operands[0]), ir_integer(m, m->index_type, dimension)));
}

static bool has_right_rank(const IrNode *index) {
    const IrVariable *declared = ir_declared_array(index->operands[0]);
    if (declared)
        return declared->shape->rank == (int)index->count - 1;
    return index->array.checks != 0 && !(index->flags & IR_CHECK_RANK);
}

static IrNode *speculate_index(Speculation *s, IrNode *index) {
    IrModule *m = s->m;
    IrList steps = {0};
    if (!has_right_rank(index)) {
        IrNode *rank = ir_unary(m, IR_ARRAY_RANK, m->index_type, ir_copy(m, index->operands[0]));
        require(s, &steps, ir_binary(m, IR_EQUAL, rank, ir_integer(m, m->index_type, index->count - 1)));
    }
    for (uint32_t d = 0; d + 1 < index->count; d++) {
        IrNode *subscript = keep_operand(s, &steps, &index->operands[d + 1]);
        require_below(s, &steps, ir_binary(m, IR_SUBTRACT, subscript, bound_of(m, IR_ARRAY_LOWER, index, d)),
                      bound_of(m, IR_ARRAY_COUNT, index, d));
    }
    tree_drop_checks(index);
    return tree_finish(m, &steps, index);
}

// The place may have been found elsewhere, and without a check.
static IrNode *speculate_element(Speculation *s, IrNode *element) {
    IrModule *m = s->m;
    if ((*groups_closure_place(&element->operands[1]))->op == IR_INDEX)
        return element;
    IrList steps = {0};
    IrNode *place = keep_operand(s, &steps, &element->operands[1]);
    require_below(s, &steps, place, ir_unary(m, IR_ARRAY_SIZE, m->index_type, ir_copy(m, element->operands[0])));
    return tree_finish(m, &steps, element);
}

// Only a function that calls no other, so that this ends.
static IrNode *speculate_call(Speculation *s, const IrNode *call) {
    const IrNode *body = call->function->body;
    if (!body || call->function->symbol || tree_size(body) > LARGEST_CALLEE || ir_contains(body, IR_CALL) ||
        ir_contains(body, IR_CLOSURE))
        return NULL;
    return speculate(s, inline_call(s->m, s->function, call, NULL, NULL));
}

IrNode *speculate(Speculation *s, IrNode *tree) {
    s->m->here = tree->position;
    if (tree->op == IR_FAULT)
        return give_up(s, tree->type);
    if (tree->op == IR_CALL)
        return speculate_call(s, tree);
    IR_EACH_OPERAND(operand, tree) {
        IrNode *safe = speculate(s, operand);
        if (!safe)
            return NULL;
        tree->operands[operand_index] = safe;
    }
    if (ir_op_has(tree->op, OP_TAKES_ARRAY) && !ir_declared_array(tree->operands[0]) && tree->operands[0]->op != IR_GET)
        return NULL;
    switch (tree->op) {
    case IR_BLOCK: return tree->operands[0];
    case IR_SET: return tree->variable->id >= s->first_own_id ? tree : NULL;
    case IR_INDEX: return speculate_index(s, tree);
    case IR_ELEMENT:
    case IR_ELEMENT_ADDRESS: return speculate_element(s, tree);
    case IR_LOAD:
    case IR_CLOSURE: return NULL;
    // What else needs its place is behind a test within the actual, which may be evaluated at any time.
    default: return ir_op_has(tree->op, OP_CHANGES | OP_FAILS) ? NULL : tree;
    }
}
