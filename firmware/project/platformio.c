#include "firmware/project/platformio.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/project/boards.h"
#include "firmware/project/files.h"
#include "firmware/project/layout.h"
#include "firmware/project/platformio_ini.h"
#include "firmware/project/programs.h"

#define INI_NAME "platformio.ini"

/* A cloned project is not trusted with the compiler's other flags, some of which run programs. */
#define AVR_FLAGS                                                                                  \
    "-O?([0-3sg]|fast)|-f+([-a-z])|-m+([-a-z])|-Wl,--relax|-Wl,-u,+([_a-z])|-l@(m|printf_*|scanf_" \
    "*)"
#define IDLE_FLAGS "-w|-W!([lap],*)|-g*|-pedantic*"

enum { DEEPEST_SOURCE = 4 };

typedef struct environment {
    project *found;
    platformio_ini ini;
    const char *section;
} environment;

bool platformio_is_its_file(const char *path)
{
    return strcmp(file_name(path), INI_NAME) == 0;
}

static const char *text_of(environment *env, const char *name)
{
    return platformio_ini_text(&env->ini, env->section, name);
}

static words list_of(environment *env, const char *name)
{
    return platformio_ini_list(&env->ini, env->section, name);
}

static const char *folder_of(environment *env, const char *name)
{
    return file_real_path(env->found->memory, platformio_ini_text(&env->ini, "platformio", name));
}

static const char *path_from_root(const environment *env, const char *path)
{
    pool *memory = env->found->memory;
    const char *home = getenv("HOME"), *in_home = text_after(path, "~/");
    return file_real_path(memory, home && in_home ? file_in(memory, home, in_home)
                                                  : file_in(memory, env->ini.folder, path));
}

/* The MCU */

static bool take_framework(environment *env, project_settings *settings, problem *why)
{
    static const struct {
        const char *names;
        platform_id platform;
    } frameworks[] = {{"*arduino*", PLATFORM_ARDUINO},
                      {"espidf", PLATFORM_ESP_IDF},
                      {"stm32cube", PLATFORM_STM32},
                      {"picosdk", PLATFORM_PICO}};
    const char *name = text_of(env, "framework");
    for (size_t i = 0; i < sizeof frameworks / sizeof *frameworks; i++)
        if (file_matches(name, frameworks[i].names))
            settings->platform = platform_of(frameworks[i].platform);
    return settings->platform || !*name || settings->mcu_is_given ||
           settings_refuse(settings, pool_format(settings->memory, "the framework %s", name),
                           platformio_ini_origin(&env->ini, env->section, "framework"), why);
}

/* Where the program sets the clock itself, f_cpu has no say in it. */
static bool take_clock(environment *env, project_settings *settings, problem *why)
{
    const char *text = text_of(env, "board_build.f_cpu");
    if (!*text || settings->mcu_is_given)
        return true;
    char *end;
    double hertz = strtod(text, &end);
    origin where = platformio_ini_origin(&env->ini, env->section, "board_build.f_cpu");
    if (!(hertz >= 1e3 && hertz <= 1e9) || end[strspn(end, "ULul")])
        return fail_at(why, where.path, (uint64_t)where.line,
                       "board_build.f_cpu must be in hertz, such as 16000000L, and not \"%s\"",
                       text);
    if (settings_names_an_avr(settings->mcu) || settings->platform == platform_of(PLATFORM_ARDUINO))
        settings->hertz = hertz;
    return true;
}

static bool take_mcu(environment *env, project_settings *settings, problem *why)
{
    const char *name = text_of(env, "platform"), *part = text_of(env, "board_build.mcu");
    const char *board = text_of(env, "board");
    origin where = platformio_ini_origin(&env->ini, env->section, *board ? "board" : "platform");
    if (!*name && !settings->mcu_is_given)
        return fail_at(why, file_short_path(settings->memory, env->ini.path), 0,
                       "[%s] has no `platform`; add it, or give --mcu", env->section);
    return boards_take_platformio(settings, name, board, *part ? part : NULL, where, why) &&
           take_framework(env, settings, why) && take_clock(env, settings, why);
}

/* The environment */

static void enter(environment *env, const char *name)
{
    env->ini.environment = name;
    env->section = pool_format(env->found->memory, "env:%s", name);
}

/* With --mcu, one that is for that MCU comes before the rest. */
static const char *first_that_runs(environment *env, const words *names, const char *mcu)
{
    const char *first = NULL;
    for (size_t i = 0; i < names->count; i++) {
        project_settings trial = {.memory = env->found->memory};
        problem ignored;
        enter(env, names->items[i]);
        if (!take_mcu(env, &trial, &ignored))
            continue;
        if (!mcu || file_matches(mcu, trial.mcu))
            return names->items[i];
        first = first ? first : names->items[i];
    }
    return first ? first : names->items[0];
}

static bool choose_environment(environment *env, const firmware_options *options, problem *why)
{
    pool *memory = env->found->memory;
    const char *path = file_short_path(memory, env->ini.path);
    words all = {0};
    for (size_t i = 0; i < env->ini.sections.count; i++)
        if (text_after(env->ini.sections.items[i], "env:"))
            words_add(memory, &all, text_after(env->ini.sections.items[i], "env:"));
    if (all.count == 0)
        return fail_at(why, path, 0, "there is no [env:NAME] section in it");

    words usual = platformio_ini_list(&env->ini, "platformio", "default_envs");
    const words *choices = usual.count > 0 ? &usual : &all;
    const char *name =
        options->environment ? options->environment : first_that_runs(env, choices, options->mcu);
    if (!words_have(&all, name))
        return fail_at(why, path, 0, "there is no environment \"%s\"; give --env with one of: %s",
                       name, words_join(memory, &all, ", "));
    if (!options->environment && choices->count > 1)
        settings_note(&env->found->settings,
                      "PlatformIO's environment %s was run; --env chooses among %s.", name,
                      words_join(memory, choices, ", "));
    enter(env, name);
    return true;
}

/* Flags */

static void take_flag(environment *env, words *flags, const char *flag)
{
    pool *memory = env->found->memory;
    project_settings *settings = &env->found->settings;
    const char *rest;
    if ((rest = text_after(flag, "-I")) || (rest = text_after(flag, "-isystem"))) {
        words_add(memory, flags, pool_format(memory, "-I%s", path_from_root(env, rest)));
        words_add_new(memory, &env->found->include_folders, path_from_root(env, rest));
    } else if ((rest = text_after(flag, "-include"))) {
        const char *path = path_from_root(env, rest);
        words_add(memory, flags, "-include");
        words_add(memory, flags, file_is_plain(path) ? path : rest);
    } else if (file_matches_exactly(flag, "-[DU]?*|-std=*")) {
        words_add(memory, flags, flag);
        if ((rest = text_after(flag, "-D")))
            words_add(memory, &settings->macros, rest);
    } else if (file_matches_exactly(flag, AVR_FLAGS)) {
        words_add(memory, &settings->avr_flags, flag);
    } else if (!file_matches_exactly(flag, IDLE_FLAGS)) {
        settings_note(settings, "The flag %s in " INI_NAME " was left out.", flag);
    }
}

/* "-D NAME" becomes "-DNAME". A line that begins with ! is a command. */
static words split_flags(environment *env, const char *name)
{
    pool *memory = env->found->memory;
    words parts = {0}, flags = {0};
    char *rest = pool_format(memory, "%s", text_of(env, name));
    for (const char *line; (line = strsep(&rest, "\n"));) {
        if (*line == '!')
            settings_note(&env->found->settings, "The command in %s was not run.", name);
        else
            words_add_quoted(memory, &parts, line);
    }
    for (size_t i = 0; i < parts.count; i++) {
        const char *flag = parts.items[i];
        if (i + 1 < parts.count && file_matches_exactly(flag, "-[DUIL]|-include|-isystem"))
            flag = pool_format(memory, "%s%s", flag, parts.items[++i]);
        words_add(memory, &flags, flag);
    }
    return flags;
}

static void take_flags(environment *env, const char *name, words *into)
{
    words flags = split_flags(env, name);
    for (size_t i = 0; i < flags.count; i++)
        if (!words_have(&env->found->settings.removed_flags, flags.items[i]))
            take_flag(env, into, flags.items[i]);
}

static void take_all_flags(environment *env)
{
    pool *memory = env->found->memory;
    project_settings *settings = &env->found->settings;
    settings->removed_flags = split_flags(env, "build_unflags");
    bool is_debug = strcmp(text_of(env, "build_type"), "debug") == 0;
    if (settings->platform != platform_of(PLATFORM_ESP_IDF)) /* which goes by its sdkconfig */
        settings->build_name = is_debug ? "debug" : "release";
    if (is_debug)
        words_add(memory, &settings->avr_flags, "-Og");
    words_add(memory, &settings->macros, "PLATFORMIO=60100");
    words_add(memory, &settings->own_flags, "-DPLATFORMIO=60100");
    take_flags(env, "build_flags", &settings->flags);
    take_flags(env, "build_src_flags", &settings->own_flags);
    if (*text_of(env, "extra_scripts"))
        settings_note(settings, "The project's extra_scripts were not run.");
}

/* Libraries */

static void drop_ignored(environment *env)
{
    words ignored = list_of(env, "lib_ignore");
    library_list *all = &env->found->libraries;
    size_t kept = 0;
    for (size_t i = 0; i < all->count; i++)
        if (!words_have(&ignored, all->items[i].name))
            all->items[kept++] = all->items[i];
    all->count = kept;
}

/* What another environment has downloaded is better than nothing. */
static void take_libraries(environment *env)
{
    pool *memory = env->found->memory;
    library_list *all = &env->found->libraries;
    words extra = list_of(env, "lib_extra_dirs"), wanted = list_of(env, "lib_deps");
    libraries_add_each_in(all, folder_of(env, "lib_dir"), LIBRARY_OF_PROJECT);
    for (size_t i = 0; i < extra.count; i++)
        libraries_add_each_in(all, path_from_root(env, extra.items[i]), LIBRARY_OF_PROJECT);
    for (size_t i = 0; i < wanted.count; i++) {
        const char *item = wanted.items[i], *scheme = strstr(item, "://");
        const char *path = path_from_root(env, scheme ? scheme + strlen("://") : item);
        if (file_type_of(path) == FILE_FOLDER)
            libraries_add(all, path, LIBRARY_OF_PROJECT);
        else
            words_add(memory, &env->found->settings.wanted_libraries, item);
    }
    const char *downloads = folder_of(env, "libdeps_dir");
    libraries_add_each_in(all, file_in(memory, downloads, env->ini.environment),
                          LIBRARY_OF_PROJECT);
    words others = file_list(memory, downloads);
    const char *its_own = file_in(memory, downloads, env->ini.environment);
    if (others.count > 0 && !words_have(&others, its_own))
        settings_note(&env->found->settings,
                      "No libraries have been fetched for the environment %s, so those of the "
                      "others were searched.",
                      env->ini.environment);
    words_add(memory, &others, path_from_root(env, ".piolibdeps"));
    words_add(memory, &others, path_from_root(env, "~/.platformio/lib"));
    for (size_t i = 0; i < others.count; i++)
        libraries_add_each_in(all, others.items[i], LIBRARY_OF_USER);
    drop_ignored(env);
}

/* Sources */

/* Of the patterns +<...> and -<...>, the last that matches a file or a folder above it decides. */
static bool passes(pool *memory, const char *filter, const char *name)
{
    bool is_in = false;
    for (const char *open = filter; (open = strchr(open, '<')); open++) {
        char *pattern = text_trimmed(memory, open + 1, strcspn(open + 1, ">"));
        size_t length = strlen(pattern);
        if (length > 0 && pattern[length - 1] == '/')
            pattern[length - 1] = '\0';
        const char *from = text_after(pattern, "./") ? pattern + 2 : pattern;
        int flags = FNM_LEADING_DIR | (strstr(from, "**") ? 0 : FNM_PATHNAME);
        const char *at_top = text_after(from, "**/");
        if (strcmp(from, ".") == 0 || fnmatch(from, name, flags) == 0 ||
            (at_top && fnmatch(at_top, name, flags) == 0))
            is_in = open > filter && open[-1] == '+';
    }
    return is_in;
}

/* A pattern may reach out of the folder, as +<../common/> does. */
static words candidates(pool *memory, const char *folder, const char *filter)
{
    words paths = file_list_tree(memory, folder);
    for (const char *at = filter; (at = strstr(at, "+<../")); at++) {
        const char *outside = text_trimmed(memory, at + 2, strcspn(at + 2, "*?>"));
        const char *path = file_in(memory, folder, outside);
        words more = file_list_tree(memory, file_type_of(path) == FILE_FOLDER && *file_name(path)
                                                ? path
                                                : file_folder(memory, path));
        words_add_all(memory, &paths, &more);
    }
    return paths;
}

static words sources_of(environment *env)
{
    pool *memory = env->found->memory;
    const char *folder = folder_of(env, "src_dir"), *filter = text_of(env, "build_src_filter");
    if (!strstr(filter, "+<"))
        filter = pool_format(memory, "+<*> %s", filter);
    words paths = candidates(memory, folder, filter), sources = {0};
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i], *name = file_below(path, folder);
        file_type type = file_type_of(path);
        bool is_tab = type == FILE_TAB && !strchr(name, '/');
        if ((is_tab || type == FILE_ASSEMBLY || layout_is_compiled(path)) && file_is_plain(path) &&
            passes(memory, filter, name))
            words_add_new(memory, &sources, file_real_path(memory, path));
    }
    return sources;
}

static bool take_environment(environment *env, const firmware_options *options, problem *why)
{
    project *found = env->found;
    pool *memory = found->memory;
    found->is_platformio = true;
    if (!choose_environment(env, options, why) || !take_mcu(env, &found->settings, why))
        return false;
    found->is_bare_avr =
        !*text_of(env, "framework") && file_matches(text_of(env, "platform"), "*atmelavr*");
    words_add_new(memory, &found->include_folders, folder_of(env, "include_dir"));
    words_add_new(memory, &found->include_folders, folder_of(env, "src_dir"));
    words_add_new(memory, &found->roots, env->ini.folder);
    const char *sdkconfig = text_of(env, "board_build.esp-idf.sdkconfig_path");
    found->settings.sdkconfig = path_from_root(
        env, *sdkconfig ? sdkconfig : pool_format(memory, "sdkconfig.%s", env->ini.environment));
    take_all_flags(env);
    take_libraries(env);
    return true;
}

/* A value that could not be worked out is the cause of whatever else went wrong. */
static bool conclude(const environment *env, bool is_well, problem *why)
{
    if (env->ini.is_broken)
        *why = env->ini.why;
    return is_well && !env->ini.is_broken;
}

static bool require_sources(environment *env, problem *why)
{
    project *found = env->found;
    pool *memory = found->memory;
    words sources = sources_of(env), other_tabs = {0};
    for (size_t i = 0; i < sources.count; i++) {
        const char *path = sources.items[i];
        if (file_type_of(path) == FILE_TAB)
            words_add(memory, programs_starts_one(found, path) ? &found->tabs : &other_tabs, path);
        else
            words_add(memory, layout_is_compiled(path) ? &found->required : &found->assembly, path);
    }
    words_add_all(memory, &found->tabs, &other_tabs);
    layout_add_tree(found, file_in(memory, env->ini.folder, "components"));
    return found->tabs.count + found->required.count > 0 ||
           fail_at(why, file_short_path(memory, env->ini.path), 0,
                   "there is no source to compile in %s",
                   file_short_path(memory, folder_of(env, "src_dir")));
}

bool platformio_add_project(project *found, const char *ini_path, const firmware_options *options,
                            problem *why)
{
    environment env = {.found = found};
    return platformio_ini_read(&env.ini, found->memory, ini_path, why) &&
           conclude(&env, take_environment(&env, options, why) && require_sources(&env, why), why);
}

static bool offer_sources(environment *env)
{
    words sources = sources_of(env);
    for (size_t i = 0; i < sources.count; i++)
        if (layout_is_compiled(sources.items[i]))
            words_add_new(env->found->memory, &env->found->spare, sources.items[i]);
    return true;
}

bool platformio_read_for(project *found, const char *source, const firmware_options *options,
                         problem *why)
{
    pool *memory = found->memory;
    const char *folder = source;
    for (int up = 0; up < DEEPEST_SOURCE && !found->is_platformio; up++) {
        folder = file_folder(memory, folder);
        environment env = {.found = found};
        if (!file_is_plain(file_in(memory, folder, INI_NAME)))
            continue;
        if (!platformio_ini_read(&env.ini, memory, file_in(memory, folder, INI_NAME), why))
            return false;
        if (file_below(source, folder_of(&env, "src_dir")))
            return conclude(&env, take_environment(&env, options, why) && offer_sources(&env), why);
    }
    return true;
}
