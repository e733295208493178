/*
 * segsim-cc COMPILER FLAG... -o OBJECT SOURCE: runs the host's compiler on one of the firmware's
 * files. It is translated first, if translation.h finds anything in it to change.
 */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "firmware/link/tool.h"
#include "firmware/project/translation.h"

static pool memory;

/* The word after this option, or NULL. */
static const char **value_of(const words *command, const char *option)
{
    for (size_t i = 0; i + 1 < command->count; i++)
        if (strcmp(command->items[i], option) == 0)
            return &command->items[i + 1];
    return NULL;
}

static words copy_of(const words *command)
{
    words copy = {0};
    words_add_all(&memory, &copy, command);
    return copy;
}

/* Runs it with nothing shown. */
static bool run_quietly(const words *command)
{
    tool_run run;
    return segsim_tool_start(&run, command->items, "/dev/null") == 0 && segsim_tool_finish(&run);
}

/* Has the command compile a translation, if the source needs one. The compiler tells of errors. */
static void translate(words *command, bool is_cxx)
{
    const char *path = pool_format(&memory, "%s.i", *value_of(command, "-o"));
    words preprocess = copy_of(command);
    *value_of(&preprocess, "-o") = path;
    words_add(&memory, &preprocess, "-E");
    translation work = {.memory = &memory,
                        .is_cxx = is_cxx,
                        .unrolls = words_have(command, "-O3"),
                        .keeps_waits = words_have(command, "-ffinite-loops")};
    if (!run_quietly(&preprocess) || !(work.file = source_read(&memory, path)))
        return;
    FILE *output = translation_plan(&work) ? fopen(path, "w") : NULL;
    if (!output)
        return;
    translation_write(&work, output);
    if (fclose(output) != 0)
        return;

    /* The preprocessor has already listed what the file depends on. */
    words compile = {0};
    for (size_t i = 0; i + 1 < command->count; i++) {
        const char *word = command->items[i];
        if (strcmp(word, "-MF") == 0 || strcmp(word, "-MT") == 0)
            i++;
        else if (strcmp(word, "-MD") != 0 && strcmp(word, "-MMD") != 0)
            words_add(&memory, &compile, word);
    }
    *value_of(&compile, "-x") = is_cxx ? "c++-cpp-output" : "cpp-output";
    words_add(&memory, &compile, path);
    *command = compile;
}

/*
 * Older C has `int x;` in a header, which only -fcommon allows, and AddressSanitizer does not guard
 * common variables. As weak ones they are both shared and guarded.
 */
static void weaken_zeroed_variables(const char *object)
{
    tool_run listing;
    if (!segsim_tool_open(&listing, (const char *[]){"nm", "-gP", object, NULL}))
        return;
    words command = {0};
    words_add(&memory, &command, "objcopy");
    char line[1024];
    while (fgets(line, sizeof line, listing.output)) {
        int length = (int)strcspn(line, " ");
        if (strncmp(line + length, " B ", 3) == 0)
            words_add(&memory, &command, pool_format(&memory, "-W%.*s", length, line));
    }
    segsim_tool_finish(&listing);
    words_add(&memory, &command, object);
    if (command.count > 2)
        run_quietly(&command);
}

static int compile(words *command)
{
    const char **language = value_of(command, "-x"), **object = value_of(command, "-o");
    bool makes_object = language && object && words_have(command, "-c");
    bool is_c = makes_object && strcmp(*language, "c") == 0;
    if (is_c || (makes_object && strcmp(*language, "c++") == 0))
        translate(command, !is_c);

    /* If this fails it is done again below, for the compiler's own words and status. */
    if (is_c && words_have(command, "-fno-common") && run_quietly(command)) {
        weaken_zeroed_variables(*object);
        return 0;
    }
    execvp(command->items[0], (char *const *)command->items);
    fprintf(stderr, "cannot run %s: %s\n", command->items[0], strerror(errno));
    return 2;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fputs("usage: segsim-cc COMPILER FLAG... -o OBJECT SOURCE\n", stderr);
        return 2;
    }
    words command = {0};
    for (int i = 1; i < argc; i++)
        words_add(&memory, &command, argv[i]);
    int status = compile(&command);
    pool_free(&memory);
    return status;
}
