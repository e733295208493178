#include "scenario/bus_master.h"

#include <string.h>

enum { NO_LINE = SEGSIM_PIN_COUNT };
enum { REST, READ_BIT };

void default_bus_intervals(segsim_ps intervals_ps[INTERVAL_COUNT])
{
    for (int interval = 0; interval < INTERVAL_COUNT; interval++)
        intervals_ps[interval] = SEGSIM_US(5);
    intervals_ps[INTERVAL_SETUP] = intervals_ps[INTERVAL_SAMPLE] = -1;
}

bus_style default_bus_style(segsim_part chip)
{
    const segsim_part_info *info = segsim_info(chip);
    bus_style style = {
        .outputs = info->bus_pins == 2 ? OUTPUTS_OPEN_DRAIN : OUTPUTS_PUSH_PULL,
        .msb_first = info->msb_first,
    };
    default_bus_intervals(style.intervals_ps);
    return style;
}

struct plan {
    bus_master *bus;
    bool two_wires, has_ack;
    segsim_ps now_ps;
};

/* Keeps the moves in order of time: a late sample comes after edges that were planned later. */
static void add_move(struct plan *plan, segsim_ps time_ps, int line, int mode)
{
    bus_master *bus = plan->bus;
    int at = bus->move_count++;
    for (; at > 0 && bus->moves[at - 1].time_ps > time_ps; at--)
        bus->moves[at] = bus->moves[at - 1];
    bus->moves[at] = (struct move){time_ps, (uint8_t)line, (uint8_t)mode};
}

static segsim_drive_mode mode_for(const struct plan *plan, bool high)
{
    bool open_drain = plan->bus->style.outputs == OUTPUTS_OPEN_DRAIN;
    return !high ? SEGSIM_LOW : open_drain ? SEGSIM_RELEASE : SEGSIM_HIGH;
}

static void set(struct plan *plan, segsim_pin line, bool high)
{
    add_move(plan, plan->now_ps, line, mode_for(plan, high));
}

static segsim_ps interval_ps(const struct plan *plan, enum interval which)
{
    const segsim_ps *intervals_ps = plan->bus->style.intervals_ps;
    segsim_ps low_ps = intervals_ps[INTERVAL_LOW], given_ps = intervals_ps[which];
    if (which == INTERVAL_SETUP)
        return given_ps < 0 ? low_ps - low_ps / 5 : given_ps < low_ps ? given_ps : low_ps;
    if (which == INTERVAL_SAMPLE && given_ps < 0 && plan->bus->bits_come_on_rise)
        return low_ps + intervals_ps[INTERVAL_HIGH];
    return given_ps < 0 ? low_ps : given_ps;
}

static void pass(struct plan *plan, enum interval which)
{
    plan->now_ps += interval_ps(plan, which);
}

/* Each clock ends as CLK rises. The time high is the next move's to choose. */
static void clock_out(struct plan *plan, enum interval before, bool bit)
{
    pass(plan, before);
    set(plan, SEGSIM_CLK, false);
    pass(plan, INTERVAL_LOW);
    add_move(plan, plan->now_ps - interval_ps(plan, INTERVAL_SETUP), SEGSIM_DIO,
             mode_for(plan, bit));
    set(plan, SEGSIM_CLK, true);
}

static void clock_in(struct plan *plan, enum interval before, bool sample)
{
    bool holds_on = plan->bus->style.outputs == OUTPUTS_ALWAYS_DRIVEN;
    pass(plan, before);
    set(plan, SEGSIM_CLK, false);
    add_move(plan, plan->now_ps, SEGSIM_DIO, holds_on ? SEGSIM_HIGH : SEGSIM_RELEASE);
    if (sample)
        add_move(plan, plan->now_ps + interval_ps(plan, INTERVAL_SAMPLE), NO_LINE, READ_BIT);
    pass(plan, INTERVAL_LOW);
    set(plan, SEGSIM_CLK, true);
}

static int bit_position(const bus_master *bus, int clock)
{
    return bus->style.msb_first ? 7 - clock : clock;
}

static void plan_bytes(struct plan *plan, const frame_request *frame)
{
    for (int n = 0; n < frame->count; n++) {
        int bits = n == frame->count - 1 && frame->cut_bits ? frame->cut_bits : 8;
        for (int clock = 0; clock < bits; clock++)
            clock_out(plan, n + clock == 0 ? INTERVAL_LEAD : INTERVAL_HIGH,
                      frame->bytes[n] >> bit_position(plan->bus, clock) & 1);
        if (plan->has_ack && bits == 8)
            clock_in(plan, INTERVAL_HIGH, false);
    }
    for (int n = 0; n < frame->read_count; n++)
        for (int clock = 0; clock < 8 + plan->has_ack; clock++)
            clock_in(plan, n + clock == 0 ? INTERVAL_READ_WAIT : INTERVAL_HIGH, clock < 8);
}

void bus_master_plan(bus_master *bus, segsim *sim, const frame_request *frame)
{
    const segsim_part_info *info = segsim_info(segsim_part_of(sim));
    struct plan plan = {bus, info->bus_pins == 2, info->has_ack, segsim_now(sim)};
    segsim_pin framing = plan.two_wires ? SEGSIM_DIO : SEGSIM_STB;
    uint32_t idle = 1U << SEGSIM_CLK | 1U << framing;

    bus->move_count = bus->next_move = bus->bits_read = 0;
    memset(bus->read, 0, (size_t)frame->read_count);

    /* Raw pin steps may have left the bus anywhere. */
    bool was_idle = (segsim_pins(sim) & idle) == idle;
    set(&plan, SEGSIM_CLK, true);
    if (!was_idle)
        pass(&plan, INTERVAL_TRAIL);
    set(&plan, framing, true);
    if (!was_idle)
        pass(&plan, INTERVAL_GAP);

    set(&plan, framing, false);
    plan_bytes(&plan, frame);
    if (plan.two_wires)
        clock_out(&plan, INTERVAL_HIGH, false);
    pass(&plan, INTERVAL_TRAIL);
    set(&plan, framing, true);
    pass(&plan, INTERVAL_GAP);
    add_move(&plan, plan.now_ps, NO_LINE, REST);
}

segsim_ps bus_master_end_ps(const bus_master *bus)
{
    return bus->moves[bus->move_count - 1].time_ps;
}

void bus_master_run(bus_master *bus, segsim *sim, segsim_ps until_ps)
{
    for (; bus->next_move < bus->move_count; bus->next_move++) {
        const struct move *move = &bus->moves[bus->next_move];
        if (move->time_ps > until_ps)
            return;
        segsim_wait_until(sim, move->time_ps);
        if (move->line != NO_LINE) {
            segsim_drive(sim, move->line, move->mode);
        } else if (move->mode == READ_BIT) {
            int bit = bus->bits_read++;
            bus->read[bit / 8] |=
                (uint8_t)(segsim_read(sim, SEGSIM_DIO) << bit_position(bus, bit % 8));
        }
    }
}
