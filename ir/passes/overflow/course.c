// Builds a region's guard, from what is the same in all its rounds or linear in its controlled variable.
//
//     for i := 1 step 1 until n do s := s + x * (2 * i + k)       2 * 1 + k and 2 * n + k fit, and x is not large
//
// A linear function has its extremes at the ends, so each operation is tried at both. The guard itself never fails and
// reads no element outside its array: it only clears `fits`, and each test is made only if all before it have passed.
#include "ir/passes/overflow/region.h"

static Course greater(Course a, Course b) {
    return a > b ? a : b;
}

static Course course_of_operands(const Region *r, const IrNode *node) {
    Course course = COURSE_FIXED;
    uint32_t count = ir_op_has(node->op, OP_CHECKED) ? ir_eager_operands(node) : node->count;
    for (uint32_t i = 0; i < count && course != COURSE_UNKNOWN; i++)
        course = greater(course, course_of(r, node->operands[i]));
    return course;
}

static Course not_linear(Course course) {
    return course == COURSE_LINEAR ? COURSE_REPEATABLE : course;
}

// A conversion to a real rounds, but keeps the order, which is all that is asked of a linear function.
static bool keeps_order(const IrNode *conversion) {
    IrType from = conversion->operands[0]->type;
    bool loses_no_bits = ir_is_real_type(conversion->type) || ir_type_bits(conversion->type) > ir_type_bits(from);
    return ir_is_integer_type(from) && loses_no_bits && !(conversion->flags & IR_UNSIGNED);
}

static Course course_of_arithmetic(const Region *r, const IrNode *node) {
    IrOp op = ir_unchecked_op(node->op);
    if (op != IR_ADD && op != IR_SUBTRACT && op != IR_MULTIPLY)
        return ir_operation_may_be_evaluated_earlier(node) ? not_linear(course_of_operands(r, node)) : COURSE_UNKNOWN;
    Course left = course_of(r, node->operands[0]);
    Course right = course_of(r, node->operands[1]);
    bool is_square = op == IR_MULTIPLY && left == COURSE_LINEAR && right == COURSE_LINEAR;
    Course course = is_square ? COURSE_REPEATABLE : greater(left, right);
    // Such a check is left to a gauge, so the copy may go on with a wrong value.
    return course == COURSE_REPEATABLE && op != node->op ? COURSE_UNKNOWN : course;
}

bool course_is_sound_pointer(const Region *r, const IrNode *pointer) {
    if (pointer->op == IR_GET)
        return pointer->variable->is_parameter && changes_spare(&r->changes, pointer);
    return pointer->op == IR_ADDRESS;
}

Course course_of(const Region *r, const IrNode *tree) {
    switch (tree->op) {
    case IR_INTEGER:
    case IR_REAL:
    case IR_ADDRESS: return COURSE_FIXED;
    case IR_GET:
        if (tree->variable == r->counter)
            return COURSE_LINEAR;
        return changes_spare(&r->changes, tree) ? COURSE_FIXED : COURSE_UNKNOWN;
    case IR_LOAD:
        return course_is_sound_pointer(r, tree->operands[0]) && changes_spare(&r->changes, tree) ? COURSE_FIXED
                                                                                                 : COURSE_UNKNOWN;
    case IR_ELEMENT:
        if (tree->operands[1]->op != IR_INDEX || changes_elements(&r->changes, tree->array.alias_class))
            return COURSE_UNKNOWN;
        return course_of(r, tree->operands[1]);
    case IR_INDEX: return not_linear(course_of_operands(r, tree));
    case IR_IF: return greater(COURSE_REPEATABLE, course_of_operands(r, tree));
    case IR_CONVERT:
        if (keeps_order(tree))
            return course_of(r, tree->operands[0]);
        break;
    default: break;
    }
    bool computes_integer = ir_op_has(tree->op, OP_ARITHMETIC) && !ir_is_real_type(tree->type);
    return computes_integer ? course_of_arithmetic(r, tree) : COURSE_UNKNOWN;
}

static void add_to_guard(Region *r, IrNode *statement) {
    VEC_PUSH(r->arena, &r->guard, ir_likely(r->m, ir_get(r->m, r->fits), statement, NULL));
}

static void require(Region *r, IrNode *test) {
    add_to_guard(r, ir_likely(r->m, test, NULL, region_give_up(r)));
}

// The value of a fixed or linear tree where the controlled variable is what `end` holds. An operation that wraps is
// linear only while it does not, so it is checked here too.
static IrNode *at_end(Region *r, const IrNode *node, IrVariable *end) {
    IrModule *m = r->m;
    if (node->op == IR_GET)
        return ir_get(m, node->variable == r->counter ? end : node->variable);
    bool is_checked = ir_op_has(node->op, OP_CHECKED);
    if (is_checked || (ir_checked_op(node->op) != node->op && course_of(r, node) == COURSE_LINEAR)) {
        IrNode *left = at_end(r, node->operands[0], end);
        IrNode *right = at_end(r, node->operands[1], end);
        IrNode *instead = ir_sequence(m, IR_LIST(region_give_up(r), ir_integer(m, node->type, 0)));
        IrNode *tried = ir_node(m, ir_checked_op(node->op), node->type, IR_LIST(left, right, instead));
        tried->bits = is_checked ? node->bits : ir_type_bits(node->type);
        return tried;
    }
    IrNode *copy = quick_shell(m, node);
    copy->flags &= ~(unsigned)IR_NO_WRAP;
    if (node->op == IR_INDEX) {
        course_require_index(r, node, r->conditions > 0);
        tree_drop_checks(copy);
    }
    IR_EACH_OPERAND(operand, node)
        copy->operands[operand_index] = at_end(r, operand, end);
    return copy;
}

// The values that a fixed or linear tree has at the ends: one or two.
static IrList extremes(Region *r, const IrNode *tree) {
    IrList values = {0};
    VEC_PUSH(r->arena, &values, at_end(r, tree, r->counter));
    if (course_of(r, tree) == COURSE_LINEAR)
        VEC_PUSH(r->arena, &values, at_end(r, tree, r->last));
    return values;
}

void course_require_fit(Region *r, const IrNode *checked) {
    IrList values = extremes(r, checked);
    VEC_EACH(value, &values)
        add_to_guard(r, ir_sequence(r->m, IR_LIST(value, ir_nothing(r->m))));
}

static void require_below(Region *r, IrNode *value, double bound) {
    require(r, ir_binary(r->m, IR_LESS, ir_math(r->m, "fabs", IR_LIST(value)), ir_number(r->m, value->type, bound)));
}

void course_require_below(Region *r, const IrNode *real, double bound) {
    IrList values = extremes(r, real);
    VEC_EACH(value, &values)
        require_below(r, value, bound);
}

void course_require_first_below(Region *r, const IrNode *element, double bound) {
    require_below(r, at_end(r, element, r->counter), bound);
}

void course_require_positive(Region *r, const IrNode *integer, int bits) {
    IrModule *m = r->m;
    IrList values = extremes(r, integer);
    VEC_EACH(value, &values) {
        IrNode *less_one = ir_binary(m, IR_SUBTRACT, value, ir_integer(m, value->type, 1));
        IrNode *greatest = ir_integer(m, value->type, INT64_MAX >> (64 - bits));
        require(r, ir_flagged(ir_binary(m, IR_LESS, less_one, greatest), IR_UNSIGNED));
    }
}

static void require_subscript(Region *r, const IrNode *index, uint32_t dimension) {
    IrModule *m = r->m;
    IrList values = extremes(r, index->operands[dimension + 1]);
    VEC_EACH(value, &values) {
        IrNode *from_lower = ir_binary(m, IR_SUBTRACT, ir_convert(m, value, m->index_type),
                                       forms_dimension(m, IR_ARRAY_LOWER, index, dimension));
        IrNode *count = forms_dimension(m, IR_ARRAY_COUNT, index, dimension);
        require(r, ir_flagged(ir_binary(m, IR_LESS, from_lower, count), IR_UNSIGNED));
    }
}

// Where subscripts are trusted, one may be wrong in a round that an overflow keeps the program from reaching.
void course_require_index(Region *r, const IrNode *index, bool anywhere) {
    const IrNode *array = index->operands[0];
    bool is_named = array->op == IR_GET || array->op == IR_ADDRESS;
    bool is_trusted = r->o->options->trusts_subscripts;
    bool is_proved = index->array.checks == 0 && !(index->flags & IR_CHECK_RANK) && !is_trusted;
    bool needs_test = anywhere || !is_proved;
    r->is_refused |= !is_named || course_of_operands(r, index) > (needs_test ? COURSE_LINEAR : COURSE_REPEATABLE);
    if (r->is_refused || !needs_test)
        return;
    VEC_EACH(earlier, &r->guarded)
        if (tree_equal(earlier, index))
            return;
    VEC_PUSH(r->arena, &r->guarded, (IrNode *)index);
    require(r, forms_rank_test(r->m, index));
    for (uint32_t dimension = 0; dimension + 1 < index->count; dimension++)
        require_subscript(r, index, dimension);
}
