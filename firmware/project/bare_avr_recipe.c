/* A program on avr-libc alone. The compiler is asked for its F_CPU, and for the part's sizes. */
#include <stdlib.h>
#include <string.h>

#include "firmware/project/avr_recipe.h"
#include "firmware/project/conditions.h"
#include "firmware/project/diagnosis.h"
#include "firmware/project/files.h"

#define USUAL_PART  "atmega328p"
#define USUAL_HERTZ 16e6

#define COMMON_FLAGS "-Os -w " AVR_DEBUG_FLAG
#define SOURCE_FLAGS COMMON_FLAGS " -c -ffunction-sections -fdata-sections"

static const char questions[] = "#include <avr/io.h>\n"
                                "const unsigned long segsim_flash = FLASHEND + 1UL;\n"
                                "const unsigned long segsim_ram = RAMEND + 1UL - RAMSTART;\n"
                                "#ifdef F_CPU\n"
                                "const unsigned long segsim_hertz = F_CPU;\n"
                                "#endif\n";

/* The first file that has a #define whose name fits a pattern. `name` is set to that name. */
static const char *find_define(const project *sources, const char *pattern, const char **name)
{
    pool *memory = sources->memory;
    for (size_t i = 0; i < sources->reached.count; i++) {
        const char *path = sources->reached.items[i];
        const source *file = source_read(memory, path);
        const presence *all =
            file ? conditions_judge(memory, file, &sources->settings.macros) : NULL;
        for (size_t at = 0; file && at < file->token_count; at++) {
            const char *text = token_directive(&file->tokens[at], "define");
            if (!text || all[at] < LIKELY_IN)
                continue;
            text += strspn(text, " \t");
            *name = text_trimmed(memory, text, strcspn(text, " \t\r\n"));
            if (file_matches_exactly(*name, pattern))
                return path;
        }
    }
    return NULL;
}

/* Some define the compiler's own macro for their part, for the sake of their editor. */
static const char *choose_part(build *work, built *made)
{
    pool *memory = work->memory;
    project_settings *settings = &work->sources.settings;
    const char *name;
    const char *path = settings->mcu ? NULL : find_define(&work->sources, "__AVR_AT*", &name);
    if (path) {
        const char *rest = name + strlen("__AVR_AT");
        problem ignored;
        settings_take_part(settings, pool_format(memory, "at%.*s", (int)strcspn(rest, "_"), rest),
                           (origin){path, 0}, &ignored);
    }
    made->mcu = settings->mcu ? settings->mcu : USUAL_PART;
    made->mcu_is_assumed = !settings->mcu;

    const mcu_profile *board = segsim_find_mcu(made->mcu);
    const char *on_board = board ? arduino_part_on(memory, board->name) : NULL;
    return on_board ? on_board : board ? board->simavr_core : text_in_lower_case(memory, made->mcu);
}

static unsigned long answer(const char *assembly, const char *label)
{
    const char *at = assembly ? strstr(assembly, label) : NULL;
    unsigned long number = 0;
    for (int shift = 0; at && shift < 32 && (at = strchr(at, '\n')); shift += 8) {
        at += strspn(at, " \t\n");
        if (!text_after(at, ".byte"))
            return text_after(at, ".long") ? strtoul(at + strlen(".long"), NULL, 0) : number;
        number |= (unsigned long)(uint8_t)strtol(at + strlen(".byte"), NULL, 0) << shift;
    }
    return number;
}

/* `defining` is the file whose macros are to be seen, or NULL. */
static bool ask_compiler(build *work, const avr_recipe *recipe, const char *defining, job *asking,
                         problem *why)
{
    pool *memory = work->memory;
    const project *sources = &work->sources;
    const char *path = file_in(memory, work->runner.folder, "questions.c");
    if (!file_write(path, questions, strlen(questions)))
        return fail_at(why, path, 0, "cannot write this");
    tool_call call = {.tool = recipe->c.tool};
    words_add_all(memory, &call.flags, &recipe->c.flags);
    words_add_split(memory, &call.flags, "-S -fno-lto");
    for (size_t i = 0; defining && i < sources->include_folders.count; i++)
        words_add(memory, &call.flags,
                  pool_format(memory, "-I%s", sources->include_folders.items[i]));
    for (size_t i = 0; i < sources->settings.macros.count; i++)
        words_add(memory, &call.flags,
                  pool_format(memory, "-D%s", sources->settings.macros.items[i]));
    if (defining) {
        words_add(memory, &call.flags, "-imacros");
        words_add(memory, &call.flags, defining);
    }
    *asking = job_compile(&work->runner, &call, path, ".s");
    return jobs_run(&work->runner, asking, 1, why);
}

static void add_flag(pool *memory, avr_recipe *recipe, const char *flag)
{
    tool_call *calls[] = {&recipe->c, &recipe->cxx, &recipe->assembler, &recipe->linker};
    for (size_t i = 0; i < sizeof calls / sizeof(void *); i++)
        words_add(memory, &calls[i]->flags, flag);
}

static void set_commands(build *work, avr_recipe *recipe, const char *part)
{
    pool *memory = work->memory;
    *recipe = (avr_recipe){.c.tool = "avr-gcc",
                           .cxx.tool = "avr-g++",
                           .assembler.tool = "avr-gcc",
                           .linker.tool = "avr-gcc",
                           .archiver = "avr-gcc-ar"};
    words_add_split(memory, &recipe->c.flags, SOURCE_FLAGS " -std=gnu11");
    words_add_split(memory, &recipe->cxx.flags,
                    SOURCE_FLAGS
                    " -std=gnu++14 -fpermissive -fno-exceptions -fno-threadsafe-statics");
    words_add_split(memory, &recipe->assembler.flags, COMMON_FLAGS " -c -x assembler-with-cpp");
    words_add_split(memory, &recipe->linker.flags, COMMON_FLAGS " -Wl,--gc-sections");
    add_flag(memory, recipe, pool_format(memory, "-mmcu=%s", part));
    if (work->sources.is_platformio)
        add_flag(memory, recipe, "-flto");
}

/*
 * F_CPU is what the program believes, and --mcu-clock is what is so. Each stands for the other
 * where only one is given. If a source defines F_CPU we do not, so that a file which misses it
 * still does.
 */
bool bare_avr_recipe(build *work, avr_recipe *recipe, built *made, problem *why)
{
    pool *memory = work->memory;
    double given_hertz = work->options->clock_hertz, hertz = work->sources.settings.hertz;
    set_commands(work, recipe, choose_part(work, made));
    if (hertz > 0)
        add_flag(memory, recipe, pool_format(memory, "-DF_CPU=%.0fUL", hertz));

    const char *name, *defining = find_define(&work->sources, "F_CPU", &name);
    job asking;
    if (!ask_compiler(work, recipe, defining, &asking, why))
        return false;
    if (asking.failed && strstr(job_words(memory, &asking), "device-specs"))
        return fail(why, "avr-gcc does not know an MCU called %s", made->mcu);
    if (asking.failed)
        return diagnosis_fail(work, &asking, NULL, made, why);
    const char *answers = file_read(memory, asking.output, NULL);
    recipe->flash_bytes = answer(answers, "segsim_flash:");
    recipe->ram_bytes = answer(answers, "segsim_ram:");

    hertz = (double)answer(answers, "segsim_hertz:");
    made->clock_is_assumed = hertz == 0 && given_hertz == 0 && !segsim_find_mcu(made->mcu);
    made->hertz = given_hertz > 0 ? given_hertz : hertz > 0 ? hertz : USUAL_HERTZ;
    if (hertz == 0)
        add_flag(memory, recipe, pool_format(memory, "-DF_CPU=%.0fUL", made->hertz));
    return true;
}
