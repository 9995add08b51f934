// Guesses how often each part of a program runs, so that effort goes where the time does.
//
// *Heat* is the binary logarithm of that guess. A loop adds to it, by its rounds where constants tell them (rounds.c).
// So do recursion, and a label as far as the last jump back to it. A condition takes a little away. A function has the
// heat of its hottest call.
//
//     for r := 1 step 1 until rounds do                 8: it repeats the work, and only time limits it
//         for i := 1 step 1 until n do                  14: it sweeps an array, so memory limits it
//             if a[i] < 0 then                          13
//                 for j := 1 step 1 until 4 do p        15, which is the heat of p
#include "ir/passes/effort/heat.h"
#include "ir/passes/effort/rounds.h"

// What each adds to the heat, where nothing better is known.
enum {
    REPEATING = 8,
    SWEEPING = 6,
    PRINTING = 3, // each round writes something, so there are few, or else the time goes into the writing
    CONDITION = -1,
    EQUALITY = -2,
};

enum { FEW_ROUNDS = 12 };

struct Heat {
    Arena *arena;
    Rounds *rounds;
    Warmth *of_function; // by id
    bool *prints; // by id
    Map of_node;
    Map placed, last_jumps; // by label
    int open_labels; // how many loops made of jumps surround the present node
};

static Warmth warmer(Warmth warmth, int more) {
    int heat = warmth.heat + more;
    int least = warmth.heat > 0 || more >= 0 ? 1 : 0;
    if (heat < least)
        heat = least;
    return (Warmth){.heat = heat < HEAT_HOTTEST ? heat : HEAT_HOTTEST, .depth = warmth.depth};
}

static Warmth repeated(Warmth warmth, int more) {
    warmth.depth++;
    return warmer(warmth, more);
}

static void warm(Warmth *warmth, Warmth least) {
    if (warmth->heat < least.heat)
        warmth->heat = least.heat;
    if (warmth->depth < least.depth)
        warmth->depth = least.depth;
}

// True if the statement calls foreign code for its effect alone, whatever its conditions and inner loops do.
static bool always_prints(const Heat *h, const IrNode *statement) {
    if (statement->op == IR_CALL)
        return h->prints[statement->function->id];
    if (ir_op_has(statement->op, OP_GIVES_LAST))
        IR_EACH_OPERAND(step, statement)
            if (always_prints(h, step))
                return true;
    return false;
}

static void find_printers(Heat *h, const IrCallGraph *graph) {
    VEC_EACH(component, &graph->components) {
        VEC_EACH(id, &component.members) {
            const IrFunction *function = graph->vertices[id].function;
            // What has a shortcut is arithmetic.
            if (function && function->result == IR_VOID && !function->shortcut)
                h->prints[id] = !function->body || always_prints(h, function->body);
        }
    }
}

static int logarithm(int64_t number) {
    int bits = 0;
    for (; number > 1; number /= 2)
        bits++;
    return bits;
}

static Warmth warmth_of_loop(Heat *h, const IrNode *loop, Warmth around) {
    RoundsGuess guess = rounds_guess(h->rounds, loop);
    int more = guess.sweeps ? SWEEPING : REPEATING;
    if (guess.most != ROUNDS_NOT_KNOWN)
        more = logarithm(guess.most);
    else if (guess.room != ROUNDS_NOT_KNOWN && logarithm(guess.room) < more)
        more = logarithm(guess.room);
    if (more > PRINTING && always_prints(h, loop->operands[1]))
        more = PRINTING;
    Warmth warmth = repeated(around, more);
    int64_t known = guess.most != ROUNDS_NOT_KNOWN ? guess.most : guess.room;
    warmth.is_short = known != ROUNDS_NOT_KNOWN && known <= FEW_ROUNDS;
    return warmth;
}

// Jumps that overlap are seldom loops within loops, so only so many count.
static Warmth with_open_labels(const Heat *h, Warmth warmth) {
    enum { MOST_COUNTED = 3 };
    for (int i = 0; i < h->open_labels && i < MOST_COUNTED; i++)
        warmth = repeated(warmth, SWEEPING);
    return warmth;
}

static void record(Heat *h, const IrNode *node, Warmth warmth) {
    Warmth *kept = NEW(h->arena, Warmth);
    *kept = with_open_labels(h, warmth);
    kept->is_short = warmth.is_short;
    map_put(h->arena, &h->of_node, node, kept);
}

// A label that other functions jump to may be jumped back to from anywhere after it.
static bool begins_loop(const Heat *h, const IrLabel *label) {
    return label->escapes || heat_last_jump(h, label);
}

static void visit_node(Heat *h, const IrNode *node, Warmth warmth) {
    if (node->op == IR_SET) {
        rounds_note_assignment(h->rounds, node);
    } else if (node->op == IR_CALL) {
        record(h, node, warmth);
        warm(&h->of_function[node->function->id], with_open_labels(h, warmth));
    } else if (node->op == IR_CLOSURE) {
        for (int i = 0; i < IR_CLOSURE_ENTRIES; i++)
            if (node->closure->entries[i])
                warm(&h->of_function[node->closure->entries[i]->id], repeated(with_open_labels(h, warmth), SWEEPING));
    } else if (node->op == IR_LABEL && begins_loop(h, node->label)) {
        h->open_labels++;
        record(h, node, warmth);
    } else if (node->op == IR_GOTO && !node->label->escapes && heat_last_jump(h, node->label) == node) {
        h->open_labels--;
    }
}

static void visit(Heat *h, const IrNode *tree, Warmth warmth) {
    IR_EACH_NODE(node, tree) {
        if (node->op == IR_LOOP) {
            Warmth inside = warmth_of_loop(h, node, warmth);
            record(h, node, inside);
            IR_EACH_OPERAND(part, node)
                visit(h, part, inside);
            IR_SKIP_OPERANDS(node);
        } else if (node->op == IR_IF && !(node->flags & IR_LIKELY)) {
            visit(h, node->operands[0], warmth);
            visit(h, node->operands[1], warmer(warmth, node->operands[0]->op == IR_EQUAL ? EQUALITY : CONDITION));
            // A long chain of `else if` would cool without end.
            bool is_chain = node->operands[2]->op == IR_IF;
            visit(h, node->operands[2], is_chain ? warmth : warmer(warmth, CONDITION));
            IR_SKIP_OPERANDS(node);
        } else {
            visit_node(h, node, warmth);
        }
    }
}

static void visit_function(Heat *h, const IrFunction *function, Warmth warmth) {
    IR_EACH_NODE(node, function->body) {
        if (node->op == IR_LABEL)
            map_put(h->arena, &h->placed, node->label, node);
        else if (node->op == IR_GOTO && node->label->owner == function && map_get(&h->placed, node->label))
            map_put(h->arena, &h->last_jumps, node->label, node);
    }
    h->open_labels = 0;
    warm(&h->of_function[function->id], warmth);
    visit(h, function->body, warmth);
}

Heat *heat_find(Arena *arena, const IrModule *m, const IrCallGraph *graph) {
    Heat *h = NEW(arena, Heat);
    *h = (Heat){.arena = arena,
                .rounds = rounds_begin(arena, m),
                .of_function = NEW_ARRAY(arena, Warmth, m->next_id),
                .prints = NEW_ARRAY(arena, bool, m->next_id)};
    find_printers(h, graph);
    for (size_t c = graph->components.count; c-- > 0;) {
        const IrComponent *component = &graph->components.items[c];
        Warmth warmth = {0};
        VEC_EACH(id, &component->members) {
            const IrFunction *function = graph->vertices[id].function;
            // Foreign code may call an exported function from a loop of its own.
            bool is_repeated = function && (component->has_cycle || function->symbol);
            if (function)
                warm(&warmth, is_repeated ? repeated(h->of_function[id], REPEATING) : h->of_function[id]);
        }
        VEC_EACH(id, &component->members) {
            const IrFunction *function = graph->vertices[id].function;
            if (function && function->body)
                visit_function(h, function, warmth);
        }
    }
    return h;
}

Warmth heat_of_function(const Heat *h, const IrFunction *function) {
    return h->of_function[function->id];
}

int *heat_of_functions(Arena *arena, const IrModule *m, const IrCallGraph *graph) {
    const Heat *h = heat_find(arena, m, graph);
    int *depths = NEW_ARRAY(arena, int, m->next_id);
    VEC_EACH(function, &m->functions)
        depths[function->id] = h->of_function[function->id].depth;
    return depths;
}

bool heat_rises_at(const IrNode *statement) {
    return statement->op == IR_LABEL && statement->label->jumps > 0;
}

Warmth heat_of_node(const Heat *h, const IrNode *node) {
    const Warmth *warmth = map_get(&h->of_node, node);
    return warmth ? *warmth : (Warmth){0};
}

int heat_of_loops(const Heat *h, const IrNode *tree) {
    Warmth greatest = {0};
    IR_EACH_NODE(node, tree)
        if (node->op == IR_LOOP || node->op == IR_LABEL)
            warm(&greatest, heat_of_node(h, node));
    return greatest.heat;
}

const IrNode *heat_last_jump(const Heat *h, const IrLabel *label) {
    return map_get(&h->last_jumps, label);
}

// The greatest amount that each heat can be given, or all that it needs if that is less.
static int64_t equal_share(const int64_t costs[HEAT_HOTTEST + 1], int64_t total) {
    int64_t share = 0;
    for (int64_t step = INT64_C(1) << logarithm(total); step > 0; step /= 2) {
        int64_t sum = 0;
        for (int heat = SWEEPING; heat <= HEAT_HOTTEST; heat++)
            sum += costs[heat] < share + step ? costs[heat] : share + step;
        if (sum <= total)
            share += step;
    }
    return share;
}

// The guess may be wrong. So the insurance, a part of the budget, is spread evenly over all heats but those known to be
// slight: a loop that is unlike the many is served whatever its rank. The rest goes to the hottest first.
void heat_share_budget(int64_t by_heat[HEAT_HOTTEST + 1], int64_t budget, int64_t insurance) {
    int64_t share = equal_share(by_heat, insurance);
    int64_t assured[HEAT_HOTTEST + 1] = {0};
    for (int heat = SWEEPING; heat <= HEAT_HOTTEST; heat++) {
        assured[heat] = by_heat[heat] < share ? by_heat[heat] : share;
        budget -= assured[heat];
    }
    for (int heat = HEAT_HOTTEST; heat >= 0; heat--) {
        int64_t more = by_heat[heat] - assured[heat] < budget ? by_heat[heat] - assured[heat] : budget;
        by_heat[heat] = assured[heat] + more;
        budget -= more;
    }
}
