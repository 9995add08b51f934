// Reads the integer expressions in a loop as affine forms. Above each rule stands the reason why it holds.
#include "ir/passes/loops/forms.h"

enum {
    LARGEST_ATOM = 30, // in nodes; an atom is copied into every condition of the guard that has it
    FACTOR_BITS = 32, // the product of two such numbers cannot overflow 64 bits
    DEEPER_THAN_ANY_LOOP = 10000, // sources are nested at most 5,000 deep
};

// Shifts are left out, because they are how integers of an odd width are made to wrap.
static bool is_plain_integer_operation(const IrNode *node) {
    bool is_shift = node->op == IR_SHIFT_LEFT || node->op == IR_SHIFT_RIGHT;
    bool computes = ir_op_has(node->op, OP_ARITHMETIC) && ir_op_has(node->op, OP_UNIFORM) &&
                    !ir_op_has(node->op, OP_CHECKED) && !is_shift;
    return ir_is_integer_type(node->type) && (computes || node->op == IR_INTEGER || node->op == IR_GET);
}

bool forms_can_be_atom(const IrNode *tree) {
    IR_EACH_NODE(node, tree)
        if (!is_plain_integer_operation(node) || !ir_operation_may_be_evaluated_earlier(node))
            return false;
    return true;
}

// An atom alone cannot have wrapped, unless it is wider than the value: i * n becomes one atom of 64 bits.
static bool always_fits(const Wrapped *value) {
    const Affine *form = &value->congruent;
    bool is_one_atom = form->count == 1 && form->terms[0].factor == 1 && form->constant == 0;
    return is_one_atom && ir_type_bits(form->terms[0].atom->type) <= value->bits;
}

// Two numbers that are congruent modulo 2 ^ bits, and both in the range of so many bits, are equal.
static bool unwrap(Forms *f, const Wrapped *value, Affine *form) {
    if (!always_fits(value) && !prover_show_fits(&f->prover, &value->congruent, value->bits))
        return false;
    *form = value->congruent;
    return true;
}

// The same, with the caller's range in the place of the word's.
bool forms_show_between(Forms *f, const Wrapped *value, const Affine *lower, const Affine *beyond, Affine *form) {
    if (!prover_show_between(&f->prover, &value->congruent, lower, beyond))
        return false;
    *form = value->congruent;
    return true;
}

// A form whose innermost variable has the factor 1, at one end of that variable's range.
static bool at_end(const Affine *form, const Affine *end, Affine *result) {
    const AffineTerm *variable = affine_innermost(form);
    Affine alone = affine_atom(variable->atom, variable->depth);
    *result = *form;
    return affine_add(result, &alone, -1) && affine_add(result, end, 1);
}

// The atom is computed in 64 bits, so it is the true product only if both factors are shown to be narrow.
static bool product_atom(Forms *f, const Affine *a, const Affine *b, int depth, Affine *product) {
    if (!prover_show_fits(&f->prover, a, FACTOR_BITS) || !prover_show_fits(&f->prover, b, FACTOR_BITS))
        return false;
    // An invariant atom is evaluated in the guard, perhaps before the conditions that keep it from wrapping.
    unsigned flags = depth > 0 ? IR_NO_WRAP : 0;
    IrNode *node =
        ir_binary(f->m, IR_MULTIPLY, affine_build(f->m, a, IR_I64, flags), affine_build(f->m, b, IR_I64, flags));
    *product = affine_atom(ir_flagged(node, flags), depth);
    return true;
}

static bool product_at_end(Forms *f, const Affine *varying, const Affine *end, const Affine *stride, Affine *product) {
    Affine factor = {0};
    if (!at_end(varying, end, &factor) || affine_innermost(&factor))
        return false;
    *product = affine_constant(0);
    bool is_zero = factor.count == 0 && factor.constant == 0;
    return is_zero || product_atom(f, &factor, stride, 0, product);
}

// i * stride is not affine. But if the stride is not negative it lies between its values at the ends of the loop, so it
// can be treated as the variable of a further loop with those limits. The ends must be invariant, and narrow
// themselves: that i is so here may be due to a condition, which says nothing of the loop's limit.
static bool form_of_stride(Forms *f, const Affine *varying, const Affine *stride, Affine *form) {
    const AffineTerm *variable = affine_innermost(varying);
    bool follows_loop = variable && variable->depth < DEEPER_THAN_ANY_LOOP && variable->factor == 1;
    Affine zero = affine_constant(0);
    if (!follows_loop || affine_innermost(stride) || !f->m->target->has_wide_registers ||
        !prover_show(&f->prover, &zero, stride, 0))
        return false;
    const Extent *extent = &f->extents.items[variable->depth - 1];
    Affine least = {0};
    Affine greatest = {0};
    if (!product_atom(f, varying, stride, DEEPER_THAN_ANY_LOOP + f->products++, form) ||
        !product_at_end(f, varying, &extent->least, stride, &least) ||
        !product_at_end(f, varying, &extent->greatest, stride, &greatest))
        return false;
    prover_assume(&f->prover, &least, form, 0);
    prover_assume(&f->prover, form, &greatest, 0);
    return true;
}

// The true sum, difference or product of two forms.
static bool combine(Forms *f, IrOp op, const Affine *left, const Affine *right, Affine *form) {
    *form = affine_constant(0);
    if (op != IR_MULTIPLY)
        return affine_add(form, left, 1) && affine_add(form, right, op == IR_ADD ? 1 : -1);
    if (left->count == 0)
        return affine_add(form, right, left->constant);
    if (right->count == 0)
        return affine_add(form, left, right->constant);
    if (affine_innermost(left))
        return form_of_stride(f, left, right, form);
    return form_of_stride(f, right, left, form);
}

// Congruence survives addition, subtraction and multiplication, so the operands may have wrapped.
static bool form_of_wrapping_operation(Forms *f, const IrNode *node, Affine *congruent) {
    Wrapped left = {0};
    Wrapped right = {0};
    return forms_wrapped(f, node->operands[0], &left) && forms_wrapped(f, node->operands[1], &right) &&
           combine(f, node->op, &left.congruent, &right.congruent, congruent);
}

// Whether a checked operation overflows depends on its operands' values, so these must be exact. If the true result
// then fits, it is the value, and what would be done instead is never reached.
static bool form_of_checked_operation(Forms *f, const IrNode *node, Affine *form) {
    Affine left = {0};
    Affine right = {0};
    return forms_exact(f, node->operands[0], &left) && forms_exact(f, node->operands[1], &right) &&
           combine(f, ir_unchecked_op(node->op), &left, &right, form) && prover_show_fits(&f->prover, form, node->bits);
}

IrNode *forms_dimension(IrModule *m, IrOp op, const IrNode *index, uint32_t dimension) {
    int64_t known = op == IR_ARRAY_LOWER ? ir_known_lower(index, dimension) : ir_known_count(index, dimension);
    if (known != IR_NOT_KNOWN)
        return ir_integer(m, m->index_type, known);
    return ir_node(m, op, m->index_type,
                   IR_LIST(ir_copy(m, index->operands[0]), ir_integer(m, m->index_type, dimension)));
}

IrNode *forms_rank_test(IrModule *m, const IrNode *index) {
    return ir_binary(m, IR_EQUAL, ir_unary(m, IR_ARRAY_RANK, m->index_type, ir_copy(m, index->operands[0])),
                     ir_integer(m, m->index_type, index->count - 1));
}

static bool is_element_of_named_vector(const IrNode *element) {
    const IrNode *array = element->operands[0];
    const IrNode *index = element->operands[1];
    return index->op == IR_INDEX && index->count == 2 && (array->op == IR_GET || ir_declared_array(array));
}

// An element that the loop does not change, such as w[i] in t[j - w[i]], is an atom too. The guard must not fail where
// the loop would not have got so far, so it reads `if i is within the bounds then w[i] else 0`. Where that gives 0 the
// atom is wrong, but then the loop fails on reading w[i], before any use is made of the value.
static bool form_of_element(Forms *f, const IrNode *element, Affine *form) {
    IrModule *m = f->m;
    const IrNode *array = element->operands[0];
    const IrNode *index = element->operands[1];
    if (!m->target->has_wide_registers || !is_element_of_named_vector(element) || !changes_spare(f->changes, element))
        return false;
    Affine subscript = {0};
    if (!forms_exact(f, index->operands[1], &subscript) || affine_innermost(&subscript))
        return false;
    IrNode *place =
        ir_binary(m, IR_SUBTRACT, affine_build(m, &subscript, IR_I64, 0), forms_dimension(m, IR_ARRAY_LOWER, index, 0));
    if (tree_size(place) > LARGEST_ATOM)
        return false; // or each element of a chain such as p[p[i]] would double the size
    IrNode *is_within =
        ir_flagged(ir_binary(m, IR_LESS, place, forms_dimension(m, IR_ARRAY_COUNT, index, 0)), IR_UNSIGNED);
    if (!ir_declared_array(array))
        is_within = ir_if(m, forms_rank_test(m, index), is_within, ir_integer(m, IR_BOOL, false));
    IrNode *load = ir_node(m, IR_ELEMENT, element->type, IR_LIST(ir_copy(m, array), ir_copy(m, place)));
    load->array = element->array;
    *form = affine_atom(ir_if(m, is_within, load, ir_integer(m, element->type, 0)), 0);
    return true;
}

// An expression whose variables the loop leaves alone has one value throughout, whether or not it wraps inside.
static bool form_of_invariant(const Forms *f, const IrNode *node, Affine *form) {
    *form = affine_atom(node, 0);
    return forms_can_be_atom(node) && tree_size(node) <= LARGEST_ATOM && changes_spare(f->changes, node);
}

static bool form_of_constant(const IrNode *node, Affine *form) {
    Affine one = affine_constant(1);
    *form = affine_constant(0);
    return affine_add(form, &one, node->integer);
}

static bool form_of_variable(const Forms *f, const IrNode *node, Affine *congruent) {
    for (size_t i = f->definitions.count; i-- > 0;) {
        const Definition *definition = &f->definitions.items[i];
        if (definition->variable == node->variable) {
            *congruent = definition->value.congruent;
            return true;
        }
    }
    return form_of_invariant(f, node, congruent);
}

// Widening keeps the value, but not a congruence: so the operand must be exact.
static bool form_of_conversion(Forms *f, const IrNode *node, Affine *form) {
    return node->type == IR_I64 && !(node->flags & IR_UNSIGNED) && forms_exact(f, node->operands[0], form);
}

// A form that is exact is congruent too.
bool forms_wrapped(Forms *f, const IrNode *node, Wrapped *value) {
    if (!ir_is_integer_type(node->type))
        return false;
    value->bits = ir_type_bits(node->type);
    Affine *form = &value->congruent;
    switch (node->op) {
    case IR_INTEGER: return form_of_constant(node, form);
    case IR_GET: return form_of_variable(f, node, form);
    case IR_ADD:
    case IR_SUBTRACT:
    case IR_MULTIPLY: return form_of_wrapping_operation(f, node, form) || form_of_invariant(f, node, form);
    case IR_CHECKED_ADD:
    case IR_CHECKED_SUBTRACT:
    case IR_CHECKED_MULTIPLY: return form_of_checked_operation(f, node, form);
    case IR_ELEMENT: return form_of_element(f, node, form);
    case IR_CONVERT: return form_of_conversion(f, node, form);
    default: return form_of_invariant(f, node, form);
    }
}

// An operation that is known not to wrap gives the true result of its operands' values.
static bool form_without_wrap(Forms *f, const IrNode *node, Affine *form) {
    bool is_linear = node->op == IR_ADD || node->op == IR_SUBTRACT || node->op == IR_MULTIPLY;
    Affine left = {0};
    Affine right = {0};
    return is_linear && forms_exact(f, node->operands[0], &left) && forms_exact(f, node->operands[1], &right) &&
           combine(f, node->op, &left, &right, form);
}

bool forms_exact(Forms *f, const IrNode *node, Affine *form) {
    if (node->flags & IR_NO_WRAP && !ir_op_has(node->op, OP_CHECKED))
        return form_without_wrap(f, node, form);
    Wrapped value = {0};
    return forms_wrapped(f, node, &value) && unwrap(f, &value, form);
}

void forms_define(Forms *f, const IrVariable *variable, const Affine *form) {
    VEC_PUSH(f->prover.arena, &f->definitions, (Definition){variable, {*form, ir_type_bits(variable->type)}});
}

// Nothing else in the loop assigns to the variable, and the form's own variables change only between rounds of loops
// that enclose this point.
void forms_note_assignment(Forms *f, const IrNode *set) {
    Wrapped value = {0};
    if (changes_assignments(f->changes, set->variable) == 1 && forms_wrapped(f, set->operands[0], &value))
        VEC_PUSH(f->prover.arena, &f->definitions, (Definition){set->variable, value});
}

// What a relation between a and b allows.
typedef struct {
    bool less, equal, greater;
} Orders;

// Returns false unless the node is a signed comparison.
static bool orders_of(const IrNode *relation, Orders *orders) {
    switch (relation->op) {
    case IR_EQUAL: *orders = (Orders){.equal = true}; break;
    case IR_NOT_EQUAL: *orders = (Orders){.less = true, .greater = true}; break;
    case IR_LESS: *orders = (Orders){.less = true}; break;
    case IR_NOT_GREATER: *orders = (Orders){.less = true, .equal = true}; break;
    case IR_GREATER: *orders = (Orders){.greater = true}; break;
    case IR_NOT_LESS: *orders = (Orders){.equal = true, .greater = true}; break;
    default: return false;
    }
    return !(relation->flags & IR_UNSIGNED);
}

// The program compares values, and order does not survive wrapping: so both sides must be exact.
static bool assume_relation(Forms *f, const IrNode *relation, bool holds) {
    Prover *p = &f->prover;
    Orders allowed = {0};
    Affine a = {0};
    Affine b = {0};
    size_t conditions = p->guard.count;
    bool is_understood = orders_of(relation, &allowed) && forms_exact(f, relation->operands[0], &a) &&
                         forms_exact(f, relation->operands[1], &b);
    if (!is_understood || (!affine_innermost(&a) && !affine_innermost(&b))) {
        p->guard.count = conditions;
        return false;
    }
    if (!holds)
        allowed = (Orders){!allowed.less, !allowed.equal, !allowed.greater};
    if (allowed.less && allowed.greater)
        return prover_assume_different(p, &a, &b);
    int64_t slack = allowed.equal ? 0 : -1;
    if (!allowed.greater)
        prover_assume(p, &a, &b, slack);
    if (!allowed.less)
        prover_assume(p, &b, &a, slack);
    return true;
}

// Both operands are always evaluated. A conjunction that holds, or a disjunction that does not, settles each of them.
bool forms_assume_condition(Forms *f, const IrNode *condition, bool holds) {
    if (condition->op == IR_NOT)
        return forms_assume_condition(f, condition->operands[0], !holds);
    if (condition->op != (holds ? IR_AND : IR_OR))
        return assume_relation(f, condition, holds);
    bool first = forms_assume_condition(f, condition->operands[0], holds);
    bool second = forms_assume_condition(f, condition->operands[1], holds);
    return first && second;
}
