#include "run/watch.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "support/digest.h"

/* A sketch may lie in a home folder, so the search around a lone file must end soon. */
enum { DEPTH_AROUND_A_FILE = 2, DEPTH_IN_A_FOLDER = 8, MOST_ENTRIES = 20000 };

typedef struct file_search {
    uint64_t digest; /* a sum of the files' own, since a folder's order can change */
    int entries_left;
} file_search;

static void add_file(file_search *all, const char *path, const struct stat *facts)
{
    uint64_t digest = digest_text(DIGEST_START, path);
    digest = digest_number(digest, facts->st_ino);
    digest = digest_number(digest, facts->st_size);
    digest = digest_number(digest, facts->st_mtim.tv_sec);
    all->digest += digest_number(digest, facts->st_mtim.tv_nsec);
}

/* What a source, a project or a scenario can bring in. No report is among these. */
static bool may_be_included(const char *name)
{
    static const char *const endings[] = {".c",   ".cc",  ".cpp", ".cxx", ".h",   ".hh",  ".hpp",
                                          ".inc", ".ino", ".pde", ".s",   ".ini", ".ioc", NULL};
    const char *dot = strrchr(name, '.');
    for (const char *const *ending = endings; dot && *ending; ending++)
        if (strcasecmp(dot, *ending) == 0)
            return true;
    return strncmp(name, "sdkconfig", strlen("sdkconfig")) == 0;
}

/* The next entry that is not hidden; NULL at the end, or once the search has gone on too long. */
static const struct dirent *next_entry(file_search *all, DIR *listing)
{
    for (const struct dirent *entry; all->entries_left-- > 0 && (entry = readdir(listing));)
        if (entry->d_name[0] != '.')
            return entry;
    return NULL;
}

static bool look_up(const char *folder, const char *name, char path[PATH_MAX], struct stat *facts)
{
    return snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX && stat(path, facts) == 0;
}

/* A folder's own files come first, in case the search is cut short. */
// NOLINTNEXTLINE(misc-no-recursion): no deeper than `depth`
static void add_folder(file_search *all, const char *folder, int depth)
{
    char path[PATH_MAX];
    struct stat facts;
    DIR *listing = opendir(folder);
    if (!listing)
        return;

    for (const struct dirent *entry; (entry = next_entry(all, listing));)
        if (may_be_included(entry->d_name) && look_up(folder, entry->d_name, path, &facts) &&
            !S_ISDIR(facts.st_mode))
            add_file(all, path, &facts);

    rewinddir(listing);
    for (const struct dirent *entry; depth > 0 && (entry = next_entry(all, listing));)
        if (entry->d_type != DT_REG && look_up(folder, entry->d_name, path, &facts) &&
            S_ISDIR(facts.st_mode))
            add_folder(all, path, depth - 1);
    closedir(listing);
}

static void add_input(file_search *all, const char *path)
{
    struct stat facts;
    if (!path || stat(path, &facts) != 0)
        return;
    all->entries_left = MOST_ENTRIES;
    if (S_ISDIR(facts.st_mode)) {
        add_folder(all, path, DEPTH_IN_A_FOLDER);
        return;
    }
    add_file(all, path, &facts);
    char folder[PATH_MAX];
    const char *slash = strrchr(path, '/');
    snprintf(folder, sizeof folder, "%.*s.", slash ? (int)(slash + 1 - path) : 0, path);
    add_folder(all, folder, DEPTH_AROUND_A_FILE);
}

static uint64_t digest_of(const run_settings *settings)
{
    file_search all = {0};
    for (size_t n = 0; n < settings->file_count; n++)
        add_input(&all, settings->files[n]);
    for (size_t n = 0; n < settings->firmware.library_count; n++)
        add_input(&all, settings->firmware.libraries[n]);
    add_input(&all, settings->parts.every.board);
    for (int n = 0; n < settings->parts.named_count; n++)
        add_input(&all, settings->parts.named[n].board);
    return all.digest;
}

bool watch_begin(watch *files, const run_settings *settings, problem *why)
{
    for (size_t n = 0; n < settings->file_count; n++)
        if (strcmp(settings->files[n], "-") == 0)
            return fail(why, "--watch needs files, since standard input can be read only once");
    if (settings->outputs.screenshot)
        return fail(why, "--watch needs a window, so it cannot go with --screenshot");
    files->taken = files->latest = digest_of(settings);
    return settings->file_count || fail(why, "--watch needs a file to watch");
}

bool watch_sees_a_save(watch *files, const run_settings *settings)
{
    uint64_t before = files->latest;
    files->latest = digest_of(settings);
    if (files->latest != before || files->latest == files->taken)
        return false;
    files->taken = files->latest;
    return true;
}
