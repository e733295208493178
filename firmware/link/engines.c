#include "firmware/link/engines.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/link/avr_engine.h"
#include "firmware/link/stm32_engine.h"
#include "support/append.h"
#include "support/paths.h"

/* The first that recognises a file runs it. */
static const engine *const engines[] = {
    &stm32_engine,
    &avr_engine,
    &segsim_native_engine,
    NULL,
};

typedef struct choices {
    char text[100];
} choices;

static void add_choice(choices *list, const char *choice)
{
    append(list->text, sizeof list->text, "%s%s", *list->text ? " or " : "", choice);
}

static choices known_families(void)
{
    choices list = {""};
    for (int i = 0; engines[i]; i++)
        if (engines[i]->family)
            add_choice(&list, engines[i]->family);
    return list;
}

static bool reads(const engine *each, binary_format format)
{
    return each->formats >> format & 1;
}

static bool any_reads(binary_format format)
{
    for (int i = 0; engines[i]; i++)
        if (reads(engines[i], format))
            return true;
    return false;
}

static bool refuse_format(const char *path, problem *why)
{
    choices families = known_families(), endings = {""};
    for (binary_format format = BINARY_NONE; format < BINARY_FORMAT_END; format++)
        if (any_reads(format))
            add_choice(&endings, binary_format_ending(format));
    return fail_at(why, path, 0, "segsim runs sources, and %s binaries as %s, but not this",
                   families.text, endings.text);
}

bool engines_check_format(const char *path, problem *why)
{
    return any_reads(binary_format_of(path)) || refuse_format(path, why);
}

static bool refuse_binary(const binary_file *file, problem *why)
{
    choices families = known_families();
    const char *architecture = binary_file_architecture(file);
    if (architecture)
        return fail_at(why, file->path, 0,
                       "built for %s, and segsim runs only %s binaries; give it the sources",
                       architecture, families.text);
    return fail_at(why, file->path, 0, "neither an %s binary nor a program built on segsim's ports",
                   families.text);
}

static bool use(firmware_image *image, const engine *chosen, const binary_file *file, problem *why)
{
    if (chosen->check && !chosen->check(file, why))
        return false;
    image->engine = chosen;
    if (!chosen->emulator)
        return realpath(file->path, image->binary) ||
               fail_at(why, file->path, 0, "%s", strerror(errno));
    snprintf(image->binary, sizeof image->binary, "%s", file->path);
    return find_own_file(chosen->emulator, image->emulator) ||
           fail_at(why, image->name, 0, "%s", chosen->if_missing);
}

static bool choose(firmware_image *image, const binary_file *file, problem *why)
{
    const char *mcu = *image->settings.mcu ? image->settings.mcu : NULL;
    for (int i = 0; engines[i]; i++)
        if (reads(engines[i], file->format) && engines[i]->recognises(file, mcu))
            return use(image, engines[i], file, why);
    return refuse_binary(file, why);
}

bool engines_choose(firmware_image *image, const char *binary, problem *why)
{
    binary_file file;
    if (!binary_file_open(&file, binary, why))
        return false;
    bool chosen = choose(image, &file, why);
    binary_file_close(&file);
    return chosen;
}
