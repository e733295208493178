#include "firmware/project/project.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "firmware/project/files.h"
#include "firmware/project/includes.h"
#include "firmware/project/source.h"

/* Folders that hold no library code, or the vendor's own code, which a port stands in for. */
#define NOT_LIBRARY_CODE                                                                    \
    "example*|demo*|sample*|test*|extra*|doc|docs|build*|debug|release|cmsis|*_hal_driver|" \
    "freertos|middlewares|pico-sdk|esp-idf"

/* What STM32CubeMX writes to get a bare core going, and what it writes for the HAL to call. */
#define START_UP_FILES "syscalls.c|sysmem.c|system_stm32*.c|startup_*.c|*_hal_timebase_*.c"
#define HOOK_FILES     "stm32*_hal_msp.c|stm32*_it.c"

#define USUAL_FOLDERS "src|source|inc|include|core|main|utility"

enum { MOST_LIBRARY_FOLDERS = 1000, DEEPEST_LIBRARY_FOLDER = 8 };

static bool is_compiled(const char *path)
{
    file_type type = file_type_of(path);
    return (type == FILE_C || type == FILE_CXX) && !file_matches(file_name(path), START_UP_FILES);
}

static bool has(const project *found, const char *folder, const char *name)
{
    return access(pool_format(found->memory, "%s/%s", folder, name), F_OK) == 0;
}

static bool starts_a_program(const project *found, const char *path)
{
    const source *file = file_is_plain(path) ? source_read(found->memory, path) : NULL;
    return file && (source_defines(file, "main") || source_defines(file, "app_main") ||
                    source_defines(file, "setup"));
}

/* Returns whether the folder has any source or header. */
static bool add_sources(project *found, const char *folder, words *sources)
{
    bool any = false;
    words paths = file_list(found->memory, folder);
    for (size_t i = 0; i < paths.count; i++) {
        if (!file_is_plain(paths.items[i]))
            continue;
        if (is_compiled(paths.items[i]))
            words_add_new(found->memory, sources, paths.items[i]);
        any |= is_compiled(paths.items[i]) || file_type_of(paths.items[i]) == FILE_HEADER;
    }
    return any;
}

typedef struct branch {
    const char *folder;
    int depth;
    bool usual; /* it is where a build would look for headers */
} branch;

/* Adds a folder and those below it, the shallowest first. Returns whether there was any code. */
static bool add_tree(project *found, const char *root, words *sources)
{
    pool *memory = found->memory;
    branch *queue = pool_take(memory, MOST_LIBRARY_FOLDERS * sizeof *queue);
    int count = 0;
    queue[count++] = (branch){root, 0, true};
    bool any = false;
    for (const branch *next = queue; next < queue + count; next++) {
        bool has_code = add_sources(found, next->folder, sources);
        any |= has_code;
        if (has_code || next->usual) {
            words *folders = next->usual ? &found->include_folders : &found->last_folders;
            words_add_new(memory, folders, next->folder);
            words_add_new(memory, &found->roots, next->folder);
        }
        words paths = file_list(memory, next->folder);
        for (size_t i = 0; i < paths.count && count < MOST_LIBRARY_FOLDERS; i++) {
            const char *name = file_name(paths.items[i]);
            if (file_type_of(paths.items[i]) == FILE_FOLDER &&
                next->depth < DEEPEST_LIBRARY_FOLDER && !file_matches(name, NOT_LIBRARY_CODE))
                queue[count++] = (branch){paths.items[i], next->depth + 1,
                                          next->usual && file_matches(name, USUAL_FOLDERS)};
        }
    }
    return any;
}

static bool add_library(project *found, const char *given, problem *why)
{
    if (file_type_of(given) != FILE_FOLDER)
        return fail(why, "--library %s: %s", given,
                    strerror(access(given, F_OK) == 0 ? ENOTDIR : errno));
    const char *folder = file_real_path(found->memory, given);
    if (has(found, folder, "library.properties") && has(found, folder, "src"))
        folder = pool_format(found->memory, "%s/src", folder);
    return add_tree(found, folder, &found->spare) ||
           fail(why, "--library %s: there is no source or header in it", given);
}

/* A tab with a setup() of its own is another sketch, which happens to share the folder. */
static void add_sketch(project *found, const char *path)
{
    pool *memory = found->memory;
    const char *folder = file_folder(memory, path);
    words_add_new(memory, &found->tabs, path);
    words paths = file_list(memory, folder);
    bool is_alone = true;
    for (size_t i = 0; i < paths.count; i++) {
        const char *tab = paths.items[i];
        if (file_type_of(tab) == FILE_TAB && strcmp(tab, path) != 0 && file_is_plain(tab))
            is_alone &= !starts_a_program(found, tab);
    }
    bool owns_folder = strcmp(file_stem(memory, path), file_name(folder)) == 0;
    for (size_t i = 0; i < paths.count && (is_alone || owns_folder); i++) {
        const char *tab = paths.items[i];
        if (file_type_of(tab) == FILE_TAB && file_is_plain(tab) &&
            (is_alone || !starts_a_program(found, tab)))
            words_add_new(memory, &found->tabs, tab);
    }
    words *sources = owns_folder ? &found->required : &found->spare;
    add_sources(found, folder, sources);
    if (has(found, folder, "src"))
        add_tree(found, pool_format(memory, "%s/src", folder), sources);
}

/* What the vendors' project layouts put around a source: Core/Inc, include, components and lib. */
static void add_surroundings(project *found, const char *path)
{
    pool *memory = found->memory;
    const char *folder = file_folder(memory, path);
    words_add_new(memory, &found->include_folders, folder);
    words_add_new(memory, &found->roots, folder);
    add_sources(found, folder, &found->neighbours);
    if (!file_matches(file_name(folder), "src|main"))
        return;
    const char *parent = file_folder(memory, folder);
    words_add_new(memory, &found->roots, parent);
    words paths = file_list(memory, parent);
    for (size_t i = 0; i < paths.count; i++) {
        if (file_matches(file_name(paths.items[i]), "inc|include"))
            words_add_new(memory, &found->include_folders, paths.items[i]);
        else if (file_matches(file_name(paths.items[i]), "components|lib") && parent[1])
            add_tree(found, paths.items[i], &found->spare);
    }
}

static void add_file(project *found, const char *path)
{
    add_surroundings(found, path);
    if (file_type_of(path) == FILE_TAB)
        add_sketch(found, path);
    else if (file_type_of(path) == FILE_HEADER)
        words_add_new(found->memory, &found->reached, path);
    else if (is_compiled(path))
        words_add_new(found->memory, &found->required, path);
}

/* A sketch's folder, or a project with one main(), app_main() or setup() somewhere in it. */
static bool add_folder(project *found, const char *given, problem *why)
{
    pool *memory = found->memory;
    const char *folder = file_real_path(memory, given);
    const char *sketch = pool_format(memory, "%s/%s.ino", folder, file_name(folder));
    if (file_is_plain(sketch)) {
        add_file(found, sketch);
        return true;
    }
    add_tree(found, folder, &found->spare);
    words paths = file_list(memory, folder), programs = {0};
    words_add_all(memory, &paths, &found->spare);
    for (size_t i = 0; i < paths.count; i++)
        if ((file_type_of(paths.items[i]) == FILE_TAB || is_compiled(paths.items[i])) &&
            starts_a_program(found, paths.items[i]))
            words_add_new(memory, &programs, paths.items[i]);
    if (programs.count == 0)
        return fail_at(why, given, 0, "no file in this folder has setup(), main() or app_main()");
    if (programs.count > 1)
        return fail_at(why, given, 0, "this folder holds more than one program (%s, %s); name one",
                       file_name(programs.items[0]), file_name(programs.items[1]));
    add_file(found, programs.items[0]);
    return true;
}

/* Nothing calls into a hook file by name. It goes with a main() in the same folder. */
static void require_hooks(project *found)
{
    for (size_t i = 0; i < found->neighbours.count; i++)
        if (file_matches(file_name(found->neighbours.items[i]), HOOK_FILES))
            words_add_new(found->memory, &found->required, found->neighbours.items[i]);
}

static void thin_spares(project *found)
{
    words kept = {0};
    for (size_t i = 0; i < found->spare.count; i++) {
        const char *path = found->spare.items[i];
        if (!words_have(&found->required, path) && !words_have(&found->likely, path) &&
            !starts_a_program(found, path))
            words_add(found->memory, &kept, path);
    }
    found->spare = kept;
}

bool project_gather(project *found, const firmware_options *options, const char *ports,
                    problem *why)
{
    for (size_t i = 0; i < options->file_count; i++) {
        const char *given = options->files[i];
        if (file_type_of(given) == FILE_FOLDER) {
            if (!add_folder(found, given, why))
                return false;
        } else if (file_is_plain(given)) {
            const char *folder = file_real_path(found->memory, file_folder(found->memory, given));
            add_file(found, pool_format(found->memory, "%s/%s", folder, file_name(given)));
        } else {
            return fail_at(why, given, 0, "a source must be a plain file");
        }
    }
    if (found->tabs.count == 0 && found->required.count == 0)
        return fail_at(why, options->files[0], 0, "there is no .ino, .c or .cpp file to compile");
    for (size_t i = 0; i < options->library_count; i++)
        if (!add_library(found, options->libraries[i], why))
            return false;
    require_hooks(found);
    includes_follow(found, ports);
    thin_spares(found);
    return true;
}
