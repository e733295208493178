#include "scenario/expect.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/append.h"
#include "support/times.h"

/* Both are false, as the expectation has failed by the time that they are called. */
#define WANTED(...) (snprintf(outcome->wanted, sizeof outcome->wanted, __VA_ARGS__) < 0)
#define SEEN(...)   (snprintf(outcome->seen, sizeof outcome->seen, __VA_ARGS__) < 0)

enum { SERIAL_SHOWN = 120 };

bool light_is_on(segsim *sim, segsim_led led)
{
    const segsim_board *board = segsim_board_of(sim);
    for (int n = 0; n < board->element_count && !led.grid; n++)
        for (size_t index = 0; index < sizeof board->elements->leds / sizeof led; index++)
            if (segsim_is_lit(sim, board->elements[n].leds[index]))
                return true;
    return segsim_is_lit(sim, led);
}

/* A byte whose bit in `unknown` is set is written as "??". */
static void write_bytes(char *text, size_t size, const uint8_t *bytes, int count, unsigned unknown)
{
    text[0] = '\0';
    for (int n = 0; n < count && strlen(text) + 4 < size; n++, unknown >>= 1)
        append(text, size, unknown & 1 ? "%s??" : "%s%02X", n ? " " : "", bytes[n]);
}

static bool bytes_match(const uint8_t *wanted, const uint8_t *seen, int count, unsigned unknown,
                        expectation *outcome)
{
    if (!unknown && memcmp(wanted, seen, (size_t)count) == 0)
        return true;
    write_bytes(outcome->wanted, sizeof outcome->wanted, wanted, count, 0);
    write_bytes(outcome->seen, sizeof outcome->seen, seen, count, unknown);
    return false;
}

static bool states_match(bool wanted, bool seen, const char *no, const char *yes,
                         expectation *outcome)
{
    return wanted == seen || WANTED("%s", wanted ? yes : no) || SEEN("%s", seen ? yes : no);
}

static bool check_serial(const step *expecting, target *on, expectation *outcome)
{
    if (target_match_serial(on, expecting->text))
        return true;
    const char *rest = target_unmatched_serial(on);
    size_t length = strlen(rest), skipped = length > SERIAL_SHOWN ? length - SERIAL_SHOWN : 0;
    return WANTED("\"%s\"", expecting->text) ||
           SEEN("%s\"%s\"", skipped ? "..." : "", rest + skipped);
}

static bool check_state(const step *expecting, segsim *sim, expectation *outcome)
{
    segsim_state state;
    int count = expecting->frame.count;
    segsim_get_state(sim, &state);

    switch (expecting->check) {
    case CHECK_RAM:
        return bytes_match(expecting->bytes, state.ram + expecting->number, count,
                           ~(unsigned)state.written >> expecting->number & ((1U << count) - 1),
                           outcome);
    case CHECK_DUTY:
        return fabs(expecting->duty * 16 - state.duty_sixteenths) < 0.1 ||
               WANTED("%.4g/16", expecting->duty * 16) || SEEN("%d/16", state.duty_sixteenths);
    case CHECK_GRIDS:
        return (int)expecting->number == state.grids ||
               WANTED("%d grids", (int)expecting->number) || SEEN("%d grids", state.grids);
    default:
        return states_match(expecting->wanted, state.display_on, "off", "on", outcome);
    }
}

static bool check_blinking(const step *expecting, const evidence *facts, expectation *outcome)
{
    segsim_ps seen_ps = blink_period_ps(facts->light, segsim_now(facts->sim));
    segsim_ps wanted_ps = expecting->time_ps;
    if (seen_ps && (!wanted_ps || llabs(seen_ps - wanted_ps) <= wanted_ps / 10))
        return true;
    return (wanted_ps ? WANTED("blinking every %s", DURATION(wanted_ps)) : WANTED("blinking")) ||
           (seen_ps ? SEEN("blinking every %s", DURATION(seen_ps))
                    : SEEN("steadily %s", facts->light->lit ? "on" : "off"));
}

static bool check_frame_time(const step *expecting, segsim *sim, expectation *outcome)
{
    segsim_result result;
    segsim_check(sim, &result);
    return (result.frame_count && result.longest_frame_ps < expecting->time_ps) ||
           WANTED("frames under %s", DURATION(expecting->time_ps)) ||
           (result.frame_count ? SEEN("one of %s", DURATION(result.longest_frame_ps))
                               : SEEN("no frame"));
}

static bool check_finding(const step *expecting, const target *on, expectation *outcome)
{
    segsim_rule rule = (segsim_rule)expecting->number;
    segsim_result result;
    const segsim_finding *found = NULL;
    for (int chip = 0; chip < on->chip_count && !found; chip++)
        if (step_is_for(expecting, chip)) {
            segsim_check(on->sims[chip], &result);
            found = segsim_found(&result, rule);
        }
    return !found != expecting->wanted ||
           WANTED("%s %s", found ? "no" : "a finding of", segsim_rule_about(rule)->name) ||
           SEEN("%s", found ? found->message : "none");
}

bool expectation_holds(const step *expecting, const evidence *facts, expectation *outcome)
{
    segsim *sim = facts->sim;
    char text[SEGSIM_TEXT_SIZE];

    switch (expecting->check) {
    case CHECK_READ:
        return bytes_match(expecting->bytes + 1, facts->read, expecting->frame.read_count, 0,
                           outcome);
    case CHECK_TEXT:
        return segsim_shows(sim, expecting->text) || WANTED("\"%s\"", expecting->text) ||
               SEEN("\"%s\"", segsim_text(sim, text));
    case CHECK_SERIAL:
        return check_serial(expecting, facts->on, outcome);
    case CHECK_LED:
        if (segsim_is_unknown(sim, expecting->led))
            return WANTED("%s", expecting->wanted ? "on" : "off") ||
                   SEEN("RAM that was never written");
        return states_match(expecting->wanted, segsim_is_lit(sim, expecting->led), "off", "on",
                            outcome);
    case CHECK_BLINKING:
        return check_blinking(expecting, facts, outcome);
    case CHECK_PIN:
        return states_match(expecting->wanted, segsim_wide_pins(sim) >> expecting->number & 1,
                            "low", "high", outcome);
    case CHECK_FINDING:
        return check_finding(expecting, facts->on, outcome);
    case CHECK_FRAME_TIME:
        return check_frame_time(expecting, sim, outcome);
    default:
        return check_state(expecting, sim, outcome);
    }
}
