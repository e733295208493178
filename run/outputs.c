#include "run/outputs.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OUTPUTS = 4 };

struct output {
    const char *option, *path;
};

static void list_outputs(const output_paths *paths, struct output list[OUTPUTS])
{
    list[0] = (struct output){"--json", paths->json};
    list[1] = (struct output){"--junit", paths->junit};
    list[2] = (struct output){"--vcd", paths->vcd};
    list[3] = (struct output){"--screenshot", paths->screenshot};
}

static bool is_dash(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

static bool look_up(const char *path, int dash, struct stat *status)
{
    return (is_dash(path) ? fstat(dash, status) : stat(path, status)) == 0;
}

static bool same_node(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static const char *folder_of(const char *path, char copy[PATH_MAX])
{
    snprintf(copy, PATH_MAX, "%s", path);
    return dirname(copy);
}

static const char *name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Two outputs, which need not exist yet. Devices such as /dev/null may be shared. */
static bool same_output(const char *a, const char *b)
{
    struct stat first, second;
    char copy[PATH_MAX];
    if (is_dash(a) && is_dash(b))
        return true;
    if (look_up(a, STDOUT_FILENO, &first) && look_up(b, STDOUT_FILENO, &second))
        return !S_ISCHR(first.st_mode) && same_node(&first, &second);
    return strcmp(name_of(a), name_of(b)) == 0 && stat(folder_of(a, copy), &first) == 0 &&
           stat(folder_of(b, copy), &second) == 0 && same_node(&first, &second);
}

bool check_not_output(const output_paths *paths, const char *input, problem *why)
{
    struct output list[OUTPUTS];
    struct stat in, out;
    list_outputs(paths, list);
    if (!look_up(input, STDIN_FILENO, &in) || !S_ISREG(in.st_mode))
        return true;
    for (int n = 0; n < OUTPUTS; n++)
        if (list[n].path && look_up(list[n].path, STDOUT_FILENO, &out) && same_node(&in, &out))
            return fail_at(why, list[n].path, 0, "%s would overwrite an input", list[n].option);
    return true;
}

/* Sources pull in files that the command line never names, so these are spared by their kind. */
static bool is_input_kind(const char *path)
{
    static const char *const endings[] = {".c",   ".cc",  ".cpp", ".cxx", ".h",   ".hh", ".hpp",
                                          ".ino", ".scn", ".ini", ".elf", ".hex", ".sr", ".csv"};
    const char *dot = strrchr(name_of(path), '.');
    for (size_t n = 0; dot && n < sizeof endings / sizeof *endings; n++)
        if (strcasecmp(dot, endings[n]) == 0)
            return true;
    return false;
}

static bool check_writable(const struct output *output, problem *why)
{
    struct stat status;
    char copy[PATH_MAX];
    const char *path = output->path;

    if (!*path)
        return fail(why, "%s needs a path", output->option);
    if (is_dash(path))
        return true;
    bool exists = stat(path, &status) == 0;
    if (exists && is_input_kind(path))
        return fail_at(why, path, 0, "%s would overwrite what looks like an input", output->option);
    if (exists && S_ISDIR(status.st_mode))
        errno = EISDIR;
    else if ((exists || errno == ENOENT) &&
             access(exists ? path : folder_of(path, copy), W_OK) == 0)
        return true;
    return fail_at(why, path, 0, "cannot be written: %s", strerror(errno));
}

bool check_outputs(const output_paths *paths, const char *const *inputs, size_t input_count,
                   problem *why)
{
    struct output list[OUTPUTS];
    list_outputs(paths, list);

    for (size_t n = 0; n < input_count; n++)
        if (!check_not_output(paths, inputs[n], why))
            return false;
    for (int n = 0; n < OUTPUTS; n++) {
        if (list[n].path && !check_writable(&list[n], why))
            return false;
        for (int other = 0; other < n && list[n].path; other++)
            if (list[other].path && same_output(list[other].path, list[n].path))
                return fail(why, "%s and %s cannot both go to %s", list[other].option,
                            list[n].option,
                            is_dash(list[n].path) ? "standard output" : list[n].path);
    }
    return true;
}

bool stdout_is_taken(const output_paths *paths)
{
    struct output list[OUTPUTS];
    list_outputs(paths, list);
    for (int n = 0; n < OUTPUTS; n++)
        if (list[n].path && (is_dash(list[n].path) || strcmp(list[n].path, "/dev/stdout") == 0))
            return true;
    return false;
}

FILE *output_open(const char *path, problem *why)
{
    FILE *out = is_dash(path) ? stdout : fopen(path, "we");
    if (!out)
        segsim_problem_set(why, path, 0, "cannot be written: %s", strerror(errno));
    return out;
}

bool output_close(FILE *out, const char *path, problem *why)
{
    bool is_stdout = out == stdout;
    bool written = fflush(out) == 0 && !ferror(out);
    int cause = errno;
    if (is_stdout)
        clearerr(out);
    else if (fclose(out) != 0 && written)
        written = false, cause = errno;
    return written || fail_at(why, is_stdout ? "standard output" : path, 0, "cannot be written: %s",
                              strerror(cause));
}
