#include "firmware/project/files.h"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/text.h"

enum { MOST_FOLDERS_IN_A_TREE = 1000 };

file_type file_type_of(const char *path)
{
    static const char *const patterns[] = {
        [FILE_C] = "*.c",           [FILE_CXX] = "*.cpp|*.cc|*.cxx",  [FILE_ASSEMBLY] = "*.S",
        [FILE_TAB] = "*.ino|*.pde", [FILE_HEADER] = "*.h|*.hpp|*.hh",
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

static bool matches(const char *name, const char *patterns, int flags)
{
    char any[1024];
    snprintf(any, sizeof any, "@(%s)", patterns);
    return fnmatch(any, name, FNM_EXTMATCH | flags) == 0;
}

bool file_matches(const char *name, const char *patterns)
{
    return matches(name, patterns, FNM_CASEFOLD);
}

bool file_matches_exactly(const char *name, const char *patterns)
{
    return matches(name, patterns, 0);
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

const char *file_in(pool *memory, const char *folder, const char *name)
{
    return *name == '/' ? name : pool_format(memory, "%s/%s", folder, name);
}

const char *file_below(const char *path, const char *folder)
{
    const char *rest = text_after(path, folder);
    return rest && *rest == '/' ? rest + 1 : NULL;
}

const char *file_short_path(pool *memory, const char *path)
{
    const char *rest = file_below(path, file_real_path(memory, "."));
    return rest ? rest : path;
}

const char *file_find_program(pool *memory, const char *name)
{
    if (strchr(name, '/'))
        return access(name, X_OK) == 0 ? name : NULL;
    const char *folders = getenv("PATH");
    char *rest = pool_format(memory, "%s", folders ? folders : "/usr/bin:/bin");
    for (char *folder; (folder = strsep(&rest, ":"));) {
        const char *path = file_in(memory, *folder ? folder : ".", name);
        if (access(path, X_OK) == 0 && file_is_plain(path))
            return path;
    }
    return NULL;
}

char *file_read(pool *memory, const char *path, size_t *size)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return NULL;
    struct stat status;
    char *bytes = NULL;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        bytes = pool_take(memory, (size_t)status.st_size + 1);
        if (read(descriptor, bytes, (size_t)status.st_size) != status.st_size)
            bytes = NULL;
        else if (size)
            *size = (size_t)status.st_size;
    }
    close(descriptor);
    return bytes;
}

bool file_write(const char *path, const void *bytes, size_t size)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRWXU);
    if (descriptor < 0)
        return false;
    bool is_whole = write(descriptor, bytes, size) == (ssize_t)size;
    return close(descriptor) == 0 && is_whole;
}

bool file_read_lines(pool *memory, const char *path, words *lines, problem *why)
{
    text_file *file = text_open(path, why);
    if (!file)
        return false;
    char *line;
    bool readable;
    while ((readable = text_read_line(file, &line, why)) && line)
        words_add(memory, lines, pool_format(memory, "%s", line));
    text_close(file);
    return readable;
}

const char *file_read_without_comments(pool *memory, const char *path)
{
    words lines = {0};
    problem ignored;
    if (file_is_plain(path))
        file_read_lines(memory, path, &lines, &ignored);
    for (size_t i = 0; i < lines.count; i++)
        lines.items[i] = text_trimmed(memory, lines.items[i], strcspn(lines.items[i], "#"));
    return words_join(memory, &lines, " ");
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

void file_add_matching(pool *memory, words *paths, const char *folder, const char *pattern)
{
    words listed = file_list(memory, file_folder(memory, file_in(memory, folder, pattern)));
    for (size_t i = 0; i < listed.count; i++)
        if (fnmatch(file_name(pattern), file_name(listed.items[i]), 0) == 0)
            words_add_new(memory, paths, listed.items[i]);
}

words file_list_tree(pool *memory, const char *folder)
{
    words files = {0}, folders = {0}, seen = {0};
    words_add(memory, &folders, folder);
    for (size_t next = 0; next < folders.count && next < MOST_FOLDERS_IN_A_TREE; next++) {
        if (!words_add_new(memory, &seen, file_real_path(memory, folders.items[next])))
            continue;
        words paths = file_list(memory, folders.items[next]);
        for (size_t i = 0; i < paths.count; i++)
            words_add(memory, file_type_of(paths.items[i]) == FILE_FOLDER ? &folders : &files,
                      paths.items[i]);
    }
    return files;
}
