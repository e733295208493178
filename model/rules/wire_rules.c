#include "model/rules/wire_rules.h"

#include "model/board/charge.h"
#include "model/board/wires.h"

static bool floats(const segsim *sim, segsim_pin line)
{
    const struct segsim_wire *wire = &sim->wires.lines[line];
    return is_released(wire) && !is_pulled(wire) && !(line == SEGSIM_DIO && pulls_dio(&sim->chip));
}

OUT_OF_LINE static void confirm_suspect(segsim *sim)
{
    struct segsim_wires *wires = &sim->wires;
    segsim_breach_as(sim, wires->suspect.rule, &wires->suspect);
    sim->checker.breaches[wires->suspect.rule].count += wires->repeats;
    wires->suspicious = false;
}

/* A clock pulse, whether the chip saw it or not. */
static void count_clock(segsim *sim)
{
    if (sim->wires.suspicious && ++sim->wires.clocks_since == REAL_FRAME_CLOCKS)
        confirm_suspect(sim);
}

/*
 * Lines are slow or afloat while firmware sets its pins up, and no harm comes of it. So outside a
 * real frame a fault is only a suspect, until clocks follow and show that it was traffic.
 */
OUT_OF_LINE static void accuse(segsim *sim, segsim_pin line, int how)
{
    struct segsim_wires *wires = &sim->wires;
    const struct segsim_wire *wire = &wires->lines[line];
    struct segsim_measurement fault = {.place = segsim_at_bit(sim)};

    if (floats(sim, line)) {
        fault.rule = SEGSIM_FLOATING_LINE;
        fault.detail = (uint8_t)line;
    } else {
        fault.rule = SEGSIM_SLOW_EDGE;
        fault.detail = (uint8_t)how;
        if (wire->high_ps != SEGSIM_NEVER) {
            fault.limit_ps = wire->high_ps - wire->began_ps;
            fault.value_ps = sim->chip.now_ps - wire->began_ps;
        }
    }

    if (sim->chip.bus.open && sim->checker.timing.clocks >= REAL_FRAME_CLOCKS) {
        segsim_breach_as(sim, fault.rule, &fault);
    } else if (!wires->suspicious) {
        wires->suspicious = true;
        wires->repeats = wires->clocks_since = 0;
        wires->suspect = fault;
    } else {
        wires->repeats += fault.rule == wires->suspect.rule;
    }
}

/* Whether a STOP belongs here: one clock past a whole byte, and not in the chip's key byte. */
static bool stop_is_due(const segsim_chip *chip)
{
    const struct segsim_bus *bus = &chip->bus;
    return bus->open && (bus->bit == 1 || (bus->bit == 0 && may_stop_early(chip->part))) &&
           bus->frame.count > (bus->reading ? bus->frame.sent : 0);
}

/* The host is about to pull a line low that has not yet reached high. */
void segsim_wire_rules_cut_short(segsim *sim, segsim_pin line)
{
    const struct segsim_bus *bus = &sim->chip.bus;
    if (line == SEGSIM_CLK) {
        count_clock(sim);
        if (bus->open || sim->wires.suspicious)
            accuse(sim, line, LOST_PULSE);
    } else if (line == SEGSIM_STB) {
        if (bus->open && sim->checker.timing.clocks)
            accuse(sim, line, LOST_STB);
    } else if (!has_stb(sim->chip.part)) {
        bool clk_high = bus->levels & BIT(SEGSIM_CLK);
        if (!bus->open && (clk_high || sim->wires.lines[SEGSIM_CLK].rising))
            accuse(sim, line, LOST_START);
        else if (clk_high && stop_is_due(&sim->chip))
            accuse(sim, line, LOST_STOP);
    }
}

static void clock_rose(segsim *sim, uint32_t events)
{
    const struct segsim_wire *clk = &sim->wires.lines[SEGSIM_CLK];
    const struct segsim_wire *dio = &sim->wires.lines[SEGSIM_DIO];
    bool two_wires = !has_stb(sim->chip.part);

    count_clock(sim);
    if (!two_wires && floats(sim, SEGSIM_STB))
        accuse(sim, SEGSIM_STB, NO_DETAIL);
    if (!(events & TOOK_HOST_BIT))
        return;
    /* DIO let go after CLK is a STOP on its way, and no bit. */
    if (two_wires && dio->changed_ps > clk->changed_ps && !floats(sim, SEGSIM_DIO))
        return;
    if (dio->rising || floats(sim, SEGSIM_DIO))
        accuse(sim, SEGSIM_DIO, STILL_RISING);
}

/* Only the last look at a bit counts, since a host may poll until the bit is there. */
static void close_bit(segsim *sim)
{
    struct segsim_wires *wires = &sim->wires;
    if (wires->misread)
        segsim_breach_as(sim, wires->last_read.rule, &wires->last_read);
    wires->misread = false;
}

/* The chip puts out its next bit, or none. */
static void open_bit(segsim *sim, uint32_t events)
{
    close_bit(sim);
    sim->wires.sending = events & (SENDS_BIT | SENDS_ACK);
    sim->wires.sent_ps = sim->chip.now_ps;
    sim->wires.tried_stop = false;
}

static void clock_fell(segsim *sim)
{
    const struct segsim_wire *dio = &sim->wires.lines[SEGSIM_DIO];
    if (dio->rising && !has_stb(sim->chip.part) && stop_is_due(&sim->chip) &&
        dio->changed_ps > sim->checker.timing.rise_ps && dio->changed_ps < sim->chip.now_ps)
        accuse(sim, SEGSIM_DIO, LOST_STOP);
}

/* On two wires, DIO has changed after the host let CLK go, but before CLK got there. */
static void overtook_clock(segsim *sim, bool high)
{
    const struct segsim_bus *bus = &sim->chip.bus;
    if (high ? stop_is_due(&sim->chip) || (bus->open && bus->bit == 0) : !bus->open)
        accuse(sim, SEGSIM_CLK, high ? LOST_STOP : LOST_START);
}

/* A STOP has come inside a key bit. If the host had let go of DIO all along, it is the chip's. */
OUT_OF_LINE static void check_own_stop(segsim *sim)
{
    const struct segsim_wire *dio = &sim->wires.lines[SEGSIM_DIO];
    segsim_ps rise_ps = sim->checker.timing.rise_ps;
    if (is_released(dio) && dio->changed_ps <= rise_ps)
        segsim_breach(sim, SEGSIM_SLOW_EDGE, segsim_at_clocked_bit(sim),
                      rise_ps - sim->wires.sent_ps, sim->chip.now_ps - sim->wires.sent_ps,
                      FALSE_STOP);
}

void segsim_wire_rules_edge(segsim *sim, segsim_pin line, bool high, uint32_t events)
{
    struct segsim_wires *wires = &sim->wires;
    const struct segsim_wire *clk = &wires->lines[SEGSIM_CLK];

    if (line == SEGSIM_CLK) {
        if (high ? events & SENDS_BIT : !(events & KEEPS_BIT))
            open_bit(sim, events);
        if (high)
            clock_rose(sim, events);
        else
            clock_fell(sim);
    } else if (events & (FRAME_BEGAN | FRAME_ENDED)) {
        if (high && line == SEGSIM_DIO && wires->sending == SENDS_BIT)
            check_own_stop(sim);
        open_bit(sim, events);
        wires->suspicious = false;
    } else if (line == SEGSIM_DIO && clk->rising && !has_stb(sim->chip.part) &&
               wires->lines[SEGSIM_DIO].changed_ps > clk->changed_ps) {
        overtook_clock(sim, high);
    }
}

/*
 * A key bit is held to the time that a 1 takes, whichever it is this time: a driver that reads
 * sooner works only until a key is pressed.
 */
static segsim_ps valid_after_ps(const segsim *sim, enum segsim_threshold threshold)
{
    const struct segsim_descriptor *part = sim->chip.part;
    const struct segsim_wire *dio = &sim->wires.lines[SEGSIM_DIO];
    segsim_ps rise_ps = charge_of(dio)->rise_ps[threshold], crosses_ps = dio->crosses_ps[threshold];
    if (sim->wires.sending == SENDS_ACK)
        return part->pull_delay_ps;
    if (rise_ps == SEGSIM_NEVER)
        return part->release_delay_ps;
    /* The host may have let go late. */
    bool late = sim->wires.sending && !sim->wires.chip_pulls && crosses_ps != SEGSIM_NEVER;
    return later(part->release_delay_ps + rise_ps, late ? crosses_ps - sim->wires.sent_ps : 0);
}

OUT_OF_LINE static void misread(segsim *sim, segsim_rule rule, int detail, segsim_ps value_ps,
                                segsim_ps limit_ps)
{
    sim->wires.misread = true;
    sim->wires.last_read = (struct segsim_measurement){segsim_at_bit(sim), value_ps, limit_ps,
                                                       (uint8_t)rule, (uint8_t)detail};
}

static bool key_bit_never_reaches(const segsim *sim, enum segsim_threshold threshold)
{
    return sim->wires.sending == SENDS_BIT &&
           charge_of(&sim->wires.lines[SEGSIM_DIO])->rise_ps[threshold] == SEGSIM_NEVER;
}

/* The host has read the chip's bit `age_ps` after its edge of CLK, and that is not surely well. */
OUT_OF_LINE static void judge_read(segsim *sim, segsim_ps age_ps)
{
    const struct segsim_wires *wires = &sim->wires;
    const struct segsim_wire *dio = &wires->lines[SEGSIM_DIO];
    segsim_ps valid_ps = valid_after_ps(sim, SEGSIM_HOST_SWITCHES);
    segsim_ps promised_ps = valid_after_ps(sim, SEGSIM_HOST_PROMISED);
    if (age_ps < valid_ps)
        misread(sim, SEGSIM_EARLY_SAMPLE, wires->sending == SENDS_ACK ? ACK_BIT : KEY_BIT, age_ps,
                valid_ps);
    else if (!is_pulled(dio) && (wires->sending == SENDS_BIT || floats(sim, SEGSIM_DIO)))
        misread(sim, SEGSIM_FLOATING_LINE, READ_BY_HOST, 0, 0);
    else if (key_bit_never_reaches(sim, SEGSIM_HOST_SWITCHES))
        misread(sim, SEGSIM_SLOW_EDGE, READ_LOW, 0, 0);
    else if (key_bit_never_reaches(sim, SEGSIM_HOST_PROMISED))
        misread(sim, SEGSIM_MARGINAL_EDGE, READ_BY_HOST, 0, 0);
    else if (age_ps < promised_ps)
        misread(sim, SEGSIM_MARGINAL_EDGE, READ_BY_HOST, age_ps, promised_ps);
}

void segsim_wire_rules_read(segsim *sim)
{
    struct segsim_wires *wires = &sim->wires;
    segsim_ps age_ps = sim->chip.now_ps - wires->sent_ps;

    wires->misread = wires->tried_stop = false;
    if (wires->sending) {
        if (charge_of(&wires->lines[SEGSIM_DIO])->rise_ps[SEGSIM_HOST_PROMISED] == SEGSIM_NEVER ||
            age_ps < valid_after_ps(sim, SEGSIM_HOST_PROMISED))
            judge_read(sim, age_ps);
    } else if (sim->checker.timing.awaiting_read) {
        /* The first key bit comes with an edge of CLK that has yet to be made. */
        misread(sim, SEGSIM_EARLY_SAMPLE, BEFORE_FALL, 0,
                valid_after_ps(sim, SEGSIM_HOST_PROMISED));
    }
}

void segsim_wire_rules_read_own_level(segsim *sim)
{
    if (sim->wires.sending == SENDS_BIT)
        misread(sim, SEGSIM_EARLY_SAMPLE, STILL_DRIVEN, 0, 0);
}

/*
 * While the chip holds DIO low, a STOP and a START make no edge, and the next frame runs on from
 * this one. A host that lets go in order to read the ACK means neither.
 */
void segsim_wire_rules_driven_in_ack(segsim *sim, segsim_drive_mode mode)
{
    struct segsim_wires *wires = &sim->wires;
    if (wires->lines[SEGSIM_DIO].mode == SEGSIM_LOW) {
        wires->tried_stop = true;
    } else if (mode == SEGSIM_LOW && wires->tried_stop) {
        segsim_breach(sim, SEGSIM_ACK_CUT_SHORT, segsim_at_bit(sim), 0, 0, NO_DETAIL);
        wires->tried_stop = false;
    }
}

void segsim_wire_rules_contention(segsim *sim, bool contending)
{
    struct segsim_wires *wires = &sim->wires;
    wires->contending = contending;
    if (contending) {
        wires->contention = segsim_at_bit(sim);
        wires->contention.site = wires->lines[SEGSIM_DIO].site;
    } else if (sim->chip.now_ps > wires->contention.time_ps) {
        segsim_breach(sim, SEGSIM_BUS_CONTENTION, wires->contention,
                      sim->chip.now_ps - wires->contention.time_ps, 0, NO_DETAIL);
    }
}

void segsim_wire_rules_end(segsim *sim)
{
    close_bit(sim);
    if (sim->wires.contending)
        segsim_wire_rules_contention(sim, false);
}
