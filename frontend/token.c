// What is known about each kind of token: the classes that it is in, and how messages name it.
#include "frontend/token.h"

bool token_is_relation(TokenKind kind) {
    switch (kind) {
    case TOKEN_LESS:
    case TOKEN_NOT_GREATER:
    case TOKEN_EQUAL:
    case TOKEN_NOT_LESS:
    case TOKEN_GREATER:
    case TOKEN_NOT_EQUAL: return true;
    default: return false;
    }
}

bool token_is_logical_operator(TokenKind kind) {
    switch (kind) {
    case TOKEN_NOT:
    case TOKEN_AND:
    case TOKEN_OR:
    case TOKEN_IMPLIES:
    case TOKEN_EQUIVALENT: return true;
    default: return false;
    }
}

bool token_is_integer_operator(TokenKind kind) {
    switch (kind) {
    case TOKEN_DIVIDE:
    case TOKEN_MODULO:
    case TOKEN_BIT_AND:
    case TOKEN_BIT_OR:
    case TOKEN_BIT_XOR: return true;
    default: return false;
    }
}

bool token_is_type(TokenKind kind) {
    return kind == TOKEN_INTEGER || kind == TOKEN_REAL || kind == TOKEN_BOOLEAN || kind == TOKEN_BYTE;
}

bool token_is_declarator(TokenKind kind) {
    switch (kind) {
    case TOKEN_OWN:
    case TOKEN_ARRAY:
    case TOKEN_SWITCH:
    case TOKEN_PROCEDURE: return true;
    default: return token_is_type(kind);
    }
}

bool token_is_specificator(TokenKind kind) {
    return kind == TOKEN_LABEL || kind == TOKEN_STRING || kind == TOKEN_VALUE;
}

bool token_can_end_operand(TokenKind kind) {
    switch (kind) {
    case TOKEN_IDENTIFIER:
    case TOKEN_INTEGER_NUMBER:
    case TOKEN_REAL_NUMBER:
    case TOKEN_STRING_LITERAL:
    case TOKEN_TRUE:
    case TOKEN_FALSE:
    case TOKEN_CLOSE:
    case TOKEN_CLOSE_SUBSCRIPT: return true;
    default: return false;
    }
}

int token_depth_change(TokenKind kind) {
    switch (kind) {
    case TOKEN_BEGIN: return 1;
    case TOKEN_END: return -1;
    default: return 0;
    }
}

#define TOKEN_DESCRIPTION(kind, description) [TOKEN_##kind] = (description),

const char *token_kind_description(TokenKind kind) {
    static const char *const descriptions[] = {TOKEN_KINDS(TOKEN_DESCRIPTION)};
    return descriptions[kind];
}

const char *token_description(Arena *arena, const Token *token) {
    if (token->kind == TOKEN_IDENTIFIER || token->kind == TOKEN_SPECIAL)
        return arena_format(arena, "'%.60s'", token->name);
    return token_kind_description(token->kind);
}
