#include "scenario/interpreter.h"

#include <stdlib.h>
#include <string.h>

#include "scenario/expect.h"
#include "support/times.h"

/* How often a wait for a text looks at the display. */
#define POLL_PS SEGSIM_MS(1)

typedef struct chip_state {
    bus_style style;

    /* By grid and segment; [0][0] is the display as a whole. */
    bool watches_any, watched[SEGSIM_MAX_GRIDS + 1][SEGSIM_SEGMENTS + 1];
    blink lights[SEGSIM_MAX_GRIDS + 1][SEGSIM_SEGMENTS + 1];
} chip_state;

struct interpreter {
    const scenario *script;
    target *on;
    size_t next;      /* the step under way */
    bool begun;       /* it has made its first move, */
    segsim_ps end_ps; /* and is over by then */
    segsim_ps look_ps;

    int depth;
    struct {
        size_t first;
        uint64_t left;
    } repeats[DEEPEST_REPEAT];

    bus_master bus;
    expectation *outcomes;
    chip_state chips[MOST_CHIPS];
};

interpreter *interpreter_start(const scenario *script, target *on, uint32_t readings)
{
    interpreter *running = calloc(1, sizeof *running);
    expectation *outcomes = calloc(script->expectation_count + 1, sizeof *outcomes);
    if (!running || !outcomes) {
        free(running);
        free(outcomes);
        return NULL;
    }
    running->script = script;
    running->on = on;
    running->outcomes = outcomes;
    for (int chip = 0; chip < on->chip_count; chip++)
        running->chips[chip].style = default_bus_style(segsim_part_of(on->sims[chip]));
    running->bus.bits_come_on_rise = readings >> SEGSIM_KEY_BITS_ON_RISE & 1;

    for (const step *at = script->steps; at < script->steps + script->step_count; at++) {
        if (at->check != CHECK_NOTHING)
            outcomes[at->outcome] =
                (expectation){.line = at->line, .source = at->source, .chip = at->chip};
        if (at->check == CHECK_BLINKING) {
            chip_state *state = &running->chips[at->chip];
            state->watches_any = state->watched[at->led.grid][at->led.segment] = true;
        }
    }
    return running;
}

bool interpreter_check_pins(const scenario *script, firmware *running, problem *why)
{
    for (const step *at = script->steps; at < script->steps + script->step_count; at++)
        if (at->kind == STEP_SET_PIN &&
            !segsim_firmware_set_pin(running, at->text, (pin_input){.kind = INPUT_RELEASED}, why))
            return fail_at(why, script->path, at->line, "%s", why->text);
    return true;
}

void interpreter_saw_frame(interpreter *running, int chip)
{
    segsim *sim = running->on->sims[chip];
    chip_state *state = &running->chips[chip];
    for (int grid = 0; grid <= SEGSIM_MAX_GRIDS && state->watches_any; grid++)
        for (int segment = 0; segment <= SEGSIM_SEGMENTS; segment++)
            if (state->watched[grid][segment])
                blink_look(&state->lights[grid][segment],
                           light_is_on(sim, (segsim_led){(uint8_t)grid, (uint8_t)segment}),
                           segsim_now(sim));
}

/* Returns whether it holds. A failure counts only if it is the `last` look. */
static bool judge(interpreter *running, const step *now, bool last)
{
    expectation *outcome = &running->outcomes[now->outcome], spare;
    evidence facts = {.on = running->on, .read = running->bus.read};
    if (now->chip != EVERY_CHIP) {
        facts.sim = running->on->sims[now->chip];
        facts.light = &running->chips[now->chip].lights[now->led.grid][now->led.segment];
    }
    for (int chip = 0; chip < running->on->chip_count; chip++)
        interpreter_saw_frame(running, chip);

    bool first_failure = last && outcome->failures == 0;
    bool holds = expectation_holds(now, &facts, first_failure ? outcome : &spare);
    outcome->runs += holds || last;
    outcome->failures += !holds && last;
    if (!holds && first_failure && now->check == CHECK_TEXT)
        outcome->better_board =
            segsim_better_board(facts.sim, now->text, (char[SEGSIM_TEXT_SIZE]){0});
    if (!holds && first_failure)
        outcome->time_ps = target_now(running->on);
    return holds;
}

static void set_pins(segsim *sim, const step *now)
{
    segsim_drive_mode modes[SEGSIM_BUS_PINS];
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        modes[line] = now->modes[line] == UNCHANGED ? segsim_driven(sim, line)
                                                    : (segsim_drive_mode)now->modes[line];
    segsim_drive_all(sim, modes);
}

static void set_timing(bus_style *style, const step *now)
{
    for (int interval = 0; interval < INTERVAL_COUNT; interval++)
        if (now->intervals_ps[interval] != UNCHANGED)
            style->intervals_ps[interval] = now->intervals_ps[interval];
}

static uint64_t fitted_keys(const segsim *sim)
{
    return segsim_info(segsim_part_of(sim))->keys & ~segsim_board_of(sim)->absent_keys;
}

static void act_on_chip(interpreter *running, const step *now, int chip)
{
    segsim *sim = running->on->sims[chip];
    bus_style *style = &running->chips[chip].style;
    if (!running->on->firmware)
        segsim_set_site(sim, now->line);

    switch (now->kind) {
    case STEP_FRAME:
        running->bus.style = *style;
        bus_master_plan(&running->bus, sim, &now->frame);
        running->end_ps = bus_master_end_ps(&running->bus);
        break;
    case STEP_PINS:
        set_pins(sim, now);
        break;
    case STEP_TIMING:
        set_timing(style, now);
        break;
    case STEP_OUTPUTS:
        style->outputs = (enum outputs)now->number;
        break;
    case STEP_ORDER:
        style->msb_first = now->number;
        break;
    case STEP_PRESS:
        segsim_press(sim, now->number);
        break;
    case STEP_RELEASE:
        segsim_release(sim, now->number & fitted_keys(sim));
        break;
    case STEP_GLITCH:
        segsim_glitch(sim, (unsigned)now->number, now->time_ps);
        break;
    case STEP_POWER:
        segsim_power(sim, now->number == POWER_ON);
        segsim_power(sim, now->number != POWER_OFF);
        interpreter_saw_frame(running, chip);
        break;
    default:
        break;
    }
}

/* Does what takes no time, and sets when the step ends. */
static bool begin_step(interpreter *running, const step *now, problem *why)
{
    firmware *mcu = running->on->firmware;
    running->look_ps = running->end_ps = target_now(running->on);
    for (int chip = 0; chip < running->on->chip_count; chip++)
        if (step_is_for(now, chip))
            act_on_chip(running, now, chip);

    switch (now->kind) {
    case STEP_WAIT:
    case STEP_EXPECT:
        if (now->kind == STEP_EXPECT && now->check != CHECK_TEXT && now->check != CHECK_SERIAL)
            break;
        if (now->time_ps > SEGSIM_TIME_MAX - running->end_ps)
            return fail(why, "the run is past the limit of 100 days");
        running->end_ps += now->time_ps;
        break;
    case STEP_RESET_MCU:
        return segsim_firmware_reset(mcu, why);
    case STEP_DATE:
        segsim_firmware_set_date(mcu, now->seconds_since_1970);
        break;
    case STEP_SET_PIN:
        return segsim_firmware_set_pin(mcu, now->text, now->input, why);
    case STEP_TYPE:
        return segsim_firmware_type(mcu, now->text, strlen(now->text), why);
    case STEP_REPEAT:
        running->repeats[running->depth].first = running->next;
        running->repeats[running->depth++].left = now->number;
        break;
    case STEP_END:
        if (--running->repeats[running->depth - 1].left)
            running->next = running->repeats[running->depth - 1].first;
        else
            running->depth--;
        break;
    default:
        break;
    }
    return true;
}

/* Looks at the times that the step chose, however the run is sliced, so that the outcome is one. */
static bool go_on_expecting(interpreter *running, const step *now, segsim_ps until_ps, bool *done,
                            problem *why)
{
    target *on = running->on;
    bool concludes = now->check == CHECK_FINDING && now->number == SEGSIM_STUCK;

    while (!*done) {
        if (!target_advance(on, earlier(running->look_ps, until_ps), why))
            return false;
        if (target_now(on) < running->look_ps)
            return true;
        if (now->check != CHECK_PIN && !target_finish_frame(on, concludes, why))
            return false;
        segsim_ps now_ps = target_now(on), left_ps = running->end_ps - now_ps;
        *done = judge(running, now, left_ps <= 0) || left_ps <= 0;
        /* With no firmware, nothing but a waking key changes the display: long waits may stride. */
        segsim_ps stride_ps = on->firmware ? 0 : (now->time_ps - left_ps) / 16;
        running->look_ps = now_ps + earlier(POLL_PS + stride_ps, left_ps);
    }
    return true;
}

static bool go_on(interpreter *running, const step *now, segsim_ps until_ps, bool *done,
                  problem *why)
{
    if (now->kind == STEP_EXPECT)
        return go_on_expecting(running, now, until_ps, done, why);
    if (now->kind == STEP_FRAME)
        bus_master_run(&running->bus, running->on->sims[now->chip], until_ps);
    if (!target_advance(running->on, earlier(running->end_ps, until_ps), why))
        return false;
    *done = target_now(running->on) >= running->end_ps;
    if (*done && now->check == CHECK_READ)
        judge(running, now, true);
    return true;
}

bool interpreter_run(interpreter *running, segsim_ps until_ps, problem *why)
{
    const scenario *script = running->script;
    while (!interpreter_ended(running)) {
        const step *now = &script->steps[running->next];
        bool done = false;
        if ((!running->begun && !begin_step(running, now, why)) ||
            !go_on(running, now, until_ps, &done, why))
            return fail_at(why, script->path, now->line, "%s", why->text);
        running->begun = !done;
        if (!done)
            break;
        running->next++;
    }
    return true;
}

bool interpreter_ended(const interpreter *running)
{
    return running->next == running->script->step_count;
}

const expectation *interpreter_outcomes(const interpreter *running, size_t *count)
{
    *count = running->script->expectation_count;
    return running->outcomes;
}

void interpreter_free(interpreter *running)
{
    if (running)
        free(running->outcomes);
    free(running);
}
