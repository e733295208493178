/* The commands come from the core's own platform.txt and boards.txt. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "firmware/project/avr_recipe.h"
#include "firmware/project/files.h"
#include "firmware/project/properties.h"

#define IDE_VERSION "10819"

const char *arduino_core_folder(pool *memory)
{
    const char *given = getenv("SEGSIM_ARDUINO_CORE");
    const char *folder = given && *given ? given : "/usr/share/arduino/hardware/arduino/avr";
    return file_is_plain(file_in(memory, folder, "platform.txt")) ? file_real_path(memory, folder)
                                                                  : NULL;
}

static properties read_boards(pool *memory)
{
    const char *folder = arduino_core_folder(memory);
    return folder ? properties_read(memory, file_in(memory, folder, "boards.txt"))
                  : (properties){.memory = memory};
}

/* "atmega328" is near enough to "atmega328p". */
static bool is_same_part(const char *one, const char *other)
{
    size_t length = strlen(one), other_length = strlen(other);
    length -= length > 0 && strchr("pP", one[length - 1]);
    other_length -= other_length > 0 && strchr("pP", other[other_length - 1]);
    return length == other_length && strncasecmp(one, other, length) == 0;
}

/* Adds a board's properties, with the first CPU in its menu that is this part, or else the first.
 */
static void adopt_board(properties *all, const properties *boards, const char *board,
                        const char *part)
{
    pool *memory = all->memory;
    const char *menu = pool_format(memory, "%s.menu.cpu.", board), *chosen = NULL;
    properties_adopt(all, boards, pool_format(memory, "%s.", board));
    for (size_t i = boards->names.count; i-- > 0;) {
        const char *name = boards->names.items[i], *cpu = text_after(name, menu);
        if (cpu && strstr(cpu, ".build.mcu") &&
            (!part || is_same_part(part, boards->values.items[i])))
            chosen = pool_format(memory, "%s%.*s", menu, (int)strcspn(cpu, ".") + 1, cpu);
    }
    if (chosen)
        properties_adopt(all, boards, chosen);
}

static const char *part_on(const properties *boards, const char *board, const char *wanted)
{
    properties its = {.memory = boards->memory};
    adopt_board(&its, boards, board, wanted);
    return properties_get(&its, "build.mcu");
}

const char *arduino_part_on(pool *memory, const char *board)
{
    properties boards = read_boards(memory);
    return part_on(&boards, board, NULL);
}

/* The boards that --mcu names come before the rest. */
static const char *board_with(const properties *boards, const char *part)
{
    words names = {0};
    const mcu_profile *mcu;
    for (int index = 0; (mcu = segsim_mcu_at(index)); index++)
        words_add(boards->memory, &names, mcu->name);
    for (size_t i = 0; i < boards->names.count; i++) {
        const char *name = boards->names.items[i];
        words_add_new(boards->memory, &names,
                      text_trimmed(boards->memory, name, strcspn(name, ".")));
    }
    for (size_t i = 0; i < names.count; i++) {
        const char *its = part_on(boards, names.items[i], part);
        if (its && is_same_part(its, part))
            return names.items[i];
    }
    return NULL;
}

static bool choose_board(build *work, properties *all, built *made, problem *why)
{
    pool *memory = work->memory;
    const project_settings *settings = &work->sources.settings;
    const mcu_profile *ours =
        settings->mcu ? segsim_find_mcu(settings->mcu) : segsim_default_mcu(PLATFORM_ARDUINO);
    const char *part = ours ? NULL : settings->mcu, *board = ours ? ours->name : settings->board;
    made->mcu = ours ? ours->name : part;
    properties boards = read_boards(memory);
    const char *its = board ? part_on(&boards, board, part) : NULL;
    bool is_chosen_here = !its || (part && !is_same_part(its, part));
    if (is_chosen_here && !(board = part ? board_with(&boards, part) : NULL))
        return fail(why,
                    "no board of Arduino's AVR core has an %s; build the sketch with its own core, "
                    "and give segsim the .elf",
                    made->mcu);
    adopt_board(all, &boards, board, part);
    made->mcu_is_assumed = !settings->mcu;
    made->hertz = work->options->clock_hertz > 0 ? work->options->clock_hertz : settings->hertz;
    made->clock_is_assumed = is_chosen_here && made->hertz == 0;
    if (made->hertz == 0)
        made->hertz = strtod(properties_expand(all, "{build.f_cpu}"), NULL);
    if (is_chosen_here)
        words_add(memory, &made->notes,
                  pool_format(memory, "The sketch was built for the board \"%s\", which has an %s.",
                              properties_expand(all, "{name}"), part));
    return true;
}

/* The files and folders are ours to add, and so are the flags that list what was read. */
static tool_call command_from(const properties *all, const char *pattern)
{
    words parts = {0};
    words_add_quoted(all->memory, &parts, properties_expand(all, pattern));
    tool_call call = {.tool = parts.count > 0 ? parts.items[0] : "avr-gcc"};
    for (size_t i = 1; i < parts.count; i++)
        if (*parts.items[i] && !file_matches_exactly(parts.items[i], "-o|-MMD"))
            words_add(all->memory, &call.flags,
                      strcmp(parts.items[i], "-g") == 0 ? AVR_DEBUG_FLAG : parts.items[i]);
    return call;
}

bool arduino_recipe(build *work, avr_recipe *recipe, built *made, problem *why)
{
    pool *memory = work->memory;
    const char *folder = arduino_core_folder(memory);
    properties all = properties_read(memory, file_in(memory, folder, "platform.txt"));
    if (!choose_board(work, &all, made, why))
        return false;
    properties_set(&all, "compiler.path", "");
    properties_set(&all, "runtime.ide.version", IDE_VERSION);
    properties_set(&all, "build.arch", "AVR");
    properties_set(&all, "build.f_cpu", pool_format(memory, "%.0fL", made->hertz));

    *recipe = (avr_recipe){
        .c = command_from(&all, "{recipe.c.o.pattern}"),
        .cxx = command_from(&all, "{recipe.cpp.o.pattern}"),
        .assembler = command_from(&all, "{recipe.S.o.pattern}"),
        .linker =
            command_from(&all, "{compiler.c.elf.cmd} {compiler.c.elf.flags} -mmcu={build.mcu} "
                               "{compiler.c.elf.extra_flags} {compiler.ldflags}"),
        .archiver = command_from(&all, "{compiler.ar.cmd}").tool,
        .flash_bytes = strtoul(properties_expand(&all, "{upload.maximum_size}"), NULL, 10),
        .ram_bytes = strtoul(properties_expand(&all, "{upload.maximum_data_size}"), NULL, 10),
    };
    words_add(memory, &recipe->core_folders,
              file_in(memory, folder, properties_expand(&all, "cores/{build.core}")));
    words_add(memory, &recipe->core_folders,
              file_in(memory, folder, properties_expand(&all, "variants/{build.variant}")));
    libraries_add_each_in(&work->sources.libraries, file_in(memory, folder, "libraries"),
                          LIBRARY_OF_CORE);
    return true;
}
