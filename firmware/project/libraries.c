#include "firmware/project/libraries.h"

#include <stdlib.h>
#include <string.h>

#include "firmware/project/files.h"
#include "firmware/project/properties.h"

static bool has_header(pool *memory, const char *folder)
{
    words paths = file_list(memory, folder);
    for (size_t i = 0; i < paths.count; i++)
        if (file_type_of(paths.items[i]) == FILE_HEADER)
            return true;
    return false;
}

/* Arduino's layouts are src/ with a library.properties, or flat. PlatformIO adds include/. */
static library describe(pool *memory, const char *path, library_place place)
{
    library made = {file_real_path(memory, path), file_name(path), place, {0}, NULL};
    const char *src = file_in(memory, made.folder, "src");
    made.tree = file_type_of(src) == FILE_FOLDER ? src : NULL;
    if (!made.tree || !file_is_plain(file_in(memory, made.folder, "library.properties")))
        words_add(memory, &made.include_folders, made.folder);
    static const char *const names[] = {"src", "include", "inc", "utility"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *folder = file_in(memory, made.folder, names[i]);
        if (file_type_of(folder) == FILE_FOLDER)
            words_add(memory, &made.include_folders, folder);
    }
    return made;
}

static void add(library_list *all, library more)
{
    all->items = pool_grow(all->memory, all->items, all->count, sizeof more);
    all->items[all->count++] = more;
}

void libraries_add_each_in(library_list *all, const char *folder, library_place place)
{
    words paths = file_list(all->memory, folder);
    for (size_t i = 0; i < paths.count; i++)
        if (file_type_of(paths.items[i]) == FILE_FOLDER)
            add(all, describe(all->memory, paths.items[i], place));
}

void libraries_add(library_list *all, const char *folder, library_place place)
{
    library found = describe(all->memory, folder, place);
    if (found.tree || found.include_folders.count > 1 || has_header(all->memory, folder))
        add(all, found);
    else
        libraries_add_each_in(all, folder, place);
}

/* The Arduino IDE 2 and arduino-cli have it as "user:", under "directories:". */
static const char *folder_in_yaml(pool *memory, const char *path)
{
    const char *text = file_read(memory, path, NULL);
    const char *section = text ? strstr(text, "directories:") : NULL;
    const char *value = section ? strstr(section, " user:") : NULL;
    if (!value)
        return NULL;
    value += strlen(" user:");
    value += strspn(value, " \"'");
    return text_trimmed(memory, value, strcspn(value, "\"'\n"));
}

const char *libraries_of_user(pool *memory)
{
    const char *given = getenv("ARDUINO_DIRECTORIES_USER"), *home = getenv("HOME");
    if (given && *given)
        return file_in(memory, given, "libraries");
    if (!home || !*home)
        return NULL;
    properties preferences =
        properties_read(memory, file_in(memory, home, ".arduino15/preferences.txt"));
    const char *choices[] = {
        folder_in_yaml(memory, file_in(memory, home, ".arduinoIDE/arduino-cli.yaml")),
        folder_in_yaml(memory, file_in(memory, home, ".arduino15/arduino-cli.yaml")),
        properties_get(&preferences, "sketchbook.path"),
        "Arduino",
        "sketchbook",
    };
    for (size_t i = 0; i < sizeof choices / sizeof *choices; i++) {
        const char *folder =
            choices[i] ? file_in(memory, file_in(memory, home, choices[i]), "libraries") : NULL;
        if (folder && file_type_of(folder) == FILE_FOLDER)
            return folder;
    }
    return NULL;
}

/* Choosing */

static properties properties_of(pool *memory, const library *each)
{
    return properties_read(memory, file_in(memory, each->folder, "library.properties"));
}

/* 2 if it names the architecture, 1 if it is for any, and 0 if it is for others. */
static int architecture_fit(pool *memory, const library *each, const char *architecture)
{
    properties about = properties_of(memory, each);
    const char *list = properties_get(&about, "architectures");
    if (list && architecture &&
        text_has_word(text_in_lower_case(memory, list), text_in_lower_case(memory, architecture)))
        return 2;
    return !list || !architecture || strchr(list, '*');
}

static int name_fit(pool *memory, const library *each, const char *header)
{
    static const char *const best_last[][2] = {
        {"*", "*"}, {"*", ""}, {"", "*"}, {"", "-master"}, {"", ""}};
    int fit = sizeof best_last / sizeof *best_last;
    while (fit > 0 &&
           !file_matches(each->name, pool_format(memory, "%s%s%s", best_last[fit - 1][0],
                                                 file_stem(memory, header), best_last[fit - 1][1])))
        fit--;
    return fit;
}

/* Each digit is a test that matters only between libraries that are equal in those before it. */
static int priority(pool *memory, const library *each, const char *header, const char *architecture)
{
    int fit = architecture_fit(memory, each, architecture), place = (int)each->place;
    return 10000 * (place >= LIBRARY_OF_PROJECT ? place : 0) + 1000 * (fit > 0) +
           100 * name_fit(memory, each, header) + 10 * fit + place;
}

static bool offers(pool *memory, const library *each, const char *header)
{
    for (size_t i = 0; i < each->include_folders.count; i++)
        if (file_is_plain(file_in(memory, each->include_folders.items[i], header)))
            return true;
    return false;
}

const library *libraries_find(const library_list *all, const char *header, const char *architecture)
{
    pool scratch = {0};
    const library *best = NULL;
    int best_priority = -1;
    for (size_t i = 0; i < all->count && !text_after(header, ".."); i++) {
        const library *each = &all->items[i];
        int its =
            offers(&scratch, each, header) ? priority(&scratch, each, header, architecture) : -1;
        if (its > best_priority) {
            best = each;
            best_priority = its;
        }
    }
    pool_free(&scratch);
    return best;
}

/* Sources */

const library *libraries_owner_of(const library_list *all, const char *path)
{
    const char *folder = file_folder(all->memory, path);
    for (size_t i = 0; i < all->count; i++) {
        const library *each = &all->items[i];
        if (words_have(&each->include_folders, folder) ||
            (each->tree && file_below(path, each->tree)))
            return each;
    }
    return NULL;
}

words library_sources(pool *memory, const library *chosen)
{
    words sources = {0};
    for (size_t next = 0; next < chosen->include_folders.count; next++) {
        const char *folder = chosen->include_folders.items[next];
        bool is_tree = chosen->tree && strcmp(folder, chosen->tree) == 0;
        words paths = is_tree ? file_list_tree(memory, folder) : file_list(memory, folder);
        for (size_t i = 0; i < paths.count; i++) {
            file_type type = file_type_of(paths.items[i]);
            if (type == FILE_C || type == FILE_CXX || type == FILE_ASSEMBLY)
                words_add(memory, &sources, paths.items[i]);
        }
    }
    return sources;
}

bool library_is_archived(pool *memory, const library *chosen)
{
    properties about = properties_of(memory, chosen);
    const char *value = properties_get(&about, "dot_a_linkage");
    return value && strcmp(value, "true") == 0;
}
