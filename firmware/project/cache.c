/*
 * An entry is a file that is named by a digest. Under a command's digest is the list of what it
 * last read, and under the digest of those files is what it made. An entry appears whole, by a
 * rename, and begins with its own checksum; a build works on copies. So runs need no locks.
 */
#include "firmware/project/cache.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "firmware/project/files.h"
#include "support/quantity.h"

enum { USUAL_MEGABYTES = 256, MOST_MEGABYTES = 1 << 30, BLOCK_BYTES = 512 };

static const char *choose_folder(pool *memory)
{
    const char *caches = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    if (caches && *caches == '/')
        return file_in(memory, caches, "segsim");
    return home && *home == '/' ? file_in(memory, home, ".cache/segsim") : NULL;
}

void cache_open(cache *store, pool *memory, const char *build_folder)
{
    const char *given = getenv("SEGSIM_CACHE_MB");
    uint64_t megabytes;
    problem ignored;
    if (!given || !segsim_parse_count(given, MOST_MEGABYTES, &megabytes, &ignored))
        megabytes = USUAL_MEGABYTES;
    *store = (cache){.files = {.memory = memory, .build_folder = build_folder},
                     .folder = megabytes > 0 ? choose_folder(memory) : NULL,
                     .most_bytes = megabytes * 1000000};
    clock_gettime(CLOCK_REALTIME_COARSE, &store->opened); /* the clock that stamps files */
}

/* Entries */

static const char *entry_path(const cache *store, pool *memory, const digest *name)
{
    return file_in(memory, store->folder, digest_in_hex(memory, name));
}

static const char *read_entry(const cache *store, pool *memory, const digest *name, size_t *size)
{
    const char *path = entry_path(store, memory, name);
    const char *bytes = file_read(memory, path, size);
    if (!bytes || *size < DIGEST_SIZE)
        return NULL;
    *size -= DIGEST_SIZE;
    digest checksum = digest_of(bytes + DIGEST_SIZE, *size);
    if (memcmp(bytes, checksum.bytes, DIGEST_SIZE) != 0)
        return NULL;
    utimensat(AT_FDCWD, path, NULL, 0);
    return bytes + DIGEST_SIZE;
}

static void make_folders(pool *memory, const char *path)
{
    char *partial = pool_format(memory, "%s/", path);
    for (char *slash = partial; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(partial, S_IRWXU);
    }
}

static void write_entry(cache *store, pool *memory, const digest *name, const void *bytes,
                        size_t size)
{
    if (!store->has_grown)
        make_folders(memory, store->folder);
    const char *path = entry_path(store, memory, name);
    char *draft = pool_format(memory, "%s.XXXXXX", path);
    int descriptor = mkostemp(draft, O_CLOEXEC);
    if (descriptor < 0)
        return;
    store->has_grown = true;
    digest checksum = digest_of(bytes, size);
    bool is_whole = write(descriptor, checksum.bytes, DIGEST_SIZE) == DIGEST_SIZE &&
                    write(descriptor, bytes, size) == (ssize_t)size;
    if (close(descriptor) != 0 || !is_whole || rename(draft, path) != 0)
        unlink(draft);
}

/* Steps */

bool cache_fetch(cache *store, const cache_step *step)
{
    if (!store->folder)
        return false;
    pool *memory = store->files.memory;
    digest command = fingerprint_command(&store->files, step->tool_identity, step->command);
    size_t size;
    const char *list = read_entry(store, memory, &command, &size);
    if (!list)
        return false;
    words inputs = {0};
    for (const char *path = list; path < list + size; path += strlen(path) + 1)
        words_add(memory, &inputs, fingerprint_present_path(&store->files, path));

    pool scratch = {0};
    digest whole = fingerprint_inputs(&store->files, &command, step->command, &inputs);
    const char *output = read_entry(store, &scratch, &whole, &size);
    bool fetched = output && file_write(step->output, output, size);
    pool_free(&scratch);
    return fetched;
}

static bool is_later(struct timespec one, struct timespec other)
{
    return one.tv_sec != other.tv_sec ? one.tv_sec > other.tv_sec : one.tv_nsec > other.tv_nsec;
}

/* If a file was saved during the build, the tool may not have read what we did. */
static bool are_settled(const cache *store, const words *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        const char *path = inputs->items[i];
        struct stat status;
        if (file_below(path, store->files.build_folder))
            continue;
        if (stat(path, &status) == 0 ? is_later(status.st_ctim, store->opened) : *path == '/')
            return false;
    }
    return true;
}

void cache_keep(cache *store, const cache_step *step, const words *inputs)
{
    if (!store->folder)
        return;
    digest command = fingerprint_command(&store->files, step->tool_identity, step->command);
    digest whole = fingerprint_inputs(&store->files, &command, step->command, inputs);
    pool scratch = {0};
    size_t size;
    const char *output = file_read(&scratch, step->output, &size);
    if (output && are_settled(store, inputs)) {
        write_entry(store, &scratch, &whole, output, size);
        char *list = pool_take(&scratch, strlen(words_join(&scratch, inputs, " ")) + 1);
        char *end = list;
        for (size_t i = 0; i < inputs->count; i++)
            end = stpcpy(end, fingerprint_lasting_path(&store->files, inputs->items[i])) + 1;
        write_entry(store, &scratch, &command, list, (size_t)(end - list));
    }
    pool_free(&scratch);
}

/* Its size */

typedef struct entry_use {
    const char *path;
    struct timespec last;
    uint64_t bytes;
} entry_use;

static int newest_first(const void *one, const void *other)
{
    const entry_use *a = one, *b = other;
    return is_later(b->last, a->last) - is_later(a->last, b->last);
}

/* A draft that a killed run left behind ages out like any entry. */
void cache_close(cache *store)
{
    if (!store->has_grown)
        return;
    pool scratch = {0};
    words paths = file_list(&scratch, store->folder);
    entry_use *uses = pool_take(&scratch, paths.count * sizeof *uses);
    size_t count = 0;
    for (size_t i = 0; i < paths.count; i++) {
        struct stat status;
        bool is_ours = strspn(file_name(paths.items[i]), "0123456789abcdef") / 2 == DIGEST_SIZE;
        if (is_ours && lstat(paths.items[i], &status) == 0)
            uses[count++] = (entry_use){paths.items[i], status.st_mtim,
                                        (uint64_t)status.st_blocks * BLOCK_BYTES};
    }
    qsort(uses, count, sizeof *uses, newest_first);
    uint64_t bytes = 0;
    for (size_t i = 0; i < count; i++)
        if ((bytes += uses[i].bytes) > store->most_bytes)
            unlink(uses[i].path);
    pool_free(&scratch);
}
