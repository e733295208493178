/*
 * The syntax is that of Python's configparser. inih reads it otherwise: it joins lines by another
 * rule, and keeps a comment that begins with # inside a value.
 */
#include "firmware/project/platformio_ini.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/project/files.h"

enum { DEEPEST_REFERENCE = 32, MOST_SPENT = 1 << 22, REFERENCE_COST = 256, MOST_EXTRA_FILES = 64 };

static const struct {
    const char *name, *old_name;
} renamed[] = {
    {"default_envs", "env_default"},    {"build_src_flags", "src_build_flags"},
    {"build_src_filter", "src_filter"}, {"board_build.f_cpu", "board_f_cpu"},
    {"board_build.mcu", "board_mcu"},   {"extra_scripts", "extra_script"},
};

/* For [platformio]. Each is also $PROJECT_SRC_DIR, and so on. */
static const struct {
    const char *name, *value;
} usual_folders[] = {
    {"src_dir", "src"},
    {"include_dir", "include"},
    {"lib_dir", "lib"},
    {"workspace_dir", ".pio"},
    {"libdeps_dir", "${platformio.workspace_dir}/libdeps"},
};

/* Reading */

static const char *without_comment(pool *memory, const char *line)
{
    size_t length = 0;
    while (line[length] && !(strchr(";#", line[length]) &&
                             (length == 0 || isspace((unsigned char)line[length - 1]))))
        length++;
    return text_trimmed(memory, line, length);
}

static const char *present_name(const char *name)
{
    for (size_t i = 0; i < sizeof renamed / sizeof *renamed; i++)
        if (strcmp(name, renamed[i].old_name) == 0)
            return renamed[i].name;
    return name;
}

static ini_option *add_option(platformio_ini *ini, const char *section, const char *line,
                              origin where)
{
    size_t length = strcspn(line, "=:");
    const char *name = text_in_lower_case(ini->memory, text_trimmed(ini->memory, line, length));
    ini->options = pool_grow(ini->memory, ini->options, ini->option_count, sizeof *ini->options);
    ini_option *added = &ini->options[ini->option_count++];
    *added = (ini_option){section, present_name(name), {0}, where};
    words_add(ini->memory, &added->lines,
              text_trimmed(ini->memory, line + length + 1, strlen(line + length + 1)));
    return added;
}

static bool read_file(platformio_ini *ini, const char *path, problem *why)
{
    pool *memory = ini->memory;
    const char *name = file_short_path(memory, path), *section = NULL;
    words lines = {0};
    if (!file_read_lines(memory, name, &lines, why))
        return false;
    ini_option *open = NULL;
    size_t open_indent = 0;
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = without_comment(memory, lines.items[i]);
        size_t indent = strspn(lines.items[i], " \t");
        if (!*line)
            continue;
        if (open && indent > open_indent) {
            words_add(memory, &open->lines, line);
        } else if (*line == '[' && strchr(line, ']')) {
            section = text_trimmed(memory, line + 1, strcspn(line + 1, "]"));
            words_add_new(memory, &ini->sections, section);
            open = NULL;
        } else if (!section) {
            return fail_at(why, name, i + 1, "this comes before the first [section]");
        } else if (!strpbrk(line, "=:")) {
            return fail_at(why, name, i + 1,
                           "this is neither a [section] nor `name = value`; a line that goes on "
                           "with a value must be indented");
        } else {
            open = add_option(ini, section, line, (origin){name, (int)i + 1});
            open_indent = indent;
        }
    }
    return true;
}

bool platformio_ini_read(platformio_ini *ini, pool *memory, const char *path, problem *why)
{
    *ini = (platformio_ini){
        .memory = memory, .path = path, .folder = file_folder(memory, path), .environment = ""};
    if (!read_file(ini, path, why))
        return false;
    words patterns = platformio_ini_list(ini, "platformio", "extra_configs"), extras = {0};
    for (size_t i = 0; i < patterns.count; i++)
        file_add_matching(memory, &extras, ini->folder, patterns.items[i]);
    for (size_t i = 0; i < extras.count && i < MOST_EXTRA_FILES; i++)
        if (file_is_plain(extras.items[i]) && strcmp(extras.items[i], path) != 0 &&
            !read_file(ini, extras.items[i], why))
            return false;
    return true;
}

/* Looking up */

static words split_items(pool *memory, const char *text)
{
    words items = {0};
    for (const char *marks = strchr(text, '\n') ? "\n" : ","; *text; text += *text != '\0') {
        size_t length = strcspn(text, marks);
        const char *item = text_trimmed(memory, text, length);
        if (*item)
            words_add(memory, &items, item);
        text += length;
    }
    return items;
}

static const ini_option *find_own(const platformio_ini *ini, const char *section, const char *name)
{
    for (size_t i = ini->option_count; i-- > 0;)
        if (strcmp(ini->options[i].name, name) == 0 &&
            strcmp(ini->options[i].section, section) == 0)
            return &ini->options[i];
    return NULL;
}

/* A section's own option wins, then those of what it extends, the last first, and then [env]'s. */
static const ini_option *find(const platformio_ini *ini, const char *section, const char *name)
{
    pool scratch = {0};
    words waiting = {0}, seen = {0};
    if (text_after(section, "env:"))
        words_add(&scratch, &waiting, "env");
    words_add(&scratch, &waiting, section);
    const ini_option *found = NULL;
    while (!found && waiting.count > 0) {
        section = waiting.items[--waiting.count];
        if (!words_add_new(&scratch, &seen, section))
            continue;
        found = find_own(ini, section, present_name(name));
        const ini_option *extends = find_own(ini, section, "extends");
        words parents = extends ? split_items(&scratch, words_join(&scratch, &extends->lines, "\n"))
                                : (words){0};
        words_add_all(&scratch, &waiting, &parents);
    }
    pool_free(&scratch);
    return found;
}

origin platformio_ini_origin(const platformio_ini *ini, const char *section, const char *name)
{
    const ini_option *option = find(ini, section, name);
    return option ? option->where : (origin){ini->path, 0};
}

/* ${...} */

typedef struct reference {
    const char *section, *name;
    origin where; /* it was made */
    int depth;
} reference;

static const char *value_of(platformio_ini *ini, reference asked);

static const char *give_up(platformio_ini *ini, reference asked, const char *reason)
{
    if (!ini->is_broken)
        segsim_problem_set(&ini->why, asked.where.path, (uint64_t)asked.where.line, "${%s.%s} %s",
                           asked.section, asked.name, reason);
    ini->is_broken = true;
    return "";
}

/* One of the build's own variables, or NULL. */
static const char *variable(platformio_ini *ini, const char *name, reference from)
{
    if (strcmp(name, "PROJECT_DIR") == 0)
        return ini->folder;
    if (strcmp(name, "PIOENV") == 0)
        return ini->environment;
    if (strcmp(name, "UNIX_TIME") == 0)
        return "0"; /* so that every run is the same */
    for (size_t i = 0; i < sizeof usual_folders / sizeof *usual_folders; i++)
        if (file_matches(name, pool_format(ini->memory, "PROJECT_%s", usual_folders[i].name)))
            return value_of(
                ini, (reference){"platformio", usual_folders[i].name, from.where, from.depth + 1});
    return NULL;
}

static const char *resolve(platformio_ini *ini, const char *inside, reference from)
{
    const char *dot = strchr(inside, '.');
    if (!dot)
        return variable(ini, inside, from);
    reference next = {text_trimmed(ini->memory, inside, (size_t)(dot - inside)), dot + 1,
                      from.where, from.depth + 1};
    if (strcmp(next.section, "sysenv") == 0) {
        const char *value = getenv(next.name);
        return value ? value : "";
    }
    if (strcmp(inside, "this.__env__") == 0)
        return text_after(from.section, "env:") ? text_after(from.section, "env:") : "";
    if (strcmp(next.section, "this") == 0)
        next.section = from.section;
    /* PlatformIO's own sections have a default for each of their options. */
    if (!file_matches(next.section, "platformio|env|env:*") && !find(ini, next.section, next.name))
        return give_up(ini, next, "is not set anywhere");
    return value_of(ini, next);
}

static const char *expand(platformio_ini *ini, const char *text, reference from)
{
    words pieces = {0};
    for (const char *dollar; (dollar = strchr(text, '$')) && !ini->is_broken;) {
        bool is_braced = dollar[1] == '{' && strchr(dollar, '}');
        const char *name = dollar + 1 + is_braced;
        size_t length =
            is_braced ? strcspn(name, "}") : strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_");
        const char *value = resolve(ini, text_trimmed(ini->memory, name, length), from);
        const char *rest = name + length + is_braced;
        words_add(ini->memory, &pieces,
                  pool_format(ini->memory, "%.*s%s", (int)((value ? dollar : rest) - text), text,
                              value ? value : ""));
        ini->spent += REFERENCE_COST + (value ? strlen(value) : 0);
        if (ini->spent > MOST_SPENT)
            give_up(ini, from, "grows too long");
        text = rest;
    }
    words_add(ini->memory, &pieces, text);
    return ini->is_broken ? "" : words_join(ini->memory, &pieces, "");
}

static const char *value_of(platformio_ini *ini, reference asked)
{
    if (asked.depth > DEEPEST_REFERENCE)
        return give_up(ini, asked, "is defined by way of itself");
    const ini_option *option = find(ini, asked.section, asked.name);
    const char *text = option ? words_join(ini->memory, &option->lines, "\n") : "";
    asked.where = option ? option->where : asked.where;
    for (size_t i = 0; i < sizeof usual_folders / sizeof *usual_folders; i++)
        if (strcmp(asked.section, "platformio") == 0 &&
            strcmp(asked.name, usual_folders[i].name) == 0)
            return file_in(ini->memory, ini->folder,
                           expand(ini, *text ? text : usual_folders[i].value, asked));
    return expand(ini, text, asked);
}

const char *platformio_ini_text(platformio_ini *ini, const char *section, const char *name)
{
    const char *text = value_of(ini, (reference){section, name, {ini->path, 0}, 0});
    return text_trimmed(ini->memory, text, strlen(text));
}

words platformio_ini_list(platformio_ini *ini, const char *section, const char *name)
{
    return split_items(ini->memory, value_of(ini, (reference){section, name, {ini->path, 0}, 0}));
}
