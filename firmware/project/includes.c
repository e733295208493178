#include "firmware/project/includes.h"

#include <string.h>
#include <strings.h>

#include "firmware/project/files.h"
#include "firmware/project/source.h"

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

/* Returns the platforms that have this header, as bits, if it is not the user's own. */
static unsigned follow(project *found, const char *from, const char *name, const char *ports)
{
    pool *memory = found->memory;
    const char *beside = file_folder(memory, from);
    const char *header = find_in(memory, &(words){&beside, 1}, name);
    if (!header)
        header = find_in(memory, &found->include_folders, name);
    unsigned owners = 0;
    for (platform_id i = 0; i < PLATFORM_COUNT && !header; i++)
        if (file_is_plain(pool_format(memory, "%s/%s/%s", ports, platform_of(i)->headers, name)))
            owners |= 1U << i;
    if (!header && !owners)
        header = find_in(memory, &found->last_folders, name);
    if (header)
        words_add_new(memory, &found->reached, header);
    return owners;
}

static unsigned read_file(project *found, const char *path, const char *ports, bool is_own)
{
    if (file_type_of(path) == FILE_HEADER)
        reach_header(found, path);
    const source *file = source_read(found->memory, path);
    unsigned owners = 0;
    for (size_t i = 0; file && i < file->token_count; i++) {
        const char *name = token_included(found->memory, &file->tokens[i]);
        if (name)
            owners |= follow(found, path, name, ports);
    }
    /* setup() is a common name, so it says Arduino only where there is no main(). */
    for (platform_id i = 0; i < PLATFORM_COUNT && file && is_own && !source_defines(file, "main");
         i++)
        if (platform_of(i)->entry && source_defines(file, platform_of(i)->entry) &&
            (i != PLATFORM_ARDUINO || source_defines(file, "loop")))
            owners |= 1U << i;
    return owners;
}

void includes_follow(project *found, const char *ports)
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
            level_owners |= read_file(found, reached->items[next], ports, level == 0);
        owners = owners ? owners : level_owners;
    }
    /* Of two that are equally near the user's own files, the first wins. */
    found->platform = platform_of(owners ? (platform_id)__builtin_ctz(owners) : PLATFORM_ARDUINO);
}
