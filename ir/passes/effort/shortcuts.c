// Lets the calls that run often take their function's *shortcut*: an equivalent that does the common cases without
// the runtime, and that the back end puts in line.
//
//     x := add(x, y);  while ... do x := add(x, y)        x := add(x, y);  while ... do x := shortcut of add(x, y)
//
// It assumes that whoever made the shortcut has given it the same results, errors and effects as the function, so
// nothing that other passes have concluded about the call changes. A shortcut is many times the size of a call, so
// they are shared out from the deepest loops outwards; and below -O3, not to a loop that is soon over.
#include "ir/passes/passes.h"

enum {
    HOTTEST = 16,
    BUDGET = 40000, // in nodes: some 60 statements of decimal arithmetic, for which LLVM takes about a second
    SCALE_AT_LEVEL_3 = 10,
};

typedef struct {
    Optimiser *o;
    IrList calls[HOTTEST + 1]; // by heat
} ShortcutPass;

// A narrow controlled variable allows so few rounds that calls in each take less time than compiling their shortcuts.
static bool is_brief(const IrNode *loop) {
    const IrNode *next = loop->operands[2];
    return next->op == IR_SET && next->variable->type == IR_I16;
}

// `least_heat` is that which is worth a shortcut.
static void find_calls(ShortcutPass *pass, IrNode *node, int heat, int least_heat) {
    if (node->op == IR_LOOP && (node->flags & IR_COLD))
        return;
    if (node->op == IR_CALL && node->function->shortcut && heat >= least_heat)
        VEC_PUSH(pass->o->arena, &pass->calls[heat < HOTTEST ? heat : HOTTEST], node);
    bool is_repeated = node->op == IR_LOOP;
    if (is_repeated && heat == 0 && is_brief(node) && pass->o->options->level < 3)
        least_heat = 2;
    IR_EACH_OPERAND(operand, node) {
        is_repeated |= heat_rises_at(operand) && operand->label->name; // the compiler's own are for rare retries
        find_calls(pass, operand, is_repeated ? heat + 1 : heat, least_heat);
    }
}

// Until it is called, a shortcut is no part of the module, and neither is what it alone calls.
static void take_in(IrModule *m, IrFunction *function) {
    if (function->stamp == m->stamp)
        return;
    function->stamp = m->stamp;
    VEC_PUSH(m->arena, &m->functions, function);
    if (!function->body)
        return;
    IR_EACH_NODE(node, function->body)
        if (node->op == IR_CALL)
            take_in(m, node->function);
}

static int64_t size_in_line(const IrFunction *function) {
    int64_t size = 0;
    IR_EACH_NODE(node, function->body)
        size += node->op == IR_CALL && node->function->is_always_inlined ? size_in_line(node->function) : 1;
    return size;
}

static void remark_on_budget(const Optimiser *o, const IrNode *call) {
    budgets_remark(o, call->position, "shortcut",
                   "from here on, and in shallower loops, the runtime does this kind of work: the budget for doing it "
                   "in line is spent");
}

// Returns whether any call was changed.
static bool share_out(const ShortcutPass *pass) {
    Optimiser *o = pass->o;
    int64_t budget = o->options->level >= 3 ? SCALE_AT_LEVEL_3 * BUDGET : BUDGET;
    bool changed = false;
    for (int heat = HOTTEST; heat > 0; heat--) {
        VEC_EACH(call, &pass->calls[heat]) {
            budget -= size_in_line(call->function->shortcut);
            if (budget < 0) {
                remark_on_budget(o, call);
                return changed;
            }
            call->function = call->function->shortcut;
            take_in(o->m, call->function);
            changed = true;
        }
    }
    return changed;
}

static bool has_shortcuts(const IrModule *m) {
    VEC_EACH(function, &m->functions)
        if (function->shortcut)
            return true;
    return false;
}

void shortcuts_take(Optimiser *o) {
    IrModule *m = o->m;
    if (o->options->for_size || !has_shortcuts(m))
        return;
    IrCallGraph graph = ir_call_graph(o->arena, m);
    const int *heats = heat_of_functions(o->arena, m, &graph);
    ShortcutPass pass = {.o = o};
    VEC_EACH(function, &m->functions)
        if (function->body && function->effort == IR_EFFORT_FULL && !function->is_always_inlined)
            find_calls(&pass, function->body, heats[function->id], 1);
    if (share_out(&pass))
        ir_analyse(m);
}
