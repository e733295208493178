/* Playing a scenario. It can be stopped at any instant, even inside a frame, and go on from there.
 */
#include <stdlib.h>

#include "scenario/expect.h"
#include "support/times.h"

/* How often a wait for a text looks at the display. */
#define POLL_PS SEGSIM_MS(1)

struct player {
    const scenario *script;
    stage *on;
    size_t next;      /* the step under way */
    bool begun;       /* it has made its first move, */
    segsim_ps end_ps; /* and is over by then */
    segsim_ps look_ps;

    int depth;
    struct {
        size_t first;
        uint64_t left;
    } repeats[DEEPEST_REPEAT];

    master bus;
    expectation *outcomes;

    /* By grid and segment; [0][0] is the display as a whole. */
    bool watches_any, watched[SEGSIM_GRIDS + 1][SEGSIM_SEGMENTS + 1];
    blink lights[SEGSIM_GRIDS + 1][SEGSIM_SEGMENTS + 1];
};

player *player_start(const scenario *script, stage *on, uint32_t readings)
{
    player *playing = calloc(1, sizeof *playing);
    expectation *outcomes = calloc(script->expectation_count + 1, sizeof *outcomes);
    if (!playing || !outcomes) {
        free(playing);
        free(outcomes);
        return NULL;
    }
    playing->script = script;
    playing->on = on;
    playing->outcomes = outcomes;
    playing->bus.style = default_style(segsim_part_of(on->sim));
    playing->bus.bits_come_on_rise = readings >> SEGSIM_KEY_BITS_ON_RISE & 1;

    for (const step *at = script->steps; at < script->steps + script->step_count; at++) {
        if (at->check != CHECK_NOTHING)
            outcomes[at->outcome] = (expectation){.line = at->line, .source = at->source};
        if (at->check == CHECK_BLINKING)
            playing->watches_any = playing->watched[at->led.grid][at->led.segment] = true;
    }
    return playing;
}

void player_saw_frame(player *playing)
{
    segsim *sim = playing->on->sim;
    for (int grid = 0; grid <= SEGSIM_GRIDS && playing->watches_any; grid++)
        for (int segment = 0; segment <= SEGSIM_SEGMENTS; segment++)
            if (playing->watched[grid][segment])
                blink_look(&playing->lights[grid][segment],
                           light_is_on(sim, (segsim_led){(uint8_t)grid, (uint8_t)segment}),
                           segsim_now(sim));
}

/* Returns whether it holds. A failure counts only if it is the `last` look. */
static bool judge(player *playing, const step *now, bool last)
{
    expectation *outcome = &playing->outcomes[now->outcome], spare;
    evidence facts = {playing->on, playing->bus.read,
                      &playing->lights[now->led.grid][now->led.segment]};

    player_saw_frame(playing);
    bool first_failure = last && outcome->failures == 0;
    bool holds = expectation_holds(now, &facts, first_failure ? outcome : &spare);
    outcome->runs += holds || last;
    outcome->failures += !holds && last;
    if (!holds && first_failure)
        outcome->time_ps = segsim_now(playing->on->sim);
    return holds;
}

static void set_pins(player *playing, const step *now)
{
    segsim_drive_mode modes[SEGSIM_BUS_PINS];
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        modes[line] = now->modes[line] == UNCHANGED ? segsim_driven(playing->on->sim, line)
                                                    : (segsim_drive_mode)now->modes[line];
    segsim_drive_all(playing->on->sim, modes);
}

static void set_timing(bus_style *style, const step *now)
{
    for (int interval = 0; interval < INTERVAL_COUNT; interval++)
        if (now->intervals_ps[interval] != UNCHANGED)
            style->intervals_ps[interval] = now->intervals_ps[interval];
}

/* Does what takes no time, and sets when the step ends. */
static bool begin_step(player *playing, const step *now, problem *why)
{
    segsim *sim = playing->on->sim;
    playing->look_ps = playing->end_ps = segsim_now(sim);
    if (!playing->on->firmware)
        segsim_set_site(sim, now->line);

    switch (now->kind) {
    case STEP_WAIT:
    case STEP_EXPECT:
        if (now->kind == STEP_EXPECT && now->check != CHECK_TEXT && now->check != CHECK_SERIAL)
            break;
        if (now->time_ps > SEGSIM_TIME_MAX - playing->end_ps)
            return fail(why, "the run is past the limit of 100 days");
        playing->end_ps += now->time_ps;
        break;
    case STEP_FRAME:
        master_plan(&playing->bus, sim, &now->frame);
        playing->end_ps = master_end_ps(&playing->bus);
        break;
    case STEP_PINS:
        set_pins(playing, now);
        break;
    case STEP_TIMING:
        set_timing(&playing->bus.style, now);
        break;
    case STEP_OUTPUTS:
        playing->bus.style.outputs = (enum outputs)now->number;
        break;
    case STEP_ORDER:
        playing->bus.style.msb_first = now->number;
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
        player_saw_frame(playing);
        break;
    case STEP_RESET_MCU:
        return firmware_reset(playing->on->firmware, why);
    case STEP_REPEAT:
        playing->repeats[playing->depth].first = playing->next;
        playing->repeats[playing->depth++].left = now->number;
        break;
    case STEP_END:
        if (--playing->repeats[playing->depth - 1].left)
            playing->next = playing->repeats[playing->depth - 1].first;
        else
            playing->depth--;
        break;
    }
    return true;
}

/* Looks at the times that the step chose, however the run is sliced, so that the outcome is one. */
static bool go_on_expecting(player *playing, const step *now, segsim_ps until_ps, bool *done,
                            problem *why)
{
    stage *on = playing->on;
    bool concludes = now->check == CHECK_FINDING && now->number == SEGSIM_STUCK;

    while (!*done) {
        if (!stage_advance(on, earlier(playing->look_ps, until_ps), why))
            return false;
        if (segsim_now(on->sim) < playing->look_ps)
            return true;
        if (now->check != CHECK_PIN && !stage_pause(on, concludes, why))
            return false;
        segsim_ps now_ps = segsim_now(on->sim), left_ps = playing->end_ps - now_ps;
        *done = judge(playing, now, left_ps <= 0) || left_ps <= 0;
        /* With no firmware, nothing but a waking key changes the display: long waits may stride. */
        segsim_ps stride_ps = on->firmware ? 0 : (now->time_ps - left_ps) / 16;
        playing->look_ps = now_ps + earlier(POLL_PS + stride_ps, left_ps);
    }
    return true;
}

static bool go_on(player *playing, const step *now, segsim_ps until_ps, bool *done, problem *why)
{
    if (now->kind == STEP_EXPECT)
        return go_on_expecting(playing, now, until_ps, done, why);
    if (now->kind == STEP_FRAME)
        master_run(&playing->bus, playing->on->sim, until_ps);
    if (!stage_advance(playing->on, earlier(playing->end_ps, until_ps), why))
        return false;
    *done = segsim_now(playing->on->sim) >= playing->end_ps;
    if (*done && now->check == CHECK_READ)
        judge(playing, now, true);
    return true;
}

bool player_run(player *playing, segsim_ps until_ps, problem *why)
{
    const scenario *script = playing->script;
    while (!player_ended(playing)) {
        const step *now = &script->steps[playing->next];
        bool done = false;
        if ((!playing->begun && !begin_step(playing, now, why)) ||
            !go_on(playing, now, until_ps, &done, why))
            return fail_at(why, script->path, now->line, "%s", why->text);
        playing->begun = !done;
        if (!done)
            break;
        playing->next++;
    }
    return true;
}

bool player_ended(const player *playing)
{
    return playing->next == playing->script->step_count;
}

const expectation *player_outcomes(const player *playing, size_t *count)
{
    *count = playing->script->expectation_count;
    return playing->outcomes;
}

void player_free(player *playing)
{
    if (playing)
        free(playing->outcomes);
    free(playing);
}
