// Static storage and initial values. These are set once, when the program is loaded.
#include "dialects/hp/hp.h"

static void check_initial_values(Sema *s, const Decl *decl) {
    VEC_EACH(expr, &decl->values) {
        Value value = sema_expression(s, expr);
        if (!ir_is_constant(value.node))
            diag_error(s->diag, expr->span, "initial-value", "an initial value must be a constant");
        else if (value.type == TYPE_REAL && decl->type == TYPE_INTEGER)
            diag_error(s->diag, expr->span, "real-initial-value", "'%s' is integer, but this constant is real",
                       decl->identifier.name);
    }
}

// Even a recursive procedure has only one of a variable with an initial value.
void hp_define_variable(Sema *s, const Symbol *symbol) {
    check_initial_values(s, symbol->decl);
    if (symbol->decl->values.count > 0 && s->function != s->m->program) {
        symbol->variable->owner = NULL;
        symbol->variable->persistent = false;
    }
}

static void restrict_bound(Sema *s, Expr *bound) {
    Expr *first = bound;
    while (first->kind == EXPR_BINARY || first->kind == EXPR_UNARY)
        first = first->operands.items[0];
    const Symbol *symbol = sema_peek(s, first);
    bool is_named = symbol && symbol->kind == SYMBOL_CONSTANT;
    if (first->kind == EXPR_REAL || (is_named && symbol->type == TYPE_REAL))
        diag_restriction(s->diag, bound->span, "real-bound", "a real bound");
    else if (bound->kind == EXPR_BINARY && (first->kind == EXPR_INTEGER || is_named))
        diag_restriction(s->diag, bound->span, "computed-bound", "a bound that has to be computed");
}

// The arrays of a segment lay in memory in reverse order, so surplus values ran on into the one before:
//
//     ARRAY A, B[1:2] := 1, 2, 3, 4        B holds 1, 2 and A holds 3, 4
static void spill_initial_values(Sema *s, const Symbol *symbol) {
    ExprList *values = &symbol->decl->values;
    const SymbolList *symbols = &symbol->scope->symbols;
    size_t index = 0;
    while (symbols->items[index] != symbol)
        index++;
    size_t size = 0;
    size_t placed = 0;
    for (; index > 0 && symbols->items[index - 1]->decl->bounds == symbol->decl->bounds; index--) {
        const IrVariable *earlier = symbols->items[index - 1]->variable;
        IrShape *shape = (IrShape *)earlier->shape;
        if (!shape->bounds || earlier->owner)
            return;
        size = (size_t)ir_shape_size(shape, INT64_MAX);
        for (; shape->initial.count < size && size + placed < values->count; placed++)
            VEC_PUSH(s->arena, &shape->initial, sema_expression_as(s, values->items[size + placed], symbol->type));
    }
    for (size_t i = size; i + placed < values->count; i++)
        values->items[i] = values->items[i + placed];
    values->count -= placed;
}

void hp_define_array(Sema *s, Symbol *symbol, IrList *steps) {
    const Decl *decl = symbol->decl;
    VEC_EACH(bound, decl->bounds)
        restrict_bound(s, bound);
    check_initial_values(s, decl);
    if (decl->values.count > 0)
        spill_initial_values(s, symbol);
    sema_define_array(s, symbol, steps);
    const IrVariable *array = symbol->variable;
    if (array->shape->bounds && ir_shape_size(array->shape, INT64_MAX) == 0)
        diag_restriction(s->diag, symbol->identifier.span, "bounds-reversed", "an upper bound below the lower");
    if (s->procedure && !array->owner && !decl->own) {
        VEC_PUSH(s->arena, steps, ir_nothing(s->m));
        VEC_PUSH(s->arena, &hp_lowering(s)->local_arrays, (HpSite){symbol, VEC_LAST(steps)});
        symbol->function = s->function;
    }
}

void hp_stack_recursive_arrays(Sema *s) {
    IrModule *m = s->m;
    VEC_EACH(site, &hp_lowering(s)->local_arrays) {
        IrVariable *array = site.symbol->variable;
        if (!site.symbol->function->recursive || array->shape->initial.count > 0)
            continue;
        m->here = array->position;
        array->owner = site.symbol->function;
        *site.step = *ir_node(m, IR_NEW_ARRAY, IR_VOID, 2 * (size_t)array->shape->rank, NULL);
        site.step->variable = array;
        for (int i = 0; i < 2 * array->shape->rank; i++)
            site.step->operands[i] = ir_integer(m, s->integer, array->shape->bounds[i]);
    }
}
