#include "firmware/project/substitutes.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "firmware/project/files.h"

#define PATTERN_WORD "@(example|sample|template|dist|default|tpl)"
#define HAS_INCLUDE  "__has_include"

/* The C library's headers that the user's own often shadow in name, as Time.h does. */
#define C_HEADERS "ctype.h|limits.h|math.h|stdarg.h|stdbool.h|stdint.h|stdio.h|stdlib.h|string.h"

static const char *entry_in_any_case(pool *memory, const char *folder, const char *name)
{
    words paths = file_list(memory, folder);
    for (size_t i = 0; i < paths.count; i++)
        if (strcasecmp(file_name(paths.items[i]), name) == 0)
            return paths.items[i];
    return NULL;
}

/* The file that Windows would open for this name, or NULL. */
static const char *open_loosely(pool *memory, const char *folder, const char *name)
{
    pool scratch = {0};
    char *rest = pool_format(&scratch, "%s", name);
    const char *path = folder;
    for (const char *part; path && (part = strsep(&rest, "/\\"));)
        if (*part)
            path = *part == '.' ? file_in(&scratch, path, part)
                                : entry_in_any_case(&scratch, path, part);
    path = path && file_is_plain(path) ? pool_format(memory, "%s", path) : NULL;
    pool_free(&scratch);
    return path;
}

/* A library's header goes by its name, so that its library is brought in as for any other. */
static const char *name_in_any_of(pool *memory, const words *folders, const char *header)
{
    for (size_t i = 0; i < folders->count; i++) {
        const char *path = open_loosely(memory, folders->items[i], header);
        if (path)
            return file_below(path, folders->items[i]);
    }
    return NULL;
}

static const char *in_other_spelling(const project *found, const char *header, const words *vendors)
{
    pool *memory = found->memory;
    if (file_matches(header, C_HEADERS))
        return text_in_lower_case(memory, header);
    words folders = {0};
    words_add_all(memory, &folders, &found->include_folders);
    words_add_all(memory, &folders, vendors);
    words_add_all(memory, &folders, &found->last_folders);
    for (size_t i = 0; i < found->libraries.count; i++)
        words_add_all(memory, &folders, &found->libraries.items[i].include_folders);
    return name_in_any_of(memory, &folders, header);
}

/* For "sensor/sensor.h", the folder above one that has code. */
static const char *from_a_folder_above(const project *found, const char *header)
{
    words above = {0};
    for (size_t i = 0; strpbrk(header, "/\\") && i < found->roots.count; i++) {
        const char *folder = file_folder(found->memory, found->roots.items[i]);
        const char *path = words_add_new(found->memory, &above, folder)
                               ? open_loosely(found->memory, folder, header)
                               : NULL;
        if (path)
            return path;
    }
    return NULL;
}

/* As secrets.h.example, secrets_example.h and example.secrets.h are for secrets.h. */
static const char *pattern_for(const project *found, const char *header)
{
    pool *memory = found->memory;
    const char *stem = file_stem(memory, header), *name = file_name(header);
    const char *patterns = pool_format(
        memory, "%s[-._]" PATTERN_WORD "|%s[-._]" PATTERN_WORD "%s|" PATTERN_WORD "[-._]%s", name,
        stem, name + strlen(stem), name);
    words folders = {0};
    words_add_all(memory, &folders,
                  &(words){found->include_folders.items, found->own_folder_count});
    words_add(memory, &folders, file_folder(memory, project_first_source(found)));
    for (size_t n = 0; n < folders.count; n++) {
        words paths = file_list(memory, folders.items[n]);
        for (size_t i = 0; i < paths.count; i++)
            if (file_matches(file_name(paths.items[i]), patterns) && file_is_plain(paths.items[i]))
                return paths.items[i];
    }
    return NULL;
}

/* A program that asks whether a header is there has its own plan for when it is not. */
static bool is_optional(const project *found, const char *header)
{
    bool is_asked_for = false;
    for (size_t i = 0; i < found->reached.count && !is_asked_for; i++) {
        pool scratch = {0};
        const char *at = file_read(&scratch, found->reached.items[i], NULL);
        while (at && !is_asked_for && (at = strstr(at, HAS_INCLUDE))) {
            at += strlen(HAS_INCLUDE);
            const char *rest = text_after(at + strspn(at, " \t(<\""), header);
            is_asked_for = rest && (*rest == '>' || *rest == '"');
        }
        pool_free(&scratch);
    }
    return is_asked_for;
}

static bool write_forwarder(project *found, const char *header, const char *meant)
{
    pool *memory = found->memory;
    const char *folder = file_in(memory, found->build_folder, "substitutes");
    char *path = pool_format(memory, "%s/%s", folder, header);
    for (char *slash = path + strlen(folder); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    words_add_new(memory, &found->last_folders, folder);
    const char *text = pool_format(memory, "#include <%s>\n", meant);
    return file_write(path, text, strlen(text));
}

const char *substitutes_provide(project *found, const char *header, const words *vendors)
{
    /* The first two would be written outside the build's folder. */
    if (*header == '/' || strstr(header, "../") || !strchr(header, '.'))
        return NULL;
    const char *spelt = in_other_spelling(found, header, vendors);
    if (spelt && strcmp(spelt, header) == 0)
        return NULL;
    const char *meant = spelt ? spelt : from_a_folder_above(found, header);
    const char *pattern = meant ? NULL : pattern_for(found, header);
    meant = meant ? meant : pattern;
    if (!meant || is_optional(found, header) || !write_forwarder(found, header, meant))
        return NULL;
    if (spelt)
        settings_note(&found->settings, "%s was taken to mean %s, as it would on Windows.", header,
                      spelt);
    if (pattern)
        settings_note(&found->settings, "The project leaves %s for you to write, so %s was used.",
                      header, file_name(pattern));
    return meant;
}
