#include "run/session.h"

#include <inttypes.h>
#include <stdlib.h>

#include "firmware/project/prepare.h"
#include "run/firmware_start.h"
#include "run/observers.h"
#include "run/shared_capture.h"
#include "run/waveforms.h"
#include "scenario/interpreter.h"
#include "support/times.h"

struct session {
    run_settings settings;
    run_inputs inputs;
    segsim sims[MOST_CHIPS];
    observers observers[MOST_CHIPS];
    target tested;

    shared_capture capture;
    interpreter *scenario;
    segsim_observer scenario_observer;
    segsim_ps scenario_end_ps;
    const firmware_image *image;
    firmware_image *own_image;
    waveforms waves;

    segsim_ps end_ps;                   /* the run lasts at least until then */
    bool waits_for_traffic, was_silent; /* for firmware whose length nobody gave */
    bool concluded;
    expectation final_texts[MOST_CHIPS];
    size_t final_text_count;
};

/* Opening */

static bool power_chips(session *run, problem *why)
{
    const run_chips *chips = &run->inputs.chips;
    run->tested.chip_count = chips->count;
    for (int n = 0; n < chips->count; n++) {
        const char *wrong = segsim_init(&run->sims[n], &chips->items[n].config);
        if (wrong)
            return fail(why, "%s", wrong) || chip_fail(&chips->items[n], why);
        run->tested.sims[n] = &run->sims[n];
        observers_attach(&run->observers[n], &run->sims[n]);
    }
    return true;
}

static void tell_scenario(void *context, segsim *sim, const segsim_frame *frame)
{
    session *run = context;
    (void)frame;
    interpreter_saw_frame(run->scenario, (int)(sim - run->sims));
}

static bool open_scenario(session *run, problem *why)
{
    run->scenario =
        interpreter_start(run->inputs.script, &run->tested, run->settings.config.readings);
    run->scenario_end_ps = SEGSIM_NEVER;
    run->scenario_observer = (segsim_observer){.frame = tell_scenario, .context = run};
    for (int n = 0; n < session_chip_count(run); n++)
        session_observe(run, n, &run->scenario_observer);
    return run->scenario || fail(why, "out of memory");
}

static bool prepare_firmware(session *run, problem *why)
{
    const firmware_options *options = &run->inputs.firmware;
    if (!inputs_tell_progress(&run->inputs, "Preparing the firmware", why))
        return false;
    run->image = run->own_image = segsim_firmware_prepare(options, why);
    return run->image &&
           (!options->other_optimisation || segsim_firmware_other_build(run->image) ||
            fail(why, "--build: this firmware is not a native build whose vendor has another"));
}

static bool open_firmware(session *run, const session *like, problem *why)
{
    firmware_wiring wiring;
    if (!run->settings.for_ps && !run->inputs.script) {
        run->end_ps = run->settings.open_ended ? SEGSIM_TIME_MAX : FIRMWARE_DEFAULT_PS;
        run->waits_for_traffic = !run->settings.open_ended;
    }
    segsim_ps trial_ps = run->waits_for_traffic ? FIRMWARE_PATIENCE_PS : run->end_ps;
    if (like) {
        run->image = like->image;
        wiring = session_basis(like)->wiring;
    } else if (!prepare_firmware(run, why) ||
               !firmware_find_wiring(&wiring, &run->inputs, run->image, trial_ps, why)) {
        return false;
    }
    return firmware_start(&run->tested, &run->inputs, run->image, &wiring, why);
}

static bool open_waveforms(session *run, problem *why)
{
    segsim_ps sample_period_ps = 0, length_ps = run->inputs.firmware.run_ps;
    for (int n = 0; n < run->capture.count; n++) {
        sample_period_ps = later(sample_period_ps, session_capture(run, n)->sample_period_ps);
        length_ps = later(length_ps, session_capture(run, n)->end_ps);
    }
    if (!waveforms_check_length(length_ps, why) ||
        !waveforms_open(&run->waves, run->settings.outputs.vcd, &run->inputs.chips,
                        run->tested.sims, sample_period_ps, why))
        return false;
    for (int n = 0; n < session_chip_count(run); n++) {
        session_observe(run, n, &run->waves.items[n].observer);
        run->capture.items[n].check_length = waveforms_check_length;
    }
    return true;
}

static bool open_inputs(session *run, const session *like, problem *why)
{
    const run_inputs *inputs = &run->inputs;
    return power_chips(run, why) &&
           (!inputs->capture.path ||
            shared_capture_open(&run->capture, inputs->capture, &inputs->chips, why)) &&
           (!inputs->script || open_scenario(run, why)) &&
           (!inputs->firmware.file_count || open_firmware(run, like, why)) &&
           (!run->settings.outputs.vcd || open_waveforms(run, why));
}

session *session_open_like(const run_settings *settings, const session *like, problem *why)
{
    session *run = calloc(1, sizeof *run);
    if (!run) {
        segsim_problem_set(why, NULL, 0, "out of memory");
        return NULL;
    }
    run->settings = *settings;
    run->end_ps = settings->for_ps;
    if (inputs_read(&run->inputs, settings, why) && open_inputs(run, like, why))
        return run;
    session_close(run);
    return NULL;
}

session *session_open(const run_settings *settings, problem *why)
{
    return session_open_like(settings, NULL, why);
}

void session_observe(session *run, int chip, const segsim_observer *observer)
{
    observers_add(&run->observers[chip], observer);
}

/* Running */

static bool has_input_left(const session *run)
{
    return !shared_capture_ended(&run->capture) ||
           (run->scenario && !interpreter_ended(run->scenario));
}

bool session_unfinished(const session *run)
{
    return has_input_left(run) ||
           ((run->image || run->scenario) && session_now(run) < run->settings.for_ps);
}

bool session_ended(const session *run)
{
    return run->concluded;
}

bool session_is_endless(const session *run)
{
    return run->image && run->end_ps == SEGSIM_TIME_MAX;
}

segsim_ps session_now(const session *run)
{
    return target_now(&run->tested);
}

segsim_ps session_scenario_end(const session *run)
{
    return run->scenario_end_ps;
}

target *session_target(session *run)
{
    return &run->tested;
}

const board_circuit *session_circuit(const session *run)
{
    return &run->inputs.chips.circuit;
}

static void judge_final_text(session *run, int chip, const char *wanted)
{
    char seen[SEGSIM_TEXT_SIZE];
    segsim *sim = &run->sims[chip];
    expectation *outcome = &run->final_texts[run->final_text_count++];
    *outcome = (expectation){.source = "--expect-text",
                             .chip = chip,
                             .runs = 1,
                             .failures = !segsim_shows(sim, wanted),
                             .time_ps = segsim_now(sim)};
    outcome->better_board = segsim_better_board(sim, wanted, seen);
    snprintf(outcome->wanted, sizeof outcome->wanted, "\"%s\"", wanted);
    snprintf(outcome->seen, sizeof outcome->seen, "\"%s\"", segsim_text(sim, seen));
}

bool session_conclude(session *run, problem *why)
{
    if (run->concluded)
        return true;
    run->concluded = true;
    if (!target_finish_frame(&run->tested, true, why))
        return false;
    for (int n = 0; n < session_chip_count(run); n++)
        if (session_chip(run, n)->expect_text)
            judge_final_text(run, n, session_chip(run, n)->expect_text);
    return true;
}

/* Whether a chip has had no byte, while no finding says why. */
static bool is_silent(const session *run)
{
    const uint64_t harmless = UINT64_C(1) << SEGSIM_LOGIC_LEVEL;
    bool has_a_silent_chip = false;
    for (int chip = 0; chip < session_chip_count(run); chip++) {
        if (segsim_firmware_has_sent_a_byte(run->tested.firmware, chip))
            continue;
        if (segsim_broken_rules(&run->sims[chip]) & ~harmless)
            return false;
        has_a_silent_chip = true;
    }
    return has_a_silent_chip;
}

/* Firmware that starts late still gets the usual time after its first frame. */
static bool extend_for_late_start(session *run)
{
    if (!run->waits_for_traffic)
        return false;
    bool was_silent = run->was_silent;
    run->was_silent = is_silent(run);
    if (run->was_silent ? run->end_ps >= FIRMWARE_PATIENCE_PS : !was_silent)
        return false;
    run->end_ps += FIRMWARE_DEFAULT_PS;
    return true;
}

bool session_run(session *run, segsim_ps until_ps, problem *why)
{
    segsim_ps asked_ps = until_ps;
    if (run->concluded)
        return true;
    if (run->waves.file.stream)
        until_ps = earlier(until_ps, LONGEST_VCD_PS);
    if (!shared_capture_run(&run->capture, run->tested.sims, until_ps, why) ||
        (run->scenario && !interpreter_run(run->scenario, until_ps, why)))
        return false;

    if (!has_input_left(run)) {
        run->scenario_end_ps = earlier(run->scenario_end_ps, session_now(run));
        do {
            if (!target_advance(&run->tested, earlier(until_ps, run->end_ps), why))
                return false;
        } while (target_now(&run->tested) >= run->end_ps && extend_for_late_start(run));
        if (target_now(&run->tested) >= run->end_ps)
            return session_conclude(run, why);
    }
    return !run->waves.file.stream || waveforms_check_length(asked_ps, why);
}

bool session_linger(session *run, segsim_ps until_ps, problem *why)
{
    return target_advance(&run->tested, until_ps, why);
}

/* Looking */

const run_settings *session_settings(const session *run)
{
    return &run->settings;
}

int session_chip_count(const session *run)
{
    return run->inputs.chips.count;
}

const run_chip *session_chip(const session *run, int chip)
{
    return &run->inputs.chips.items[chip];
}

segsim *session_sim(session *run, int chip)
{
    return &run->sims[chip];
}

const capture_info *session_capture(const session *run, int chip)
{
    return run->capture.count ? &run->capture.items[chip].info : NULL;
}

uint64_t session_digest(const session *run, int chip)
{
    return run->observers[chip].digest;
}

const expectation *session_expectation(const session *run, size_t index)
{
    size_t count = 0;
    const expectation *outcomes =
        run->scenario ? interpreter_outcomes(run->scenario, &count) : NULL;
    if (index < count)
        return &outcomes[index];
    return index - count < run->final_text_count ? &run->final_texts[index - count] : NULL;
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

const char *session_scenario_text(const session *run)
{
    return run->inputs.script ? scenario_text(run->inputs.script) : NULL;
}

const firmware_image *session_firmware(const session *run)
{
    return run->image;
}

const firmware_basis *session_basis(const session *run)
{
    return run->tested.firmware ? segsim_firmware_basis(run->tested.firmware) : NULL;
}

const char *session_serial(const session *run)
{
    return run->tested.serial ? run->tested.serial : "";
}

/* Closing */

bool session_close_vcd(session *run, problem *why)
{
    return waveforms_close(&run->waves, why);
}

void session_close(session *run)
{
    waveforms_discard(&run->waves);
    interpreter_free(run->scenario);
    target_clear(&run->tested);
    segsim_firmware_discard(run->own_image);
    shared_capture_close(&run->capture);
    inputs_free(&run->inputs);
    free(run);
}
