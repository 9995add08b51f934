// Splits a for list into a loop for each element.
//
//     for j := 1 step 1 until k, k + 2 step 1 until n do S        two loops, each with a copy of S
//     for j := A, j + 1 while c do S                              j := A; repeat S; j := j + 1 until ¬c
//
// Sema makes one loop of a list, whose test runs through the elements: see share_body in sema/for.c, from whose form
// they are read back here. The same steps are then taken in the same order, provided that S is entered only at its top.
// The second rule needs no copy, and so has no budget.
#include "ir/passes/counting/counting.h"

// In nodes that the copies add.
enum {
    LARGEST_GROWTH = 1500, // in a longer body the checks are lost among the rest
    LARGEST_GROWTH_OF_NEST = 600, // its inner loops are counted in any case
    LARGEST_GROWTH_FOR_VALUES = 300, // all that single values gain is to be known in their copies
};

typedef struct {
    IrNode *start, *test, *next; // a single value has no test
    bool has_own_round; // the body runs once before the first test
} Element;

typedef VEC(Element) Elements;

static bool is_label(const IrNode *node, const IrLabel *label) {
    return node->op == IR_LABEL && node->label == label;
}

// The label `decided`, if the test begins with the choice of where to resume and ends with `decided: turn >= 0`.
static const IrLabel *find_decision(const IrList *steps) {
    if (steps->count < 4 || steps->items[0]->op != IR_SWITCH || steps->items[0]->operands[0]->op != IR_GET)
        return NULL;
    const IrVariable *turn = steps->items[0]->operands[0]->variable;
    const IrNode *label = steps->items[steps->count - 2];
    const IrNode *verdict = VEC_LAST(steps);
    bool is_turn = !turn->in_source && verdict->op == IR_NOT_LESS && tree_mentions(verdict, turn);
    return is_turn && label->op == IR_LABEL && !label->label->name ? label->label : NULL;
}

static bool leads_to(IrNode *statement, const IrLabel *label) {
    const IrNode *jump = counting_final_jump(statement);
    return jump && jump->label == label;
}

// Reads `start; turn := i; go to decided; resume:` or `start; resume: if test then ... go to decided`, from *at on.
static bool read_element(IrModule *m, const IrList *steps, IrNode *resumption, size_t *at, Element *element) {
    const IrLabel *decided = steps->items[steps->count - 2]->label;
    const IrNode *resume = counting_final_jump(resumption);
    size_t label = *at;
    while (resume && label < steps->count && !is_label(steps->items[label], resume->label))
        label++;
    if (!resume || label + 1 >= steps->count)
        return false;
    if (label >= *at + 2 && leads_to(steps->items[label - 1], decided)) {
        *element = (Element){.start = counting_slice(m, steps, *at, label - 2)};
        *at = label + 1;
        return true;
    }
    const IrNode *choice = steps->items[label + 1];
    if (choice->op != IR_IF || !leads_to(choice->operands[1], decided))
        return false;
    IrList next = {0};
    counting_flatten(m, resumption, &next);
    *element = (Element){.start = counting_slice(m, steps, *at, label),
                         .test = choice->operands[0],
                         .next = ir_sequence(m, next.count - 1, next.items)};
    *at = label + 2;
    return true;
}

static const IrNode *last_of(const IrNode *tree) {
    return tree->op == IR_SEQUENCE && tree->count > 0 ? tree->operands[tree->count - 1] : tree;
}

// Only a loop that is tested at the top can count with a real, or up to a limit that takes assignments to compute. Such
// a one is better served by a copy for its first round.
static bool may_share_body(const Element *value, const Element *element) {
    if (value->test || !element->test || element->start->count > 0 || tree_size(element->next) > 1)
        return false;
    const IrNode *start = last_of(value->start);
    const IrNode *condition = last_of(element->test);
    bool sets_real = start->op == IR_SET && ir_is_real_type(start->variable->type);
    return !sets_real && !(ir_op_has(condition->op, OP_COMPARES) && ir_contains(condition, IR_SET));
}

static bool read_elements(IrModule *m, IrNode *test, Elements *elements) {
    IrList steps = {0};
    counting_flatten(m, test, &steps);
    if (!find_decision(&steps))
        return false;
    size_t at = 1;
    IR_EACH_OPERAND_FROM(resumption, steps.items[0], 2) {
        Element element = {0};
        if (!read_element(m, &steps, resumption, &at, &element))
            return false;
        if (elements->count > 0 && may_share_body(&VEC_LAST(elements), &element)) {
            element.start = elements->items[--elements->count].start;
            element.has_own_round = true;
        }
        VEC_PUSH(m->arena, elements, element);
    }
    return at + 3 == steps.count;
}

static bool can_afford(Counting *c, const IrNode *loop, const Elements *elements) {
    const IrNode *body = loop->operands[1];
    bool has_loop = false;
    VEC_EACH(element, elements)
        has_loop |= element.test != NULL;
    int64_t growth = (int64_t)tree_size(body) * ((int64_t)elements->count - 1);
    if (c->o->options->for_size)
        return growth == 0;
    bool may_be_hot = c->depth > 0 || c->function != c->m->program;
    if (!has_loop && (!may_be_hot || growth > LARGEST_GROWTH_FOR_VALUES))
        return false;
    int64_t largest = ir_contains(body, IR_LOOP) ? LARGEST_GROWTH_OF_NEST : LARGEST_GROWTH;
    if (growth > largest || growth > c->budget) {
        counting_remark(c, loop, "this for list is not split into counted loops: the copies would be too large");
        return false;
    }
    c->budget -= growth;
    return true;
}

static void add_element(const Counting *c, const Element *element, IrNode *body, IrList *statements) {
    IrModule *m = c->m;
    counting_flatten(m, element->start, statements);
    if (!element->test) {
        // In a sequence of its own, a body that is a loop is still to be visited.
        VEC_PUSH(m->arena, statements, ir_node(m, IR_SEQUENCE, IR_VOID, 1, &body));
    } else if (!element->has_own_round) {
        VEC_PUSH(m->arena, statements, ir_loop(m, element->test, body, element->next));
    } else {
        IrLabel *after = ir_label(m, NULL, c->function);
        IrNode *test = ir_if(m, element->test, NULL, ir_with_label(m, IR_GOTO, after));
        VEC_PUSH(m->arena, statements, ir_loop(m, ir_integer(m, IR_BOOL, true), body, test));
        IrNode *label = ir_with_label(m, IR_LABEL, after);
        VEC_PUSH(m->arena, statements, ir_node(m, IR_SEQUENCE, IR_VOID, 1, &label));
    }
}

bool lists_split(Counting *c, IrNode *loop, IrList *statements) {
    IrModule *m = c->m;
    IrNode *body = loop->operands[1];
    Elements elements = {0};
    if (loop->operands[0]->op != IR_SEQUENCE || !read_elements(m, loop->operands[0], &elements) ||
        !tree_keeps_its_labels(body) || !can_afford(c, loop, &elements))
        return false;
    VEC_EACH(element, &elements) {
        bool is_last = element_index + 1 == elements.count;
        add_element(c, &element, is_last ? body : clone_with_new_labels(m, body), statements);
    }
    return true;
}
