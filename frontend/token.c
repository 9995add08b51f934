// Names tokens for messages.
#include "frontend/token.h"

#define TOKEN_DESCRIPTION(kind, description) description,

const char *token_kind_description(TokenKind kind) {
    static const char *const descriptions[] = {TOKEN_KINDS(TOKEN_DESCRIPTION)};
    return descriptions[kind];
}

const char *token_description(Arena *arena, const Token *token) {
    if (token->kind == TOKEN_IDENTIFIER || token->kind == TOKEN_SPECIAL)
        return arena_format(arena, "'%.60s'", token->name);
    return token_kind_description(token->kind);
}
