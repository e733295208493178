#include "firmware/project/conditions.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/project/files.h"

enum { DEEPEST_IF = 64, DEEPEST_EXPRESSION = 32, MOST_OPERANDS = 1000, MOST_HEADERS = 32 };

typedef struct macro {
    const char *name;
    const char *text; /* NULL after #undef */
    bool is_sure;
} macro;

typedef struct judge {
    pool *memory;
    macro *macros;
    size_t macro_count;
    words headers_read;
    int depth, operands; /* of the expression at hand */
} judge;

typedef struct value {
    long long number;
    bool is_sure;
} value;

/* Macros */

static const char *skip_blanks(const char *at)
{
    return at + strspn(at, " \t\\\r\n");
}

static const char *take_name(const judge *state, const char **at)
{
    const char *start = *at = skip_blanks(*at);
    while (source_is_word_byte(**at))
        ++*at;
    return text_trimmed(state->memory, start, (size_t)(*at - start));
}

static void set_macro(judge *state, macro more)
{
    state->macros = pool_grow(state->memory, state->macros, state->macro_count, sizeof more);
    state->macros[state->macro_count++] = more;
}

static macro find_macro(const judge *state, const char *name)
{
    for (size_t i = state->macro_count; i-- > 0;)
        if (strcmp(state->macros[i].name, name) == 0)
            return state->macros[i];
    return (macro){0};
}

/* Expressions: logic and comparisons. Whatever else is in one leaves it unsure. */

static value evaluate(judge *state, const char **at, size_t loosest);

static bool take(const char **at, const char *mark)
{
    const char *rest = text_after(skip_blanks(*at), mark);
    if (rest)
        *at = rest;
    return rest;
}

static value evaluate_all(judge *state, const char *text)
{
    value result = evaluate(state, &text, 0);
    result.is_sure &= !*skip_blanks(text) || take(&text, "//") || take(&text, "/*");
    return result;
}

static value evaluate_name(judge *state, const char **at)
{
    const char *name = take_name(state, at);
    if (isdigit((unsigned char)*name))
        return (value){strtoll(name, NULL, 0), true};
    if (strcmp(name, "true") == 0 || strcmp(name, "false") == 0)
        return (value){*name == 't', true};
    if (strcmp(name, "defined") == 0) {
        bool is_bracketed = take(at, "(");
        macro asked = find_macro(state, take_name(state, at));
        return (value){asked.text != NULL, (!is_bracketed || take(at, ")")) && asked.is_sure};
    }
    macro named = find_macro(state, name);
    value result = named.text ? evaluate_all(state, named.text) : (value){0, true};
    result.is_sure &= named.is_sure;
    return result;
}

static value evaluate_operand(judge *state, const char **at)
{
    if (state->depth == DEEPEST_EXPRESSION || ++state->operands > MOST_OPERANDS)
        return (value){0};
    state->depth++;
    value result;
    if (take(at, "!")) {
        result = evaluate_operand(state, at);
        result.number = !result.number;
    } else if (take(at, "(")) {
        result = evaluate(state, at, 0);
        result.is_sure &= take(at, ")");
    } else {
        result = evaluate_name(state, at);
    }
    state->depth--;
    return result;
}

static value combine(const char *mark, value left, value right)
{
    bool both_sure = left.is_sure && right.is_sure;
    if (*mark == '|' || *mark == '&') {
        bool decisive = *mark == '|';
        bool left_decides = !left.number != decisive, right_decides = !right.number != decisive;
        return (value){left_decides || right_decides ? decisive : !decisive,
                       both_sure || (left_decides && left.is_sure) ||
                           (right_decides && right.is_sure)};
    }
    if (*mark == '!')
        return (value){left.number != right.number, both_sure};
    const char *relation = left.number < right.number   ? "<"
                           : left.number > right.number ? ">"
                                                        : "=";
    return (value){strstr(mark, relation) != NULL, both_sure};
}

static value evaluate(judge *state, const char **at, size_t loosest)
{
    static const struct {
        const char *mark;
        size_t tightness;
    } operators[] = {{"||", 0}, {"&&", 1}, {"==", 2}, {"!=", 2},
                     {"<=", 3}, {">=", 3}, {"<", 3},  {">", 3}};
    value left = evaluate_operand(state, at);
    for (size_t i = 0; i < sizeof operators / sizeof *operators;) {
        if (operators[i].tightness < loosest || !take(at, operators[i].mark)) {
            i++;
            continue;
        }
        left = combine(operators[i].mark, left, evaluate(state, at, operators[i].tightness + 1));
        i = 0;
    }
    return left;
}

/* Directives */

static presence least(presence one, presence other)
{
    return one < other ? one : other;
}

static presence opposite(presence one)
{
    return (presence)(COMPILED_IN - one);
}

/* The rest of a directive's line, if it has this keyword. */
static const char *operand_of(const judge *state, const token *each, const char *keyword)
{
    const char *rest = token_directive(each, keyword);
    if (!rest || source_is_word_byte(*rest))
        return NULL;
    return text_trimmed(state->memory, rest, (size_t)(each->text + each->length - rest));
}

static presence judge_condition(judge *state, const token *each)
{
    const char *text;
    if ((text = operand_of(state, each, "ifdef")))
        text = pool_format(state->memory, "defined %s", text);
    else if ((text = operand_of(state, each, "ifndef")))
        text = pool_format(state->memory, "!defined %s", text);
    else if (!(text = operand_of(state, each, "if")) && !(text = operand_of(state, each, "elif")))
        return COMPILED_IN;
    state->operands = 0;
    value result = evaluate_all(state, text);
    presence if_true = result.is_sure ? COMPILED_IN : LIKELY_IN;
    return result.number ? if_true : opposite(if_true);
}

static const presence *judge_file(judge *state, const source *file, presence whole);

static void read_header(judge *state, const source *from, const char *name, presence here)
{
    static const char *const places[] = {".", "../include", "../Inc", "../inc"};
    pool *memory = state->memory;
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        const char *path =
            pool_format(memory, "%s/%s/%s", file_folder(memory, from->path), places[i], name);
        if (!file_is_plain(path))
            continue;
        bool is_new = state->headers_read.count < MOST_HEADERS &&
                      words_add_new(memory, &state->headers_read, file_real_path(memory, path));
        const source *header = is_new ? source_read(memory, path) : NULL;
        if (header)
            judge_file(state, header, here);
        return;
    }
}

static void obey(judge *state, const source *file, const token *each, presence here)
{
    const char *text;
    if ((text = operand_of(state, each, "define"))) {
        const char *name = take_name(state, &text);
        set_macro(state, (macro){name, text, here == COMPILED_IN});
    } else if ((text = operand_of(state, each, "undef"))) {
        set_macro(state, (macro){take_name(state, &text), NULL, here == COMPILED_IN});
    } else if ((text = token_included(state->memory, each))) {
        read_header(state, file, text, here);
    }
}

static const presence *judge_file(judge *state, const source *file, presence whole)
{
    presence *all = pool_take(state->memory, file->token_count * sizeof *all);
    struct {
        presence outside, rest; /* of what is around the #if, and of its later branches together */
    } open[DEEPEST_IF];
    int depth = 0;
    presence here = whole;
    for (size_t i = 0; i < file->token_count; all[i++] = here) {
        const token *each = &file->tokens[i];
        bool opens = token_directive(each, "if") && depth < DEEPEST_IF;
        if (opens) {
            open[depth].outside = open[depth].rest = here;
            depth++;
        }
        if (opens || (depth > 0 && token_directive(each, "el"))) {
            presence holds = judge_condition(state, each);
            here = least(open[depth - 1].rest, holds);
            open[depth - 1].rest = least(open[depth - 1].rest, opposite(holds));
        } else if (depth > 0 && token_directive(each, "endif")) {
            here = open[--depth].outside;
        } else if (each->kind == TOKEN_DIRECTIVE && here >= LIKELY_IN) {
            obey(state, file, each, here);
        }
    }
    return all;
}

const presence *conditions_judge(pool *memory, const source *file, const words *macros)
{
    judge state = {.memory = memory};
    for (size_t i = 0; i < macros->count; i++) {
        const char *text = macros->items[i], *name = take_name(&state, &text);
        set_macro(&state, (macro){name, take(&text, "=") ? text : "1", true});
    }
    return judge_file(&state, file, COMPILED_IN);
}

presence conditions_judge_function(pool *memory, const source *file, const words *macros,
                                   const char *function)
{
    if (!source_defines(file, function))
        return COMPILED_OUT;
    const presence *all = conditions_judge(memory, file, macros);
    presence best = COMPILED_OUT;
    for (size_t i = 0; i < file->declaration_count; i++) {
        const token *name = file->declarations[i].name;
        if (name && token_is(name, function) && all[name - file->tokens] > best)
            best = all[name - file->tokens];
    }
    return best;
}
