#include "firmware/project/programs.h"

#include <string.h>

#include "firmware/project/clues.h"
#include "firmware/project/conditions.h"
#include "firmware/project/files.h"
#include "firmware/project/layout.h"

#define LIBRARY_FOLDERS "lib|libs|library|libraries|components|managed_components|third?party"

enum { MOST_FOLDERS = 2000, DEEPEST_FOLDER = 8, MOST_LISTED = 10 };

/* Reasons to pass a program over, the weakest first. Only those with the least are in the running.
 */
enum {
    IN_A_SUBFOLDER = 1,
    TAKES_ARGUMENTS = 2, /* as a tool for the PC does */
    IS_ASIDE = 4,        /* among examples, tests or libraries */
    IS_LIKELY_OUT = 8,
    NO_PROGRAM = 16,
};

typedef struct place {
    const char *folder;
    int depth, doubts;
} place;

typedef struct search {
    project *found;
    words best;
    int least_doubts;
    bool has_deeper;        /* programs that lost only for being in a subfolder */
    const char *script;     /* in a language that we do not run */
    const char *uncompiled; /* in a language that we run only as a binary */
} search;

static presence entry_presence(const project *found, pool *memory, const source *file)
{
    static const char *const entries[] = {"main", "app_main", "setup"};
    presence best = COMPILED_OUT;
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++) {
        presence its = conditions_judge_function(memory, file, &found->settings.macros, entries[i]);
        best = its > best ? its : best;
    }
    return best;
}

static bool takes_arguments(const source *file)
{
    bool names_argv = false, is_firmware = false;
    for (size_t i = 0; i < file->token_count; i++) {
        names_argv |= token_is(&file->tokens[i], "argv") && i + 2 < file->token_count &&
                      token_is(&file->tokens[i + 1], "[") && !token_is(&file->tokens[i + 2], "]");
        is_firmware |=
            token_is(&file->tokens[i], "setup") || token_is(&file->tokens[i], "app_main");
    }
    return names_argv && !is_firmware;
}

static int doubts_about(const project *found, const char *path)
{
    pool scratch = {0};
    const source *file = file_is_plain(path) ? source_read(&scratch, path) : NULL;
    presence entry = file ? entry_presence(found, &scratch, file) : COMPILED_OUT;
    int doubts = NO_PROGRAM;
    if (entry != COMPILED_OUT)
        doubts = (entry == LIKELY_OUT ? IS_LIKELY_OUT : 0) |
                 (takes_arguments(file) ? TAKES_ARGUMENTS : 0);
    pool_free(&scratch);
    return doubts;
}

bool programs_starts_one(const project *found, const char *path)
{
    return doubts_about(found, path) < IS_LIKELY_OUT;
}

static void offer(search *state, const char *path, int doubts)
{
    if (doubts < state->least_doubts) {
        state->best = (words){0};
        state->least_doubts = doubts;
    }
    if (doubts == state->least_doubts && doubts < NO_PROGRAM)
        words_add(state->found->memory, &state->best, path);
    state->has_deeper |= state->least_doubts == 0 && doubts == IN_A_SUBFOLDER;
}

/* A PlatformIO project and a sketch's own folder are each one program, whatever is in them. */
static const char *whole_program(pool *memory, const char *folder)
{
    const char *names[] = {"platformio.ini", pool_format(memory, "%s.ino", file_name(folder)),
                           pool_format(memory, "%s.pde", file_name(folder))};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (file_is_plain(file_in(memory, folder, names[i])))
            return file_in(memory, folder, names[i]);
    return NULL;
}

/* "test" and "examples" are asides, and so is "tests_old", but a sketch's "TestClock" is not. */
static int doubts_below(pool *memory, const place *parent, const char *folder)
{
    const char *name = file_name(folder);
    bool is_aside = file_matches(name, LIBRARY_FOLDERS) ||
                    (layout_is_aside(folder) && !whole_program(memory, folder));
    return parent->doubts | IN_A_SUBFOLDER | (is_aside ? IS_ASIDE : 0);
}

static void walk(search *state, const char *root)
{
    pool *memory = state->found->memory;
    place *queue = pool_take(memory, MOST_FOLDERS * sizeof *queue);
    int count = 0;
    queue[count++] = (place){root, 0, 0};
    for (const place *next = queue; next < queue + count; next++) {
        if (next->doubts > (state->least_doubts | IN_A_SUBFOLDER))
            continue;
        const char *whole = whole_program(memory, next->folder);
        if (whole)
            offer(state, whole, next->doubts);
        words paths = whole ? (words){0} : file_list(memory, next->folder);
        for (size_t i = 0; i < paths.count; i++) {
            const char *path = paths.items[i];
            file_type type = file_type_of(path);
            if (type == FILE_TAB || layout_is_compiled(path))
                offer(state, path, next->doubts | doubts_about(state->found, path));
            else if (!state->script && clues_script_kind(path))
                state->script = path;
            else if (!state->uncompiled && clues_other_language(path))
                state->uncompiled = path;
            else if (type == FILE_FOLDER && count < MOST_FOLDERS && next->depth < DEEPEST_FOLDER &&
                     strcmp(file_real_path(memory, path), path) == 0 &&
                     (whole_program(memory, path) || !layout_is_vendors(memory, path)))
                queue[count++] = (place){path, next->depth + 1, doubts_below(memory, next, path)};
        }
    }
}

static void ask_which(pool *memory, const words *programs, const char *given, problem *why)
{
    words lines = {0};
    for (size_t i = 0; i < programs->count && i < MOST_LISTED; i++)
        words_add(memory, &lines, file_short_path(memory, programs->items[i]));
    if (programs->count > MOST_LISTED)
        words_add(memory, &lines,
                  pool_format(memory, "and %zu more", programs->count - MOST_LISTED));
    segsim_problem_set(why, given, 0, "this folder holds more than one program; name one:\n  %s",
                       words_join(memory, &lines, "\n  "));
}

/* Programs that share a folder are often kept there for the build's file to choose among. */
static void keep_the_one_built(search *state)
{
    pool *memory = state->found->memory;
    const char *folder = file_folder(memory, state->best.items[0]);
    const char *text =
        file_read_without_comments(memory, file_in(memory, folder, "CMakeLists.txt"));
    words named = {0};
    for (size_t i = 0; i < state->best.count; i++) {
        if (!file_below(state->best.items[i], folder))
            return;
        if (text_has_word(text, file_name(state->best.items[i])))
            words_add(memory, &named, state->best.items[i]);
    }
    if (named.count == 1)
        state->best = named;
}

const char *programs_choose(project *found, const char *given, problem *why)
{
    pool *memory = found->memory;
    search state = {.found = found, .least_doubts = NO_PROGRAM};
    walk(&state, file_real_path(memory, given));
    if (state.best.count > 1)
        keep_the_one_built(&state);
    if (state.best.count == 1 && state.has_deeper)
        settings_note(&found->settings, "%s was run, and not the programs in the folders below it.",
                      file_name(state.best.items[0]));
    if (state.best.count == 1)
        return state.best.items[0];

    if (state.best.count > 1)
        ask_which(memory, &state.best, given, why);
    else if (state.uncompiled)
        segsim_problem_set(why, file_short_path(memory, state.uncompiled), 0,
                           "this is in %s, which segsim does not build.\nFor an AVR or an STM32, "
                           "build it as usual and give segsim the .elf or .hex. Otherwise record "
                           "the pins, and give the capture to `segsim check`.",
                           clues_other_language(state.uncompiled));
    else if (state.script)
        settings_refuse(&found->settings, clues_script_kind(state.script),
                        (origin){state.script, 0}, why);
    else
        segsim_problem_set(why, given, 0,
                           "no file in this folder has setup(), main() or app_main()");
    return NULL;
}
