#include "cli/decode.h"

#include <inttypes.h>

#include "options/exit_status.h"
#include "run/report_json.h"
#include "run/report_text.h"
#include "support/append.h"
#include "support/times.h"

enum { BYTES_COLUMN = 24 };

struct listing {
    FILE *lines, *json; /* either may be NULL */
    session *run;
    int name_width; /* of the longest name of a chip */
    bool begun;
};

static uint32_t kept_bytes(const segsim_frame *frame)
{
    return frame->count < SEGSIM_FRAME_BYTES ? frame->count : SEGSIM_FRAME_BYTES;
}

static void write_line(const struct listing *to, const char *name, const segsim_frame *frame,
                       const char *meaning)
{
    FILE *out = to->lines;
    int width = 0;
    fprintf(out, "%16s ", INSTANT(frame->start_ps));
    if (*name)
        fprintf(out, " %-*s ", to->name_width, name);
    for (uint32_t n = 0; n < kept_bytes(frame); n++)
        width += fprintf(out, n == frame->sent ? " -> %02X" : " %02X", frame->bytes[n]);
    if (frame->count > kept_bytes(frame))
        width += fprintf(out, " and %" PRIu32 " more", frame->count - kept_bytes(frame));
    fprintf(out, "%*s  %s\n", width < BYTES_COLUMN ? BYTES_COLUMN - width : 0, "", meaning);
}

static void write_json(struct listing *to, const char *name, const segsim_frame *frame,
                       const char *meaning, segsim_ps end_ps)
{
    json_t *sent = json_array(), *read = json_array();
    for (uint32_t n = 0; n < kept_bytes(frame); n++)
        json_array_append_new(n < frame->sent ? sent : read, json_integer(frame->bytes[n]));
    json_t *object =
        json_pack("{so so sI so so ss}", "time_ns", json_nanoseconds(frame->start_ps),
                  "duration_ns", json_nanoseconds(end_ps - frame->start_ps), "byte_count",
                  (json_int_t)frame->count, "bytes", sent, "read", read, "meaning", meaning);
    if (*name)
        json_object_set_new(object, "name", json_string(name));
    fputs(to->begun ? ",\n  " : "\n  ", to->json);
    json_dumpf(object, to->json, REPORT_JSON_FLAGS);
    json_decref(object);
    to->begun = true;
}

static const char *name_of(session *run, const segsim *sim)
{
    int chip = 0;
    while (session_sim(run, chip) != sim)
        chip++;
    return session_chip(run, chip)->name;
}

static void list_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    struct listing *to = context;
    char meaning[512];
    if (frame->count == 0)
        return;
    segsim_describe(segsim_part_of(sim), frame, meaning, sizeof meaning - 32);
    if (frame == segsim_open_frame(sim))
        APPEND(meaning, " (not closed)");
    if (to->lines)
        write_line(to, name_of(to->run, sim), frame, meaning);
    if (to->json)
        write_json(to, name_of(to->run, sim), frame, meaning, segsim_now(sim));
}

/* The members of a report follow the frames, in the same object. */
static void end_json(FILE *out, json_t *rest)
{
    fputs("\n],\n", out);
    json_dumpf(rest, out, REPORT_JSON_FLAGS | JSON_EMBED);
    fputs("}\n", out);
    json_decref(rest);
}

/* Does all but end the JSON. */
static bool decode(session *run, struct listing *to, report *made, problem *why)
{
    if (to->json)
        fputs("{\"frames\": [", to->json);
    if (!session_run(run, SEGSIM_NEVER, why))
        return false;
    for (int chip = 0; chip < session_chip_count(run); chip++) {
        segsim *sim = session_sim(run, chip);
        if (segsim_open_frame(sim))
            list_frame(to, sim, segsim_open_frame(sim));
    }

    report_make(made, run);
    if (!flush_stdout(why))
        return false;
    if (to->lines)
        report_print_faults(made, stderr);
    output_paths others = session_settings(run)->outputs;
    others.json = NULL;
    return report_save(made, &others, why);
}

int decode_command(const run_settings *settings)
{
    const char *json_path = settings->outputs.json;
    static report made;
    problem why;
    output_file json = {0};
    struct listing to = {.lines = stdout_is_taken(&settings->outputs) ? NULL : stdout};
    segsim_observer observer = {.frame = list_frame, .context = &to};

    session *run = session_open(settings, &why);
    if (!run)
        return complain(&why);
    to.run = run;
    for (int chip = 0; chip < session_chip_count(run); chip++) {
        int width = (int)strlen(session_chip(run, chip)->name);
        to.name_width = width > to.name_width ? width : to.name_width;
        session_observe(run, chip, &observer);
    }

    bool done = !json_path || output_open(&json, json_path, OUTPUT_JSON, &why);
    to.json = json.stream;
    done = done && decode(run, &to, &made, &why);
    int status = !done ? complain(&why) : made.ok ? EXIT_PASS : EXIT_FAIL;
    if (json.stream)
        end_json(json.stream, done ? report_json(&made) : report_json_error(why.text));
    if (json.stream && done && !output_commit(&json, &why))
        status = complain(&why);
    output_discard(&json);
    session_close(run);
    return status;
}
