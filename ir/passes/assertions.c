// Makes the program test the optimiser: each check that has been removed comes back as an assertion.
//
//     a[i] := 0, unchecked        if i is outside a then internal error; a[i] := 0
//
// A check that fails is an error in the program, but an assertion that fails is a fault in the compiler, and says so.
// This runs after the passes that remove checks, so it does not change what they decide. It asserts that
// - subscripts, their number and elements' places are within their array, and that bounds taken as known are right;
// - an array's elements have the type that they are used with;
// - arithmetic does not overflow where it is marked so;
// - a subscript, or a loop's test, step or limit, that has been replaced or is no longer evaluated has the same value;
// - a closure has the tag that its variable was thought to hold.
#include "ir/passes/passes.h"

typedef struct {
    IrModule *m;
    IrFunction *function;
    const IrList *replaced;
} Asserter;

static IrNode *failure(IrModule *m, IrType type, const char *claim) {
    const char *message = arena_format(m->arena, "internal error: the optimiser wrongly assumed that %s", claim);
    return ir_fault(m, type, "internal", message, 0, NULL);
}

static void require(IrModule *m, IrList *steps, IrNode *condition, const char *claim) {
    VEC_PUSH(m->arena, steps, ir_if(m, condition, NULL, failure(m, IR_VOID, claim)));
}

// Moves a value into a new variable, and gives a node that reads it. Use copies of that.
static IrNode *keep(const Asserter *a, IrList *steps, IrNode *value) {
    if (tree_is_stable(value))
        return value;
    return ir_get(a->m, tree_keep(a->m, a->function, steps, value));
}

static void keep_operands(const Asserter *a, IrList *steps, IrNode *node) {
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = keep(a, steps, operand);
}

static IrNode *is_below(IrModule *m, IrNode *value, IrNode *count) {
    return ir_flagged(ir_binary(m, IR_LESS, value, count), IR_UNSIGNED);
}

static IrNode *array_field(IrModule *m, IrOp op, const IrNode *array) {
    return ir_unary(m, op, m->index_type, ir_copy(m, array));
}

// As the descriptor has it, whatever the optimiser believes.
static IrNode *dimension_field(IrModule *m, IrOp op, const IrNode *index, uint32_t dimension) {
    return ir_node(m, op, m->index_type,
                   IR_LIST(ir_copy(m, index->operands[0]), ir_integer(m, m->index_type, dimension)));
}

static void require_known_bound(IrModule *m, IrList *steps, IrNode *actual, int64_t known) {
    if (known != IR_NOT_KNOWN)
        require(m, steps, ir_binary(m, IR_EQUAL, actual, ir_integer(m, m->index_type, known)),
                "it knew an array's bounds");
}

// The comparison is made in the wider of the subscript's type and the bounds'.
static IrNode *subscript_is_within(IrModule *m, const IrNode *index, uint32_t dimension) {
    IrNode *subscript = ir_copy(m, index->operands[dimension + 1]);
    IrNode *lower = dimension_field(m, IR_ARRAY_LOWER, index, dimension);
    IrNode *count = dimension_field(m, IR_ARRAY_COUNT, index, dimension);
    if (ir_type_bits(subscript->type) > ir_type_bits(m->index_type)) {
        lower = ir_convert(m, lower, subscript->type);
        count = ir_flagged(ir_convert(m, count, subscript->type), IR_UNSIGNED);
    }
    return is_below(m, ir_binary(m, IR_SUBTRACT, ir_convert(m, subscript, lower->type), lower), count);
}

// The checks that are left come first: if one of them fails, nothing was claimed about the rest.
static IrNode *assert_index(const Asserter *a, IrNode *index) {
    IrModule *m = a->m;
    IrList steps = {0};
    keep_operands(a, &steps, index);
    IrNode *place = keep(a, &steps, index);
    const IrNode *array = index->operands[0];
    uint32_t rank = index->count - 1;
    if (!(index->flags & IR_CHECK_RANK)) {
        IrNode *given = ir_integer(m, m->index_type, rank);
        require(m, &steps, ir_binary(m, IR_EQUAL, array_field(m, IR_ARRAY_RANK, array), given),
                "an array has as many dimensions as it is given subscripts");
    }
    for (uint32_t d = 0; d < rank; d++) {
        if (!ir_declared_array(array)) {
            require_known_bound(m, &steps, dimension_field(m, IR_ARRAY_LOWER, index, d), ir_known_lower(index, d));
            require_known_bound(m, &steps, dimension_field(m, IR_ARRAY_COUNT, index, d), ir_known_count(index, d));
        }
        if (!ir_checks_subscript(index, d) && !(index->flags & IR_CHECK_WHOLE))
            require(m, &steps, subscript_is_within(m, index, d), "a subscript is within its bounds");
    }
    return tree_finish(m, &steps, place);
}

// The place may have been found earlier, or without checks, or for another array.
static IrNode *assert_place(const Asserter *a, IrNode *access) {
    IrModule *m = a->m;
    IrList steps = {0};
    keep_operands(a, &steps, access);
    IrNode *size = array_field(m, IR_ARRAY_SIZE, access->operands[0]);
    require(m, &steps, is_below(m, ir_copy(m, access->operands[1]), size), "an element is within its array");
    IrType type = access->op == IR_ELEMENT ? access->type : access->operands[2]->type;
    // A dialect may use the elements of a Boolean array as bytes.
    if (ir_is_scalar_type(type) && type != IR_I8 && !ir_declared_array(access->operands[0])) {
        IrNode *kind = array_field(m, IR_ARRAY_KIND, access->operands[0]);
        require(m, &steps, ir_binary(m, IR_EQUAL, kind, ir_integer(m, m->index_type, type)),
                "it knew the type of an array's elements");
    }
    return tree_finish(m, &steps, access);
}

static IrNode *assert_no_wrap(IrModule *m, IrNode *node) {
    IrOp checked = ir_checked_op(node->op);
    if (!(node->flags & IR_NO_WRAP) || !ir_op_has(checked, OP_CHECKED))
        return node;
    IrNode *instead = failure(m, node->type, "an integer operation does not overflow");
    IrNode *tested = ir_node(m, checked, node->type, IR_LIST(node->operands[0], node->operands[1], instead));
    tested->bits = node->op == checked ? node->bits : ir_type_bits(node->type);
    return tested;
}

static IrNode *assert_tag(const Asserter *a, IrNode *call) {
    IrModule *m = a->m;
    const IrNode *closure = call->operands[0];
    if (closure->op != IR_GET || !closure->variable->holds.has_one_tag)
        return call;
    IrList steps = {0};
    IrNode *tag = ir_unary(m, IR_CLOSURE_TAG, m->index_type, ir_copy(m, closure));
    require(m, &steps, ir_binary(m, IR_EQUAL, tag, ir_integer(m, m->index_type, closure->variable->holds.tag)),
            "it knew what kind of actual a formal has");
    return tree_finish(m, &steps, call);
}

static void mark_checks_removed(IrNode *tree) {
    IR_EACH_NODE(node, tree) {
        if (ir_op_has(node->op, OP_CHECKED))
            node->flags |= IR_NO_WRAP;
        if (node->op == IR_INDEX && !ir_passes_place_below(node)) {
            node->array.checks = 0;
            node->flags &= ~(unsigned)IR_CHECK_RANK;
        }
    }
}

// A copy of a tree that is no longer evaluated, so that all its checks count as removed.
static IrNode *as_removed(IrModule *m, const IrNode *tree) {
    IrNode *copy = ir_copy(m, tree);
    mark_checks_removed(copy);
    return copy;
}

// Reals are compared by their bits, because a NaN equals nothing. A subscript may have been made wider.
static IrNode *is_same(IrModule *m, IrNode *a, IrNode *b) {
    if (ir_is_real_type(a->type)) {
        IrType bits = ir_integer_type(ir_type_bits(a->type));
        return is_same(m, ir_unary(m, IR_REINTERPRET, bits, a), ir_unary(m, IR_REINTERPRET, bits, b));
    }
    IrType wider = ir_type_bits(a->type) > ir_type_bits(b->type) ? a->type : b->type;
    return ir_binary(m, IR_EQUAL, ir_convert(m, a, wider), ir_convert(m, b, wider));
}

static IrNode *assert_same_value(const Asserter *a, IrNode *node) {
    IrModule *m = a->m;
    IrList steps = {0};
    IrNode *old = as_removed(m, a->replaced->items[node->replaces - 1]);
    node->replaces = 0;
    IrNode *value = keep(a, &steps, node);
    require(m, &steps, is_same(m, ir_copy(m, value), old), "it could replace an expression in a loop by another");
    return tree_finish(m, &steps, value);
}

static void restore_repetitions(IrModule *m, IrNode *loop) {
    IrList steps = {0};
    VEC_EACH(set, loop->repetitions)
        require(m, &steps, is_same(m, as_removed(m, set->operands[0]), ir_get(m, set->variable)),
                "a loop's step and limit do not change");
    loop->operands[2] = tree_finish(m, &steps, loop->operands[2]);
}

static IrNode *add_assertions(const Asserter *a, IrNode *node) {
    IrModule *m = a->m;
    m->here = node->position;
    if (node->replaces != 0)
        node = assert_same_value(a, node);
    if (node->op == IR_LOOP && node->repetitions)
        restore_repetitions(m, node);
    IR_EACH_OPERAND(operand, node)
        node->operands[operand_index] = add_assertions(a, operand);
    m->here = node->position;
    switch (node->op) {
    // Nothing has been claimed of a place that may still be below its array.
    case IR_INDEX: return ir_passes_place_below(node) ? node : assert_index(a, node);
    case IR_ELEMENT: return ir_passes_place_below(node->operands[1]) ? node : assert_place(a, node);
    case IR_SET_ELEMENT: return assert_place(a, node);
    case IR_CALL_CLOSURE: return assert_tag(a, node);
    case IR_CLOSURE: node->closure->tag_unused = false; return node;
    default: return assert_no_wrap(m, node);
    }
}

void assertions_replace(Optimiser *o, IrNode **place, IrNode *node) {
    if (o->options->checks_itself) {
        VEC_PUSH(o->arena, &o->replaced, ir_copy(o->m, *place));
        node->replaces = (uint32_t)o->replaced.count;
    }
    *place = node;
}

void assertions_add(Optimiser *o) {
    VEC_EACH(function, &o->m->functions)
        if (function->body)
            function->body = add_assertions(&(Asserter){o->m, function, &o->replaced}, function->body);
}
