#include "firmware/project/includes.h"

#include <string.h>
#include <strings.h>

#include "firmware/project/conditions.h"
#include "firmware/project/files.h"
#include "firmware/project/layout.h"
#include "firmware/project/substitutes.h"

static const char *find_in(pool *memory, const words *folders, const char *name)
{
    for (size_t i = 0; i < folders->count; i++) {
        const char *path = pool_format(memory, "%s/%s", folders->items[i], name);
        if (file_is_plain(path))
            return file_real_path(memory, path);
    }
    return NULL;
}

static size_t shared_length(const char *one, const char *other)
{
    size_t length = 0;
    while (one[length] && one[length] == other[length])
        length++;
    return length;
}

/* The source of the same name that is nearest to a header, or NULL. */
static const char *source_for(const project *found, const char *header)
{
    words sources = {0};
    words_add_all(found->memory, &sources, &found->required);
    words_add_all(found->memory, &sources, &found->neighbours);
    words_add_all(found->memory, &sources, &found->spare);
    const char *stem = file_stem(found->memory, header), *best = NULL;
    for (size_t i = 0; i < sources.count; i++) {
        const char *path = sources.items[i];
        if (strcasecmp(file_stem(found->memory, path), stem) == 0 &&
            (!best || shared_length(path, header) > shared_length(best, header)))
            best = path;
    }
    return best;
}

static void reach_header(project *found, const char *header)
{
    const char *path = source_for(found, header);
    if (path && words_add_new(found->memory, &found->reached, path))
        words_add(found->memory, &found->likely, path);
}

/* `headers` is a folder of the ports', or NULL. */
static bool port_has(const project *found, const char *headers, const char *name)
{
    return headers &&
           file_is_plain(pool_format(found->memory, "%s/%s/%s", found->ports, headers, name));
}

/* Returns the platforms that have this header, as bits, if it is not the user's own. */
static unsigned follow(project *found, const char *from, const char *name)
{
    pool *memory = found->memory;
    const char *beside = file_folder(memory, from);
    const char *header = find_in(memory, &(words){&beside, 1}, name);
    if (!header)
        header = find_in(memory, &found->include_folders, name);
    unsigned owners = 0;
    for (platform_id i = 0; i < PLATFORM_COUNT && !header; i++)
        owners |= (unsigned)port_has(found, platform_of(i)->headers, name) << i;
    if (!header && !owners)
        header = find_in(memory, &found->last_folders, name);
    words_add_new(memory, header ? &found->reached : &found->not_reached, header ? header : name);
    return owners;
}

static bool defines(const project *found, const source *file, const char *function)
{
    return conditions_judge_function(found->memory, file, &found->settings.macros, function) >=
           LIKELY_IN;
}

static unsigned read_file(project *found, const char *path, bool is_own)
{
    if (file_type_of(path) == FILE_HEADER)
        reach_header(found, path);
    const source *file = source_read(found->memory, path);
    unsigned owners = 0;
    for (size_t i = 0; file && i < file->token_count; i++) {
        const char *name = token_included(found->memory, &file->tokens[i]);
        if (name)
            owners |= follow(found, path, name);
    }
    /* setup() is a common name, so it says Arduino only where there is no main(). */
    if (!file || !is_own || defines(found, file, "main"))
        return owners;
    for (platform_id i = 0; i < PLATFORM_COUNT; i++)
        if (platform_of(i)->entry && defines(found, file, platform_of(i)->entry) &&
            (i != PLATFORM_ARDUINO || source_defines(file, "loop")))
            owners |= 1U << i;
    return owners;
}

void includes_follow(project *found)
{
    words *reached = &found->reached;
    words_add_all(found->memory, reached, &found->tabs);
    words_add_all(found->memory, reached, &found->required);

    /*
     * A level of includes at a time, so that the user's own files decide before their
     * libraries do.
     */
    unsigned owners = found->tabs.count > 0 ? 1U << PLATFORM_ARDUINO : 0;
    for (size_t next = 0, level = 0; next < reached->count; level++) {
        unsigned level_owners = 0;
        for (size_t end = reached->count; next < end; next++)
            level_owners |= read_file(found, reached->items[next], level == 0);
        owners = owners ? owners : level_owners;
    }
    /* Of two that are equally near the user's own files, the first wins. */
    found->platform = platform_of(owners ? (platform_id)__builtin_ctz(owners) : PLATFORM_ARDUINO);
    if (found->settings.platform)
        found->platform = found->settings.platform;
    found->shows_platform = owners || found->settings.platform;
}

/* What the MCU's core is called in a library.properties: "ARDUINO_ARCH_ESP32" gives "ESP32". */
static const char *architecture_of(const mcu_profile *mcu)
{
    const char *macro = mcu->arduino.macros[0];
    return macro ? text_after(macro, "ARDUINO_ARCH_") : NULL;
}

static words vendors_folders(const project *found, const mcu_profile *mcu)
{
    const char *names[] = {found->platform->headers, mcu->arduino.libraries, mcu->arduino.stand_ins,
                           mcu->arduino.includes_platform ? platform_of(mcu->platform)->headers
                                                          : NULL};
    words folders = {0};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (names[i])
            words_add(found->memory, &folders, file_in(found->memory, found->ports, names[i]));
    return folders;
}

static void supply(project *found, const char *name, const mcu_profile *mcu, const words *vendors)
{
    pool *memory = found->memory;
    const library *chosen = libraries_find(&found->libraries, name, architecture_of(mcu));
    if (!chosen) {
        const char *meant = substitutes_provide(found, name, vendors);
        if (meant && *meant == '/')
            words_add_new(memory, &found->reached, meant);
        else if (meant)
            follow(found, project_first_source(found), meant);
    } else if (chosen->place >= LIBRARY_OF_PROJECT || found->platform->id == PLATFORM_ARDUINO) {
        layout_add_library(found, chosen);
        words_add_new(memory, &found->reached, find_in(memory, &chosen->include_folders, name));
    }
}

void includes_follow_into_libraries(project *found)
{
    pool *memory = found->memory;
    const mcu_profile *mcu = found->settings.mcu ? segsim_find_mcu(found->settings.mcu) : NULL;
    if (!mcu || !mcu->has_port)
        mcu = segsim_default_mcu(found->platform->id);
    words vendors = vendors_folders(found, mcu);
    size_t next = found->reached.count;
    for (size_t i = 0; i < found->not_reached.count; i++) {
        const char *name = found->not_reached.items[i];
        if (!find_in(memory, &vendors, name) &&
            !file_is_plain(file_in(memory, "/usr/include", name)))
            supply(found, name, mcu, &vendors);
        while (next < found->reached.count)
            read_file(found, found->reached.items[next++], false);
    }
}
