/* segsim cosim: the C model in lock-step with the Verilog reference. */
#include <inttypes.h>
#include <string.h>

#include "options/command_line.h"
#include "options/exit_status.h"
#include "rtl_cosim/traffic/traffic.h"

#define WAVES_PATH "cosim-mismatch.vcd"

/* How far the inputs run between looks for a mismatch. */
#define SLICE_PS SEGSIM_MS(100)

static bool run_until_mismatch(session *run, const lockstep *pair, problem *why)
{
    for (segsim_ps until_ps = SLICE_PS; !session_ended(run) && !lockstep_mismatch(pair);
         until_ps += SLICE_PS)
        if (!session_run(run, until_ps, why))
            return false;
    return true;
}

/* Reads the text off a copy of the simulation, whose chip is given this state. */
static void text_of_state(const segsim *sim, const segsim_state *state, char text[SEGSIM_TEXT_SIZE])
{
    segsim copy = *sim;
    struct segsim_registers *registers = &copy.chip.registers;

    copy.chip.scan.running = false;
    memcpy(registers->ram, state->ram, sizeof registers->ram);
    registers->written = state->written;
    registers->on = state->display_on;
    registers->asleep = state->asleep;
    registers->seven_segment = state->seven_segment;
    registers->grids = (uint8_t)state->grids;
    registers->grids_known = true;
    segsim_text(&copy, text);
}

static bool save_waves(const lockstep *pair, problem *why)
{
    output_file out;
    if (!output_open(&out, WAVES_PATH, OUTPUT_VCD, why))
        return false;
    lockstep_write_waves(pair, out.stream);
    return output_commit(&out, why);
}

static void describe_mismatch(const lockstep *pair, uint64_t seed, char *text, size_t size)
{
    const mismatch *first = lockstep_mismatch(pair);
    problem why;
    bool saved = save_waves(pair, &why);
    snprintf(text, size, "mismatch at %" PRId64 ".%09" PRId64 " ms, seed %" PRIu64 ": %s; %.200s",
             first->time_ps / SEGSIM_MS(1), first->time_ps % SEGSIM_MS(1), seed, first->text,
             saved ? "both sides are in " WAVES_PATH : why.text);
}

static int write_report(session *run, const lockstep *pair, const command_line *given)
{
    const reference *verilog = lockstep_reference(pair);
    const mismatch *first = lockstep_mismatch(pair);
    uint64_t cycles = reference_cycles(verilog);

    report made;
    report_make(&made, run);
    segsim_result *result = &made.chips->result;
    reference_state(verilog, &result->state);
    text_of_state(session_sim(run, 0), &result->state, result->text);
    /* Random traffic breaks the rules on purpose. */
    if (given->random_frames)
        result->finding_count = result->margin_count = result->failures = 0;

    char verdict[512];
    if (first)
        describe_mismatch(pair, session_chip(run, 0)->config.seed, verdict, sizeof verdict);
    else
        snprintf(verdict, sizeof verdict,
                 "the model and the Verilog agree over %" PRIu64 " frames and %" PRIu64
                 " oscillator clocks",
                 result->frame_count, cycles);

    made.ok = !first;
    made.verdict = verdict;
    made.extra = json_pack("{s:{s:I, s:i, s:s*}}", "cosim", "cycles", (json_int_t)cycles,
                           "mismatches", first ? 1 : 0, "message", first ? verdict : NULL);
    int status = publish_report(&made);
    json_decref(made.extra);
    return status;
}

static bool run_stimulus(session *run, lockstep *pair, const command_line *given, problem *why)
{
    segsim *sim = session_sim(run, 0);
    if (session_chip_count(run) > 1)
        return fail(why, "the lock-step runs one chip at a time");
    session_observe(run, 0, lockstep_observer(pair));
    if (given->random_frames)
        traffic_run(sim, pair, given->random_frames, session_chip(run, 0)->config.seed);
    if (!run_until_mismatch(run, pair, why) || !session_conclude(run, why))
        return false;
    lockstep_finish(pair, sim);

    bool compared = segsim_frame_count(sim) || reference_cycles(lockstep_reference(pair));
    return compared || lockstep_mismatch(pair) ||
           fail_at(why, given->settings.files[0], 0,
                   "there was no frame and no oscillator clock to compare");
}

static int cosimulate(session *run, const command_line *given)
{
    problem why;
    lockstep *pair = lockstep_open(&session_chip(run, 0)->config);
    bool ran = pair ? run_stimulus(run, pair, given, &why) : fail(&why, "out of memory");
    int status = ran ? write_report(run, pair, given) : complain(&why);
    session_close(run);
    lockstep_close(pair);
    return status;
}

static bool has_one_stimulus(const command_line *given, problem *why)
{
    if (given->random_frames && given->settings.file_count)
        return fail_at(why, given->settings.files[0], 0, "a file cannot be combined with --random");
    return given->random_frames || given->settings.file_count ||
           fail(why, "a file or --random FRAMES is missing; see `segsim cosim --help`");
}

int main(int argc, char **argv)
{
    static command_line given;
    problem why;
    command_line_parse(&given, COMMAND_COSIM, argc, argv);
    session *run = has_one_stimulus(&given, &why) ? session_open(&given.settings, &why) : NULL;
    return conclude_command(argc, argv, run ? cosimulate(run, &given) : complain(&why));
}
