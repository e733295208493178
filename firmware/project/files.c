#include "firmware/project/files.h"

#include <dirent.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

file_type file_type_of(const char *path)
{
    static const char *const patterns[] = {
        [FILE_C] = "*.c",
        [FILE_CXX] = "*.cpp|*.cc|*.cxx",
        [FILE_TAB] = "*.ino|*.pde",
        [FILE_HEADER] = "*.h|*.hpp|*.hh",
    };
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return FILE_FOLDER;
    for (int type = FILE_C; type <= FILE_HEADER; type++)
        if (file_matches(file_name(path), patterns[type]))
            return (file_type)type;
    return FILE_OTHER;
}

bool file_is_plain(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_matches(const char *name, const char *patterns)
{
    char any[256];
    snprintf(any, sizeof any, "@(%s)", patterns);
    return fnmatch(any, name, FNM_EXTMATCH | FNM_CASEFOLD) == 0;
}

const char *file_real_path(pool *memory, const char *path)
{
    char real[PATH_MAX];
    return realpath(path, real) ? pool_format(memory, "%s", real) : path;
}

const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *file_stem(pool *memory, const char *path)
{
    const char *name = file_name(path);
    const char *dot = strrchr(name, '.');
    return dot ? pool_format(memory, "%.*s", (int)(dot - name), name) : name;
}

const char *file_folder(pool *memory, const char *path)
{
    int length = (int)(file_name(path) - path);
    return length == 0 ? "." : pool_format(memory, "%.*s", length > 1 ? length - 1 : 1, path);
}

static int by_name(const struct dirent **one, const struct dirent **other)
{
    return strcmp((*one)->d_name, (*other)->d_name);
}

words file_list(pool *memory, const char *folder)
{
    words paths = {0};
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, by_name);
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.')
            words_add(memory, &paths, pool_format(memory, "%s/%s", folder, entries[i]->d_name));
        free(entries[i]);
    }
    free(entries);
    return paths;
}
