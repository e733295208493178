#include "scenario/interpreter.h"

#include <stdlib.h>

#include "scenario/expect.h"
#include "support/times.h"

/* How often a wait for a text looks at the display. */
#define POLL_PS SEGSIM_MS(1)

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

    /* By grid and segment; [0][0] is the display as a whole. */
    bool watches_any, watched[SEGSIM_MAX_GRIDS + 1][SEGSIM_SEGMENTS + 1];
    blink lights[SEGSIM_MAX_GRIDS + 1][SEGSIM_SEGMENTS + 1];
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
    running->bus.style = default_bus_style(segsim_part_of(on->sim));
    running->bus.bits_come_on_rise = readings >> SEGSIM_KEY_BITS_ON_RISE & 1;

    for (const step *at = script->steps; at < script->steps + script->step_count; at++) {
        if (at->check != CHECK_NOTHING)
            outcomes[at->outcome] = (expectation){.line = at->line, .source = at->source};
        if (at->check == CHECK_BLINKING)
            running->watches_any = running->watched[at->led.grid][at->led.segment] = true;
    }
    return running;
}

void interpreter_saw_frame(interpreter *running)
{
    segsim *sim = running->on->sim;
    for (int grid = 0; grid <= SEGSIM_MAX_GRIDS && running->watches_any; grid++)
        for (int segment = 0; segment <= SEGSIM_SEGMENTS; segment++)
            if (running->watched[grid][segment])
                blink_look(&running->lights[grid][segment],
                           light_is_on(sim, (segsim_led){(uint8_t)grid, (uint8_t)segment}),
                           segsim_now(sim));
}

/* Returns whether it holds. A failure counts only if it is the `last` look. */
static bool judge(interpreter *running, const step *now, bool last)
{
    expectation *outcome = &running->outcomes[now->outcome], spare;
    evidence facts = {running->on, running->bus.read,
                      &running->lights[now->led.grid][now->led.segment]};

    interpreter_saw_frame(running);
    bool first_failure = last && outcome->failures == 0;
    bool holds = expectation_holds(now, &facts, first_failure ? outcome : &spare);
    outcome->runs += holds || last;
    outcome->failures += !holds && last;
    if (!holds && first_failure && now->check == CHECK_TEXT)
        outcome->better_board =
            segsim_better_board(running->on->sim, now->text, (char[SEGSIM_TEXT_SIZE]){0});
    if (!holds && first_failure)
        outcome->time_ps = segsim_now(running->on->sim);
    return holds;
}

static void set_pins(interpreter *running, const step *now)
{
    segsim_drive_mode modes[SEGSIM_BUS_PINS];
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        modes[line] = now->modes[line] == UNCHANGED ? segsim_driven(running->on->sim, line)
                                                    : (segsim_drive_mode)now->modes[line];
    segsim_drive_all(running->on->sim, modes);
}

static void set_timing(bus_style *style, const step *now)
{
    for (int interval = 0; interval < INTERVAL_COUNT; interval++)
        if (now->intervals_ps[interval] != UNCHANGED)
            style->intervals_ps[interval] = now->intervals_ps[interval];
}

/* Does what takes no time, and sets when the step ends. */
static bool begin_step(interpreter *running, const step *now, problem *why)
{
    segsim *sim = running->on->sim;
    running->look_ps = running->end_ps = segsim_now(sim);
    if (!running->on->firmware)
        segsim_set_site(sim, now->line);

    switch (now->kind) {
    case STEP_WAIT:
    case STEP_EXPECT:
        if (now->kind == STEP_EXPECT && now->check != CHECK_TEXT && now->check != CHECK_SERIAL)
            break;
        if (now->time_ps > SEGSIM_TIME_MAX - running->end_ps)
            return fail(why, "the run is past the limit of 100 days");
        running->end_ps += now->time_ps;
        break;
    case STEP_FRAME:
        bus_master_plan(&running->bus, sim, &now->frame);
        running->end_ps = bus_master_end_ps(&running->bus);
        break;
    case STEP_PINS:
        set_pins(running, now);
        break;
    case STEP_TIMING:
        set_timing(&running->bus.style, now);
        break;
    case STEP_OUTPUTS:
        running->bus.style.outputs = (enum outputs)now->number;
        break;
    case STEP_ORDER:
        running->bus.style.msb_first = now->number;
        break;
    case STEP_PRESS:
        segsim_press(sim, now->number);
        break;
    case STEP_RELEASE:
        segsim_release(sim, now->number);
        break;
    case STEP_GLITCH:
        segsim_glitch(sim, (unsigned)now->number, now->time_ps);
        break;
    case STEP_POWER:
        segsim_power(sim, now->number == POWER_ON);
        segsim_power(sim, now->number != POWER_OFF);
        interpreter_saw_frame(running);
        break;
    case STEP_RESET_MCU:
        return segsim_firmware_reset(running->on->firmware, why);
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
        if (segsim_now(on->sim) < running->look_ps)
            return true;
        if (now->check != CHECK_PIN && !target_finish_frame(on, concludes, why))
            return false;
        segsim_ps now_ps = segsim_now(on->sim), left_ps = running->end_ps - now_ps;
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
        bus_master_run(&running->bus, running->on->sim, until_ps);
    if (!target_advance(running->on, earlier(running->end_ps, until_ps), why))
        return false;
    *done = segsim_now(running->on->sim) >= running->end_ps;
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
