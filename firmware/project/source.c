#include "firmware/project/source.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_NESTED_IFS = 64 };

/* Tokens. The text ends in a NUL, which no function below steps over. */

bool source_is_word_byte(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_' || byte == '$' || (byte & 0x80);
}

/* The end of the line, counting those that a backslash joins to it. */
static const char *line_end(const char *at)
{
    for (; *at && *at != '\n' && *at != '\r'; at++)
        if (at[0] == '\\' && (at[1] == '\n' || at[1] == '\r'))
            at += at[1] == '\r' && at[2] == '\n' ? 2 : 1;
    return at;
}

static const char *skip_past(const char *at, const char *closing)
{
    const char *found = strstr(at, closing);
    return found ? found + strlen(closing) : at + strlen(at);
}

/* Returns `at` if no comment starts there. */
static const char *skip_comment(const char *at)
{
    if (at[0] == '/' && at[1] == '*')
        return skip_past(at + 2, "*/");
    return at[0] == '/' && at[1] == '/' ? line_end(at) : at;
}

static const char *skip_quoted(const char *at)
{
    const char *end = line_end(at);
    char quote = *at++;
    while (at < end && *at != quote)
        at += *at == '\\' && at + 1 < end ? 2 : 1;
    return at < end ? at + 1 : end;
}

static const char *skip_raw_string(const char *quote)
{
    char closing[20];
    snprintf(closing, sizeof closing, ")%.*s\"", (int)strcspn(quote + 1, "("), quote + 1);
    return skip_past(quote, closing);
}

static const char *skip_directive(const char *at)
{
    for (const char *end = line_end(at); at < end;) {
        const char *next = *at == '"' ? skip_quoted(at) : skip_comment(at);
        at = next > at ? next : at + 1;
        if (at > end)
            end = line_end(at);
    }
    return at;
}

static const char *skip_token(const char *at, token_kind *kind)
{
    *kind = TOKEN_LITERAL;
    if (*at == '"' || *at == '\'')
        return skip_quoted(at);
    if (!source_is_word_byte(*at)) {
        *kind = *at == '#' ? TOKEN_DIRECTIVE : TOKEN_MARK;
        return *at == '#' ? skip_directive(at) : at + 1;
    }
    bool number = isdigit((unsigned char)*at);
    while (source_is_word_byte(*at) || (number && (*at == '.' || *at == '\'')))
        at++;
    if (*at == '"' && at[-1] == 'R')
        return skip_raw_string(at);
    *kind = number ? TOKEN_LITERAL : TOKEN_WORD;
    return at;
}

static void tokenise(pool *memory, source *file)
{
    int line = 1;
    for (const char *at = file->text; *at;) {
        const char *next = isspace((unsigned char)*at) || *at == '\\' ? at + 1 : skip_comment(at);
        if (next == at) {
            token_kind kind;
            next = skip_token(at, &kind);
            file->tokens = pool_grow(memory, file->tokens, file->token_count, sizeof(token));
            file->tokens[file->token_count++] = (token){kind, at, (int)(next - at), line};
        }
        for (; at < next; at++)
            line += *at == '\n' || (*at == '\r' && at[1] != '\n');
    }
}

bool token_is(const token *each, const char *text)
{
    return strncmp(each->text, text, each->length) == 0 && !text[each->length];
}

const char *token_directive(const token *each, const char *keyword)
{
    if (each->kind != TOKEN_DIRECTIVE)
        return NULL;
    const char *at = each->text + 1 + strspn(each->text + 1, " \t");
    return strncmp(at, keyword, strlen(keyword)) == 0 ? at + strlen(keyword) : NULL;
}

const char *token_included(pool *memory, const token *each)
{
    const char *at = token_directive(each, "include");
    if (at)
        at += strspn(at, " \t");
    if (!at || (*at != '"' && *at != '<'))
        return NULL;
    return pool_format(memory, "%.*s", (int)strcspn(at + 1, "\">\r\n"), at + 1);
}

/* Declarations */

/* Takes the brace at `brace` for a function's body if the tokens before it look like a head. */
static void find_function(declaration *found, const token *brace)
{
    const token *name = NULL;
    int parentheses = 0;
    for (const token *each = found->first; each < brace; each++) {
        if (parentheses == 0 && token_is(each, "operator"))
            break;
        if (parentheses == 0 && token_is(each, "=") && !token_is(found->first, "template"))
            return;
        if (token_is(each, "(") && parentheses++ == 0 && each > found->first &&
            !token_is(each - 1, "__attribute__"))
            name = each - 1;
        parentheses -= token_is(each, ")");
    }
    if (brace == found->first || !(token_is(brace - 1, ")") || token_is(brace - 1, "const") ||
                                   token_is(brace - 1, "noexcept")))
        return;
    found->body = brace;
    bool typed = name && name > found->first &&
                 (name[-1].kind == TOKEN_WORD || strchr("*&>)", name[-1].text[0]));
    found->name = typed && name->kind == TOKEN_WORD ? name : NULL;
}

static void outline(pool *memory, source *file)
{
    int depth = 0, ifs = 0;
    int depth_at_if[MOST_NESTED_IFS] = {0};
    declaration open = {0};
    for (size_t i = 0; i < file->token_count; i++) {
        const token *each = &file->tokens[i];
        /* Two branches may each open the same brace. */
        if (token_directive(each, "if"))
            depth_at_if[ifs++ % MOST_NESTED_IFS] = depth;
        else if (token_directive(each, "el") && ifs > 0)
            depth = depth_at_if[(ifs - 1) % MOST_NESTED_IFS];
        else if (token_directive(each, "endif") && ifs > 0)
            ifs--;
        if (each->kind == TOKEN_DIRECTIVE)
            continue;

        if (!open.first)
            open.first = each;
        if (token_is(each, "{") && depth++ == 0 && !open.body)
            find_function(&open, each);
        bool closes = token_is(each, "}") && depth > 0 && --depth == 0;
        bool is_block =
            open.body || token_is(open.first, "namespace") || token_is(open.first, "extern");
        if ((closes && is_block) || (depth == 0 && token_is(each, ";"))) {
            open.end = each + 1;
            file->declarations =
                pool_grow(memory, file->declarations, file->declaration_count, sizeof open);
            file->declarations[file->declaration_count++] = open;
            open = (declaration){0};
        }
    }
}

bool source_defines(const source *file, const char *function)
{
    for (size_t i = 0; i < file->declaration_count; i++)
        if (file->declarations[i].name && token_is(file->declarations[i].name, function))
            return true;
    return false;
}

source *source_read(pool *memory, const char *path)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return NULL;
    struct stat status;
    size_t size = fstat(fileno(stream), &status) == 0 ? (size_t)status.st_size : 0;
    char *text = pool_take(memory, size + 1);
    size = fread(text, 1, size, stream);
    bool failed = ferror(stream);
    fclose(stream);
    if (failed)
        return NULL;

    source *file = pool_take(memory, sizeof *file);
    file->path = path;
    file->text = strncmp(text, "\xef\xbb\xbf", 3) == 0 ? text + 3 : text;
    file->text_end = text + size;
    tokenise(memory, file);
    outline(memory, file);
    return file;
}
