// Specialises procedures for the closures that they are given, and simplifies as it goes.
//
// A small procedure is inlined. A large or recursive one is copied, with the closure in the place of the parameter;
// the copy is nested where it can reach the closure, and is shared by all calls with the same closures, its own
// recursive calls among them. Either way the calls of the closure become direct calls of its entries, which are then
// inlined in turn. So Jensen's device becomes a loop, and a formal procedure a known one. A budget bounds the growth.
//
//     real procedure sum(k, n, t); ... for k := 1 step 1 until n do s := s + t ...
//
//     sum(i, 9, a[i])        ... for i := 1 step 1 until 9 do s := s + a[i] ...
//
// Where no closure can be fixed, a procedure is still copied for each set of *kinds* of actuals that its unspecified
// formals are given. The copy then need not ask whether it has an integer or a real, or what an array's elements are.
#include "ir/passes/names/kinds.h"
#include "ir/passes/overflow/overflow.h"

// Sizes in nodes; a line of ALGOL is about ten.
enum {
    TINY = 24, // no bigger than its call, and so free
    SMALL = 70, // worth inlining in a loop for what the loop's optimiser then sees
    WORTH_INLINING_FOR_CLOSURE = 300, // a page; a longer procedure is better copied, which its callers can share
    LARGEST_ENTRY = 600, // an actual may have had such a procedure inlined into it already
    LARGEST_CALLER = 4000, // LLVM's time grows faster than the size of a function
    DEEPEST_INLINING = 40, // each level nests the simplifier itself, and goes over all the levels inside it again
    LEAST_BUDGET = 12000, // a program of ordinary size never comes to the end of it
    BUDGET_OF_SMALL_MACHINE = 1200, // a few kilobytes of code
};

// What a copy takes for granted of one parameter.
typedef struct {
    IrClosure *closure; // stands in its place; NULL if the parameter stays
    Kind kind; // of the actuals of one that stays
} Premise;

typedef struct Copy {
    struct Copy *next; // of the same function
    const Premise *premises; // by parameter
    IrFunction *function;
} Copy;

typedef enum { UNTOUCHED, IN_PROGRESS, DONE } Progress;

// The functions whose bodies are being copied into the present one, innermost first.
typedef struct Chain {
    const IrFunction *callee;
    const struct Chain *outer;
} Chain;

typedef struct {
    Optimiser *o;
    Specialising how;
    Map progress, copies; // by function
    Map bound; // the stable values that bindings have turned out to hold
    int depth;
    int64_t growth_for_kinds; // apart from the rest, since such a copy serves many calls and gains the most

    IrFunction *function; // the one being simplified
    int loop_depth;
    const Chain *chain;
} Specialiser;

static int64_t budget(const Optimiser *o) {
    if (o->options->for_size)
        return 0;
    if (o->m->target->is_short_of_memory)
        return BUDGET_OF_SMALL_MACHINE;
    return (LEAST_BUDGET + ir_module_size(o->m) / 2) * (o->options->level >= 3 ? 2 : 1);
}

void specialise_set_budget(Optimiser *o) {
    o->growth_left = budget(o);
}

static Progress progress_of(const Specialiser *s, const IrFunction *function) {
    return (Progress)(uintptr_t)map_get(&s->progress, function);
}

static IrNode *simplify(void *context, IrNode *node);

static void simplify_function(Specialiser *s, IrFunction *function) {
    if (!function->body || progress_of(s, function) != UNTOUCHED)
        return;
    Specialiser outer = *s;
    map_put(s->o->arena, &s->progress, function, (void *)IN_PROGRESS);
    s->function = function;
    s->loop_depth = 0;
    s->chain = NULL;
    s->depth++;
    function->body = simplify(s, function->body);
    function->size = tree_size(function->body);
    map_put(s->o->arena, &s->progress, function, (void *)DONE);
    s->function = outer.function;
    s->loop_depth = outer.loop_depth;
    s->chain = outer.chain;
    s->depth--;
}

// With the entries and procedures inside it, which a copy takes along.
static uint32_t whole_size(const IrFunction *function) {
    return function->size + function->inner_size;
}

// The last call of a function may take its body for nothing.
static bool afford(Specialiser *s, const IrNode *call) {
    IrFunction *callee = call->function;
    bool is_last_call = callee->calls == 1 && !callee->recursive;
    int64_t cost = whole_size(callee) <= TINY || is_last_call ? 0 : whole_size(callee);
    if (cost > s->o->growth_left) {
        if (!s->o->options->for_size)
            budgets_remark(s->o, call->position, "copy", "'%s' is not inlined or copied here: the budget is used up",
                           callee->name);
        return false;
    }
    s->o->growth_left -= cost;
    // The call may have been copied since it was counted, and its copies must pay.
    if (cost == 0 && callee->calls == 1)
        callee->calls++;
    return true;
}

static const IrNode *value_of(const IrNode *argument) {
    return argument->op == IR_SEQUENCE ? argument->operands[argument->count - 1] : argument;
}

static bool passes_known_closure(const IrNode *call) {
    IR_EACH_OPERAND(argument, call)
        if (value_of(argument)->op == IR_CLOSURE)
            return true;
    return false;
}

// A helper that tests a tag shrinks to one call once the tag is known. It counts as recursive if any of its users is,
// but does not call itself.
static bool is_helper_with_known_tag(const IrNode *call) {
    const IrFunction *callee = call->function;
    if (callee->role != IR_ROLE_HELPER || callee->parent || callee->calls_itself || call->count == 0)
        return false;
    const IrNode *closure = value_of(call->operands[0]);
    return closure->op == IR_CLOSURE || (closure->op == IR_GET && closure->variable->holds.has_one_tag);
}

static bool is_being_inlined(const Specialiser *s, const IrFunction *function) {
    for (const Chain *link = s->chain; link; link = link->outer)
        if (link->callee == function)
            return true;
    return false;
}

static bool is_worth_inlining(const Specialiser *s, const IrNode *call) {
    const IrFunction *callee = call->function;
    uint32_t size = whole_size(callee);
    bool knows_closure = passes_known_closure(call);
    if (is_helper_with_known_tag(call))
        return true;
    if (callee->calls_itself || is_being_inlined(s, callee))
        return false;
    if (size <= TINY || (callee->in_library && knows_closure && size <= SMALL))
        return true;
    if (s->function->size > LARGEST_CALLER && s->loop_depth == 0) {
        if (knows_closure && size <= WORTH_INLINING_FOR_CLOSURE)
            budgets_remark(s->o, call->position, "copy",
                           "'%s' is not inlined here: its caller is long, and the call is in no for statement",
                           callee->name);
        return false;
    }
    if (callee->is_entry)
        return size <= LARGEST_ENTRY;
    if (knows_closure)
        return size <= WORTH_INLINING_FOR_CLOSURE;
    bool is_run_in_loop = s->loop_depth > 0 && !callee->recursive && !s->o->m->target->is_short_of_memory;
    return is_run_in_loop && (size <= SMALL || overflow_wants_inlined(s->o, callee));
}

static IrNode *try_inlining(Specialiser *s, IrNode *call) {
    IrFunction *callee = call->function;
    bool is_free = callee->role == IR_ROLE_HELPER || (callee->in_library && whole_size(callee) <= SMALL);
    bool is_ready = progress_of(s, callee) == DONE && !ir_is_within(s->function, callee);
    if (!is_ready || !is_worth_inlining(s, call) || !(is_free || afford(s, call)))
        return NULL;
    const Chain link = {callee, s->chain};
    s->chain = &link;
    s->depth++;
    IrNode *body = inline_call(s->o->m, s->function, call, simplify, s);
    s->depth--;
    s->chain = link.outer;
    s->function->size += callee->size;
    return body;
}

// The closure that a copy could be specialised for: not one that each level of a recursion makes anew.
static IrClosure *fixed_closure(const IrNode *call, uint32_t index) {
    const IrVariable *parameter = call->function->parameters.items[index];
    const IrNode *argument = call->operands[index];
    bool is_made_anew = call->function->recursive && parameter->holds.made_in_recursion;
    if (argument->op != IR_CLOSURE || parameter->writes > 0 || is_made_anew)
        return NULL;
    return ir_is_within(argument->closure->owner, call->function) ? NULL : argument->closure;
}

typedef enum { FOR_CLOSURES_AND_KINDS, FOR_KINDS } Purpose;

// What a copy for the call could take for granted; NULL if that would not serve the purpose.
static const Premise *find_premises(const Specialiser *s, const IrNode *call, Purpose purpose) {
    Premise *premises = NULL;
    bool has_closure = false;
    VEC_EACH(parameter, &call->function->parameters) {
        Premise premise = {purpose == FOR_KINDS ? NULL : fixed_closure(call, (uint32_t)parameter_index), {0}};
        if (!premise.closure && parameter->writes == 0)
            premise.kind = kind_told(parameter, call->operands[parameter_index]);
        if (!premise.closure && !kind_is_news(premise.kind))
            continue;
        premises = premises ? premises : NEW_ARRAY(s->o->arena, Premise, call->count);
        premises[parameter_index] = premise;
        has_closure |= premise.closure != NULL;
    }
    return has_closure || purpose == FOR_KINDS ? premises : NULL;
}

static const Copy *find_copy(const Specialiser *s, const IrNode *call, const Premise *premises) {
    for (const Copy *copy = map_get(&s->copies, call->function); copy; copy = copy->next) {
        uint32_t same = 0;
        while (same < call->count && copy->premises[same].closure == premises[same].closure &&
               kind_equal(copy->premises[same].kind, premises[same].kind))
            same++;
        if (same == call->count)
            return copy;
    }
    return NULL;
}

static const Copy *make_copy(Specialiser *s, const IrNode *call, const Premise *premises) {
    IrModule *m = s->o->m;
    IrFunction *original = call->function;
    Copy *copy = NEW(m->arena, Copy);
    Cloner cloner = clone_heading(m, original);
    IrFunction *function = cloner.target;
    *copy = (Copy){map_get(&s->copies, original), premises, function};
    map_put(m->arena, &s->copies, original, copy);
    function->recursive = original->recursive;
    function->calls_itself = true; // so that it is not inlined after all
    VEC_EACH(parameter, &original->parameters) {
        IrClosure *closure = premises[parameter_index].closure;
        if (!closure) {
            kind_give(clone_parameter(&cloner, parameter), premises[parameter_index].kind);
            continue;
        }
        map_put(m->arena, &cloner.substitutes, parameter, call->operands[parameter_index]);
        if (!function->parent || ir_is_within(closure->owner, function->parent))
            function->parent = closure->owner;
    }
    function->body = clone_node(&cloner, original->body);
    function->size = original->size;
    function->inner_size = original->inner_size;
    simplify_function(s, function);
    return copy;
}

static bool afford_for_kinds(Specialiser *s, const IrNode *call) {
    const IrFunction *callee = call->function;
    if (whole_size(callee) <= s->growth_for_kinds) {
        s->growth_for_kinds -= whole_size(callee);
        return true;
    }
    if (!callee->in_library && !s->o->options->for_size && !s->o->m->target->is_short_of_memory)
        budgets_remark(s->o, call->position, "copy",
                       "'%s' asks for the types of these actuals at run time: the budget for copies is used up",
                       callee->name);
    return false;
}

static const Copy *copy_for(Specialiser *s, const IrNode *call, Purpose purpose) {
    const Premise *premises = find_premises(s, call, purpose);
    const Copy *copy = premises ? find_copy(s, call, premises) : NULL;
    if (copy || !premises || progress_of(s, call->function) != DONE)
        return copy;
    bool is_paid = purpose == FOR_KINDS ? afford_for_kinds(s, call) : afford(s, call);
    return is_paid ? make_copy(s, call, premises) : NULL;
}

static IrNode *try_copying(Specialiser *s, IrNode *call) {
    if (call->function->role == IR_ROLE_HELPER)
        return call;
    const Copy *copy = copy_for(s, call, FOR_CLOSURES_AND_KINDS);
    if (!copy)
        copy = copy_for(s, call, FOR_KINDS);
    if (!copy)
        return call;
    IrList kept = {0};
    IR_EACH_OPERAND(argument, call)
        if (!copy->premises[argument_index].closure)
            VEC_PUSH(s->o->arena, &kept, argument);
    s->o->m->here = call->position;
    return ir_call(s->o->m, copy->function, kept.count, kept.items);
}

static IrNode *simplify_call(Specialiser *s, IrNode *call) {
    if (!call->function->body || call->function->symbol)
        return call;
    if (s->depth > DEEPEST_INLINING) {
        budgets_remark(s->o, call->position, "copy", "'%s' is not inlined or copied here: the calls lie too deep",
                       call->function->name);
        return call;
    }
    if (call->function->is_always_inlined) // by the back end; until then the call may still take a shortcut
        return call;
    simplify_function(s, call->function);
    IrNode *inlined = try_inlining(s, call);
    if (inlined)
        return inlined;
    return s->how == SPECIALISE_BY_COPYING ? try_copying(s, call) : call;
}

// An argument may become stable only after its call was inlined, when a test of a tag folds away.
static IrNode *simplify_binding(Specialiser *s, IrNode *set) {
    IrNode *value = set->operands[0];
    kind_give(set->variable, kind_told(set->variable, value));
    if (!tree_is_stable(value))
        return set;
    map_put(s->o->arena, &s->bound, set->variable, value);
    return set->variable->reads == 0 ? ir_nothing(s->o->m) : set;
}

static IrNode *simplify(void *context, IrNode *node) {
    Specialiser *s = context;
    const IrNode *bound = node->op == IR_GET ? map_get(&s->bound, node->variable) : NULL;
    if (bound)
        return ir_copy(s->o->m, bound);
    int loop_depth = s->loop_depth;
    if (node->op == IR_LOOP)
        s->loop_depth++;
    IR_EACH_OPERAND(operand, node) {
        node->operands[operand_index] = simplify(s, operand);
        // Arms that a constant rules out are not worth simplifying.
        if (operand_index == 0 && node->op == IR_IF && node->operands[0]->op == IR_INTEGER) {
            IrNode *chosen = fold(s->o->m, node);
            if (chosen != node)
                return simplify(s, chosen);
        }
    }
    s->loop_depth = loop_depth;
    if (node->op == IR_SET && node->variable->is_binding)
        return simplify_binding(s, node);
    if (node->op == IR_ARRAY_KIND)
        return kinds_fold(s->o->m, node);
    bool called_closure = node->op == IR_CALL_CLOSURE;
    node = fold(s->o->m, node);
    if (called_closure && node->op == IR_SEQUENCE && node->operands[node->count - 1]->op == IR_CALL)
        node->operands[node->count - 1] = simplify_call(s, node->operands[node->count - 1]);
    return node->op == IR_CALL ? simplify_call(s, node) : node;
}

// A function that calls itself directly, or from a function inside it, can only be inlined for ever.
static void note_self_calls(IrFunction *function) {
    IR_EACH_NODE(node, function->body)
        if (node->op == IR_CALL && ir_is_within(function, node->function))
            node->function->calls_itself = true;
}

static void survey(IrModule *m) {
    VEC_EACH(function, &m->functions) {
        function->calls_itself = false;
        function->inner_size = 0;
    }
    VEC_EACH(function, &m->functions) {
        if (function->body)
            note_self_calls(function);
        for (IrFunction *outer = function->parent; outer; outer = outer->parent)
            outer->inner_size += function->size;
    }
}

void specialise_calls(Optimiser *o, Specialising how) {
    Specialiser s = {.o = o, .how = how, .growth_for_kinds = o->m->target->is_short_of_memory ? 0 : budget(o)};
    kinds_find(o->m);
    survey(o->m);
    VEC_EACH(function, &o->m->functions)
        simplify_function(&s, function);
    ir_analyse(o->m);
}
