#include "model/rules/framing_rules.h"

#include "model/chip/command_set.h"
#include "model/rules/signs.h"
#include "model/rules/timing_rules.h"
#include "model/rules/trust.h"

/*
 * A recording that ends inside a frame was only cut short, unless it has gone quiet for this many
 * of the frame's longest pauses. To be sure that a byte is lost takes some time besides.
 */
enum { QUIET_GAPS = 4 };
#define QUIET_PS SEGSIM_US(500)

/* A frame, as it ended or as it was left. */
struct ending {
    const segsim_frame *frame;
    int clocks; /* into a byte */
    bool reading;
    struct segsim_place place;
};

static bool is_in_key_bytes(const struct ending *end)
{
    return end->reading && (end->frame->count > end->frame->sent || end->clocks < BYTE_CLOCKS);
}

/* A lone clock is how a STOP is made, and what pins may give as they are set up. */
static bool cuts_host_byte(const segsim *sim, const struct ending *end)
{
    int least = has_stb(sim->chip.part) && end->frame->count ? 1 : REAL_FRAME_CLOCKS;
    return !is_in_key_bytes(end) && end->clocks >= least && end->clocks <= BYTE_CLOCKS;
}

/*
 * A host may stop reading where it likes. But one clock more or less than whole bytes is a slip,
 * which shifts the bits after it. On two wires, one less is only a ninth clock left out.
 */
static bool slips_in_key_bytes(const segsim *sim, const struct ending *end)
{
    bool has_byte = end->frame->count > end->frame->sent;
    if (!is_in_key_bytes(end))
        return false;
    if (!has_stb(sim->chip.part))
        return has_byte && end->clocks == 2;
    return end->clocks == BYTE_CLOCKS - 1 || (has_byte && end->clocks == 1);
}

static void report_slip(segsim *sim, struct segsim_place place, int clocks, int detail)
{
    segsim_breach(sim, SEGSIM_PARTIAL_READ, place, clocks, BYTE_CLOCKS, detail);
}

/* Returns whether the frame had the clocks that its bytes need. */
static bool count_clocks(segsim *sim, const struct ending *end)
{
    bool one_over = end->frame->count && end->clocks == closing_clocks(sim->chip.part) + 1;
    if (cuts_host_byte(sim, end))
        segsim_byte_error(sim, SEGSIM_PARTIAL_BYTE, end->place, end->clocks,
                          one_over ? EXTRA_CLOCK : CUT_SHORT);
    else if (slips_in_key_bytes(sim, end))
        report_slip(sim, end->place, end->clocks, CUT_SHORT);
    else if (end->clocks == ACK_CLOCKS && !is_in_key_bytes(end) && !end->frame->ignored)
        segsim_breach(sim, SEGSIM_ACK_CUT_SHORT, end->place, 0, 0, NO_DETAIL);
    else
        return true;
    return false;
}

/* Whether the frame may have been closed, for all that the chip saw no STOP. */
static bool may_have_stopped(const segsim *sim, const struct ending *end)
{
    const struct segsim_framing *framing = &sim->checker.framing;
    return (may_stop_early(sim->chip.part) && end->clocks == 0) ||
           framing->unsure_rise_ps == sim->checker.timing.rise_ps ||
           (framing->passed_edge && end->frame->count == end->frame->sent);
}

static void add_bus_time(struct segsim_checker *checker, segsim_ps length_ps)
{
    checker->bus_ps += length_ps;
    checker->longest_frame_ps = later(checker->longest_frame_ps, length_ps);
}

/*
 * On three wires: whether these clocks outside the last frame would make its bytes whole. Two chips
 * that share the wires may each be given a short read, and those may add up by chance.
 */
static bool completes_cut_byte(const segsim *sim, const struct segsim_outside *outside)
{
    unsigned cut_clocks = sim->checker.framing.cut_clocks;
    return cut_clocks && (cut_clocks + outside->clocks) % BYTE_CLOCKS == 0 &&
           !(outside->began_with_read && sim->chip.bus.last_was_read);
}

/* After a repeated START the bus has moved on, so the place is made from the frame that ended. */
static void check_ending(segsim *sim, bool restarted)
{
    struct segsim_framing *framing = &sim->checker.framing;
    const struct segsim_bus *bus = &sim->chip.bus;
    const segsim_frame *frame = &bus->last_frame;
    struct ending end = {frame, bus->last_bit, bus->last_was_read, segsim_at_time(sim)};

    end.place.byte = frame->count ? 0 : NOT_IN_FRAME;
    end.place.command = frame->bytes[0];
    bool whole = count_clocks(sim, &end);
    if (frame->count || end.clocks) {
        framing->cut_clocks = (uint8_t)(whole ? frame->stray_bits : 0);
        framing->cut = end.place;
    }
    if (has_stb(sim->chip.part) && completes_cut_byte(sim, &framing->before)) {
        segsim_byte_error(sim, SEGSIM_PARTIAL_BYTE, end.place, end.clocks, LATE_STB);
        whole = false;
        framing->cut_clocks = 0;
    }
    segsim_trust_frame(sim, whole);
    if (frame->count == 0)
        return;

    /* Drivers that give no ninth clock after the key byte make a START as they take DIO back. */
    if (restarted && whole && frame->count == frame->sent && !may_have_stopped(sim, &end))
        segsim_breach(sim, SEGSIM_MISSING_STOP, end.place, 0, 0, RESTARTED);
    add_bus_time(&sim->checker, frame->end_ps - frame->start_ps);
}

/* Clocks outside a frame */

static void count_outside_clock(segsim *sim)
{
    struct segsim_outside *outside = &sim->checker.framing.outside;
    unsigned level = sim->chip.bus.levels >> SEGSIM_DIO & 1;
    if (outside->clocks++ == 0) {
        outside->first = segsim_at_time(sim);
        outside->began_high = level;
    } else {
        outside->changes += level != outside->levels >> 15;
    }
    outside->levels = (uint16_t)(outside->levels >> 1 | level << 15);
    if (outside->clocks == BYTE_CLOCKS)
        outside->began_with_read = outside->levels >> 8 == (KIND_DATA | DATA_READ);
}

static void report_rest_of_byte(segsim *sim)
{
    const struct segsim_framing *framing = &sim->checker.framing;
    segsim_timing_confirm_frame(sim);
    if (sim->chip.bus.last_was_read && framing->cut_clocks > 1)
        report_slip(sim, framing->cut, framing->cut_clocks, CLOCKED_ON);
    else
        segsim_byte_error(sim, SEGSIM_PARTIAL_BYTE, framing->cut, framing->cut_clocks, CLOCKED_ON);
}

/*
 * Many drivers begin with the write command that the chip has at power-on, and some make no START
 * while the pins are still low from being set up. They work.
 */
static bool loses_nothing(const segsim *sim)
{
    const struct segsim_outside *outside = &sim->checker.framing.outside;
    const struct segsim_registers *registers = &sim->chip.registers;
    const struct segsim_descriptor *part = sim->chip.part;
    int length = byte_clocks(part);
    uint8_t byte = (uint8_t)(outside->levels >> (16 - length - (outside->clocks % length != 0)));
    return !part->info.has_registers && outside->clocks / length == 1 && !registers->read_mode &&
           byte == (KIND_DATA | (registers->fixed ? DATA_FIXED : 0));
}

/* A STOP has come outside any frame. Returns whether it ends bytes that were meant for the chip. */
static bool check_two_wire_outside(segsim *sim)
{
    const struct segsim_framing *framing = &sim->checker.framing;
    const struct segsim_descriptor *part = sim->chip.part;
    uint64_t length = byte_clocks(part), most = (part->info.ram_bytes + 1) * length;
    uint64_t clocks = framing->outside.clocks, over = clocks % length;
    /* A STOP that is made by itself, as pins are set up, has DIO low for only its own clock. */
    bool has_data = framing->outside.changes > (framing->outside.levels >> 14 ? 1 : 0);

    /* They end with the STOP's own clock, unless a missing clock is what made the early STOP. */
    if (framing->cut_clocks && clocks > 1 && (framing->cut_clocks + clocks) % length <= 1 &&
        (has_data || clocks <= most)) {
        report_rest_of_byte(sim);
        return true;
    }
    /* The START that failed may have had a clock of its own. */
    if (has_data && clocks >= length && over <= 2 && (over || may_stop_early(part)) &&
        !loses_nothing(sim)) {
        segsim_byte_error(sim, SEGSIM_PARTIAL_BYTE, framing->outside.first, BYTE_CLOCKS, NO_START);
        /* With a first bit of 1, DIO was low for only the START's hold time. */
        if (framing->outside.began_high)
            segsim_sign_hidden_boundary(sim);
        return true;
    }
    return false;
}

static bool check_three_wire_outside(segsim *sim)
{
    if (!completes_cut_byte(sim, &sim->checker.framing.outside))
        return false;
    report_rest_of_byte(sim);
    return true;
}

/* The clocks outside a frame are over: by a STOP, or by a frame or the end of the run. */
static void check_outside(segsim *sim, bool stopped)
{
    struct segsim_framing *framing = &sim->checker.framing;
    framing->before = framing->in_step ? framing->outside : (struct segsim_outside){0};
    if (framing->outside.clocks) {
        bool lost = has_stb(sim->chip.part)
                        ? check_three_wire_outside(sim)
                        : stopped && framing->in_step && check_two_wire_outside(sim);
        segsim_trust_outside(sim, !lost);
        framing->outside = (struct segsim_outside){0};
        framing->cut_clocks = 0;
    }
    framing->in_step = true;
}

void segsim_framing_edge(segsim *sim, uint32_t events)
{
    struct segsim_framing *framing = &sim->checker.framing;
    const struct segsim_bus *bus = &sim->chip.bus;

    if (events & CLOCKED_ACK && sim->replaying && bus->pull && bus->levels & BIT(SEGSIM_DIO) &&
        bytes_read(bus) == 0) {
        segsim_breach(sim, SEGSIM_NO_ACK, segsim_at_bit(sim), 0, 0, NO_DETAIL);
        segsim_sign_odd(sim);
    }
    if (events & PASSED_OWN_EDGE)
        framing->passed_edge = true;
    if (events & CLOCKED_OUTSIDE)
        count_outside_clock(sim);
    if (events & FRAME_ENDED)
        check_ending(sim, events & FRAME_BEGAN);
    if (events & (FRAME_BEGAN | STOPPED_OUTSIDE))
        check_outside(sim, events & STOPPED_OUTSIDE);
    if (events & FRAME_BEGAN) {
        framing->frames_begun++;
        framing->passed_edge = false;
    }
}

static void check_left_open(segsim *sim)
{
    const struct segsim_framing *framing = &sim->checker.framing;
    const struct segsim_bus *bus = &sim->chip.bus;
    struct ending end = {&bus->frame, bus->bit, bus->reading, segsim_at_frame(sim)};
    segsim_ps quiet_ps = sim->replaying ? sim->chip.now_ps - framing->edge_ps : SEGSIM_NEVER;

    if (quiet_ps / QUIET_GAPS <= framing->longest_gap_ps || may_have_stopped(sim, &end))
        return;
    end.place.time_ps = sim->checker.timing.rise_ps;
    end.place.site = sim->replaying ? sim->site : sim->wires.lines[SEGSIM_CLK].site;
    if (cuts_host_byte(sim, &end) && quiet_ps >= QUIET_PS)
        segsim_byte_error(sim, SEGSIM_PARTIAL_BYTE, end.place, end.clocks, LEFT_OPEN);
    else if (sim->wires.tried_stop)
        segsim_breach(sim, SEGSIM_ACK_CUT_SHORT, end.place, 0, 0, NO_DETAIL);
    else if (bus->frame.count)
        segsim_breach(sim, SEGSIM_MISSING_STOP, end.place, 0, 0, LEFT_OPEN);
}

void segsim_framing_end(segsim *sim)
{
    const struct segsim_breach *breaches = sim->checker.breaches;
    /* A recording may have been cut anywhere in another chip's traffic. */
    if (!sim->replaying || sim->chip.now_ps - sim->checker.framing.edge_ps >= QUIET_PS)
        check_outside(sim, false);
    if (sim->chip.bus.open && !breaches[SEGSIM_STUCK].count && !breaches[SEGSIM_CRASH].count)
        check_left_open(sim);
}
