#include "run/session.h"

#include <inttypes.h>
#include <stdlib.h>

#include "firmware/project/prepare.h"
#include "run/inputs.h"
#include "run/playback.h"
#include "scenario/interpreter.h"
#include "support/times.h"
#include "traces/vcd_writer.h"

/* Firmware that has sent nothing by then is left on its usual pins. */
#define LONGEST_TRIAL_PS SEGSIM_S(120)

/* The scan pins make some 400 MB of VCD in this time. */
#define LONGEST_VCD_PS SEGSIM_S(3600)

/* FNV-1a */
#define DIGEST_BASIS UINT64_C(0xCBF29CE484222325)
#define DIGEST_PRIME UINT64_C(0x100000001B3)

enum { MOST_OBSERVERS = 4 };

struct session {
    run_settings settings;
    run_inputs inputs;
    segsim sim;
    target tested;

    playback playing;
    interpreter *scenario;
    const firmware_image *image;
    firmware_image *own_image;
    segsim_ps end_ps; /* the run lasts at least until then */
    bool concluded;
    expectation final_text;

    segsim_observer fan_out;
    const segsim_observer *observers[MOST_OBSERVERS];
    int observer_count;
    uint64_t digest;
    FILE *vcd_file;
    vcd_writer *vcd;
};

static void saw_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    session *run = context;
    for (uint32_t n = 0; n < frame->count && n < SEGSIM_FRAME_BYTES; n++)
        run->digest =
            (run->digest ^ (frame->bytes[n] | (n ? 0 : frame->count << 8))) * DIGEST_PRIME;
    if (run->scenario)
        interpreter_saw_frame(run->scenario);
    for (int n = 0; n < run->observer_count; n++)
        if (run->observers[n]->frame)
            run->observers[n]->frame(run->observers[n]->context, sim, frame);
}

static void saw_change(void *context, segsim *sim)
{
    session *run = context;
    if (run->vcd)
        vcd_writer_change(run->vcd, segsim_now(sim), segsim_wide_pins(sim));
    for (int n = 0; n < run->observer_count; n++)
        if (run->observers[n]->change)
            run->observers[n]->change(run->observers[n]->context, sim);
}

void session_observe(session *run, const segsim_observer *observer)
{
    if (run->observer_count == MOST_OBSERVERS)
        abort();
    run->observers[run->observer_count++] = observer;
    run->fan_out.scan_pins |= observer->scan_pins;
    if (observer->change)
        run->fan_out.change = saw_change;
}

static bool refuse_long_vcd(problem *why)
{
    return fail(why, "--vcd holds every scan pin, and is limited to an hour of simulated time");
}

static bool open_vcd(session *run, problem *why)
{
    const capture_info *info = session_capture(run);
    if (run->settings.for_ps > LONGEST_VCD_PS || (info && info->end_ps > LONGEST_VCD_PS) ||
        (run->inputs.script && scenario_length_ps(run->inputs.script) > LONGEST_VCD_PS))
        return refuse_long_vcd(why);
    if (!(run->vcd_file = output_open(run->settings.outputs.vcd, why)))
        return false;
    run->vcd =
        vcd_writer_open(run->vcd_file, run->inputs.config.chip, info ? info->sample_period_ps : 0);
    if (!run->vcd)
        return fail(why, "out of memory");
    run->fan_out.change = saw_change;
    run->fan_out.scan_pins = true;
    vcd_writer_change(run->vcd, 0, segsim_wide_pins(&run->sim));
    return true;
}

/* Plays the inputs to a chip that is then thrown away, and keeps what that tells of the pins. */
static bool try_wiring(const session *run, firmware_wiring *wiring, problem *why)
{
    const run_inputs *inputs = &run->inputs;
    segsim sim;
    segsim_init(&sim, &inputs->config);
    target tried = {.sim = &sim};
    tried.firmware = segsim_firmware_start(run->image, wiring, &tried.sim, why);
    if (!tried.firmware)
        return false;
    interpreter *script =
        inputs->script ? interpreter_start(inputs->script, &tried, inputs->config.readings) : NULL;
    bool usable = (!script || interpreter_run(script, LONGEST_TRIAL_PS, why)) &&
                  target_advance(&tried, earlier(run->end_ps, LONGEST_TRIAL_PS), why) &&
                  segsim_firmware_find_pins(tried.firmware, wiring, why);
    interpreter_free(script);
    target_clear(&tried);
    return usable;
}

static bool open_firmware(session *run, problem *why)
{
    if (!run->image &&
        !(run->image = run->own_image = segsim_firmware_prepare(&run->inputs.firmware, why)))
        return false;
    if (!run->settings.for_ps && !run->inputs.script)
        run->end_ps = run->settings.open_ended ? SEGSIM_TIME_MAX : FIRMWARE_DEFAULT_PS;
    firmware_wiring wiring = {.chips = {{.part = run->inputs.config.chip}}, .chip_count = 1};
    if (!segsim_wiring_give_pins(wiring.chips, run->settings.pins, run->settings.kp_pin, why))
        return false;
    while (segsim_wiring_is_open(&wiring))
        if (!try_wiring(run, &wiring, why))
            return false;
    return (run->tested.firmware =
                segsim_firmware_start(run->image, &wiring, &run->tested.sim, why));
}

static bool open_inputs(session *run, problem *why)
{
    const run_inputs *inputs = &run->inputs;
    const char *wrong = segsim_init(&run->sim, &inputs->config);
    if (wrong)
        return fail(why, "%s", wrong);
    run->tested.sim = &run->sim;
    run->fan_out = (segsim_observer){.frame = saw_frame, .context = run};
    segsim_observe(&run->sim, &run->fan_out);

    if (inputs->capture.path && !playback_open(&run->playing, inputs->capture, why))
        return false;
    if (inputs->script &&
        !(run->scenario = interpreter_start(inputs->script, &run->tested, inputs->config.readings)))
        return fail(why, "out of memory");
    return (!inputs->firmware.file_count || open_firmware(run, why)) &&
           (!run->settings.outputs.vcd || open_vcd(run, why));
}

session *session_open_with(const run_settings *settings, const firmware_image *image, problem *why)
{
    session *run = calloc(1, sizeof *run);
    if (!run) {
        segsim_problem_set(why, NULL, 0, "out of memory");
        return NULL;
    }
    run->settings = *settings;
    run->image = image;
    run->end_ps = settings->for_ps;
    run->digest = DIGEST_BASIS;
    if (inputs_read(&run->inputs, settings, why) && open_inputs(run, why))
        return run;
    problem ignored;
    session_close(run, &ignored);
    return NULL;
}

session *session_open(const run_settings *settings, problem *why)
{
    return session_open_with(settings, NULL, why);
}

bool session_unfinished(const session *run)
{
    return (run->playing.source && !run->playing.ended) ||
           (run->scenario && !interpreter_ended(run->scenario));
}

bool session_ended(const session *run)
{
    return run->concluded;
}

bool session_conclude(session *run, problem *why)
{
    const char *wanted = run->settings.expect_text;
    if (run->concluded)
        return true;
    run->concluded = true;
    if (!target_finish_frame(&run->tested, true, why))
        return false;
    if (wanted) {
        char seen[SEGSIM_TEXT_SIZE];
        expectation *outcome = &run->final_text;
        *outcome = (expectation){.source = "--expect-text",
                                 .runs = 1,
                                 .failures = !segsim_shows(&run->sim, wanted),
                                 .time_ps = segsim_now(&run->sim)};
        outcome->better_board = segsim_better_board(&run->sim, wanted, seen);
        snprintf(outcome->wanted, sizeof outcome->wanted, "\"%s\"", wanted);
        snprintf(outcome->seen, sizeof outcome->seen, "\"%s\"", segsim_text(&run->sim, seen));
    }
    return true;
}

bool session_run(session *run, segsim_ps until_ps, problem *why)
{
    bool past_vcd = run->vcd && until_ps > LONGEST_VCD_PS;
    if (past_vcd)
        until_ps = LONGEST_VCD_PS;
    if (run->concluded)
        return true;
    if ((run->playing.source && !run->playing.ended &&
         !playback_run(&run->playing, &run->sim, until_ps, why)) ||
        (run->scenario && !interpreter_run(run->scenario, until_ps, why)))
        return false;

    if (!session_unfinished(run)) {
        if (!target_advance(&run->tested, until_ps < run->end_ps ? until_ps : run->end_ps, why))
            return false;
        if (segsim_now(&run->sim) >= run->end_ps)
            return session_conclude(run, why);
    }
    return !past_vcd || refuse_long_vcd(why);
}

bool session_linger(session *run, segsim_ps until_ps, problem *why)
{
    return target_advance(&run->tested, until_ps, why);
}

segsim *session_sim(session *run)
{
    return &run->sim;
}

const run_settings *session_settings(const session *run)
{
    return &run->settings;
}

const segsim_second_source *session_second_source(const session *run)
{
    return run->inputs.second_source;
}

const segsim_config *session_config(const session *run)
{
    return &run->inputs.config;
}

const expectation *session_expectation(const session *run, size_t index)
{
    size_t count = 0;
    const expectation *outcomes =
        run->scenario ? interpreter_outcomes(run->scenario, &count) : NULL;
    if (index < count)
        return &outcomes[index];
    return index == count && run->final_text.runs ? &run->final_text : NULL;
}

bool session_locate(const session *run, uint64_t site, char *text, size_t size)
{
    if (!site)
        return false;
    if (run->image)
        return segsim_firmware_locate(run->image, site, text, size);
    return run->scenario &&
           snprintf(text, size, "%s:%" PRIu64, run->inputs.scenario_path, site) > 0;
}

const char *session_scenario_path(const session *run)
{
    return run->inputs.scenario_path;
}

const capture_info *session_capture(const session *run)
{
    return run->playing.source ? &run->playing.info : NULL;
}

const firmware_image *session_firmware(const session *run)
{
    return run->image;
}

const firmware_basis *session_basis(const session *run)
{
    return run->tested.firmware ? segsim_firmware_basis(run->tested.firmware) : NULL;
}

uint64_t session_digest(const session *run)
{
    return run->digest;
}

const char *session_serial(const session *run)
{
    return run->tested.serial ? run->tested.serial : "";
}

bool session_close_vcd(session *run, problem *why)
{
    if (run->vcd) {
        /* On an open-drain bus, the last STOP may still be rising. */
        segsim_ps latest_ps = segsim_now(&run->sim) + SEGSIM_MS(10);
        for (segsim_ps next_ps; (next_ps = segsim_next_bus_change(&run->sim)) < latest_ps;)
            segsim_wait_until(&run->sim, next_ps + SEGSIM_US(1));
        vcd_writer_close(run->vcd, segsim_now(&run->sim));
    }
    FILE *file = run->vcd_file;
    run->vcd = NULL;
    run->vcd_file = NULL;
    return !file || output_close(file, run->settings.outputs.vcd, why);
}

bool session_close(session *run, problem *why)
{
    run->observer_count = 0;
    bool closed = session_close_vcd(run, why);
    interpreter_free(run->scenario);
    target_clear(&run->tested);
    if (run->own_image)
        segsim_firmware_discard(run->own_image);
    playback_close(&run->playing);
    inputs_free(&run->inputs);
    free(run);
    return closed;
}
