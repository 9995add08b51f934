// Describes ALGOL's types to a debugger.
//
// The bounds of an array are little DWARF programs that read its descriptor. LLVM's C API cannot make those, so types
// are written in LLVM's notation and parsed; metadata belongs to the context, and outlives the module that was parsed.
#include "codegen/llvm/debugger.h"

#include <inttypes.h>
#include <llvm-c/IRReader.h>
#include <string.h>

LLVMMetadataRef debug_parse(const Emitter *e, const char *text) {
    const char *source = arena_format(e->arena,
                                      "!wanted = !{!0}\n!0 = %s\n!llvm.module.flags = !{!9}\n"
                                      "!9 = !{i32 2, !\"Debug Info Version\", i32 %u}\n",
                                      text, LLVMDebugMetadataVersion());
    LLVMModuleRef module = NULL;
    char *message = NULL;
    LLVMValueRef node = NULL;
    LLVMMemoryBufferRef buffer = LLVMCreateMemoryBufferWithMemoryRangeCopy(source, strlen(source), "metadata");
    if (!LLVMParseIRInContext(e->context, buffer, &module, &message)) {
        LLVMGetNamedMetadataOperands(module, "wanted", &node);
        LLVMDisposeModule(module);
    }
    LLVMDisposeMessage(message);
    return node ? LLVMValueAsMetadata(node) : NULL;
}

static LLVMMetadataRef type_from(Emitter *e, const char *text) {
    Name key = names_of(&e->spellings, text);
    LLVMMetadataRef type = map_get(&e->debug.debugger->types, key);
    if (!type) {
        type = debug_parse(e, text);
        map_put(e->arena, &e->debug.debugger->types, key, type);
    }
    return type;
}

static const char *pointer_text(const Emitter *e, const char *name, const char *target) {
    return arena_format(e->arena,
                        "!DIDerivedType(tag: DW_TAG_typedef, name: \"%s\", baseType: "
                        "!DIDerivedType(tag: DW_TAG_pointer_type, size: %zu, baseType: %s))",
                        name, 8 * e->word_size, target);
}

static const char *simple_text(const Emitter *e, IrType type) {
    const char *name = ir_is_real_type(type) ? "real" : "integer";
    const char *encoding = ir_is_real_type(type) ? "float" : "signed";
    if (type == IR_POINTER)
        return pointer_text(e, "address", "null");
    if (type == IR_BOOL || type == IR_I8) {
        name = type == IR_BOOL ? "Boolean" : "byte";
        encoding = type == IR_BOOL ? "boolean" : "unsigned";
    }
    return arena_format(e->arena, "!DIBasicType(name: \"%s\", size: %d, encoding: DW_ATE_%s)", name, ir_type_bits(type),
                        encoding);
}

LLVMMetadataRef debug_simple_type(Emitter *e, IrType type) {
    return type == IR_VOID ? NULL : type_from(e, simple_text(e, type));
}

// The words of a descriptor: see rt/array.h.
enum { WORD_SIZE = 3, WORD_DIMENSIONS = 4 };

static const char *word(const Emitter *e, size_t index) {
    return arena_format(e->arena, "DW_OP_push_object_address, DW_OP_plus_uconst, %zu, DW_OP_deref",
                        index * e->word_size);
}

static void add_subrange(const Emitter *e, Text *text, const IrVariable *array, size_t dimension) {
    if (array->type == IR_DESCRIPTOR && !array->owner) {
        const int64_t *pair = &array->shape->bounds[2 * dimension];
        text_format(text, "!DISubrange(lowerBound: %" PRId64 ", upperBound: %" PRId64 ")", pair[0], pair[1]);
        return;
    }
    const char *lower = word(e, WORD_DIMENSIONS + 2 * dimension);
    text_format(text,
                "!DISubrange(lowerBound: !DIExpression(%s), "
                "upperBound: !DIExpression(%s, %s, DW_OP_plus, DW_OP_constu, 1, DW_OP_minus))",
                lower, lower, word(e, WORD_DIMENSIONS + 2 * dimension + 1));
}

// A formal array that is never subscripted shows as the row of its elements.
static const char *array_text(const Emitter *e, const IrVariable *array) {
    int rank = array->shape->rank > 0 ? array->shape->rank : e->debug.debugger->ranks[array->id];
    Text text = {.arena = e->arena};
    text_format(&text, "!DICompositeType(tag: DW_TAG_array_type, baseType: %s, elements: !{",
                simple_text(e, array->shape->element));
    for (size_t d = 0; d < (size_t)rank; d++) {
        text_add_string(&text, d == 0 ? "" : ", ");
        add_subrange(e, &text, array, d);
    }
    if (rank == 0)
        text_format(&text, "!DISubrange(lowerBound: 1, upperBound: !DIExpression(%s))", word(e, WORD_SIZE));
    text_add_byte(&text, '}');
    if (array->type != IR_DESCRIPTOR || array->owner)
        text_format(&text, ", dataLocation: !DIExpression(%s)", word(e, 0));
    text_add_byte(&text, ')');
    return text_string(&text);
}

LLVMMetadataRef debug_variable_type(Emitter *e, const IrVariable *variable) {
    if (variable->shape)
        return type_from(e, array_text(e, variable));
    if (variable->is_string)
        return type_from(
            e, pointer_text(e, "string", "!DIBasicType(name: \"char\", size: 8, encoding: DW_ATE_signed_char)"));
    if (variable->is_closure && variable->type == IR_POINTER)
        return type_from(e, pointer_text(e, "name", "null"));
    return debug_simple_type(e, variable->type);
}
