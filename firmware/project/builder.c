/*
 * Compiles the user's own files, and those library sources whose headers they include. Only if that
 * does not link are the other library sources compiled. Library objects go into an archive, so one
 * that is not needed can neither clash with the rest nor fail the build.
 */
#include "firmware/project/builder.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/project/files.h"
#include "firmware/project/jobs.h"
#include "firmware/project/kconfig.h"
#include "firmware/project/project.h"
#include "firmware/project/sketch.h"
#include "firmware/project/source.h"
#include "support/paths.h"

typedef struct batch {
    job *jobs;
    size_t count;
} batch;

typedef struct build {
    pool *memory;
    const char *folder, *program;
    project sources;
    words flags, libraries;
    native_target target;
    const char *versions[2]; /* of the compilers for C and for C++, once they are known */
    bool has_cxx;
    int job_count;
    batch required, likely, spare;
    job link;
} build;

static const char *tool(const char *variable, const char *usual)
{
    const char *given = getenv(variable);
    return given && given[strspn(given, " \t")] ? given : usual;
}

static const char *compiler(bool for_cxx)
{
    return for_cxx ? tool("CXX", "c++") : tool("CC", "cc");
}

static const char *own_file(pool *memory, const char *relative, problem *why)
{
    char *path = pool_take(memory, PATH_MAX);
    if (find_own_file(relative, path))
        return path;
    segsim_problem_set(why, NULL, 0, "%s is missing from this installation of segsim", relative);
    return NULL;
}

static job new_job(build *work, const char *command)
{
    job made = {.log = pool_format(work->memory, "%s/%d.log", work->folder, ++work->job_count)};
    words_add_split(work->memory, &made.command, command);
    return made;
}

static void add_option(build *work, words *command, const char *option, const char *value)
{
    words_add(work->memory, command, option);
    words_add(work->memory, command, value);
}

/* A compiler that cannot be asked will be complained of when it is run in earnest. */
static bool is_clang(build *work, bool for_cxx)
{
    if (!work->versions[for_cxx]) {
        job asking = new_job(work, compiler(for_cxx));
        words_add(work->memory, &asking.command, "--version");
        problem ignored;
        jobs_run(&asking, 1, &ignored);
        const source *answer = source_read(work->memory, asking.log);
        work->versions[for_cxx] = answer ? answer->text : "";
    }
    return strstr(work->versions[for_cxx], "clang");
}

static job compile_job(build *work, const char *path)
{
    bool is_cxx = file_type_of(path) == FILE_CXX;
    work->has_cxx |= is_cxx;
    job made = new_job(work, "");
    bool clang = is_clang(work, is_cxx);
    const char *launcher = platform_launcher(work->memory);
    if (launcher && *work->versions[is_cxx])
        words_add(work->memory, &made.command, launcher);
    words_add_split(work->memory, &made.command, compiler(is_cxx));
    made.input = path;
    made.output = pool_format(work->memory, "%s/%d-%s.o", work->folder, work->job_count,
                              file_stem(work->memory, path));
    platform_add_compile_flags(work->memory, &made.command, &work->target, is_cxx, clang);
    words_add_all(work->memory, &made.command, &work->flags);
    add_option(work, &made.command, "-o", made.output);
    words_add(work->memory, &made.command, path);
    return made;
}

static batch compile_jobs(build *work, const words *paths)
{
    batch made = {pool_take(work->memory, paths->count * sizeof(job)), paths->count};
    for (size_t i = 0; i < paths->count; i++)
        made.jobs[i] = compile_job(work, paths->items[i]);
    return made;
}

static size_t add_objects(build *work, words *command, const batch *compiled)
{
    size_t before = command->count;
    for (size_t i = 0; i < compiled->count; i++)
        if (!compiled->jobs[i].failed)
            words_add(work->memory, command, compiled->jobs[i].output);
    return command->count - before;
}

/* Returns false only if a tool could not be run; `work->link` tells how it went. */
static bool link_program(build *work, problem *why)
{
    pool *memory = work->memory;
    const char *archive = pool_format(memory, "%s/libraries-%d.a", work->folder, work->job_count);
    work->link = new_job(work, tool("AR", "ar"));
    words *command = &work->link.command;
    add_option(work, command, "rcs", archive);
    bool archives =
        add_objects(work, command, &work->likely) + add_objects(work, command, &work->spare) > 0;
    if (archives && !jobs_run(&work->link, 1, why))
        return false;
    if (work->link.failed)
        return true;

    work->link = new_job(work, compiler(work->has_cxx));
    platform_add_link_flags(memory, command, &work->target, is_clang(work, work->has_cxx));
    add_option(work, command, "-o", work->program);
    add_objects(work, command, &work->required);
    words_add(memory, command, "-Wl,--start-group");
    if (archives)
        words_add(memory, command, archive);
    words_add_all(memory, command, &work->libraries);
    words_add_split(memory, command, "-Wl,--end-group -lm");
    return jobs_run(&work->link, 1, why);
}

static bool choose_libraries(build *work, problem *why)
{
    const char *names[] = {pool_format(work->memory, "_%s", work->sources.platform->library),
                           "_guest",
                           "_circuit",
                           "_mcus",
                           "_values",
                           ""};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *name = pool_format(work->memory, "lib/libsegsim%s.a", names[i]);
        const char *path = own_file(work->memory, name, why);
        if (!path)
            return false;
        words_add(work->memory, &work->libraries, path);
    }
    return true;
}

/* STM32CubeMX keeps the crystal's frequency in a header of which the port uses nothing else. */
static void define_crystal(build *work, const char *folder)
{
    words paths = file_list(work->memory, folder);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        bool is_conf = file_matches(file_name(path), "stm32*_hal_conf.h") && file_is_plain(path);
        const source *file = is_conf ? source_read(work->memory, path) : NULL;
        for (size_t at = 0; file && at < file->token_count; at++) {
            const char *rest = token_directive(&file->tokens[at], "define HSE_VALUE ");
            const char *digits = rest ? rest + strspn(rest, " \t(") : NULL;
            if (digits && strncmp(digits, "uint32_t)", strlen("uint32_t)")) == 0)
                digits += strlen("uint32_t)");
            unsigned long hertz = digits ? strtoul(digits, NULL, 10) : 0;
            if (hertz > 0)
                words_add(work->memory, &work->flags,
                          pool_format(work->memory, "-DHSE_VALUE=%luU", hertz));
        }
    }
}

static bool choose_flags(build *work, const firmware_options *options, const char *ports,
                         problem *why)
{
    pool *memory = work->memory;
    const project *sources = &work->sources;
    const mcu_profile *profile =
        options->mcu ? segsim_find_mcu(options->mcu) : segsim_default_mcu(sources->platform->id);
    if (!profile || !profile->has_port)
        return fail(why, "--mcu %s: sources run on %s", options->mcu,
                    segsim_port_mcu_names(pool_take(memory, MCU_NAMES_SIZE)));
    bool is_arduino = sources->platform->id == PLATFORM_ARDUINO;
    work->has_cxx = is_arduino;
    double usual_hertz = is_arduino ? profile->arduino.hertz : profile->hertz;
    double hertz = options->clock_hertz > 0 ? options->clock_hertz : usual_hertz;
    work->target = (native_target){
        sources->platform, profile, hertz, options->other_optimisation,
        platform_find_sanitizer(memory, compiler(is_arduino), is_clang(work, is_arduino))};

    words *flags = &work->flags;
    for (size_t i = 0; i < sources->include_folders.count; i++)
        define_crystal(work, sources->include_folders.items[i]);
    for (size_t i = 0; i < options->define_count; i++)
        add_option(work, flags, "-D", options->defines[i]);

    for (size_t i = 0; i < sources->include_folders.count; i++)
        add_option(work, flags, "-I", sources->include_folders.items[i]);
    add_option(work, flags, "-I", work->folder);
    add_option(work, flags, "-I", pool_format(memory, "%s/%s", ports, sources->platform->headers));
    if (is_arduino && profile->arduino.libraries)
        add_option(work, flags, "-I",
                   pool_format(memory, "%s/%s", ports, profile->arduino.libraries));
    const platform *sdk = sources->platform;
    if (is_arduino && profile->arduino.includes_platform) {
        sdk = platform_of(profile->platform);
        add_option(work, flags, "-I", pool_format(memory, "%s/%s", ports, sdk->headers));
    }
    for (size_t i = 0; i < sources->last_folders.count; i++)
        add_option(work, flags, "-idirafter", sources->last_folders.items[i]);
    return !sdk->has_kconfig ||
           kconfig_write(memory, &sources->roots,
                         pool_format(memory, "%s/sdkconfig.h", work->folder), why);
}

/* The user's sources, a sketch first, and then the likely ones: all are compiled together. */
static bool compile_first(build *work, problem *why)
{
    pool *memory = work->memory;
    const project *sources = &work->sources;
    words paths = {0};
    if (sources->tabs.count > 0) {
        words_add(memory, &paths, pool_format(memory, "%s/sketch.cpp", work->folder));
        const char *failed = sketch_translate(memory, &sources->tabs, paths.items[0]);
        if (failed)
            return fail_at(why, failed, 0, "%s", strerror(errno));
    }
    words_add_all(memory, &paths, &sources->required);
    size_t required = paths.count;
    words_add_all(memory, &paths, &sources->likely);

    batch all = compile_jobs(work, &paths);
    if (sources->tabs.count > 0)
        all.jobs[0].input = sources->tabs.items[0];
    work->required = (batch){all.jobs, required};
    work->likely = (batch){all.jobs + required, all.count - required};
    return jobs_run(all.jobs, all.count, why);
}

static bool compiled(const batch *jobs, problem *why)
{
    const job *failed = jobs_show_failures(jobs->jobs, jobs->count);
    return !failed || fail_at(why, failed->input, 0, "this does not compile");
}

static bool make(build *work, const firmware_options *options, problem *why)
{
    const char *ports = own_file(work->memory, "include/segsim/ports", why);
    if (!ports || !project_gather(&work->sources, options, ports, why) ||
        !choose_flags(work, options, ports, why) || !choose_libraries(work, why) ||
        !compile_first(work, why) || !compiled(&work->required, why) || !link_program(work, why))
        return false;
    if (work->link.failed && work->sources.spare.count > 0) {
        work->spare = compile_jobs(work, &work->sources.spare);
        if (!jobs_run(work->spare.jobs, work->spare.count, why) || !link_program(work, why))
            return false;
    }
    if (!work->link.failed)
        return true;
    if (!compiled(&work->likely, why))
        return false;
    jobs_show_failures(work->spare.jobs, work->spare.count);
    jobs_show_failures(&work->link, 1);
    return fail_at(why, options->files[0], 0,
                   "this does not link. Is a source file or a --library missing, or does it call "
                   "something that segsim's %s port does not have?",
                   work->sources.platform->headers);
}

bool builder_compile(const firmware_options *options, const char *folder, char program[PATH_MAX],
                     problem *why)
{
    pool memory = {0};
    snprintf(program, PATH_MAX, "%s/firmware", folder);
    build work = {
        .memory = &memory, .folder = folder, .program = program, .sources.memory = &memory};
    bool made = make(&work, options, why);
    pool_free(&memory);
    return made;
}
