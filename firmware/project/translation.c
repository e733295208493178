#include "firmware/project/translation.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/project/assembly.h"

/* GCC's max-completely-peel-times. */
enum { MOST_UNROLLED_TURNS = 16 };

#define DECLARATIONS                                                                             \
    "void segsim_assembly_nops(int, int); void segsim_assembly_unknown(int, int, const char *);" \
    "void segsim_assembly_mask(int); void segsim_assembly_sleep(void);"                          \
    "unsigned segsim_assembly_cycles(void); volatile unsigned *segsim_debug_register(unsigned);"

typedef struct token_edit {
    const char *instead, *after; /* NULL for no change */
} token_edit;

/* Where the walk through the file has got to. */
typedef struct walk {
    translation *work;
    const token *tokens;
    size_t count;
    const token *marker; /* the latest line marker */
    int code_depth;      /* of braces, but for those of namespaces and of extern "C" */
    size_t loop_end;     /* the last token of the loop that may be unrolled, or 0 */
} walk;

/* Tokens, by their numbers. Line markers can come between any two, and are stepped over. */

static bool is(const walk *at, size_t index, const char *text)
{
    return index < at->count && token_is(&at->tokens[index], text);
}

static bool is_any(const walk *at, size_t index, const char *const *texts)
{
    while (*texts && !is(at, index, *texts))
        texts++;
    return *texts != NULL;
}

#define IS_ANY(at, index, ...) is_any(at, index, (const char *const[]){__VA_ARGS__, NULL})

static bool is_kind(const walk *at, size_t index, token_kind kind)
{
    return index < at->count && at->tokens[index].kind == kind;
}

static size_t next(const walk *at, size_t index)
{
    while (is_kind(at, ++index, TOKEN_DIRECTIVE))
        continue;
    return index;
}

/* Before the first token this gives a number that none has. */
static size_t previous(const walk *at, size_t index)
{
    while (is_kind(at, --index, TOKEN_DIRECTIVE))
        continue;
    return index;
}

static int nesting(const walk *at, size_t index)
{
    return IS_ANY(at, index, "(", "{") - IS_ANY(at, index, ")", "}");
}

/* The bracket that matches this one. */
static size_t partner(const walk *at, size_t index)
{
    for (int depth = nesting(at, index); depth != 0 && index < at->count;) {
        index = depth > 0 ? index + 1 : index - 1;
        depth += nesting(at, index);
    }
    return index;
}

/* The first such token outside brackets, or `end`. */
static size_t find(const walk *at, size_t index, size_t end, const char *text)
{
    while (index < end && !is(at, index, text))
        index = (nesting(at, index) > 0 ? partner(at, index) : index) + 1;
    return index < end ? index : end;
}

static const char *spell(const walk *at, size_t index, size_t end)
{
    const char *text = "";
    for (; index < end; index++) {
        const token *each = &at->tokens[index];
        bool is_joined = each[-1].text + each[-1].length == each->text;
        if (each->kind != TOKEN_DIRECTIVE)
            text = pool_format(at->work->memory, "%s%s%.*s", text, is_joined ? "" : " ",
                               each->length, each->text);
    }
    return text;
}

static void replace(const walk *at, size_t first, size_t last, const char *text)
{
    for (size_t index = first; index <= last; index++)
        if (!is_kind(at, index, TOKEN_DIRECTIVE))
            at->work->edits[index].instead = index == first ? text : "";
}

/* Line markers, such as: # 12 "stdio.h" 1 3 */

static const char *marked_name_end(const token *marker)
{
    return memrchr(marker->text, '"', (size_t)marker->length);
}

static bool is_marker(const token *each)
{
    return each->kind == TOKEN_DIRECTIVE && each->text[1] == ' ' && marked_name_end(each);
}

static bool is_in_system_header(const walk *at)
{
    if (!at->marker)
        return false;
    const char *flags = marked_name_end(at->marker);
    return memchr(flags, '3', (size_t)(at->marker->text + at->marker->length - flags)) != NULL;
}

/* As a string literal: "main.c:12". */
static const char *place(const walk *at, size_t index)
{
    if (!at->marker)
        return "\"\"";
    const char *end = marked_name_end(at->marker), *name = end;
    while (name > at->marker->text && name[-1] != '/' && name[-1] != '"')
        name--;
    long line = strtol(at->marker->text + 1, NULL, 10);
    return pool_format(at->work->memory, "\"%.*s:%ld\"", (int)(end - name), name,
                       line + at->tokens[index].line - at->marker->line - 1);
}

/* Assembly */

static bool is_assembly(const walk *at, size_t index)
{
    return IS_ANY(at, index, "asm", "__asm", "__asm__");
}

/* The string literals from here on, joined. Of escapes, only those that end a line matter. */
static const char *template_at(const walk *at, size_t first)
{
    size_t end = first, size = 1;
    for (; is_kind(at, end, TOKEN_LITERAL); end = next(at, end))
        size += (size_t)at->tokens[end].length;
    char *text = pool_take(at->work->memory, size), *to = text;
    for (size_t index = first; index < end; index = next(at, index)) {
        const token *each = &at->tokens[index];
        int margin = each->text[0] == 'R' ? (int)strlen("R\"(") : 1;
        const char *last = each->text + each->length - (margin > 1 ? margin - 1 : 1);
        for (const char *from = each->text + margin; from < last; from++)
            *to++ = (char)(*from != '\\' ? *from : *++from == 'n' ? '\n' : ' ');
    }
    return text;
}

static const char *calls_for(const walk *at, size_t keyword, size_t open, size_t close)
{
    pool *memory = at->work->memory;
    assembly_effect effect = assembly_read(template_at(at, next(at, open)));
    const char *calls = pool_format(memory, "segsim_assembly_nops(%d, %s)", effect.nops,
                                    keyword < at->loop_end ? "segsim_is_unrolled" : "0");
    if (effect.unknown > 0 || effect.may_loop)
        calls = pool_format(memory, "%s, segsim_assembly_unknown(%d, %d, %s)", calls,
                            effect.unknown, effect.may_loop, place(at, keyword));
    if (effect.masks || effect.unmasks)
        calls = pool_format(memory, "%s, segsim_assembly_mask(%d)", calls, !effect.unmasks);
    if (effect.sleeps)
        calls = pool_format(memory, "%s, segsim_assembly_sleep()", calls);
    size_t output = find(at, open + 1, close, "(");
    if (effect.reads_cycles && output < close)
        calls = pool_format(memory, "%s, %s = segsim_assembly_cycles()", calls,
                            spell(at, output, partner(at, output) + 1));
    return calls;
}

/* If not, it follows a declarator, and names its symbol or its register. */
static bool begins_statement(const walk *at, size_t index)
{
    size_t before = previous(at, index);
    if (is(at, before, ")"))
        return IS_ANY(at, previous(at, partner(at, before)), "if", "for", "while", "switch");
    return before >= at->count || IS_ANY(at, before, ";", "{", "}", ":", "else", "do");
}

static bool declares_register(const walk *at, size_t index)
{
    while (index < at->count && !IS_ANY(at, index, "register", ";", "{", "}"))
        index--;
    return is(at, index, "register");
}

/* Returns whether it changed anything. */
static bool translate_assembly(const walk *at, size_t keyword)
{
    size_t open = next(at, keyword);
    while (is_kind(at, open, TOKEN_WORD))
        open = next(at, open);
    size_t close = partner(at, open);
    if (!is(at, open, "(") || close >= at->count)
        return false;
    bool is_statement = begins_statement(at, keyword);
    if (!is_statement && !declares_register(at, keyword))
        return false;
    replace(at, keyword, close,
            is_statement && at->code_depth > 0 ? calls_for(at, keyword, open, close) : "");
    return true;
}

/* Loops of assembly. The host's compiler is asked whether it knows how often one turns. */

/* For a condition such as `i < 15` or `n--`, how far the counter has to go; otherwise NULL. */
static const char *distance_of(const walk *at, size_t index, size_t end)
{
    while (IS_ANY(at, index, "+", "-"))
        index++;
    if (!is_kind(at, index, TOKEN_WORD))
        return NULL;
    const char *counter = spell(at, index, index + 1);
    for (index++; IS_ANY(at, index, "+", "-");)
        index++;
    if (index < end && !IS_ANY(at, index, "<", ">", "!"))
        return NULL;
    bool is_inclusive = !is(at, index, "!") && is(at, index + 1, "=");
    while (IS_ANY(at, index, "<", ">", "!", "="))
        index++;
    for (size_t each = index; each < end; each++)
        if (IS_ANY(at, each, "&", "|", ",", ".") ||
            (is_kind(at, each, TOKEN_WORD) && is(at, each + 1, "(")))
            return NULL;
    return pool_format(at->work->memory, "(__builtin_llabs((long long)%s - (long long)(%s)) + %d)",
                       counter, index < end ? spell(at, index, end) : "0", is_inclusive);
}

/* The last token of a loop's body, if that has assembly in it and no other loop; otherwise 0. */
static size_t assembly_body_end(const walk *at, size_t body)
{
    if (!is(at, body, "{") && !is_assembly(at, body))
        return 0;
    size_t end = is(at, body, "{") ? partner(at, body) : find(at, body, at->count, ";");
    bool has_assembly = false;
    for (size_t index = body; index < end; index++) {
        if (is(at, index, "for") || (is(at, index, "while") && !is(at, index + 2, "0")))
            return 0;
        has_assembly |= is_assembly(at, index);
    }
    return has_assembly && end < at->count ? end : 0;
}

/* `for (A; B; C) D` becomes `{ A; int segsim_is_unrolled = ...; for (; B; C) D }`. */
static void translate_loop(walk *at, size_t keyword)
{
    size_t open = next(at, keyword), close = partner(at, open);
    bool has_pragma =
        is_kind(at, keyword - 1, TOKEN_DIRECTIVE) && !is_marker(&at->tokens[keyword - 1]);
    size_t end = is(at, open, "(") && !has_pragma ? assembly_body_end(at, next(at, close)) : 0;
    bool is_for = is(at, keyword, "for");
    size_t before_test = is_for ? find(at, open + 1, close, ";") : open;
    const char *distance =
        end && before_test < close
            ? distance_of(at, before_test + 1, find(at, before_test + 1, close, ";"))
            : NULL;
    if (!distance)
        return;
    replace(at, keyword, open, "{");
    at->work->edits[before_test].after = pool_format(
        at->work->memory, " int segsim_is_unrolled = __builtin_constant_p(%s) && %s <= %d; %s",
        distance, distance, MOST_UNROLLED_TURNS, is_for ? "for (;" : "while (");
    at->work->edits[end].after = "}";
    at->loop_end = end;
}

/* Waits */

static bool is_empty_block(const walk *at, size_t brace)
{
    size_t index = next(at, brace);
    while (is(at, index, ";"))
        index = next(at, index);
    return is(at, brace, "{") && is(at, index, "}");
}

/* Whether a condition reads a variable, and counts none up or down. */
static bool only_looks(const walk *at, size_t index, size_t end)
{
    bool has_name = false;
    for (; index < end; index++) {
        if ((is(at, index, "+") && IS_ANY(at, index + 1, "+", "=")) ||
            (is(at, index, "-") && IS_ANY(at, index + 1, "-", "=")))
            return false;
        has_name |= is_kind(at, index, TOKEN_WORD) && !isdigit((uint8_t)at->tokens[index].text[0]);
    }
    return has_name;
}

/* Empty assembly keeps `while (!flag);` from being dropped, and lets `flag` be read just once. */
static bool keep_wait(const walk *at, size_t keyword)
{
    size_t open = next(at, keyword), close = partner(at, open), before = previous(at, keyword);
    bool ends_do = is(at, before, "}") && is(at, previous(at, partner(at, before)), "do");
    size_t body = ends_do ? partner(at, before) : next(at, close);
    if (!is(at, open, "(") || !(is(at, body, ";") || is_empty_block(at, body)) ||
        !only_looks(at, open + 1, close))
        return false;
    at->work->edits[open].after = "({ __asm__ __volatile__(\"\"); }), ";
    return true;
}

/* Formats. On an MCU `%ld` takes 32 bits, and is the right way to print an int32_t. */

static bool narrow_format(const walk *at, size_t index)
{
    const token *literal = &at->tokens[index];
    char *text = pool_format(at->work->memory, "%.*s", literal->length, literal->text);
    if (strchr(text, '\n'))
        return false; /* a raw string, whose lines would be written twice */
    for (char *field = text; (field = strchr(field, '%')) != NULL; field += *field != '\0') {
        field += 1 + strspn(field + 1, "-+ #*.0123456789");
        if (field[0] == 'l' && field[1] && strchr("diouxX", field[1])) {
            memmove(field, field + 1, strlen(field));
            at->work->edits[index].instead = text;
        }
    }
    return at->work->edits[index].instead != NULL;
}

static bool is_printing_call(const walk *at, size_t index)
{
    const token *name = &at->tokens[index];
    return is(at, next(at, index), "(") &&
           (memmem(name->text, (size_t)name->length, "printf", strlen("printf")) ||
            is(at, index, "segsim_log"));
}

/* PRId64 is left alone, as its `l` is in a literal of its own. */
static bool narrow_formats(const walk *at, size_t call)
{
    bool has_changed = false;
    for (size_t index = call, close = partner(at, next(at, call)); index < close; index++)
        has_changed |= is_kind(at, index, TOKEN_LITERAL) && narrow_format(at, index);
    return has_changed;
}

/* `*(volatile uint32_t *)0xE0001004` is how many programs name a Cortex-M's cycle counter. */
static bool translate_debug_register(const walk *at, size_t number)
{
    size_t close = previous(at, number);
    if (at->code_depth == 0 || !is(at, previous(at, close), "*"))
        return false;
    unsigned long address = strtoul(at->tokens[number].text, NULL, 0);
    if (address != 0xe0001000 && address != 0xe0001004 && address != 0xe0001fb0 &&
        address != 0xe000edfc)
        return false;
    size_t open = close;
    while (open < at->count && !is(at, open, "("))
        open = previous(at, open);
    size_t before = previous(at, open);
    while (is(at, before, "("))
        before = previous(at, before);
    if (!is(at, before, "*"))
        return false;
    for (size_t index = open; index < number; index = next(at, index))
        at->work->edits[index].instead = "";
    at->work->edits[number].instead =
        pool_format(at->work->memory, "segsim_debug_register(%#lx)", address);
    return true;
}

/* The file */

static bool opens_namespace(const walk *at, size_t brace)
{
    size_t index = previous(at, brace);
    if (is_kind(at, index, TOKEN_LITERAL))
        return is(at, previous(at, index), "extern");
    while (index < at->count && !IS_ANY(at, index, "namespace", ";", "{", "}"))
        index--;
    return at->work->is_cxx && is(at, index, "namespace");
}

bool translation_plan(translation *work)
{
    walk at = {.work = work, .tokens = work->file->tokens, .count = work->file->token_count};
    work->edits = pool_take(work->memory, at.count * sizeof *work->edits);
    bool has_changed = false;
    for (size_t index = 0; index < at.count; index++) {
        if (is_marker(&at.tokens[index]))
            at.marker = &at.tokens[index];
        else if (is(&at, index, "{"))
            at.code_depth += at.code_depth > 0 || !opens_namespace(&at, index);
        else if (is(&at, index, "}"))
            at.code_depth -= at.code_depth > 0;
        else if (is(&at, previous(&at, index), ")") && *at.tokens[index].text == '0')
            has_changed |= translate_debug_register(&at, index);
        else if (!is_kind(&at, index, TOKEN_WORD) || is_in_system_header(&at))
            continue;
        else if (is_assembly(&at, index))
            has_changed |= translate_assembly(&at, index);
        else if (is_printing_call(&at, index))
            has_changed |= narrow_formats(&at, index);
        else if (work->keeps_waits && is(&at, index, "while") && keep_wait(&at, index))
            has_changed = true;
        else if (work->unrolls && IS_ANY(&at, index, "for", "while"))
            translate_loop(&at, index);
    }
    return has_changed;
}

void translation_write(const translation *work, FILE *output)
{
    const char *written = work->file->text;
    bool has_declared = false;
    for (size_t index = 0; index < work->file->token_count; index++) {
        const token *each = &work->file->tokens[index];
        const token_edit *edit = &work->edits[index];
        fwrite(written, 1, (size_t)(each->text - written), output);
        written = each->text + each->length;
        if (!has_declared && each->kind != TOKEN_DIRECTIVE) {
            fputs(work->is_cxx ? "extern \"C\" {" DECLARATIONS "} " : DECLARATIONS " ", output);
            has_declared = true;
        }
        if (edit->instead)
            fputs(edit->instead, output);
        for (const char *byte = each->text; byte < written; byte++)
            if (!edit->instead || *byte == '\n')
                fputc(*byte, output);
        if (edit->after)
            fputs(edit->after, output);
    }
    fputs(written, output);
}
