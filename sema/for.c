// For statements (Report 4.6).
//
// Each element of a for list becomes three parts: a start, a test before each round, and a step after it. One element
// makes a plain loop of these, in the form that the optimiser looks for. Several share the controlled statement, and a
// hidden variable says whose turn it is; ir/passes/counting/lists.c takes that form apart again where copies pay.
#include "sema/lower.h"

typedef struct {
    IrNode *start, *test, *next; // a single value has no test
} Parts;

static IrNode *token_for(Sema *s, const Place *variable) {
    return variable->locate ? ir_copy(s->m, variable->locate) : NULL;
}

static IrNode *assign(Sema *s, const Place *variable, Value value) {
    return sema_store(s, variable, token_for(s, variable), value);
}

static Value fetch(Sema *s, const Place *variable) {
    return sema_fetch(s, variable, token_for(s, variable));
}

static Value again(Sema *s, Value value) {
    value.node = ir_copy(s->m, value.node);
    return value;
}

static Value as_step_or_limit(Sema *s, const Place *variable, Value value, Span span) {
    Type type = value.type == TYPE_INTEGER && variable->type != TYPE_REAL ? TYPE_INTEGER : TYPE_REAL;
    if (s->dialect->for_converts_to_variable && sema_is_arithmetic(variable->type))
        type = variable->type;
    Value converted = sema_value(sema_convert(s, value, type, span), value.type == TYPE_ERROR ? TYPE_ERROR : type);
    converted.may_be_integer = type == TYPE_REAL && value.may_be_integer;
    return converted;
}

// An integer has passed a limit such as 2 ↑ (-1) when it has passed the last whole number on the near side of it.
static Value limit_without_fraction(Sema *s, Value limit, Value step) {
    if (step.type != TYPE_INTEGER || !ir_only_reads(step.node))
        return sema_whole_or_fraction(s, limit);
    IrModule *m = s->m;
    const Twofold *forms = limit.twofold;
    IrNode *falls = ir_binary(m, IR_LESS, again(s, step).node, sema_integer(s, 0).node);
    IrNode *above = ir_math(m, "ceil", IR_LIST(ir_copy(m, forms->real)));
    IrNode *last = sema_floor(s, ir_if(m, falls, above, forms->real), "real-to-integer");
    return sema_value(sema_choose_form(s, forms, forms->whole, last), TYPE_INTEGER);
}

static Value lower_limit(Sema *s, const Place *variable, Expr *expr, Value step) {
    Value limit = sema_expression(s, expr);
    if (sema_may_be_fraction(limit) && variable->type != TYPE_REAL)
        limit = limit_without_fraction(s, limit, step);
    return as_step_or_limit(s, variable, limit, expr->span);
}

// True if nothing that happens between the end of one round and the start of the next can change the value.
static bool is_steady(const Place *variable, Value value, Value other) {
    const Symbol *symbol = variable->symbol;
    if (ir_is_constant(value.node))
        return true;
    // Stepping a formal called by name, an element or a variable behind a pointer might change anything.
    bool is_plain_variable = symbol->kind == SYMBOL_VARIABLE && !symbol->indirect;
    if (!is_plain_variable || !ir_only_reads(other.node))
        return false;
    return ir_may_be_dropped(value.node) && ir_count_reads(value.node, symbol->variable) == 0;
}

// Puts a value into a variable at the start, and again before each step unless it is evaluated once.
static void hold(Sema *s, Value *value, IrList *start, IrList *next) {
    if (ir_is_constant(value->node))
        return;
    IrVariable *held = sema_save(s, start, value->node);
    held->holds_one_expression = true;
    if (s->dialect->for_evaluation != FOR_LIMIT_EVALUATED_ONCE)
        VEC_PUSH(s->arena, next, ir_set(s->m, held, ir_copy(s->m, value->node)));
    value->node = ir_get(s->m, held);
}

static IrNode *test_within(Sema *s, const Place *variable, Value current, Value limit, Value step) {
    IrModule *m = s->m;
    Type type = current.type == TYPE_INTEGER ? limit.type : TYPE_REAL;
    IrNode *from = sema_convert(s, current, type, variable->span);
    IrNode *to = sema_convert(s, limit, type, variable->span);
    if (s->dialect->for_limit_slack > 0 && type == TYPE_REAL) {
        IrNode *size = sema_convert(s, again(s, step), TYPE_REAL, variable->span);
        to = ir_binary(m, IR_ADD, to,
                       ir_binary(m, IR_MULTIPLY, size, ir_number(m, s->real, s->dialect->for_limit_slack)));
    }
    if (s->dialect->for_tests_wrapped_difference && type == TYPE_INTEGER) {
        from = ir_binary(m, IR_SUBTRACT, to, from);
        to = ir_integer(m, s->integer, 0);
        return ir_flagged(ir_node(m, IR_WITHIN, IR_BOOL, IR_LIST(to, from, step.node)), IR_ZERO_STEP_RISES);
    }
    return ir_flagged(ir_node(m, IR_WITHIN, IR_BOOL, IR_LIST(from, to, step.node)),
                      s->dialect->zero_step_is_positive ? IR_ZERO_STEP_RISES : 0);
}

// Assigns, and leaves the value in `copy` too, if there is one.
static IrNode *assign_noting(Sema *s, const Place *variable, Value value, IrVariable *copy) {
    if (copy) {
        IrNode *noted = ir_set(s->m, copy, sema_convert(s, value, variable->type, variable->span));
        value = sema_value(ir_sequence(s->m, IR_LIST(noted, ir_get(s->m, copy))), variable->type);
    }
    return assign(s, variable, value);
}

static Value add_step(Sema *s, Value current, Value step, Type type_of_limit, Span span) {
    bool are_integers = current.type == TYPE_INTEGER && step.type == TYPE_INTEGER && type_of_limit == TYPE_INTEGER;
    bool has_bits_to_spare = s->dialect->numbers.integer_bits < ir_type_bits(s->integer);
    // A sum that is too big has passed any integer limit, and the spare bits let the test see that.
    if (s->dialect->for_may_step_beyond_integers && are_integers && has_bits_to_spare)
        return sema_value(ir_binary(s->m, IR_ADD, current.node, step.node), TYPE_INTEGER);
    s->core->occasion = "step";
    Value sum = sema_binary(s, TOKEN_PLUS, span, current, step);
    s->core->occasion = NULL;
    return sum;
}

// V := A; θ := B; while (V - C) × sign(θ) ≤ 0 do begin S; θ := B; V := V + θ end    (Report 4.6.4.2, as corrected in
// 1978)
static Parts lower_step_element(Sema *s, const Place *variable, const ForElement *element, Value first) {
    IrList start = {0};
    IrList next = {0};
    Value step = as_step_or_limit(s, variable, sema_expression(s, element->step), element->step->span);
    Value limit = lower_limit(s, variable, element->limit, step);
    IrVariable *assigned = NULL;
    if (s->dialect->for_tests_assigned_value && (variable->locate || !ir_only_reads(step.node)))
        assigned = ir_variable(s->m, "t", sema_ir_type(s, variable->type), s->function);
    VEC_PUSH(s->arena, &start, assign_noting(s, variable, first, assigned));
    ForEvaluation evaluation = s->dialect->for_evaluation;
    bool is_once = evaluation == FOR_LIMIT_EVALUATED_ONCE;
    bool holds_limit = is_once || (evaluation == FOR_LIMIT_BEFORE_STEPPING && !is_steady(variable, limit, step));
    if (is_once || !is_steady(variable, step, limit))
        hold(s, &step, &start, &next);
    if (holds_limit)
        hold(s, &limit, &start, &next);
    Value sum = add_step(s, fetch(s, variable), again(s, step), limit.type, element->step->span);
    IrNode *stepped = assign_noting(s, variable, sum, assigned);
    Value current = assigned ? sema_value(ir_get(s->m, assigned), variable->type) : fetch(s, variable);
    return (Parts){sema_finish(s, &start, NULL), test_within(s, variable, current, limit, step),
                   sema_finish(s, &next, stepped)};
}

static Parts lower_element(Sema *s, const Place *variable, const ForElement *element) {
    Value value = sema_expression(s, element->first);
    if (variable->type != TYPE_UNKNOWN && variable->type != TYPE_ERROR)
        value = sema_value(sema_convert(s, value, variable->type, element->first->span), variable->type);
    if (element->step)
        return lower_step_element(s, variable, element, value);
    IrNode *first = assign(s, variable, value);
    if (element->condition)
        return (Parts){.test =
                           ir_sequence(s->m, IR_LIST(first, sema_expression_as(s, element->condition, TYPE_BOOLEAN)))};
    return (Parts){.start = first};
}

// The loop's test runs through the list. It begins where the last round left off, and stops at the next round.
// For `for v := A, B step C until D do S` it is:
//
//         if turn = 0 then go to resume0; if turn = 1 then begin v := v + C; go to resume1 end;
//         v := A; turn := 0; go to decided;
//     resume0:
//         v := B;
//     resume1:
//         if v is within D then begin turn := 1; go to decided end;
//         turn := -1;
//     decided:
//         turn ≥ 0
static IrNode *share_body(Sema *s, const Parts *parts, size_t count, IrNode *body) {
    IrModule *m = s->m;
    IrList before = {0};
    IrList test = {0};
    IrType type = ir_integer_type(count < INT16_MAX ? 16 : 32);
    IrVariable *turn = sema_save(s, &before, ir_integer(m, type, -1));
    IrLabel *decided = ir_label(m, NULL, s->function);
    IrNode *resumption = ir_node(m, IR_SWITCH, IR_VOID, count + 2, NULL);
    resumption->operands[0] = ir_get(m, turn);
    resumption->operands[1] = ir_nothing(m);
    VEC_PUSH(s->arena, &test, resumption);
    for (size_t i = 0; i < count; i++) {
        IrLabel *resume = ir_label(m, NULL, s->function);
        IrNode *resumed = ir_with_label(m, IR_LABEL, resume);
        IrNode *run = ir_sequence(
            m, IR_LIST(ir_set(m, turn, ir_integer(m, type, (int64_t)i)), ir_with_label(m, IR_GOTO, decided)));
        resumption->operands[i + 2] = ir_sequence(m, IR_LIST(parts[i].next, ir_with_label(m, IR_GOTO, resume)));
        VEC_PUSH(s->arena, &test, parts[i].start);
        VEC_PUSH(s->arena, &test, parts[i].test ? resumed : run);
        VEC_PUSH(s->arena, &test, parts[i].test ? ir_if(m, parts[i].test, run, NULL) : resumed);
    }
    VEC_PUSH(s->arena, &test, ir_set(m, turn, ir_integer(m, type, -1)));
    VEC_PUSH(s->arena, &test, ir_with_label(m, IR_LABEL, decided));
    IrNode *has_turn = ir_binary(m, IR_NOT_LESS, ir_get(m, turn), ir_integer(m, type, 0));
    return sema_finish(s, &before, ir_loop(m, sema_finish(s, &test, has_turn), body, NULL));
}

static bool has_step_element(const Stmt *loop) {
    VEC_EACH(element, &loop->elements)
        if (element.step)
            return true;
    return false;
}

static Place lower_controlled_variable(Sema *s, const Stmt *loop, IrList *steps) {
    Expr *expr = loop->expr;
    Place variable = sema_place(s, expr);
    if (variable.type == TYPE_BOOLEAN && s->dialect->for_may_list_logical_values && !has_step_element(loop)) {
        diag_restriction(s->diag, expr->span, "boolean-controlled-variable", "a Boolean controlled variable");
    } else if (variable.type != TYPE_ERROR && variable.type != TYPE_UNKNOWN && !sema_is_arithmetic(variable.type)) {
        diag_error(s->diag, expr->span, "controlled-variable", "a controlled variable must be integer or real");
        variable.type = TYPE_ERROR;
    }
    if (variable.is_element)
        diag_restriction(s->diag, expr->span, "subscripted-controlled-variable", "a subscripted controlled variable");
    if (variable.type == TYPE_REAL)
        diag_restriction(s->diag, expr->span, "real-controlled-variable", "a real controlled variable");
    if (variable.locate && s->dialect->for_evaluation == FOR_LIMIT_EVALUATED_ONCE)
        variable.locate = sema_keep(s, steps, variable.locate);
    return variable;
}

IrNode *sema_for(Sema *s, Stmt *loop) {
    IrList steps = {0};
    Place variable = lower_controlled_variable(s, loop, &steps);
    size_t count = loop->elements.count;
    const ForElement *elements = loop->elements.items;
    const ForElement *unusual = count > 1 ? &elements[1] : &elements[0];
    if (count > 1 || !elements[0].step)
        diag_restriction(s->diag, unusual->first->span, "for-list", "a for list other than one step and limit");
    Parts *parts = NEW_ARRAY(s->arena, Parts, count);
    for (size_t i = 0; i < count; i++)
        parts[i] = lower_element(s, &variable, &elements[i]);
    Stmt *controlled = loop->statements.items[0];
    IrNode *body = s->dialect->for_body_shares_labels ? sema_statement(s, controlled) : sema_as_block(s, controlled);
    if (count > 1)
        return sema_finish(s, &steps, share_body(s, parts, count, body));
    VEC_PUSH(s->arena, &steps, parts->start);
    return sema_finish(s, &steps, parts->test ? ir_loop(s->m, parts->test, body, parts->next) : body);
}
