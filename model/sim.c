#include "model/sim.h"

#include "model/board/keypad.h"
#include "model/board/leds.h"
#include "model/board/wires.h"
#include "model/chip/oscillator.h"
#include "model/chip/scan.h"
#include "model/rules/command_rules.h"
#include "model/rules/display_rules.h"
#include "model/rules/framing_rules.h"
#include "model/rules/marginal_rules.h"
#include "model/rules/timing_rules.h"
#include "model/rules/visibility_rules.h"
#include "model/rules/wire_rules.h"

const char *segsim_init(segsim *sim, const segsim_config *config)
{
    segsim_chip chip;
    const char *wrong = segsim_chip_init(&chip, config);
    if (wrong)
        return wrong;

    /* The config may point to this very simulation's board, so it is copied before anything is
     * cleared. */
    *sim = (segsim){
        .chip = chip,
        .strict = config->strict,
        .allowed = config->allowed,
        .waived = config->waived,
        .checker.framing = {.in_step = !config->unknown_history, .unsure_rise_ps = SEGSIM_NEVER},
        .vdd_volts = segsim_supply_volts(config),
        .keypad = {.next_ps = SEGSIM_NEVER, .random = ~config->seed},
        .board = config->board ? *config->board : (segsim_board){.name = ""},
    };
    segsim_timing_init(sim);
    wrong = segsim_leds_init(sim, config);
    return wrong ? wrong : segsim_wires_init(sim, config);
}

segsim_part segsim_part_of(const segsim *sim)
{
    return sim->chip.id;
}

const segsim_board *segsim_board_of(const segsim *sim)
{
    return &sim->board;
}

void segsim_set_site(segsim *sim, uint64_t site)
{
    sim->site = site;
}

void segsim_observe(segsim *sim, const segsim_observer *observer)
{
    sim->observer = observer;
}

void segsim_relink(segsim *sim)
{
    sim->chip.part = segsim_descriptor(sim->chip.id);
    sim->observer = NULL;
}

void segsim_notify(segsim *sim)
{
    if (sim->observer && sim->observer->change)
        sim->observer->change(sim->observer->context, sim);
}

/* Most edges end no byte and no frame, and are inside one. */
OUT_OF_LINE static void judge_protocol(segsim *sim, uint32_t events)
{
    if (events & TOOK_BYTE)
        segsim_command_rules_byte(sim, events);
    if (events & FRAMING_EVENTS)
        segsim_framing_edge(sim, events);
    if (events & FRAME_ENDED && sim->checker.visibility.stale)
        segsim_visibility_look(sim);
}

static void take_edge(segsim *sim, segsim_pin line)
{
    uint32_t events = segsim_bus_edge(&sim->chip, line);
    bool high = sim->chip.bus.levels & BIT(line);

    if (sim->chip.now_ps < sim->wires.settled_ps)
        segsim_marginal_edge(sim, line, high, events);
    segsim_timing_edge(sim, line, high, events);
    if (!sim->replaying)
        segsim_wire_rules_edge(sim, line, high, events);
    if (events & (TOOK_BYTE | FRAMING_EVENTS))
        judge_protocol(sim, events);

    const segsim_observer *observer = sim->observer;
    if (observer) {
        segsim_notify(sim);
        if (events & FRAME_ENDED && observer->frame)
            observer->frame(observer->context, sim, &sim->chip.bus.last_frame);
    }
}

/* With the line a constant, each case keeps only its own share of the decoder and the rules. */
FLATTENED void segsim_take_edge(segsim *sim, segsim_pin line)
{
    if (line == SEGSIM_CLK)
        take_edge(sim, SEGSIM_CLK);
    else if (line == SEGSIM_DIO)
        take_edge(sim, SEGSIM_DIO);
    else
        take_edge(sim, SEGSIM_STB);
}

/* Time */

segsim_ps segsim_now(const segsim *sim)
{
    return sim->chip.now_ps;
}

segsim_ps segsim_next_change(segsim *sim)
{
    return earlier(earlier(segsim_next_bus_change(sim), sim->keypad.next_ps),
                   segsim_scan_next_change(&sim->chip));
}

OUT_OF_LINE FLATTENED static void run_events(segsim *sim, segsim_ps until_ps, bool scan_pins)
{
    for (;;) {
        segsim_ps scan_ps = scan_pins ? segsim_scan_next_change(&sim->chip) : SEGSIM_NEVER;
        segsim_ps next_ps = earlier(earlier(sim->wires.next_ps, sim->keypad.next_ps), scan_ps);
        if (next_ps > until_ps)
            break;
        sim->chip.now_ps = next_ps;
        if (next_ps == scan_ps)
            segsim_notify(sim);
        if (next_ps == sim->keypad.next_ps)
            segsim_keypad_update(sim);
        if (next_ps == sim->wires.next_ps)
            segsim_wires_update(sim);
    }
    sim->chip.now_ps = until_ps;
}

static void advance(segsim *sim, segsim_ps time_ps)
{
    bool scan_pins = sim->observer && sim->observer->scan_pins;
    if (scan_pins || time_ps >= sim->wires.next_ps || time_ps >= sim->keypad.next_ps)
        run_events(sim, time_ps, scan_pins);
    else
        sim->chip.now_ps = time_ps;
}

void segsim_wait_until(segsim *sim, segsim_ps time_ps)
{
    if (time_ps > sim->chip.now_ps)
        advance(sim, earlier(time_ps, SEGSIM_TIME_MAX));
}

void segsim_wait(segsim *sim, segsim_ps duration_ps)
{
    segsim_ps now_ps = sim->chip.now_ps;
    if (duration_ps > 0)
        advance(sim, now_ps + earlier(duration_ps, SEGSIM_TIME_MAX - now_ps));
}

/* The supply */

void segsim_power(segsim *sim, bool on)
{
    if (on == sim->chip.powered)
        return;
    segsim_chip_power(&sim->chip, on);
    segsim_display_changed(sim, SET_DISPLAY);
    segsim_visibility_forget(sim);
    segsim_notify(sim);
    segsim_wires_resolve(sim);
}

bool segsim_powered(const segsim *sim)
{
    return sim->chip.powered;
}

/* Looking */

OUT_OF_LINE uint64_t segsim_wide_pins(segsim *sim)
{
    return segsim_chip_wide_pins(&sim->chip);
}

uint32_t segsim_pins(segsim *sim)
{
    return segsim_chip_pins(&sim->chip);
}

segsim_ps segsim_slot_end(segsim *sim)
{
    return segsim_scan_slot_end(&sim->chip, false);
}

segsim_ps segsim_scan_frame_end(segsim *sim)
{
    return segsim_scan_slot_end(&sim->chip, true);
}

void segsim_get_state(segsim *sim, segsim_state *state)
{
    segsim_chip_state(&sim->chip, state);
}

const segsim_frame *segsim_open_frame(const segsim *sim)
{
    return sim->chip.bus.open ? &sim->chip.bus.frame : NULL;
}

uint64_t segsim_frame_count(const segsim *sim)
{
    return sim->checker.frame_count;
}
