// Assumes a module that the optimiser has not seen. Guarantees the same messages from less code.
//
// Without optimisation a back end's time goes with the number of instructions and branches, and most of those check
// subscripts. So all the uses of `a[..., ...]` call one helper. A helper is left out of the chain of calls, and a
// fault in it is therefore reported at the caller's line.
#include "ir/outline.h"
#include "base/map.h"

// A call is slower to run than the code itself, so it must save time that someone could notice.
enum { FEWEST_IN_MODULE = 250, FEWEST_OF_FORM = 4 };

// The IR_INDEX nodes that differ only in their operands.
typedef struct Form {
    IrList uses;
    struct Form *next; // for arrays of the same name
} Form;

typedef struct {
    Arena *arena;
    Map by_name;
    VEC(Form *) forms;
    size_t uses;
} Census;

static bool is_alike(const IrNode *a, const IrNode *b) {
    if (a->count != b->count || a->flags != b->flags || a->array.checks != b->array.checks)
        return false;
    for (uint32_t i = 0; i < a->count; i++)
        if (a->operands[i]->type != b->operands[i]->type)
            return false;
    return true;
}

static Form *form_of(Census *census, const IrNode *index) {
    Form *first = map_get(&census->by_name, index->array.name);
    for (Form *form = first; form; form = form->next)
        if (is_alike(form->uses.items[0], index))
            return form;
    Form *form = NEW(census->arena, Form);
    form->next = first;
    map_put(census->arena, &census->by_name, index->array.name, form);
    VEC_PUSH(census->arena, &census->forms, form);
    return form;
}

static void count_uses(Census *census, IrNode *node) {
    for (uint32_t i = 0; i < node->count; i++)
        count_uses(census, node->operands[i]);
    if (node->op == IR_INDEX && node->array.checks != 0) {
        Form *form = form_of(census, node);
        VEC_PUSH(census->arena, &form->uses, node);
        census->uses++;
    }
}

static IrFunction *helper_like(IrModule *m, const IrNode *index) {
    m->here = index->position;
    IrFunction *helper = ir_function(m, index->array.name, IR_ROLE_HELPER, NULL, index->type);
    helper->body = ir_flagged(ir_node(m, IR_INDEX, index->type, index->count, NULL), index->flags);
    helper->body->array = index->array;
    for (uint32_t i = 0; i < index->count; i++)
        helper->body->operands[i] =
            ir_get(m, ir_parameter(m, i == 0 ? "array" : "subscript", index->operands[i]->type, helper));
    return helper;
}

void ir_outline_subscripts(IrModule *m) {
    Census census = {.arena = m->arena};
    VEC_EACH(function, &m->functions)
        if (function->body)
            count_uses(&census, function->body);
    if (census.uses < FEWEST_IN_MODULE)
        return;
    VEC_EACH(form, &census.forms) {
        if (form->uses.count < FEWEST_OF_FORM)
            continue;
        IrFunction *helper = helper_like(m, form->uses.items[0]);
        VEC_EACH(use, &form->uses) {
            use->op = IR_CALL;
            use->flags = 0;
            use->function = helper;
        }
    }
    ir_analyse(m);
}
