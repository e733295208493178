#include "firmware/project/avr_size.h"

#include <stdlib.h>
#include <string.h>

#include "firmware/project/files.h"

#define FLASH_SECTIONS ".text|.data|.bootloader"
#define RAM_SECTIONS   ".data|.bss|.noinit"

/* What the linker and the compiler say. */
#define NO_ROOM_IN_RAM   "*region `data'*"
#define NO_ROOM_IN_FLASH "*region `text'*"
#define NO_ROOM_ANYWHERE "*error: size of @(array|variable)*too large*"

static bool refuse(const build *work, const char *reason, built *made, problem *why)
{
    made->is_too_big = true;
    return fail_at(why, file_short_path(work->memory, project_first_source(&work->sources)), 0,
                   "the program is too big for %s%s: %s", made->mcu,
                   made->mcu_is_assumed ? " (--mcu chooses another)" : "", reason);
}

bool avr_size_check(build *work, const avr_recipe *recipe, built *made, problem *why)
{
    pool *memory = work->memory;
    tool_call call = {.tool = "avr-size"};
    words_add(memory, &call.flags, "-A");
    words_add(memory, &call.flags, made->program);
    job measuring = job_new(&work->runner, &call);
    if (!jobs_run(&work->runner, &measuring, 1, why) || measuring.failed)
        return fail(why, "avr-size cannot measure the program (Debian: binutils-avr)");

    unsigned long flash_bytes = 0, ram_bytes = 0;
    char *rest = pool_format(memory, "%s", job_words(memory, &measuring));
    for (char *line; (line = strsep(&rest, "\n"));) {
        const char *section = strsep(&line, " ");
        unsigned long bytes = line ? strtoul(line, NULL, 10) : 0;
        flash_bytes += file_matches(section, FLASH_SECTIONS) ? bytes : 0;
        ram_bytes += file_matches(section, RAM_SECTIONS) ? bytes : 0;
    }
    if (flash_bytes > recipe->flash_bytes)
        return refuse(work,
                      pool_format(memory, "it takes %lu bytes of flash, and the most is %lu",
                                  flash_bytes, recipe->flash_bytes),
                      made, why);
    if (recipe->ram_bytes && ram_bytes > recipe->ram_bytes)
        return refuse(work,
                      pool_format(memory,
                                  "its variables take %lu bytes of RAM, and the most is %lu",
                                  ram_bytes, recipe->ram_bytes),
                      made, why);
    return true;
}

bool avr_size_check_log(build *work, const avr_recipe *recipe, const job *failed, built *made,
                        problem *why)
{
    pool *memory = work->memory;
    char *rest = pool_format(memory, "%s", job_words(memory, failed));
    for (const char *line; (line = strsep(&rest, "\n"));) {
        const char *reason = NULL;
        if (file_matches(line, NO_ROOM_IN_RAM) && !recipe->ram_bytes)
            reason = "its variables do not fit in its RAM";
        else if (file_matches(line, NO_ROOM_IN_RAM))
            reason = pool_format(memory, "its variables do not fit in %lu bytes of RAM",
                                 recipe->ram_bytes);
        else if (file_matches(line, NO_ROOM_IN_FLASH))
            reason =
                pool_format(memory, "it does not fit in %lu bytes of flash", recipe->flash_bytes);
        else if (file_matches(line, NO_ROOM_ANYWHERE))
            reason = file_short_path(memory, line);
        if (reason)
            return refuse(work, reason, made, why);
    }
    return true;
}
