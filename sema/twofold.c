// Integer expressions that have a real form too.
//
// By the Report (3.3.4.3), 2 ↑ n is an integer unless n turns out negative, and so is any sum or product that holds it.
// Such an expression is lowered both ways, from operands that are evaluated once, and its user picks:
//
//     f + 2 ↑ n        prepare:      t := f; e := n
//                      whole:        t + integer power(2, e)
//                      real:         t + real power(2, e)
//                      is fraction:  e < 0
//
// Where a real is wanted it is the real form, which does not wrap. Elsewhere it is the whole one unless there is a
// fraction. A constant that is too big for an integer is lowered in the same way, with a whole form that is an error.
#include "sema/lower.h"

static IrNode *after_preparing(Sema *s, const Twofold *forms, IrNode *node) {
    return ir_sequence(s->m, IR_LIST(forms->prepare, node));
}

IrNode *sema_choose_form(Sema *s, const Twofold *forms, IrNode *for_whole, IrNode *for_fraction) {
    IrNode *is_whole = ir_unary(s->m, IR_NOT, IR_BOOL, forms->is_fraction);
    return after_preparing(s, forms, ir_likely(s->m, is_whole, for_whole, for_fraction));
}

Value sema_twofold(Sema *s, IrList *steps, Twofold forms) {
    Twofold *kept = NEW(s->arena, Twofold);
    *kept = forms;
    kept->prepare = steps->count > 0 ? sema_finish(s, steps, NULL) : NULL;
    Value value = {.type = TYPE_INTEGER, .as_real = after_preparing(s, kept, forms.real), .twofold = kept};
    if (forms.is_fraction) {
        Span here = {s->m->here, s->m->here};
        IrNode *rounded = sema_convert(s, sema_value(forms.real, TYPE_REAL), TYPE_INTEGER, here);
        value.node = sema_choose_form(s, kept, forms.whole, rounded);
    } else {
        value.node = after_preparing(s, kept, forms.whole);
    }
    return value;
}

Twofold sema_forms_of(Sema *s, IrList *steps, Value integer) {
    if (integer.twofold) {
        if (integer.twofold->prepare)
            VEC_PUSH(s->arena, steps, integer.twofold->prepare);
        return *integer.twofold;
    }
    IrNode *kept = sema_keep(s, steps, integer.node);
    return (Twofold){.whole = kept, .real = ir_convert(s->m, ir_copy(s->m, kept), s->real)};
}

bool sema_may_be_fraction(Value value) {
    return value.twofold && value.twofold->is_fraction;
}

Value sema_whole_or_fraction(Sema *s, Value value) {
    const Twofold *forms = value.twofold;
    IrNode *node = sema_choose_form(s, forms, ir_convert(s->m, forms->whole, s->real), forms->real);
    return (Value){.node = node, .type = TYPE_REAL, .may_be_integer = true};
}

IrNode *sema_either_fraction(Sema *s, IrNode *a, IrNode *b) {
    if (a && b)
        return ir_binary(s->m, IR_OR, a, b);
    return a ? a : b;
}

Value sema_twofold_operation(Sema *s, IrOp op, Value left, Value right) {
    IrList steps = {0};
    Twofold a = sema_forms_of(s, &steps, left);
    Twofold b = sema_forms_of(s, &steps, right);
    return sema_twofold(s, &steps,
                        (Twofold){.whole = sema_integer_operation(s, op, a.whole, b.whole),
                                  .real = sema_real_operation(s, op, a.real, b.real),
                                  .is_fraction = sema_either_fraction(s, a.is_fraction, b.is_fraction)});
}

IrNode *sema_twofold_relation(Sema *s, IrOp op, Value left, Value right) {
    IrList steps = {0};
    Twofold a = sema_forms_of(s, &steps, left);
    Twofold b = sema_forms_of(s, &steps, right);
    Twofold both = {.is_fraction = sema_either_fraction(s, a.is_fraction, b.is_fraction)};
    IrNode *as_integers = ir_binary(s->m, op, a.whole, b.whole);
    return sema_finish(s, &steps, sema_choose_form(s, &both, as_integers, ir_binary(s->m, op, a.real, b.real)));
}

static IrNode *fraction_or_false(Sema *s, const Twofold *forms) {
    return forms->is_fraction ? forms->is_fraction : ir_integer(s->m, IR_BOOL, false);
}

Value sema_twofold_conditional(Sema *s, IrNode *condition, Value then, Value otherwise) {
    IrModule *m = s->m;
    IrList steps = {0};
    IrList steps_of_a = {0};
    IrList steps_of_b = {0};
    IrVariable *holds = sema_save(s, &steps, condition);
    Twofold a = sema_forms_of(s, &steps_of_a, then);
    Twofold b = sema_forms_of(s, &steps_of_b, otherwise);
    VEC_PUSH(s->arena, &steps,
             ir_if(m, ir_get(m, holds), sema_finish(s, &steps_of_a, NULL), sema_finish(s, &steps_of_b, NULL)));
    Twofold chosen = {.whole = ir_if(m, ir_get(m, holds), a.whole, b.whole),
                      .real = ir_if(m, ir_get(m, holds), a.real, b.real)};
    if (a.is_fraction || b.is_fraction)
        chosen.is_fraction = ir_if(m, ir_get(m, holds), fraction_or_false(s, &a), fraction_or_false(s, &b));
    return sema_twofold(s, &steps, chosen);
}
