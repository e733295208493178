/*
 * The outline of a C or C++ file: its tokens, and its top-level declarations. It is not
 * preprocessed, so every branch of an #if is there. Any bytes at all give some outline.
 */
#ifndef SEGSIM_FIRMWARE_PROJECT_SOURCE_H
#define SEGSIM_FIRMWARE_PROJECT_SOURCE_H

#include "firmware/project/pool.h"

typedef enum token_kind { TOKEN_WORD, TOKEN_LITERAL, TOKEN_MARK, TOKEN_DIRECTIVE } token_kind;

typedef struct token {
    token_kind kind; /* a mark is one character, and a directive is all of its line */
    const char *text;
    int length, line;
} token;

typedef struct declaration {
    const token *first, *end;
    const token *body; /* a function's opening brace, or NULL */
    const token *name; /* of a function that is no member, operator or macro; or NULL */
} declaration;

typedef struct source {
    const char *path;
    const char *text, *text_end; /* without a byte-order mark */
    token *tokens;
    size_t token_count;
    declaration *declarations;
    size_t declaration_count;
} source;

/* NULL, with errno set, if the file cannot be read. */
source *source_read(pool *memory, const char *path);

/* Whether it has the body of a function of this name. */
bool source_defines(const source *file, const char *function);

/* Whether it can be part of a name. */
bool source_is_word_byte(char byte);

bool token_is(const token *each, const char *text);

/* What follows "#keyword", if the token is a directive that begins so; otherwise NULL. */
const char *token_directive(const token *each, const char *keyword);

/* The file that an #include names, or NULL. */
const char *token_included(pool *memory, const token *each);

#endif
