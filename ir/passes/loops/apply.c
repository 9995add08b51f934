// Carries out a plan, in a loop that runs only when the plan's guard holds.
//
//     for i := 1 step s until n do a[2 * i + k] := 0
//
// becomes a loop whose test is i <= n, whose i + s is known not to wrap, and whose subscript is neither checked nor
// narrower than an address.
#include "ir/passes/loops/plan.h"

// The test becomes a plain comparison, and the step an addition that LLVM knows not to wrap.
static void apply_to_loop(Optimiser *o, const Gain *gain) {
    IrModule *m = o->m;
    IrNode *loop = gain->node;
    IrNode *next = loop->operands[2];
    const IrNode *sum = next->operands[0];
    assertions_replace(o, &next->operands[0],
                       ir_flagged(ir_binary(m, IR_ADD, sum->operands[0], sum->operands[1]), IR_NO_WRAP));

    const IrNode *test = loop->operands[0];
    bool tests_difference = test->operands[0]->op != IR_GET;
    IrNode *limit = tests_difference ? test->operands[1]->operands[0] : test->operands[1];
    IrNode *plain = ir_node(m, IR_WITHIN, IR_BOOL, IR_LIST(ir_get(m, next->variable), limit, test->operands[2]));
    assertions_replace(o, &loop->operands[0], ir_flagged(plain, gain->direction > 0 ? IR_RISING : IR_FALLING));
}

// Computed at the width of an address, a subscript shows LLVM how the address moves from round to round. But `i + 1`
// is left narrow, so that it is recognised as the next round's `i`, and the element is loaded only once.
static IrType width_of_subscript(const Affine *form) {
    bool is_next = form->count == 1 && form->terms[0].depth > 0 && form->terms[0].factor == 1 && form->constant == 1;
    return is_next ? form->terms[0].atom->type : IR_I64;
}

// Where the program's integers leave room in 64 bits, no partial sum of a form can overflow.
static bool rebuilds_subscripts(const IrModule *m) {
    return m->target->has_wide_registers && m->integer_bits < AFFINE_WIDEST_ATOM;
}

static void apply_to_subscript(Optimiser *o, const Gain *gain) {
    IrNode *index = gain->node;
    index->array.checks &= ~(1U << gain->dimension);
    index->flags &= ~(unsigned)(IR_CHECK_RANK | IR_CHECK_WHOLE);
    if (gain->has_form && rebuilds_subscripts(o->m))
        assertions_replace(o, &index->operands[gain->dimension + 1],
                           affine_build(o->m, &gain->subscript, width_of_subscript(&gain->subscript), IR_NO_WRAP));
}

void plan_apply(Optimiser *o, const Plan *plan) {
    VEC_EACH(gain, &plan->gains) {
        o->m->here = gain.node->position;
        if (gain.node->op == IR_LOOP)
            apply_to_loop(o, &gain);
        else
            apply_to_subscript(o, &gain);
    }
    VEC_EACH(loop, &plan->independent)
        loop->flags |= IR_INDEPENDENT;
}
