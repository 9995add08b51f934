// Decides from the command line what other code a compilation may meet.
#include "base/embedded.h"
#include "codegen/llvm/object.h"
#include "driver/driver.h"

#include <string.h>

// What compiled code may call of C's library, besides what the runtime does. Each has a twin that ends in f.
static const char mathematics[] = "acos asin atan atan2 cbrt ceil copysign cos cosh exp exp2 fabs floor fma fmax fmin "
                                  "fmod frexp ldexp log log10 log2 pow rint round sin sincos sinh sqrt tan tanh trunc";

static const char c_words[] = "main memcpy memmove memset memcmp bcmp abort auto bool break case char const continue "
                              "default do double else enum extern false float for goto if inline int long register "
                              "restrict return short signed sizeof static struct switch true typedef union unsigned "
                              "void volatile while";

static void reserve(Compilation *c, const char *name) {
    map_put(&c->arena, &c->linkage.reserved, names_of(&c->names, name), c);
}

static void reserve_words(Compilation *c, const char *words, const char *suffix) {
    for (char *rest = arena_format(&c->arena, "%s", words); rest;)
        reserve(c, arena_format(&c->arena, "%s%s", strsep(&rest, " "), suffix));
}

void linkage_decide(Compilation *c) {
    const Options *options = &c->options;
    bool is_unit = options->emit == EMIT_OBJECT || options->emit == EMIT_ASSEMBLY || options->shared ||
                   options->header || !c->program.body;
    bool has_files = options_have_foreign_files(options);
    c->linkage = (Linkage){
        .imports = is_unit || options->link_inputs.count > 0,
        .exports = (is_unit || has_files) && c->program.procedures.count > 0,
        .for_debugger = options->debug_information && options->level == 0,
        .first_id = c->first_id,
        .declarations = {.arena = &c->arena},
    };
    if (!c->linkage.exports)
        return;
    reserve_words(c, mathematics, "");
    reserve_words(c, mathematics, "f");
    reserve_words(c, c_words, "");
    BytesList needed = object_undefined_symbols(&c->arena, embedded_find("runtime.a"));
    VEC_EACH(name, &needed)
        reserve(c, name.bytes);
}
