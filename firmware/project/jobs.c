#include "firmware/project/jobs.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "firmware/project/files.h"
#include "support/cores.h"

void jobs_open(job_runner *runner, pool *memory, const char *folder)
{
    *runner = (job_runner){.memory = memory, .folder = file_real_path(memory, folder)};
    cache_open(&runner->store, memory, runner->folder);
}

void jobs_close(job_runner *runner)
{
    cache_close(&runner->store);
}

job job_new(job_runner *runner, const tool_call *call)
{
    job made = {.tool = call->tool,
                .log =
                    pool_format(runner->memory, "%s/%d.log", runner->folder, ++runner->job_count)};
    if (call->launcher) {
        words_add(runner->memory, &made.command, call->launcher);
        words_add(runner->memory, &made.inputs, call->launcher);
    }
    words_add_split(runner->memory, &made.command, call->tool);
    words_add_all(runner->memory, &made.command, &call->flags);
    return made;
}

const char *job_words(pool *memory, const job *done)
{
    const char *text = file_read(memory, done->log, NULL);
    return text ? text : "";
}

/* A tool that cannot be asked will be complained of when it is run in earnest. */
const char *jobs_identify(job_runner *runner, const char *tool)
{
    pool *memory = runner->memory;
    for (size_t i = 0; i < runner->tools.count; i++)
        if (strcmp(runner->tools.items[i], tool) == 0)
            return runner->identities.items[i];

    job asking = job_new(runner, &(tool_call){.tool = tool});
    words_add(memory, &asking.command, "--version");
    if (segsim_tool_start(&asking.run, asking.command.items, asking.log) == 0)
        segsim_tool_finish(&asking.run);
    const char *identity = job_words(memory, &asking);
    for (size_t i = 0; i < asking.command.count; i++) {
        const char *program = file_find_program(memory, asking.command.items[i]);
        struct stat status;
        if (program && stat(program, &status) == 0)
            identity = pool_format(memory, "%s %lld %lld.%ld", identity, (long long)status.st_size,
                                   (long long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
    }
    words_add(memory, &runner->tools, tool);
    words_add(memory, &runner->identities, identity);
    return identity;
}

static void add_option(pool *memory, job *made, const char *option, const char *value)
{
    words_add(memory, &made->command, option);
    words_add(memory, &made->command, value);
}

/* The output has the same name in each build, so that the commands that use it are the same. */
job job_compile(job_runner *runner, const tool_call *call, const char *source, const char *ending)
{
    pool *memory = runner->memory;
    const char *lasting = fingerprint_lasting_path(&runner->store.files, source);
    digest of_path = digest_of(lasting, strlen(lasting));
    job made = job_new(runner, call);
    made.source = source;
    made.output = made.rule =
        pool_format(memory, "%s/%.100s-%.12s%s", runner->folder, file_stem(memory, source),
                    digest_in_hex(memory, &of_path), ending);
    if (!words_have(&call->flags, "-M")) {
        made.rule = pool_format(memory, "%s.d", made.output);
        words_add(memory, &made.command, "-MD");
        add_option(memory, &made, "-o", made.output);
    }
    add_option(memory, &made, "-MF", made.rule);
    add_option(memory, &made, "-MT", "it");
    words_add(memory, &made.command, source);
    return made;
}

words job_read_rule(pool *memory, const char *path)
{
    words paths = {0};
    char *text = file_read(memory, path, NULL), *end = text;
    const char *at = text ? strchr(text, ':') : NULL;
    for (at = at ? at + 1 : ""; *at;) {
        if (strchr(" \n", *at) || text_after(at, "\\\n")) {
            at++;
            continue;
        }
        words_add(memory, &paths, end);
        while (*at && !strchr(" \n", *at)) {
            at += text_after(at, "\\ ") || text_after(at, "\\#") || text_after(at, "$$");
            *end++ = *at++;
        }
        *end++ = '\0';
    }
    return paths;
}

void batch_add(pool *memory, batch *list, job more)
{
    list->jobs = pool_grow(memory, list->jobs, list->count, sizeof more);
    list->jobs[list->count++] = more;
}

words batch_outputs(pool *memory, const batch *list)
{
    words paths = {0};
    for (size_t i = 0; i < list->count; i++)
        if (!list->jobs[i].failed)
            words_add(memory, &paths, list->jobs[i].output);
    return paths;
}

const job *batch_failure(const batch *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->jobs[i].failed)
            return &list->jobs[i];
    return NULL;
}

/* Running */

static cache_step step_of(job_runner *runner, const job *each)
{
    return (cache_step){jobs_identify(runner, each->tool), &each->command, each->output};
}

/* Returns 0, or an errno. A job that the cache has done is left with no process. */
static int start(job_runner *runner, job *each)
{
    if (each->output) {
        cache_step step = step_of(runner, each);
        if (cache_fetch(&runner->store, &step))
            return 0;
        unlink(each->output); /* ar would add to it */
    }
    return segsim_tool_start(&each->run, each->command.items, each->log);
}

/* The compiler's rule lists what the preprocessor has read, and not what the assembler has. */
static bool has_assembler_read(const words *sources)
{
    bool has = false;
    for (size_t i = 0; i < sources->count && !has; i++) {
        pool scratch = {0};
        const char *at = file_read(&scratch, sources->items[i], NULL);
        for (; at && !has && (at = strstr(at, ".inc")); at++) {
            const char *rest = text_after(at, ".incbin");
            rest = rest ? rest : text_after(at, ".include");
            has = rest && strspn(rest, " \t\\\"") > 0;
        }
        pool_free(&scratch);
    }
    return has;
}

static void finish(job_runner *runner, job *each)
{
    each->failed = !segsim_tool_finish(&each->run);
    if (each->failed || !each->output)
        return;
    words inputs = each->rule ? job_read_rule(runner->memory, each->rule) : (words){0};
    if (has_assembler_read(&inputs)) {
        runner->has_unlisted_inputs = true;
        return;
    }
    if (each->rule ? inputs.count == 0 : runner->has_unlisted_inputs)
        return;
    words_add_all(runner->memory, &inputs, &each->inputs);
    cache_step step = step_of(runner, each);
    cache_keep(&runner->store, &step, &inputs);
}

bool jobs_run(job_runner *runner, job *jobs, size_t count, problem *why)
{
    size_t started = 0;
    int error = 0, idle_cores = count_usable_cores();
    for (size_t finished = 0;; finished++) {
        while (!error && started < count && idle_cores > 0)
            if (!(error = start(runner, &jobs[started])))
                idle_cores -= jobs[started++].run.process != 0;
        if (finished == started)
            break;
        if (jobs[finished].run.process) {
            finish(runner, &jobs[finished]);
            idle_cores++;
        }
        if (jobs[finished].failed && jobs[finished].is_vital)
            count = started;
    }
    return !error || fail(why,
                          "cannot run %s: %s; sources need a C and a C++ compiler and binutils "
                          "(Debian: g++), or CC, CXX and AR set to them",
                          jobs[started].tool, strerror(error));
}

/* Linking */

static void add_inputs(pool *memory, job *made, const words *paths)
{
    words_add_all(memory, &made->command, paths);
    words_add_all(memory, &made->inputs, paths);
}

bool jobs_archive(job_runner *runner, const char *archiver, const char *name, const words *objects,
                  job *done, problem *why)
{
    *done = job_new(runner, &(tool_call){.tool = archiver});
    done->output = file_in(runner->memory, runner->folder, name);
    add_option(runner->memory, done, "rcs", done->output);
    add_inputs(runner->memory, done, objects);
    return jobs_run(runner, done, 1, why);
}

bool jobs_link(job_runner *runner, const link_plan *plan, job *done, problem *why)
{
    pool *memory = runner->memory;
    words archives = {0};
    if (plan->optional.count > 0) {
        if (!jobs_archive(runner, plan->archiver, "optional.a", &plan->optional, done, why))
            return false;
        if (done->failed)
            return true;
        words_add(memory, &archives, done->output);
    }
    words_add_all(memory, &archives, &plan->libraries);

    *done = job_new(runner, &plan->linker);
    done->output = file_in(memory, runner->folder, plan->program);
    add_option(memory, done, "-o", done->output);
    add_inputs(memory, done, &plan->objects);
    words_add(memory, &done->command, "-Wl,--start-group");
    add_inputs(memory, done, &archives);
    words_add_split(memory, &done->command, "-Wl,--end-group -lm");
    return jobs_run(runner, done, 1, why);
}
