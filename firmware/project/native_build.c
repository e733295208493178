/*
 * Compiles the user's own files, and those library sources whose headers they include. Only if that
 * does not link are the other library sources compiled. Library objects go into an archive, so one
 * that is not needed can neither clash with the rest nor fail the build.
 */
#include "firmware/project/native_build.h"

#include <stdlib.h>
#include <string.h>

#include "firmware/project/components.h"
#include "firmware/project/diagnosis.h"
#include "firmware/project/files.h"
#include "firmware/project/host_libraries.h"
#include "firmware/project/kconfig.h"
#include "firmware/project/source.h"
#include "support/paths.h"

/* A project may ask for a newer C++ than its vendor's. The ports need the older ones' features. */
#define NEWER_STANDARDS "-std=@(c|gnu)++@(17|1z|2?)"

typedef struct native {
    build *work;
    native_target target;
    words flags, libraries;
    bool has_cxx;
    batch required, likely, spare;
    job link;
} native;

static const char *tool(const char *variable, const char *usual)
{
    const char *given = getenv(variable);
    return given && given[strspn(given, " \t")] ? given : usual;
}

static const char *compiler(bool for_cxx)
{
    return for_cxx ? tool("CXX", "c++") : tool("CC", "cc");
}

static bool is_clang(const native *state, bool for_cxx)
{
    return strstr(jobs_identify(&state->work->runner, compiler(for_cxx)), "clang");
}

static void add_project_flags(pool *memory, words *command, const words *flags, bool is_cxx)
{
    for (size_t i = 0; i < flags->count; i++)
        if (!text_after(flags->items[i], "-std=") ||
            (is_cxx && file_matches(flags->items[i], NEWER_STANDARDS)))
            words_add(memory, command, flags->items[i]);
}

static job compile_job(native *state, const char *path)
{
    build *work = state->work;
    const project_settings *settings = &work->sources.settings;
    bool is_cxx = file_type_of(path) == FILE_CXX;
    state->has_cxx |= is_cxx;
    tool_call call = {.tool = compiler(is_cxx)};
    if (*jobs_identify(&work->runner, call.tool)) /* or else it is the compiler that must fail */
        call.launcher = platform_launcher(work->memory);
    platform_add_compile_flags(work->memory, &call.flags, &state->target, is_cxx,
                               is_clang(state, is_cxx));
    words_add_all(work->memory, &call.flags, &state->flags);
    if (project_owns(&work->sources, path))
        add_project_flags(work->memory, &call.flags, &settings->own_flags, is_cxx);
    add_project_flags(work->memory, &call.flags, &settings->flags, is_cxx);
    return job_compile(&work->runner, &call, path, ".o");
}

static void add_compile_jobs(native *state, batch *list, const words *paths)
{
    for (size_t i = 0; i < paths->count; i++)
        batch_add(state->work->memory, list, compile_job(state, paths->items[i]));
}

/* Returns false only if a tool could not be run; `state->link` tells how it went. */
static bool link_program(native *state, problem *why)
{
    pool *memory = state->work->memory;
    link_plan plan = {.linker.tool = compiler(state->has_cxx),
                      .archiver = tool("AR", "ar"),
                      .program = "firmware",
                      .objects = batch_outputs(memory, &state->required),
                      .optional = batch_outputs(memory, &state->likely),
                      .libraries = state->libraries};
    words spare = batch_outputs(memory, &state->spare);
    words_add_all(memory, &plan.optional, &spare);
    platform_add_link_flags(memory, &plan.linker.flags, &state->target,
                            is_clang(state, state->has_cxx));
    return jobs_link(&state->work->runner, &plan, &state->link, why);
}

static bool choose_libraries(native *state, problem *why)
{
    pool *memory = state->work->memory;
    const char *names[] = {pool_format(memory, "_%s", state->target.platform->library),
                           "_guest",
                           "_circuit",
                           "_mcus",
                           "_values",
                           ""};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *name = pool_format(memory, "lib/libsegsim%s.a", names[i]);
        char *path = pool_take(memory, PATH_MAX);
        if (!find_own_file(name, path))
            return fail(why, "%s is missing from this installation of segsim", name);
        words_add(memory, &state->libraries, path);
    }
    return true;
}

/* STM32CubeMX keeps the crystal's frequency in a header of which the port uses nothing else. */
static void define_crystal(native *state, const char *folder)
{
    pool *memory = state->work->memory;
    words paths = file_list(memory, folder);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        bool is_conf = file_matches(file_name(path), "stm32*_hal_conf.h") && file_is_plain(path);
        const source *file = is_conf ? source_read(memory, path) : NULL;
        for (size_t at = 0; file && at < file->token_count; at++) {
            const char *rest = token_directive(&file->tokens[at], "define HSE_VALUE ");
            const char *digits = rest ? rest + strspn(rest, " \t(") : NULL;
            if (digits && strncmp(digits, "uint32_t)", strlen("uint32_t)")) == 0)
                digits += strlen("uint32_t)");
            unsigned long hertz = digits ? strtoul(digits, NULL, 10) : 0;
            if (hertz > 0)
                words_add(memory, &state->flags, pool_format(memory, "-DHSE_VALUE=%luU", hertz));
        }
    }
}

static bool choose_target(native *state, const char *mcu, built *made, problem *why)
{
    const firmware_options *options = state->work->options;
    const project *sources = &state->work->sources;
    const platform *port = sources->platform;
    const mcu_profile *profile = mcu ? segsim_find_mcu(mcu) : segsim_default_mcu(port->id);
    if (!profile || !profile->has_port)
        return fail(why, "--mcu %s: sources run on %s, and as binaries on any AVR that simavr has",
                    mcu, segsim_port_mcu_names(pool_take(sources->memory, MCU_NAMES_SIZE)));
    state->has_cxx = port->id == PLATFORM_ARDUINO;
    made->mcu = mcu;
    made->hertz = options->clock_hertz > 0 ? options->clock_hertz : sources->settings.hertz;
    const char *named = sources->settings.build_name;
    bool has_two = port->optimisation[1] != NULL;
    bool is_other = options->other_optimisation !=
                    (has_two && named && strcmp(named, port->build_names[1]) == 0);
    made->other_build = has_two ? port->build_names[!is_other] : NULL;
    double usual_hertz = state->has_cxx ? profile->arduino.hertz : profile->hertz;
    const char *sanitizer = platform_find_sanitizer(sources->memory, compiler(state->has_cxx),
                                                    is_clang(state, state->has_cxx));
    state->target = (native_target){port, profile, made->hertz > 0 ? made->hertz : usual_hertz,
                                    is_other, sanitizer};
    return true;
}

static void add_folder(native *state, const char *option, const char *folder)
{
    words_add(state->work->memory, &state->flags, option);
    words_add(state->work->memory, &state->flags, folder);
}

static void add_host_libraries(native *state)
{
    pool *memory = state->work->memory;
    const project *sources = &state->work->sources;
    for (size_t i = 0; i < sources->not_reached.count; i++) {
        const char *header = sources->not_reached.items[i];
        const host_library *host = host_library_with(header);
        if (host && file_is_plain(file_in(memory, host->folder, header)) &&
            !libraries_find(&sources->libraries, header, NULL) &&
            words_add_new(memory, &state->libraries, host->link_flag))
            add_folder(state, "-idirafter", host->folder);
    }
}

static bool choose_flags(native *state, problem *why)
{
    pool *memory = state->work->memory;
    const project *sources = &state->work->sources;
    const char *build_folder = state->work->runner.folder;
    const platform *sdk = sources->platform;
    const arduino_core *core = sdk->id == PLATFORM_ARDUINO ? &state->target.mcu->arduino : NULL;
    if (core && core->stand_ins)
        add_folder(state, "-I", file_in(memory, sources->ports, core->stand_ins));
    for (size_t i = 0; i < sources->include_folders.count; i++)
        define_crystal(state, sources->include_folders.items[i]);
    for (size_t i = 0; i < sources->include_folders.count; i++)
        add_folder(state, "-I", sources->include_folders.items[i]);
    add_folder(state, "-I", build_folder);

    add_folder(state, "-I", file_in(memory, sources->ports, sdk->headers));
    if (core && core->libraries)
        add_folder(state, "-I", file_in(memory, sources->ports, core->libraries));
    if (core && core->includes_platform) {
        sdk = platform_of(state->target.mcu->platform);
        add_folder(state, "-I", file_in(memory, sources->ports, sdk->headers));
    }
    /* The compiler would ignore the -I of a folder that is given both ways. */
    for (size_t i = 0; i < sources->last_folders.count; i++)
        if (!words_have(&sources->include_folders, sources->last_folders.items[i]))
            add_folder(state, "-idirafter", sources->last_folders.items[i]);
    add_host_libraries(state);
    return !sdk->has_kconfig || kconfig_write(memory, &sources->roots, sources->settings.sdkconfig,
                                              file_in(memory, build_folder, "sdkconfig.h"), why);
}

/* The user's sources and the likely ones are compiled together. */
static bool compile_first(native *state, problem *why)
{
    build *work = state->work;
    batch all = {0};
    add_compile_jobs(state, &all, &work->own_sources);
    const char *embedded = components_embed_files(&work->sources);
    if (embedded) {
        tool_call assembler = {.tool = compiler(false)};
        words_add(work->memory, &assembler.flags, "-c");
        batch_add(work->memory, &all, job_compile(&work->runner, &assembler, embedded, ".o"));
    }
    size_t required = all.count;
    for (size_t i = 0; i < required; i++)
        all.jobs[i].is_vital = true;
    add_compile_jobs(state, &all, &work->sources.likely);
    state->required = (batch){all.jobs, required};
    state->likely = (batch){all.jobs + required, all.count - required};
    return jobs_run(&work->runner, all.jobs, all.count, why);
}

bool native_build(build *work, const char *mcu, built *made, problem *why)
{
    native state = {.work = work};
    if (!choose_target(&state, mcu, made, why) || !choose_flags(&state, why) ||
        !choose_libraries(&state, why) || !compile_first(&state, why))
        return false;
    const job *failed = batch_failure(&state.required);
    if (failed)
        return diagnosis_fail(work, failed, state.target.platform, made, why);
    if (!link_program(&state, why))
        return false;
    if (state.link.failed && work->sources.spare.count > 0) {
        add_compile_jobs(&state, &state.spare, &work->sources.spare);
        if (!jobs_run(&work->runner, state.spare.jobs, state.spare.count, why) ||
            !link_program(&state, why))
            return false;
    }
    made->program = state.link.output;
    if (!state.link.failed)
        return true;
    failed = diagnosis_cause_of_link(work->memory, &state.link, &state.likely, &state.spare);
    return diagnosis_fail(work, failed, state.target.platform, made, why);
}
