#include "run/outputs.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct output {
    const char *option, *path;
};

static void list_outputs(const output_paths *paths, struct output list[OUTPUT_KINDS])
{
    list[OUTPUT_JSON] = (struct output){"--json", paths->json};
    list[OUTPUT_JUNIT] = (struct output){"--junit", paths->junit};
    list[OUTPUT_VCD] = (struct output){"--vcd", paths->vcd};
    list[OUTPUT_SCREENSHOT] = (struct output){"--screenshot", paths->screenshot};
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
    if (output_place_of(a) == PLACE_STDOUT && output_place_of(b) == PLACE_STDOUT)
        return true;
    if (look_up(a, STDOUT_FILENO, &first) && look_up(b, STDOUT_FILENO, &second))
        return !S_ISCHR(first.st_mode) && same_node(&first, &second);
    return strcmp(name_of(a), name_of(b)) == 0 && stat(folder_of(a, copy), &first) == 0 &&
           stat(folder_of(b, copy), &second) == 0 && same_node(&first, &second);
}

bool check_not_output(const output_paths *paths, const char *input, problem *why)
{
    struct output list[OUTPUT_KINDS];
    struct stat in, out;
    list_outputs(paths, list);
    if (!look_up(input, STDIN_FILENO, &in) || !S_ISREG(in.st_mode))
        return true;
    for (int n = 0; n < OUTPUT_KINDS; n++)
        if (list[n].path && look_up(list[n].path, STDOUT_FILENO, &out) && same_node(&in, &out))
            return fail_at(why, list[n].path, 0, "%s would overwrite an input", list[n].option);
    return true;
}

static bool check_writable(const struct output *output, output_kind kind, problem *why)
{
    /* With an unset variable, `--json $REPORT --strict` would quietly lose --strict. */
    if (strncmp(output->path, "--", 2) == 0)
        return fail(why, "%s needs a path, and %s looks like an option", output->option,
                    output->path);
    return *output->path ? output_check(output->path, kind, why)
                         : fail(why, "%s needs a path", output->option);
}

bool check_outputs(const output_paths *paths, const char *const *inputs, size_t input_count,
                   problem *why)
{
    struct output list[OUTPUT_KINDS];
    list_outputs(paths, list);

    for (size_t n = 0; n < input_count; n++)
        if (!check_not_output(paths, inputs[n], why))
            return false;
    for (int n = 0; n < OUTPUT_KINDS; n++) {
        if (list[n].path && !check_writable(&list[n], (output_kind)n, why))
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
    struct output list[OUTPUT_KINDS];
    list_outputs(paths, list);
    for (int n = 0; n < OUTPUT_KINDS; n++)
        if (list[n].path && output_place_of(list[n].path) == PLACE_STDOUT)
            return true;
    return false;
}
