#include "firmware/project/layout.h"

#include <string.h>

#include "firmware/project/components.h"
#include "firmware/project/files.h"
#include "firmware/project/programs.h"

#define ASIDE_FOLDERS "example*|demo*|sample*|test*|extra*|doc|docs"
#define VENDORS_FOLDERS                                                                      \
    "build*|cmake-build*|debug|release|node_modules|cmsis*|*_hal_driver|*_stdperiph_driver|" \
    "freertos|freertos-kernel|stm32_usb_*|lwip|pico-sdk|esp-idf"

/* A folder that has one of these is the vendor's, whatever it is called. */
#define VENDORS_HEADERS "core_cm[0-9]*.h|stm32??xx_hal.h|stm32??xx.h|system_stm32*.h"

/* The HAL, what gets a bare core going, and what STM32CubeMX writes for the HAL to call. */
#define HAL_FILES      "stm32*_hal.c|stm32*_hal_!(msp|timebase_tim).c|stm32*_ll_*.c|core_cm[0-9].c"
#define START_UP_FILES "syscalls.c|sysmem.c|system_stm32*.c|startup_*.c"
#define HOOK_FILES     "stm32*_hal_msp.c|stm32*_hal_timebase_tim.c|stm32*_it.c"

#define USUAL_FOLDERS "src|source|inc|include|core|main|utility"

enum { MOST_LIBRARY_FOLDERS = 1000, DEEPEST_LIBRARY_FOLDER = 8, DEEPEST_EXAMPLE = 4 };

bool layout_is_compiled(const char *path)
{
    file_type type = file_type_of(path);
    return (type == FILE_C || type == FILE_CXX) &&
           !file_matches(file_name(path), HAL_FILES "|" START_UP_FILES);
}

bool layout_is_vendors(pool *memory, const char *folder)
{
    if (file_matches(file_name(folder), VENDORS_FOLDERS))
        return true;
    words paths = file_list(memory, folder);
    bool has_vendors = false, has_main = false;
    for (size_t i = 0; i < paths.count; i++) {
        has_vendors |= file_matches(file_name(paths.items[i]), VENDORS_HEADERS);
        has_main |= file_matches(file_name(paths.items[i]), "main.*");
    }
    return has_vendors && !has_main;
}

bool layout_is_aside(const char *folder)
{
    return file_matches(file_name(folder), ASIDE_FOLDERS);
}

/* Returns whether the folder has any source or header. */
static bool add_sources(project *found, const char *folder, words *sources)
{
    bool any = false;
    words paths = file_list(found->memory, folder);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        if (!file_is_plain(path))
            continue;
        if (layout_is_compiled(path))
            words_add_new(found->memory, sources, path);
        else if (file_type_of(path) == FILE_ASSEMBLY && sources == &found->required)
            words_add_new(found->memory, &found->assembly, path);
        any |= layout_is_compiled(path) || file_type_of(path) == FILE_HEADER;
    }
    return any;
}

typedef struct branch {
    const char *folder;
    int depth;
    bool usual; /* it is where a build would look for headers */
} branch;

/* The shallowest folders come first. */
static bool add_tree(project *found, const char *root, words *sources)
{
    pool *memory = found->memory;
    branch *queue = pool_take(memory, MOST_LIBRARY_FOLDERS * sizeof *queue);
    int count = 0;
    queue[count++] = (branch){root, 0, true};
    bool takes_all = sources == &found->required; /* as the IDE does of a sketch's src/ */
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
            const char *path = paths.items[i];
            if (file_type_of(path) == FILE_FOLDER && next->depth < DEEPEST_LIBRARY_FOLDER &&
                (takes_all || (!layout_is_aside(path) && !layout_is_vendors(memory, path))))
                queue[count++] =
                    (branch){path, next->depth + 1,
                             next->usual && file_matches(file_name(path), USUAL_FOLDERS)};
        }
    }
    return any;
}

bool layout_add_tree(project *found, const char *root)
{
    return add_tree(found, root, &found->spare);
}

void layout_add_library(project *found, const library *chosen)
{
    if (words_add_new(found->memory, &found->library_folders, chosen->folder))
        layout_add_tree(found, chosen->include_folders.items[0]);
}

/* A tab with a setup() of its own is another sketch, which happens to share the folder. */
static void add_sketch(project *found, const char *path)
{
    pool *memory = found->memory;
    const char *folder = file_folder(memory, path);
    words_add_new(memory, &found->tabs, path);
    words paths = file_list(memory, folder), others = {0};
    bool is_alone = true;
    for (size_t i = 0; i < paths.count; i++) {
        const char *tab = paths.items[i];
        if (file_type_of(tab) != FILE_TAB || strcmp(tab, path) == 0 || !file_is_plain(tab))
            continue;
        if (programs_starts_one(found, tab))
            is_alone = false;
        else
            words_add(memory, &others, tab);
    }
    bool owns_folder = strcmp(file_stem(memory, path), file_name(folder)) == 0;
    for (size_t i = 0; i < others.count && (is_alone || owns_folder); i++)
        words_add_new(memory, &found->tabs, others.items[i]);
    words *sources = owns_folder ? &found->required : &found->spare;
    add_sources(found, folder, sources);
    const char *src = file_in(memory, folder, "src");
    if (file_type_of(src) == FILE_FOLDER)
        add_tree(found, src, sources);
}

/* A sketch may be one of a library's examples, or have a folder of libraries in it or beside it. */
static void add_libraries_around(project *found, const char *folder)
{
    pool *memory = found->memory;
    for (int up = 0; up <= DEEPEST_EXAMPLE; up++, folder = file_folder(memory, folder)) {
        if (up <= 1)
            libraries_add_each_in(&found->libraries, file_in(memory, folder, "libraries"),
                                  LIBRARY_OF_USER);
        if (file_matches(file_name(folder), "examples"))
            libraries_add(&found->libraries, file_folder(memory, folder), LIBRARY_OF_PROJECT);
    }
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
        const char *name = file_name(paths.items[i]);
        if (file_matches(name, "inc|include"))
            words_add_new(memory, &found->include_folders, paths.items[i]);
        else if (parent[1] &&
                 file_matches(name, found->is_platformio ? "?(managed_)components"
                                                         : "?(managed_)components|lib"))
            layout_add_tree(found, paths.items[i]);
    }
    words extra = components_extra_folders(memory, parent);
    for (size_t i = 0; i < extra.count; i++)
        layout_add_tree(found, extra.items[i]);
}

void layout_add_file(project *found, const char *path)
{
    add_surroundings(found, path);
    if (file_type_of(path) == FILE_TAB) {
        add_sketch(found, path);
        add_libraries_around(found, file_folder(found->memory, path));
    } else if (file_type_of(path) == FILE_HEADER) {
        words_add_new(found->memory, &found->reached, path);
    } else if (layout_is_compiled(path)) {
        words_add_new(found->memory, &found->required, path);
    }
}

void layout_require_hooks(project *found)
{
    for (size_t i = 0; i < found->neighbours.count; i++)
        if (file_matches(file_name(found->neighbours.items[i]), HOOK_FILES))
            words_add_new(found->memory, &found->required, found->neighbours.items[i]);
}
