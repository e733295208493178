#include "model/board/wires.h"

#include "model/board/charge.h"
#include "model/rules/level_rules.h"
#include "model/rules/wire_rules.h"

#define DEFAULT_PULLUP_OHMS 10000.0
#define DEFAULT_PICOFARADS  100.0

static bool is_default_or_within(double value, double least, double most)
{
    return value == 0 || (value >= least && value <= most);
}

const char *segsim_wires_init(segsim *sim, const segsim_config *config)
{
    double ohms = config->pullup_ohms != 0 ? config->pullup_ohms : sim->board.pullup_ohms;
    double picofarads =
        config->capacitance_pf != 0 ? config->capacitance_pf : sim->board.capacitance_pf;
    if (ohms != SEGSIM_NO_PULLUP && !is_default_or_within(ohms, 100, 1e7))
        return "the pull-up must be from 100 ohms to 10M, or none";
    if (!is_default_or_within(picofarads, 0.1, 1e8))
        return "the capacitance must be from 0.1 pF to 100 uF";
    if (!is_default_or_within(config->host_volts, 0.5, 12))
        return "the host's high level must be from 0.5 V to 12 V";
    if (!is_default_or_within(config->host_pullup_ohms, 100, 1e7))
        return "the host's pull-up must be from 100 ohms to 10M";

    struct segsim_wires *wires = &sim->wires;
    wires->pullup_ohms = ohms != 0 ? ohms : DEFAULT_PULLUP_OHMS;
    wires->capacitance_pf = picofarads != 0 ? picofarads : DEFAULT_PICOFARADS;
    wires->levels = sim->chip.bus.levels;
    wires->next_ps = wires->glitch_ps = SEGSIM_NEVER;
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        wires->lines[line] = (struct segsim_wire){.mode = SEGSIM_RELEASE, .high_ps = SEGSIM_NEVER};
    for (segsim_rule rule = 0; rule < (int)SEGSIM_TIMING_RULES; rule++)
        if (rule != SEGSIM_CLK_FREQUENCY)
            wires->longest_limit_ps =
                later(wires->longest_limit_ps, sim->chip.part->limits_ps[rule]);
    segsim_set_host(sim, config->host_volts, config->host_pullup_ohms);
    return NULL;
}

/*
 * A push-pull high overpowers the chip's key bits. It does not end an ACK of the host's byte:
 * widely used drivers let DIO go high and low again there, and the chips take it for no STOP.
 */
static bool host_overpowers(const struct segsim_bus *bus)
{
    return bus->bit < BYTE_CLOCKS || bus->frame.count > bus->frame.sent;
}

/*
 * A chip that can be stopped by its own key bit is taken at its worst: it sees that rise at
 * V_IH.
 */
static void begin_rise(segsim *sim, segsim_pin line)
{
    struct segsim_wire *wire = &sim->wires.lines[line];
    segsim_charge_begin(sim, wire);
    if (reads_as(&sim->chip, SEGSIM_OWN_EDGE_STOPS) && line == SEGSIM_DIO &&
        sim->wires.chip_pulls && sim->wires.sending == SENDS_BIT)
        wire->crosses_ps[SEGSIM_CHIP_SWITCHES] = wire->crosses_ps[SEGSIM_CHIP_PROMISED];
}

/* Works out one line's level, and when it will read high if it is rising. */
static inline void resolve_line(segsim *sim, segsim_pin line)
{
    struct segsim_wires *wires = &sim->wires;
    struct segsim_wire *wire = &wires->lines[line];
    bool chip_pulls = line == SEGSIM_DIO && pulls_dio(&sim->chip), high;

    if (!is_released(wire) || chip_pulls) {
        high = wire->mode == SEGSIM_HIGH && (!chip_pulls || host_overpowers(&sim->chip.bus));
        wire->rising = false;
        if (high && sim->chip.now_ps < wire->settled_ps)
            segsim_charge_finish(sim, wire);
    } else {
        if (!wire->rising && !(wires->levels & BIT(line)))
            begin_rise(sim, line);
        high = sim->chip.now_ps >= wire->crosses_ps[SEGSIM_CHIP_SWITCHES];
        wire->rising = !high;
    }
    wire->high_ps = wire->rising ? wire->crosses_ps[SEGSIM_CHIP_SWITCHES] : SEGSIM_NEVER;
    wires->levels = (wires->levels & ~BIT(line)) | (unsigned)high << line;

    if (line == SEGSIM_DIO) {
        wires->chip_pulls = chip_pulls;
        if (wires->contending != (chip_pulls && wire->mode == SEGSIM_HIGH))
            segsim_wire_rules_contention(sim, !wires->contending);
    }
}

/* Shows the chip the lines as they have been resolved, and works out when they next change. */
static inline void propagate(segsim *sim)
{
    struct segsim_wires *wires = &sim->wires;
    const segsim_chip *chip = &sim->chip;

    for (uint32_t seen;
         (seen = wires->levels ^ wires->glitching << SEGSIM_CLK) != chip->bus.levels;) {
        segsim_pin line = first_edge(chip->bus.levels, seen);
        /* A slow rise is the doing of the call that released the line. */
        uint64_t site = sim->site;
        sim->site = wires->lines[line].site;
        segsim_take_edge(sim, line);
        sim->site = site;

        if (wires->glitch_clocks && line == SEGSIM_CLK && seen & BIT(SEGSIM_CLK) &&
            --wires->glitch_clocks == 0)
            wires->glitch_ps = chip->now_ps + wires->glitch_width_ps;
        /* The end of a frame frees DIO at once, as does the end of an ACK that the host fights. */
        if (wires->chip_pulls && (!pulls_dio(chip) || wires->contending))
            resolve_line(sim, SEGSIM_DIO);
    }

    segsim_ps next_ps = chip->bus.pull_ps > chip->now_ps ? chip->bus.pull_ps : SEGSIM_NEVER;
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        next_ps = earlier(next_ps, wires->lines[line].high_ps);
    wires->next_ps = earlier(next_ps, wires->glitch_ps);

    bool busy = wires->next_ps != SEGSIM_NEVER || wires->contending || wires->glitch_clocks ||
                wires->wrong_level;
    wires->calm = busy ? 0 : wires->chip_pulls ? BIT(SEGSIM_CLK) : bus_mask(chip);
    wires->calm_after_rise = 0;
}

/*
 * Short cuts. Nearly every edge is on a calm line, where it can meet nothing else, and so needs
 * none of the above. docs/performance.md gives what they save.
 */

static inline void take_calm_edge(segsim *sim, segsim_pin line)
{
    struct segsim_wires *wires = &sim->wires;
    wires->levels ^= BIT(line);
    segsim_take_edge(sim, line);
    if (sim->chip.bus.pull_ps > sim->chip.now_ps) {
        wires->next_ps = sim->chip.bus.pull_ps;
        wires->calm = 0;
    }
}

static inline void begin_calm_rise(segsim *sim, struct segsim_wire *wire)
{
    struct segsim_wires *wires = &sim->wires;
    wire->rising = true;
    segsim_charge_begin(sim, wire);
    wires->next_ps = wire->high_ps = wire->crosses_ps[SEGSIM_CHIP_SWITCHES];
    wires->calm_after_rise = wires->calm;
    wires->calm = 0;
}

static inline void end_calm_rise(segsim *sim, segsim_pin line)
{
    struct segsim_wires *wires = &sim->wires;
    struct segsim_wire *wire = &wires->lines[line];
    uint64_t site = sim->site;

    wire->rising = false;
    wires->next_ps = wire->high_ps = SEGSIM_NEVER;
    wires->calm = wires->calm_after_rise;
    wires->calm_after_rise = 0;
    sim->site = wire->site;
    take_calm_edge(sim, line);
    sim->site = site;
}

void segsim_wires_update(segsim *sim)
{
    const struct segsim_wires *wires = &sim->wires;
    if (wires->calm_after_rise && wires->lines[SEGSIM_CLK].high_ps == sim->chip.now_ps)
        end_calm_rise(sim, SEGSIM_CLK);
    else if (wires->calm_after_rise && wires->lines[SEGSIM_DIO].high_ps == sim->chip.now_ps)
        end_calm_rise(sim, SEGSIM_DIO);
    else
        segsim_wires_resolve(sim);
}

OUT_OF_LINE FLATTENED void segsim_wires_resolve(segsim *sim)
{
    struct segsim_wires *wires = &sim->wires;
    segsim_ps now_ps = sim->chip.now_ps;
    if (sim->replaying)
        return;

    if (now_ps >= wires->glitch_ps) {
        wires->glitching = !wires->glitching;
        wires->glitch_ps = wires->glitching ? now_ps + wires->glitch_width_ps : SEGSIM_NEVER;
    }
    if (now_ps >= wires->lines[SEGSIM_CLK].high_ps)
        resolve_line(sim, SEGSIM_CLK);
    if (now_ps >= wires->lines[SEGSIM_STB].high_ps)
        resolve_line(sim, SEGSIM_STB);
    if (now_ps >= wires->lines[SEGSIM_DIO].high_ps || wires->chip_pulls || pulls_dio(&sim->chip))
        resolve_line(sim, SEGSIM_DIO);
    propagate(sim);
}

static void stamp(const segsim *sim, struct segsim_wire *wire)
{
    wire->site = sim->site;
    wire->changed_ps = sim->chip.now_ps;
}

/* Returns whether that was a change. */
static inline bool set_drive(segsim *sim, segsim_pin line, segsim_drive_mode mode)
{
    struct segsim_wire *wire = &sim->wires.lines[line];
    if (mode == wire->mode || (unsigned)mode > SEGSIM_PULL_UP || sim->replaying)
        return false;
    const struct segsim_charge *was = charge_of(wire);
    bool was_released = is_released(wire);

    if (wire->rising && mode == SEGSIM_LOW)
        segsim_wire_rules_cut_short(sim, line);
    if (line == SEGSIM_DIO && sim->wires.chip_pulls && sim->chip.bus.bit == ACK_CLOCKS)
        segsim_wire_rules_driven_in_ack(sim, mode);
    wire->mode = (uint16_t)mode;
    if (was_released && is_released(wire))
        segsim_charge_repull(sim, wire, was);
    else
        stamp(sim, wire);
    if (sim->wires.wrong_level)
        segsim_check_level(sim, wire);
    resolve_line(sim, line);
    return true;
}

static bool is_bus_line(const segsim *sim, segsim_pin line)
{
    return (unsigned)line < (unsigned)sim->chip.part->info.bus_pins;
}

OUT_OF_LINE static void drive_in_general(segsim *sim, segsim_pin line, segsim_drive_mode mode)
{
    if (is_bus_line(sim, line) && set_drive(sim, line, mode))
        propagate(sim);
}

/* Most calls flip a calm line or let it go, which is just one edge, or the start of one rise. */
static inline void drive(segsim *sim, segsim_pin line, segsim_drive_mode mode)
{
    struct segsim_wires *wires = &sim->wires;
    if (wires->lines[line].mode == mode)
        return;
    struct segsim_wire *wire = &wires->lines[line];
    bool calm = wires->calm >> line & 1 && !wire->rising;

    if (calm && (unsigned)mode == (~wires->levels >> line & 1) &&
        (mode == SEGSIM_LOW || sim->chip.now_ps >= wire->settled_ps)) {
        wire->mode = (uint16_t)mode;
        stamp(sim, wire);
        take_calm_edge(sim, line);
    } else if (calm && mode == SEGSIM_RELEASE && wire->mode == SEGSIM_LOW) {
        wire->mode = SEGSIM_RELEASE;
        stamp(sim, wire);
        begin_calm_rise(sim, wire);
    } else {
        drive_in_general(sim, line, mode);
    }
}

/* With the line a constant, each case keeps only its own share of the decoder and the rules. */
FLATTENED void segsim_drive(segsim *sim, segsim_pin line, segsim_drive_mode mode)
{
    if (line == SEGSIM_CLK)
        drive(sim, SEGSIM_CLK, mode);
    else if (line == SEGSIM_DIO)
        drive(sim, SEGSIM_DIO, mode);
    else if (line == SEGSIM_STB)
        drive(sim, SEGSIM_STB, mode);
}

segsim_drive_mode segsim_driven(const segsim *sim, segsim_pin line)
{
    return is_bus_line(sim, line) ? sim->wires.lines[line].mode : SEGSIM_RELEASE;
}

void segsim_drive_all(segsim *sim, const segsim_drive_mode modes[SEGSIM_BUS_PINS])
{
    bool changed = false;
    for (segsim_pin line = 0; is_bus_line(sim, line); line++)
        changed |= set_drive(sim, line, modes[line]);
    if (changed)
        propagate(sim);
}

/* When a line that is left to its pull-ups reads high to the host. Otherwise SEGSIM_NEVER. */
static segsim_ps host_rise_ps(const segsim *sim, segsim_pin line)
{
    const struct segsim_wire *wire = &sim->wires.lines[line];
    bool left = is_released(wire) && !(line == SEGSIM_DIO && sim->wires.chip_pulls);
    return left ? wire->crosses_ps[SEGSIM_HOST_SWITCHES] : SEGSIM_NEVER;
}

static bool is_high_to_host(const segsim *sim, segsim_pin line)
{
    if (sim->replaying || !is_released(&sim->wires.lines[line]))
        return sim->chip.bus.levels & BIT(line);
    bool inverted = line == SEGSIM_CLK && sim->wires.glitching;
    return (sim->chip.now_ps >= host_rise_ps(sim, line)) != inverted;
}

uint32_t segsim_host_levels(const segsim *sim)
{
    uint32_t levels = 0;
    for (segsim_pin line = 0; is_bus_line(sim, line); line++)
        levels |= (uint32_t)is_high_to_host(sim, line) << line;
    return levels;
}

/* The host's threshold needs no event of its own: nothing in the model turns on it. */
segsim_ps segsim_next_bus_change(const segsim *sim)
{
    segsim_ps next_ps = sim->wires.next_ps, now_ps = sim->chip.now_ps;
    for (segsim_pin line = 0; now_ps < sim->wires.settled_ps && is_bus_line(sim, line); line++)
        if (host_rise_ps(sim, line) > now_ps)
            next_ps = earlier(next_ps, host_rise_ps(sim, line));
    return next_ps;
}

FLATTENED bool segsim_read(segsim *sim, segsim_pin line)
{
    if (!is_bus_line(sim, line))
        return (unsigned)line < SEGSIM_WIDE_PIN_COUNT && segsim_wide_pins(sim) & WIDE_BIT(line);
    const struct segsim_wire *wire = &sim->wires.lines[line];
    if (!is_released(wire)) {
        if (line == SEGSIM_DIO)
            segsim_wire_rules_read_own_level(sim);
        return wire->mode == SEGSIM_HIGH;
    }
    if (line == SEGSIM_DIO && sim->chip.bus.open)
        segsim_wire_rules_read(sim);
    return is_high_to_host(sim, line);
}

void segsim_glitch(segsim *sim, unsigned clocks, segsim_ps width_ps)
{
    struct segsim_wires *wires = &sim->wires;
    if (width_ps <= 0 || wires->glitching)
        return;
    wires->glitch_clocks = clocks;
    wires->glitch_width_ps = earlier(width_ps, SEGSIM_S(1));
    wires->glitch_ps = clocks ? SEGSIM_NEVER : sim->chip.now_ps;
    segsim_wires_resolve(sim);
}
