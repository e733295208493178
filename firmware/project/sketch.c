/*
 * The IDE puts every prototype before the first function. Ours go before each declaration that uses
 * the function early, where the types that it names are more likely to be known.
 */
#include "firmware/project/sketch.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/project/source.h"

enum { MOST_CONDITIONS = 256 };

typedef struct sketch {
    source **tabs;
    size_t tab_count;
    words macros; /* the #define lines */
    FILE *output;
} sketch;

/* The #if, #elif and #else lines under which a token stands, outermost first. */
typedef struct conditions {
    const token *lines[MOST_CONDITIONS];
    int count;
} conditions;

static void find_conditions(const source *tab, const token *place, conditions *found)
{
    found->count = 0;
    for (const token *each = tab->tokens; each < place; each++) {
        if (token_directive(each, "endif")) {
            while (found->count > 0 && !token_directive(found->lines[--found->count], "if"))
                continue;
        } else if ((token_directive(each, "if") || token_directive(each, "el")) &&
                   found->count < MOST_CONDITIONS) {
            found->lines[found->count++] = each;
        }
    }
}

static bool same_word(const token *one, const token *other)
{
    return one->length == other->length && memcmp(one->text, other->text, one->length) == 0;
}

static void note_macros(pool *memory, sketch *whole, const source *tab)
{
    for (size_t i = 0; i < tab->token_count; i++) {
        const token *each = &tab->tokens[i];
        if (token_directive(each, "define"))
            words_add(memory, &whole->macros,
                      pool_format(memory, "%.*s", each->length, each->text));
    }
}

/* If so, any function may call it without naming it. */
static bool is_in_a_macro(const sketch *whole, const token *name)
{
    for (size_t i = 0; i < whole->macros.count; i++) {
        const char *line = whole->macros.items[i];
        for (const char *at = line + 1; (at = memmem(at, strlen(at), name->text, name->length));
             at++)
            if (!source_is_word_byte(at[-1]) && !source_is_word_byte(at[name->length]))
                return true;
    }
    return false;
}

/* Whether `name` is used, and not just declared or taken for a member's or a parameter's name. */
static bool uses(const declaration *user, const token *name)
{
    bool is_type = token_is(user->first, "struct") || token_is(user->first, "class");
    int depth = 0;
    bool evaluated = false;
    for (const token *each = user->first + 1; each < user->end; each++) {
        const token *before = each - 1;
        bool is_member = token_is(before, ".") ||
                         (token_is(before, ">") && before > user->first && token_is(each - 2, "-"));
        bool is_declared = before->kind == TOKEN_WORD && !token_is(before, "return") &&
                           !token_is(before, "else") && !token_is(before, "do");
        bool counts = evaluated || depth > is_type;
        if (counts && !is_member && !is_declared && same_word(each, name))
            return true;
        depth += token_is(each, "{") - token_is(each, "}");
        evaluated |= depth == 0 && !user->body && (token_is(each, "=") || token_is(each, "("));
    }
    return false;
}

static void write_line_mark(FILE *output, const source *tab, int line)
{
    fprintf(output, "\n#line %d \"", line);
    for (const char *at = tab->path; *at; at++) {
        if (*at == '"' || *at == '\\' || *at == '\n')
            fprintf(output, "\\%03o", *at);
        else
            fputc(*at, output);
    }
    fputs("\"\n", output);
}

/* The function's head without its default arguments, which may be given only once. */
static void write_head(FILE *output, const source *tab, const declaration *function)
{
    const token *first = function->name;
    while (first > function->first && first[-1].kind != TOKEN_DIRECTIVE)
        first--;
    write_line_mark(output, tab, function->name->line);
    int depth = 0;
    bool skipping = false;
    for (const token *each = first; each < function->body; each++) {
        depth -= token_is(each, ")") || token_is(each, "}");
        if (depth == 0 || (depth == 1 && token_is(each, ",")))
            skipping = false;
        else if (depth == 1 && token_is(each, "="))
            skipping = true;
        depth += token_is(each, "(") || token_is(each, "{");
        bool touches = each == first || each[-1].text + each[-1].length == each->text;
        if (each->kind == TOKEN_DIRECTIVE)
            fprintf(output, "\n%.*s\n", each->length, each->text);
        else if (!skipping)
            fprintf(output, "%s%.*s", touches ? "" : " ", each->length, each->text);
    }
    fputs(";\n", output);
}

/* Under the conditions of the function's definition, less those that hold at `here` already. */
static void write_prototype(FILE *output, const conditions *here, const source *tab,
                            const declaration *function)
{
    conditions there;
    find_conditions(tab, function->name, &there);
    int shared = 0;
    while (shared < there.count && shared < here->count &&
           there.lines[shared] == here->lines[shared])
        shared++;
    if (shared < there.count && !token_directive(there.lines[shared], "if"))
        return; /* in another branch of the same #if */
    for (int i = shared; i < there.count; i++)
        fprintf(output, "\n%.*s", there.lines[i]->length, there.lines[i]->text);
    write_head(output, tab, function);
    for (int i = shared; i < there.count; i++)
        if (token_directive(there.lines[i], "if"))
            fputs("#endif\n", output);
}

/* Writes the text up to declaration `index`, and what it needs declared, if it needs anything. */
static void declare_for(const sketch *whole, size_t user_tab, size_t index, const char **written)
{
    const source *home = whole->tabs[user_tab];
    const declaration *user = &home->declarations[index];
    conditions here = {.count = -1};
    for (size_t tab = user_tab; tab < whole->tab_count; tab++) {
        const source *there = whole->tabs[tab];
        for (size_t i = tab == user_tab ? index + 1 : 0; i < there->declaration_count; i++) {
            const token *name = there->declarations[i].name;
            if (!name || !(uses(user, name) || (user->body && is_in_a_macro(whole, name))))
                continue;
            if (here.count < 0) {
                find_conditions(home, user->first, &here);
                fwrite(*written, 1, user->first->text - *written, whole->output);
                *written = user->first->text;
            }
            write_prototype(whole->output, &here, there, &there->declarations[i]);
        }
    }
    if (here.count >= 0)
        write_line_mark(whole->output, home, user->first->line);
}

const char *sketch_translate(pool *memory, const words *tabs, const char *output)
{
    sketch whole = {pool_take(memory, tabs->count * sizeof(void *)), tabs->count, {0}, NULL};
    for (size_t tab = 0; tab < tabs->count; tab++) {
        const char *path = realpath(tabs->items[tab], pool_take(memory, PATH_MAX));
        if (!path || !(whole.tabs[tab] = source_read(memory, path)))
            return tabs->items[tab];
        note_macros(memory, &whole, whole.tabs[tab]);
    }
    whole.output = fopen(output, "w");
    if (!whole.output)
        return output;

    fputs("#include <Arduino.h>", whole.output);
    for (size_t tab = 0; tab < tabs->count; tab++) {
        const source *file = whole.tabs[tab];
        const char *written = file->text;
        write_line_mark(whole.output, file, 1);
        for (size_t index = 0; index < file->declaration_count; index++)
            declare_for(&whole, tab, index, &written);
        fwrite(written, 1, file->text_end - written, whole.output);
        fputc('\n', whole.output);
    }
    bool failed = ferror(whole.output);
    return fclose(whole.output) != 0 || failed ? output : NULL;
}
