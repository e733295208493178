/*
 * As in the Arduino IDE, the preprocessor finds the libraries: the first header that a source
 * misses brings in the library that has it, whose sources are then read in their turn.
 */
#include "firmware/project/avr_build.h"

#include <string.h>

#include "firmware/link/avr_engine.h"
#include "firmware/project/avr_handlers.h"
#include "firmware/project/avr_recipe.h"
#include "firmware/project/avr_size.h"
#include "firmware/project/diagnosis.h"
#include "firmware/project/files.h"
#include "firmware/project/programs.h"
#include "support/paths.h"

/* WString.cpp uses this, which Debian's avr-gcc defines only for C. */
#define CORE_FLAG "-DDECIMAL_DIG=__DECIMAL_DIG__"

/* How a source is compiled and linked. */
typedef enum role {
    ROLE_OWN,
    ROLE_NEARBY, /* the project's, and linked only if it is called */
    ROLE_LIBRARY,
    ROLE_ARCHIVED, /* a library's, and linked only if it is called */
    ROLE_CORE,
    ROLE_COUNT,
} role;

typedef struct unit {
    const char *path;
    role role;
    bool is_scanned;
} unit;

typedef struct avr {
    build *work;
    avr_recipe recipe;
    unit *units;
    size_t unit_count;
    words library_folders; /* to search for headers */
    bool core_needs_flags;
    batch compiled[ROLE_COUNT];
    job link;
} avr;

const char *avr_build_lacks(const build *work)
{
    if (!file_find_program(work->memory, "avr-gcc"))
        return "avr-gcc is not installed (Debian: gcc-avr and avr-libc)";
    if (!work->sources.is_bare_avr && !arduino_core_folder(work->memory))
        return "Arduino's AVR core is not installed (Debian: arduino-core-avr)";
    if (!find_own_file(avr_engine.emulator, pool_take(work->memory, PATH_MAX)))
        return "this segsim was built without simavr";
    return NULL;
}

/* Commands */

static void add_folders(pool *memory, words *flags, const char *const *folders, size_t count)
{
    for (size_t i = 0; i < count; i++)
        words_add(memory, flags, pool_format(memory, "-I%s", folders[i]));
}

static tool_call with_projects_flags(const build *work, const tool_call *vendors)
{
    const project_settings *settings = &work->sources.settings;
    tool_call call = {.tool = vendors->tool};
    for (size_t i = 0; i < vendors->flags.count; i++)
        if (!words_have(&settings->removed_flags, vendors->flags.items[i]))
            words_add(work->memory, &call.flags, vendors->flags.items[i]);
    words_add_all(work->memory, &call.flags, &settings->avr_flags);
    return call;
}

static void add_flags(pool *memory, words *command, const words *flags, file_type type)
{
    for (size_t i = 0; i < flags->count; i++) {
        const char *flag = flags->items[i];
        if (!text_after(flag, "-std=") || type == (strstr(flag, "++") ? FILE_CXX : FILE_C))
            words_add(memory, command, flag);
    }
}

/* Only the project's own sources see its folders, so one object serves each sketch that needs it.
 */
static tool_call call_for(const avr *state, const unit *each)
{
    pool *memory = state->work->memory;
    const project *sources = &state->work->sources;
    const avr_recipe *recipe = &state->recipe;
    file_type type = file_type_of(each->path);
    if (type == FILE_C && sources->settings.compiles_c_as_cxx)
        type = FILE_CXX;
    tool_call call = with_projects_flags(state->work, type == FILE_C     ? &recipe->c
                                                      : type == FILE_CXX ? &recipe->cxx
                                                                         : &recipe->assembler);
    if (each->role <= ROLE_NEARBY) {
        add_folders(memory, &call.flags, sources->include_folders.items, sources->own_folder_count);
        add_flags(memory, &call.flags, &sources->settings.own_flags, type);
    }
    add_folders(memory, &call.flags, recipe->core_folders.items, recipe->core_folders.count);
    if (each->role == ROLE_CORE)
        words_add(memory, &call.flags, CORE_FLAG);
    else
        add_folders(memory, &call.flags, state->library_folders.items,
                    state->library_folders.count);
    if (each->role != ROLE_CORE || state->core_needs_flags)
        add_flags(memory, &call.flags, &sources->settings.flags, type);
    return call;
}

/* Sources */

static void add_unit(avr *state, const char *path, role its_role)
{
    for (size_t i = 0; i < state->unit_count; i++)
        if (strcmp(state->units[i].path, path) == 0)
            return;
    state->units =
        pool_grow(state->work->memory, state->units, state->unit_count, sizeof *state->units);
    state->units[state->unit_count++] = (unit){path, its_role, its_role == ROLE_CORE};
}

static void add_units(avr *state, const words *paths, role its_role)
{
    for (size_t i = 0; i < paths->count; i++)
        add_unit(state, paths->items[i], its_role);
}

/* A library whose headers are in the project's own folders will never be found to be missing. */
static bool waits_for_its_library(const project *sources, const char *path)
{
    const library *owner = libraries_owner_of(&sources->libraries, path);
    words own = {sources->include_folders.items, sources->own_folder_count};
    for (size_t i = 0; owner && i < owner->include_folders.count; i++)
        if (words_have(&own, owner->include_folders.items[i]))
            return false;
    return owner != NULL;
}

static void add_nearby(avr *state, const words *paths)
{
    for (size_t i = 0; i < paths->count; i++)
        if (!waits_for_its_library(&state->work->sources, paths->items[i]))
            add_unit(state, paths->items[i], ROLE_NEARBY);
}

static void add_spares(avr *state)
{
    const project *sources = &state->work->sources;
    pool *memory = sources->memory;
    add_nearby(state, &sources->spare);
    words beside = file_list(memory, file_folder(memory, project_first_source(sources)));
    for (size_t i = 0; i < beside.count; i++)
        if (file_type_of(beside.items[i]) == FILE_ASSEMBLY)
            add_unit(state, beside.items[i], ROLE_NEARBY);
}

/* A macro that the core never names cannot change it, so the core in the cache will do. */
static bool can_change_core(const avr *state, const char *flag)
{
    pool scratch = {0};
    const char *name = text_after(flag, "-D");
    bool can = !name || *name == '_';
    name = name ? text_trimmed(&scratch, name, strcspn(name, "=(")) : NULL;
    for (size_t n = 0; n < state->recipe.core_folders.count && !can; n++) {
        words paths = file_list(&scratch, state->recipe.core_folders.items[n]);
        for (size_t i = 0; i < paths.count && !can; i++) {
            const char *text = file_read(&scratch, paths.items[i], NULL);
            can = text && text_has_word(text, name);
        }
    }
    pool_free(&scratch);
    return can;
}

static void add_core(avr *state)
{
    const words *flags = &state->work->sources.settings.flags;
    for (size_t i = 0; i < flags->count; i++)
        state->core_needs_flags |= can_change_core(state, flags->items[i]);
    library core = {.include_folders = state->recipe.core_folders};
    words paths = library_sources(state->work->memory, &core);
    add_units(state, &paths, ROLE_CORE);
}

/* Libraries */

static bool has_own_copy(const avr *state, const char *path)
{
    for (size_t i = 0; i < state->unit_count; i++)
        if (state->units[i].role <= ROLE_NEARBY &&
            strcmp(file_name(state->units[i].path), file_name(path)) == 0)
            return true;
    return false;
}

/* A project may have its own, altered copy of one of a library's files, which then comes first. */
static void add_library(avr *state, const library *chosen)
{
    pool *memory = state->work->memory;
    for (size_t i = 0; i < chosen->include_folders.count; i++)
        words_add_new(memory, &state->library_folders, chosen->include_folders.items[i]);
    role its_role = library_is_archived(memory, chosen) ? ROLE_ARCHIVED : ROLE_LIBRARY;
    words paths = library_sources(memory, chosen);
    for (size_t i = 0; i < paths.count; i++)
        if (!programs_starts_one(&state->work->sources, paths.items[i]))
            add_unit(state, paths.items[i],
                     has_own_copy(state, paths.items[i]) ? ROLE_ARCHIVED : its_role);
}

/* One of the project's folders that has this header and is no installed library's, or NULL. */
static const char *loose_folder_with(const project *sources, const char *header)
{
    const words *lists[] = {&sources->include_folders, &sources->last_folders};
    for (size_t n = 0; n < sizeof lists / sizeof(void *); n++)
        for (size_t i = 0; i < lists[n]->count; i++) {
            const char *path = file_in(sources->memory, lists[n]->items[i], header);
            if (file_is_plain(path) && !libraries_owner_of(&sources->libraries, path))
                return lists[n]->items[i];
        }
    return NULL;
}

static void supply(avr *state, const char *header)
{
    const project *sources = &state->work->sources;
    const library *chosen = libraries_find(&sources->libraries, header, "avr");
    const char *loose = loose_folder_with(sources, header);
    if (chosen && (chosen->place >= LIBRARY_OF_PROJECT || !loose))
        add_library(state, chosen);
    else if (loose)
        words_add_new(sources->memory, &state->library_folders, loose);
}

static job scan_job(avr *state, const unit *each, const char *flags)
{
    tool_call call = call_for(state, each);
    words_add_split(state->work->memory, &call.flags, flags);
    return job_compile(&state->work->runner, &call, each->path, ".headers");
}

/*
 * -MG goes on past a missing header, so that the scan succeeds and can be cached. It lists that
 * header by its bare name. If an #error follows from its absence, we must stop there and be told.
 */
static const char *first_missing_header(avr *state, const unit *each, const job *scan)
{
    pool *memory = state->work->memory;
    if (scan->failed) {
        job again = scan_job(state, each, "-M");
        problem ignored;
        jobs_run(&state->work->runner, &again, 1, &ignored);
        return diagnosis_missing_header(memory, job_words(memory, &again));
    }
    words headers = job_read_rule(memory, scan->output);
    for (size_t i = 0; i < headers.count; i++)
        if (headers.items[i][0] != '/')
            return headers.items[i];
    return NULL;
}

/* A source is scanned again for as long as it misses a header and new folders turn up. */
static bool find_libraries(avr *state, problem *why)
{
    pool *memory = state->work->memory;
    for (size_t known = SIZE_MAX; known != state->library_folders.count;) {
        known = state->library_folders.count;
        size_t count = state->unit_count;
        batch scans = {0};
        for (size_t i = 0; i < count; i++)
            if (!state->units[i].is_scanned)
                batch_add(memory, &scans, scan_job(state, &state->units[i], "-M -MG"));
        if (!jobs_run(&state->work->runner, scans.jobs, scans.count, why))
            return false;
        words missing = {0};
        for (size_t i = 0, next = 0; i < count && next < scans.count; i++) {
            unit *each = &state->units[i];
            if (each->is_scanned)
                continue;
            const char *header = first_missing_header(state, each, &scans.jobs[next++]);
            each->is_scanned = !header;
            if (header)
                words_add_new(memory, &missing, header);
        }
        for (size_t i = 0; i < missing.count; i++)
            supply(state, missing.items[i]);
    }
    return true;
}

/* Compiling and linking */

static bool compile(avr *state, role first, role last, problem *why)
{
    build *work = state->work;
    batch all = {0};
    size_t starts[ROLE_COUNT + 1];
    for (role each = first; each <= last; each++) {
        starts[each] = all.count;
        for (size_t i = 0; i < state->unit_count; i++) {
            if (state->units[i].role != each)
                continue;
            tool_call call = call_for(state, &state->units[i]);
            batch_add(work->memory, &all,
                      job_compile(&work->runner, &call, state->units[i].path, ".o"));
        }
        starts[each + 1] = all.count;
    }
    for (role each = first; each <= last && all.count > 0; each++)
        state->compiled[each] = (batch){all.jobs + starts[each], starts[each + 1] - starts[each]};
    return jobs_run(&work->runner, all.jobs, all.count, why);
}

static words objects_of(const avr *state, role one, role other)
{
    pool *memory = state->work->memory;
    words objects = batch_outputs(memory, &state->compiled[one]);
    words more = batch_outputs(memory, &state->compiled[other]);
    words_add_all(memory, &objects, &more);
    return objects;
}

static bool link_program(avr *state, problem *why)
{
    build *work = state->work;
    link_plan plan = {.linker = with_projects_flags(work, &state->recipe.linker),
                      .archiver = state->recipe.archiver,
                      .program = "firmware.elf",
                      .objects = objects_of(state, ROLE_OWN, ROLE_LIBRARY),
                      .optional = objects_of(state, ROLE_NEARBY, ROLE_ARCHIVED)};
    words core = batch_outputs(work->memory, &state->compiled[ROLE_CORE]);
    if (core.count > 0) {
        if (!jobs_archive(&work->runner, plan.archiver, "core.a", &core, &state->link, why))
            return false;
        words_add(work->memory, &plan.libraries, state->link.output);
    }
    return jobs_link(&work->runner, &plan, &state->link, why);
}

static bool blame(avr *state, const job *failed, built *made, problem *why)
{
    return avr_size_check_log(state->work, &state->recipe, failed, made, why) &&
           diagnosis_fail(state->work, failed, NULL, made, why);
}

/* The user's own sources go first, so that a slip in one is told before the core is compiled. */
static bool attempt(avr *state, built *made, problem *why)
{
    if (!find_libraries(state, why) || !compile(state, ROLE_OWN, ROLE_OWN, why))
        return false;
    const job *failed = batch_failure(&state->compiled[ROLE_OWN]);
    if (!failed && !compile(state, ROLE_NEARBY, ROLE_CORE, why))
        return false;
    failed = failed ? failed : batch_failure(&state->compiled[ROLE_CORE]);
    return failed ? blame(state, failed, made, why) : link_program(state, why);
}

/* A library's file that does not compile is left out, unless that would lose a handler. */
static bool leave_out_failures(avr *state, built *made, problem *why)
{
    pool *memory = state->work->memory;
    const batch *all = &state->compiled[ROLE_LIBRARY];
    words names = {0};
    for (size_t i = 0; i < all->count; i++) {
        const job *each = &all->jobs[i];
        if (each->failed && avr_has_handler(&state->work->sources, each->source))
            return blame(state, each, made, why);
        if (each->failed)
            words_add(memory, &names, file_name(each->source));
    }
    if (names.count > 0)
        words_add(memory, &made->notes,
                  pool_format(memory,
                              "%.110s %s not compile, which would stop the Arduino IDE; the "
                              "program was linked without %s.",
                              words_join(memory, &names, ", "), names.count > 1 ? "do" : "does",
                              names.count > 1 ? "them" : "it"));
    return true;
}

static const job *cause_of_link(avr *state)
{
    pool *memory = state->work->memory;
    batch others = {0};
    for (role each = ROLE_NEARBY; each <= ROLE_ARCHIVED; each++)
        for (size_t i = 0; i < state->compiled[each].count; i++)
            batch_add(memory, &others, state->compiled[each].jobs[i]);
    return diagnosis_cause_of_link(memory, &state->link, &state->compiled[ROLE_LIBRARY], &others);
}

bool avr_build(build *work, built *made, problem *why)
{
    const project *sources = &work->sources;
    avr state = {.work = work};
    if (!(sources->is_bare_avr ? bare_avr_recipe : arduino_recipe)(work, &state.recipe, made, why))
        return false;
    add_units(&state, &work->own_sources, ROLE_OWN);
    add_units(&state, &sources->assembly, ROLE_OWN);
    words handlers = avr_handlers_nearby(sources);
    add_units(&state, &handlers, ROLE_OWN);
    add_nearby(&state, &sources->likely);
    add_core(&state);
    if (!attempt(&state, made, why))
        return false;

    size_t count = state.unit_count;
    if (state.link.failed && strstr(job_words(work->memory, &state.link), "undefined reference"))
        add_spares(&state);
    if (state.unit_count > count && !attempt(&state, made, why))
        return false;
    if (state.link.failed)
        return blame(&state, cause_of_link(&state), made, why);
    made->program = state.link.output;
    return leave_out_failures(&state, made, why) && avr_size_check(work, &state.recipe, made, why);
}
