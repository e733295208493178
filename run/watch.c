#include "run/watch.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

/* A sketch may lie in a home folder, so the search around a lone file must end soon. */
enum { DEPTH_AROUND_A_FILE = 2, DEPTH_IN_A_FOLDER = 8, MOST_ENTRIES = 20000 };

typedef struct survey {
    uint64_t digest;
    int entries_left;
} survey;

static uint64_t hash(uint64_t digest, uint64_t number)
{
    return (digest ^ number) * UINT64_C(0x100000001b3);
}

/* A sum, since a folder's order can change. */
static void add_file(survey *all, const char *path, const struct stat *facts)
{
    uint64_t digest = hash(hash(1, facts->st_ino), facts->st_size);
    digest = hash(hash(digest, facts->st_mtim.tv_sec), facts->st_mtim.tv_nsec);
    for (; *path; path++)
        digest = hash(digest, (unsigned char)*path);
    all->digest += digest;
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

/* A folder's own files come first, in case the search is cut short. */
// NOLINTNEXTLINE(misc-no-recursion): no deeper than `depth`
static void add_folder(survey *all, const char *folder, int depth)
{
    DIR *listing = opendir(folder);
    for (int wants_folders = 0; listing && wants_folders <= (depth > 0); wants_folders++) {
        rewinddir(listing);
        for (const struct dirent *entry; all->entries_left-- > 0 && (entry = readdir(listing));) {
            char path[PATH_MAX];
            struct stat facts;
            if (entry->d_name[0] == '.' ||
                (wants_folders ? entry->d_type == DT_REG : !may_be_included(entry->d_name)) ||
                snprintf(path, sizeof path, "%s/%s", folder, entry->d_name) >= PATH_MAX ||
                stat(path, &facts) != 0 || S_ISDIR(facts.st_mode) != wants_folders)
                continue;
            if (wants_folders)
                add_folder(all, path, depth - 1);
            else
                add_file(all, path, &facts);
        }
    }
    if (listing)
        closedir(listing);
}

static void add_input(survey *all, const char *path)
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
    survey all = {0};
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
