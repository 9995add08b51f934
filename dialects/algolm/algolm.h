// ALGOL-M: what its scanner, its parser and its lowering share.
#ifndef ALGOLC_DIALECTS_ALGOLM_H
#define ALGOLC_DIALECTS_ALGOLM_H

#include "algolm/algolm.h"
#include "frontend/parser.h"

enum { ALGOLM_INTEGER_BITS = 15 };

// The extension statements. `expr` names the file, or is NULL for the console; `operands` is the list.
typedef enum { ALGOLM_READ, ALGOLM_WRITE, ALGOLM_WRITEON, ALGOLM_CLOSE } AlgolmStatement;

// The further parts of a READ, WRITE or WRITEON. Either may be NULL.
typedef struct DialectStmt {
    Expr *record;
    Expr *on_end_of_file;
} AlgolmTransfer;

// Other nodes: TAB n is an EXPR_EXTENSION. A decimal constant is an EXPR_REAL, whose spelling counts. A file is a
// variable of TYPE_HANDLE, with the length of its records as `size`. A STMT_FOR has its whole first assignment in
// `operands`.

typedef struct DialectProgram {
    bool has_files;
} AlgolmProgram;

// scan.c

void algolm_scan(Scanner *s);

// The end of the word, comment or string at `at`; for the last two, `at` itself if there is none, and NULL if it is
// not closed.
const char *algolm_word_end(const char *at);
const char *algolm_comment_end(const char *at);
const char *algolm_string_end(const char *at);

// True if the word at `at` is `word`, in either case.
bool algolm_is_word(const char *at, const char *word);

// recognise.c
Recognition algolm_recognise(const Source *source);

// parse_expr.c, parse_stmt.c and parse_decl.c: the hooks of the Syntax.
Expr *algolm_parse_expression(Parser *p);
Expr *algolm_parse_primary(Parser *p);
Stmt *algolm_parse_statement(Parser *p);
void algolm_parse_program(Parser *p);
bool algolm_at_declaration(const Parser *p);
bool algolm_parse_declaration(Parser *p, DeclList *list);

// The body of a loop or a procedure.
Stmt *algolm_parse_simple_statement(Parser *p);

// lower.c
extern const Semantics algolm_semantics;

#endif
