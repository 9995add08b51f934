// Makes the quick copy of a region: the same computation, but with no way out before its end.
//
//     if x < 0 then fault; y := checked(a * x)        if x < 0 then note a failure; y := a * x, and a gauge sees y
//
// Up to the first check that would have fired, the copy does what the original does. After that it runs on with wrong
// values, until the gauges are tested and its work is undone. That must be harmless. So no subscript may depend on a
// value that can be wrong, nothing is claimed about such values, and no operation may trap on them.
#include "ir/passes/overflow/region.h"

#include <math.h>

static bool is_report(const IrNode *node) {
    return node->op == IR_FAULT || node->op == IR_WARN;
}

// True if an unlikely arm would cost the copy dear, or could not be in it.
static bool is_slow(const IrNode *arm) {
    IR_EACH_NODE(node, arm) {
        bool leaves = node->op == IR_CALL || node->op == IR_WARN || node->op == IR_GOTO;
        if (leaves || node->op == IR_MATH || node->op == IR_FLOOR)
            return true;
    }
    return false;
}

bool quick_leaves_out(const IrNode *node, uint32_t operand) {
    if (is_report(node))
        return true;
    if (operand != 2)
        return false;
    if (node->op == IR_IF && (node->flags & IR_LIKELY))
        return is_slow(node->operands[2]);
    return ir_op_has(node->op, OP_CHECKED);
}

bool quick_can_copy(const IrNode *node) {
    switch (node->op) {
    case IR_DIVIDE:
    case IR_REMAINDER: return ir_operation_may_be_evaluated_earlier(node);
    case IR_IF:
    case IR_FAULT: return node->type != IR_POINTER;
    case IR_GET:
    case IR_SET:
    case IR_ADDRESS:
    case IR_LOAD:
    case IR_STORE:
    case IR_MATH:
    case IR_SEQUENCE:
    case IR_BLOCK:
    case IR_WARN:
    case IR_INDEX:
    case IR_ELEMENT:
    case IR_SET_ELEMENT: return true;
    case IR_REINTERPRET: return node->type != IR_POINTER;
    default: return ir_op_has(node->op, OP_CONSTANT | OP_ARITHMETIC);
    }
}

void quick_leave_out(Region *r, const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        r->shows_elements |= !quick_can_copy(node) || ir_op_has(node->op, OP_TAKES_ARRAY);
}

static Quick unbounded(IrNode *node) {
    return (Quick){.node = node, .bound = INFINITY};
}

static Quick failure_for(Region *r, const IrNode *tree) {
    quick_leave_out(r, tree);
    IrNode *value = tree->type == IR_VOID ? NULL : ir_number(r->m, tree->type, 0);
    return (Quick){.node = ir_sequence(r->m, IR_LIST(gauge_failure(r), value))};
}

IrNode *quick_shell(IrModule *m, const IrNode *node) {
    IrNode *copy = ir_node(m, node->op, node->type, node->count, NULL);
    IrNode **operands = copy->operands;
    *copy = *node;
    copy->operands = operands;
    copy->replaces = 0;
    if (node->op == IR_BLOCK) {
        copy->scope = NEW(m->arena, IrScope);
        *copy->scope = *node->scope;
    }
    return copy;
}

static bool makes_integer_of_real(const IrNode *node) {
    bool converts = node->op == IR_FLOOR || node->op == IR_CONVERT;
    return converts && ir_is_real_type(node->operands[0]->type) && !ir_is_real_type(node->type);
}

static Quick copy_plainly(Region *r, const IrNode *node, bool is_factor) {
    IrNode *copy = quick_shell(r->m, node);
    double bound = INFINITY;
    IR_EACH_OPERAND(operand, node) {
        bool gives_value = ir_op_has(node->op, OP_GIVES_LAST) ? operand_index + 1 == node->count : operand_index == 0;
        Quick quick = quick_copy(r, operand, is_factor && gives_value);
        copy->operands[operand_index] = quick.node;
        if (gives_value)
            bound = quick.bound;
    }
    if ((node->flags & IR_NO_WRAP) && course_of(r, node) == COURSE_UNKNOWN)
        copy->flags &= ~(unsigned)IR_NO_WRAP;
    return (Quick){.node = copy,
                   .bound = ir_op_has(node->op, OP_GIVES_LAST) ? bound : magnitude_of_operation(node, bound)};
}

// A real becomes an integer only as the arm of the test that it fits, which holds of a wrong value too.
static Quick copy_arm(Region *r, const IrNode *choice, uint32_t operand, bool is_factor) {
    const IrNode *arm = choice->operands[operand];
    if (quick_leaves_out(choice, operand))
        return failure_for(r, arm);
    bool is_tested = operand == 1 && (choice->flags & IR_LIKELY) && makes_integer_of_real(arm);
    return is_tested ? copy_plainly(r, arm, false) : quick_copy(r, arm, is_factor);
}

static Quick copy_conditional(Region *r, const IrNode *node, bool is_factor) {
    Quick result = {.node = quick_shell(r->m, node)};
    result.node->operands[0] = quick_copy(r, node->operands[0], false).node;
    r->conditions++;
    IR_EACH_ARM(arm, node) {
        size_t known = r->magnitudes.count;
        r->truth = arm_index == 1 && ir_only_reads(node->operands[0]) ? node->operands[0] : NULL;
        Quick quick = copy_arm(r, node, arm_index, is_factor);
        r->magnitudes.count = known;
        result.node->operands[arm_index] = quick.node;
        result.bound = fmax(result.bound, quick.bound);
    }
    r->conditions--;
    r->truth = NULL;
    return result;
}

// The guard has tried the operation. If the optimiser is to check itself, the mark becomes an assertion.
static IrNode *copy_fitting(Region *r, const IrNode *node) {
    if (!ir_op_has(node->op, OP_CHECKED))
        return quick_copy(r, node, false).node;
    IrNode *copy = ir_flagged(quick_shell(r->m, node), IR_NO_WRAP);
    for (uint32_t i = 0; i < 2; i++)
        copy->operands[i] = copy_fitting(r, node->operands[i]);
    if (!r->overflowed)
        return ir_flagged(ir_binary(r->m, ir_unchecked_op(node->op), copy->operands[0], copy->operands[1]), IR_NO_WRAP);
    copy->operands[2] = ir_integer(r->m, node->type, 0);
    return copy;
}

// True for the steps of modular arithmetic, `if x >= p then x - p` and `if x < 0 then x + p`. With a positive p, they
// cannot take an x that is in range out of it.
static bool is_reduction(const Region *r, const IrNode *node) {
    const IrNode *truth = r->truth;
    const IrNode *modulus = node->operands[1];
    if (!truth || !ir_op_has(truth->op, OP_COMPARES) || (truth->flags & IR_UNSIGNED) ||
        !tree_equal(truth->operands[0], node->operands[0]) || course_of(r, modulus) != COURSE_FIXED)
        return false;
    const IrNode *threshold = truth->operands[1];
    if (node->op == IR_CHECKED_SUBTRACT)
        return (truth->op == IR_NOT_LESS || truth->op == IR_GREATER) && tree_equal(threshold, modulus);
    return node->op == IR_CHECKED_ADD && truth->op == IR_LESS && threshold->op == IR_INTEGER && threshold->integer == 0;
}

static Quick copy_checked(Region *r, const IrNode *node, bool is_factor) {
    quick_leave_out(r, node->operands[2]);
    if (node->op == IR_CHECKED_REAL)
        return magnitude_copy_checked(r, node, is_factor);
    if (course_of(r, node) <= COURSE_LINEAR) {
        course_require_fit(r, node);
        return unbounded(copy_fitting(r, node));
    }
    double range = ldexp(1, node->bits - 1);
    bool reduces = is_reduction(r, node);
    Quick left = quick_copy(r, node->operands[0], false);
    IrNode *right = quick_copy(r, node->operands[1], false).node;
    if (!reduces || left.bound > range)
        return (Quick){.node = gauge_operation(r, node, left.node, right), .bound = range};
    course_require_positive(r, node->operands[1], node->bits);
    return (Quick){.node = gauge_unchecked(r, node, left.node, right), .bound = range};
}

static Quick copy_shift(Region *r, const IrNode *node) {
    Quick shift = copy_plainly(r, node, false);
    IrNode **distance = &shift.node->operands[1];
    if ((*distance)->op != IR_INTEGER)
        *distance = ir_binary(r->m, IR_AND, *distance, ir_integer(r->m, node->type, ir_type_bits(node->type) - 1));
    return shift;
}

static Quick copy_index(Region *r, const IrNode *node) {
    course_require_index(r, node, false);
    Quick index = copy_plainly(r, node, false);
    tree_drop_checks(index.node);
    return index;
}

const IrNode *quick_index_of(const Region *r, const IrNode *access) {
    const IrNode *place = access->operands[1];
    const IrNode *index = place->op == IR_GET ? map_get(&r->indices, place->variable) : place;
    return index && index->op == IR_INDEX && tree_equal(index->operands[0], access->operands[0]) ? index : NULL;
}

static Destination *destination_at(const Region *r, const IrNode *place) {
    for (size_t i = 0; i < r->destinations.count; i++)
        if (tree_equal(r->destinations.items[i].place, place))
            return &r->destinations.items[i];
    return NULL;
}

static Quick copy_element(Region *r, const IrNode *node) {
    Quick element = copy_plainly(r, node, false);
    const IrNode *index = quick_index_of(r, node);
    r->is_refused |= !index;
    if (!index)
        return element;
    const Destination *destination = destination_at(r, index);
    if (!destination || !destination->is_certain)
        VEC_PUSH(r->arena, &r->inputs, (IrNode *)node);
    element.bound = magnitude_of(r, index);
    return element;
}

// An IR_SET_ELEMENT or an IR_STORE.
static Quick copy_store(Region *r, const IrNode *node) {
    IrNode *copy = quick_shell(r->m, node);
    Quick value = {0};
    IR_EACH_OPERAND(operand, node) {
        value = quick_copy(r, operand, false);
        copy->operands[operand_index] = value.node;
    }
    bool is_element = node->op == IR_SET_ELEMENT;
    const IrNode *place = is_element ? quick_index_of(r, node) : node->operands[0];
    r->is_refused |= !place || (!is_element && !course_is_sound_pointer(r, place));
    if (r->is_refused)
        return unbounded(copy);
    magnitudes_forget(r, node);
    if (is_element)
        magnitude_note(r, place, node->array.alias_class, value.bound);
    Destination *destination = destination_at(r, place);
    if (destination)
        destination->is_certain |= r->conditions == 0;
    else
        VEC_PUSH(r->arena, &r->destinations, (Destination){node, place, r->conditions == 0});
    return unbounded(copy);
}

static Quick copy_assignment(Region *r, const IrNode *node) {
    IrVariable *variable = node->variable;
    const IrNode *given = node->operands[0];
    Quick value = unbounded(sums_copy(r, node));
    if (!value.node)
        value = quick_copy(r, given, map_get(&r->factors, variable) != NULL);
    map_put(r->arena, &r->assigned, variable, variable);
    magnitude_keep_promises(r, variable, &value);
    if (given->op == IR_INDEX && changes_assignments(&r->changes, variable) == 1)
        map_put(r->arena, &r->indices, variable, (IrNode *)given);
    magnitudes_forget(r, node);
    magnitude_note(r, ir_get(r->m, variable), 0, value.bound);
    IrNode *copy = quick_shell(r->m, node);
    copy->operands[0] = value.node;
    return unbounded(copy);
}

static Quick copy_node(Region *r, const IrNode *node, bool is_factor) {
    if (ir_op_has(node->op, OP_CHECKED))
        return copy_checked(r, node, is_factor);
    if (is_report(node))
        return failure_for(r, node);
    switch (node->op) {
    case IR_GET: return (Quick){.node = quick_shell(r->m, node), .bound = magnitude_of(r, node)};
    case IR_SET: return copy_assignment(r, node);
    case IR_IF: return copy_conditional(r, node, is_factor);
    case IR_INDEX: return copy_index(r, node);
    case IR_ELEMENT: return copy_element(r, node);
    case IR_SET_ELEMENT:
    case IR_STORE: return copy_store(r, node);
    case IR_SHIFT_LEFT:
    case IR_SHIFT_RIGHT: return copy_shift(r, node);
    case IR_LOAD: r->is_refused |= !course_is_sound_pointer(r, node->operands[0]); break;
    default: r->is_refused |= makes_integer_of_real(node); break;
    }
    return copy_plainly(r, node, is_factor);
}

Quick quick_copy(Region *r, const IrNode *node, bool is_factor) {
    r->m->here = node->position;
    Quick quick = copy_node(r, node, is_factor);
    quick.original = node;
    quick.assignments = r->assignments;
    return quick;
}
