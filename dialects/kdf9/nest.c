// Follows the jumps of a body in User Code, to find how deep the nest is at each instruction.
//
// If that is the same on every path, each cell can be an ordinary variable, and the nest cannot overflow or run empty
// at run time. Other bodies are refused.
#include "dialects/kdf9/kdf9.h"

#include <inttypes.h>

typedef struct {
    Parser *p;
    Kdf9Code *code;
    VEC(size_t) pending;
} Walk;

static bool complain(Parser *p, const Kdf9Instruction *instruction, const char *rule, const char *message) {
    parser_complain(p, instruction->span, rule, message);
    return false;
}

// A map's key cannot be NULL, and a label may be 0.
static const void *label_key(const Kdf9Instruction *instruction) {
    return (const void *)(uintptr_t)(instruction->number + 1);
}

static bool find_targets(Parser *p, Kdf9Code *code) {
    Map labels = {0};
    Kdf9Instruction *end = code->items + code->count;
    for (Kdf9Instruction *label = code->items; label < end; label++) {
        label->depth = -1;
        if (label->action == CODE_LABEL && map_get(&labels, label_key(label)))
            return complain(p, label, "user-code-label", "this label is set twice");
        if (label->action == CODE_LABEL)
            map_put(p->arena, &labels, label_key(label), label);
    }
    for (Kdf9Instruction *jump = code->items; jump < end; jump++) {
        if (jump->action != CODE_JUMP || jump->formal)
            continue;
        const Kdf9Instruction *label = map_get(&labels, label_key(jump));
        if (!label)
            return complain(p, jump, "user-code-label",
                            arena_format(p->arena, "this body has no label %" PRId64, jump->number));
        jump->target = (size_t)(label - code->items);
    }
    return true;
}

static bool reach(Walk *w, size_t index, int depth) {
    Kdf9Instruction *instruction = &w->code->items[index];
    if (instruction->depth < 0) {
        instruction->depth = depth;
        VEC_PUSH(w->p->arena, &w->pending, index);
    }
    return instruction->depth == depth ||
           complain(w->p, instruction, "user-code-nest",
                    arena_format(w->p->arena, "the depth of the nest here is %d on one path and %d on another",
                                 instruction->depth, depth));
}

static bool follow(Walk *w, size_t index, bool gives_result) {
    Kdf9Instruction *instruction = &w->code->items[index];
    if (instruction->action == CODE_EXIT)
        return instruction->depth > 0 || !gives_result ||
               complain(w->p, instruction, "user-code-nest", "the procedure's value must be left in the nest here");
    int depth = instruction->depth - instruction->taken;
    if (depth < 0)
        return complain(w->p, instruction, "user-code-nest",
                        arena_format(w->p->arena, "this takes %d from the nest, which holds only %d",
                                     instruction->taken, instruction->depth));
    depth += instruction->given;
    if (depth > KDF9_NEST_CELLS)
        return complain(w->p, instruction, "user-code-nest", "this overfills the nest, which has 16 cells");
    bool is_jump = instruction->action == CODE_JUMP;
    if (is_jump && !instruction->formal && !reach(w, instruction->target, depth))
        return false;
    return (is_jump && instruction->taken == 0) || reach(w, index + 1, depth);
}

bool kdf9_follow_nest(Parser *p, Kdf9Code *code, bool gives_result) {
    Walk w = {.p = p, .code = code};
    if (!find_targets(p, code))
        return false;
    reach(&w, 0, 0);
    VEC_EACH(index, &w.pending)
        if (!follow(&w, index, gives_result))
            return false;
    return true;
}
