#include "traces/bus_filter.h"

#include "segsim/rules.h"

enum { CLK = 1 << SEGSIM_CLK, DIO = 1 << SEGSIM_DIO, STB = 1 << SEGSIM_STB, BUS = CLK | DIO | STB };

uint32_t wiring_probes(wiring pins, segsim_part part)
{
    uint32_t probes = 0;
    for (int pin = 0; pin < segsim_info(part)->bus_pins; pin++)
        probes |= UINT32_C(1) << pins.probes[pin];
    return probes;
}

void bus_filter_init(bus_filter *filter, segsim_part part, wiring pins, segsim_ps glitch_ps)
{
    bool three_wire = segsim_info(part)->bus_pins == SEGSIM_BUS_PINS;
    *filter = (bus_filter){
        .pins = pins,
        .probes = wiring_probes(pins, part),
        .pin_mask = three_wire ? BUS : CLK | DIO,
        .glitch_ps = glitch_ps,
        .watch = {.three_wire = three_wire,
                  .has_ack = segsim_info(part)->has_ack,
                  .setup_ps = segsim_limit(part, SEGSIM_DATA_SETUP),
                  .hold_ps = segsim_limit(part, SEGSIM_DATA_HOLD),
                  .rise_ps = -SEGSIM_S(1)},
    };
    if (!three_wire)
        filter->pins.probes[SEGSIM_STB] = 0;
}

static void doubt(bus_filter *filter, segsim_pin pin, segsim_ps time_ps, const char *when)
{
    if (filter->doubt)
        return;
    filter->doubt = when;
    filter->doubtful_pin = pin;
    filter->doubt_ps = time_ps;
}

/* This runs for every edge, so it picks by masks where a branch would be mispredicted. */
static inline void follow_frame(unknown_watch *watch, segsim_ps time_ps, uint32_t levels)
{
    bool rose = levels & ~watch->levels & CLK;
    if (watch->three_wire) {
        watch->in_frame = !(levels & STB);
    } else if ((levels & watch->levels & CLK) && ((levels ^ watch->levels) & DIO)) {
        watch->in_frame = !(levels & DIO);
        watch->clocks = 0;
    } else {
        watch->clocks += rose;
    }
    watch->rise_ps ^= (watch->rise_ps ^ time_ps) & -(segsim_ps)(rose & watch->in_frame);
    watch->levels = levels;
}

/* From the eighth falling edge to the ninth. */
static bool is_in_ack(const unknown_watch *watch)
{
    return watch->has_ack && watch->in_frame && watch->clocks &&
           watch->clocks % 9 == (watch->levels & CLK ? 0 : 8);
}

/*
 * An x keeps its line's last level, which is harmless while the chip is not looking. Where it is
 * looking, no verdict would be honest. The exception is a host that drives high against the ACK:
 * the line then reads low, as it does in hardware. Returns the levels to use.
 */
static uint32_t settle_unknowns(bus_filter *filter, segsim_ps time_ps, uint32_t levels,
                                uint32_t unknown)
{
    unknown_watch *watch = &filter->watch;
    levels = (levels & ~unknown) | (watch->levels & unknown);
    bool was_in_frame = watch->in_frame, rose = levels & ~watch->levels & CLK;
    follow_frame(watch, time_ps, levels);
    bool in_ack = is_in_ack(watch);
    uint32_t recovered = watch->unknown & ~unknown & watch->ever_known;

    if (in_ack && (unknown & DIO)) {
        watch->levels &= ~(uint32_t)DIO;
    } else if (watch->in_frame && !in_ack) {
        if (watch->unknown & ~unknown & DIO)
            watch->dio_settled_ps = time_ps + watch->setup_ps;
        bool sampled =
            time_ps - watch->rise_ps < watch->hold_ps || (!watch->three_wire && (levels & CLK));
        if (((unknown & DIO) && sampled) || (rose && time_ps < watch->dio_settled_ps))
            doubt(filter, SEGSIM_DIO, time_ps, "as the chip samples it");
    }
    if (watch->in_frame && (unknown & (CLK | STB)))
        doubt(filter, unknown & CLK ? SEGSIM_CLK : SEGSIM_STB, time_ps, "inside a frame");
    if (rose && (unknown & watch->ever_known & STB))
        doubt(filter, SEGSIM_STB, time_ps, "while the clock runs");
    if ((recovered & CLK) && watch->in_frame && !was_in_frame)
        doubt(filter, SEGSIM_CLK, time_ps, "until a frame is under way");

    watch->unknown = unknown;
    watch->ever_known |= ~unknown;
    return watch->levels;
}

/* Gives, in order, the edges that came at or before `time_ps`. */
static size_t confirm_edges(bus_filter *filter, segsim_ps time_ps, capture_change *changes)
{
    size_t count = 0;
    for (;;) {
        segsim_ps first_ps = time_ps;
        uint32_t edges = 0;
        for (int pin = 0; pin < SEGSIM_BUS_PINS; pin++) {
            if (!(filter->pending >> pin & 1) || filter->edge_ps[pin] > first_ps)
                continue;
            edges = (filter->edge_ps[pin] == first_ps ? edges : 0) | 1U << pin;
            first_ps = filter->edge_ps[pin];
        }
        if (!edges)
            return count;
        filter->pending ^= edges;
        filter->steady ^= edges;
        changes[count++] = (capture_change){first_ps, filter->steady};
    }
}

/* An edge is held back until its pulse is long enough, and then keeps its own time. */
static size_t drop_glitches(bus_filter *filter, segsim_ps time_ps, uint32_t edges,
                            capture_change *changes)
{
    size_t count = confirm_edges(filter, time_ps - filter->glitch_ps, changes);
    for (int pin = 0; pin < SEGSIM_BUS_PINS; pin++) {
        if (edges >> pin & 1) {
            filter->glitches += filter->pending >> pin & 1;
            filter->edge_ps[pin] = time_ps;
        }
    }
    filter->pending ^= edges;
    return count;
}

static uint32_t on_bus(wiring pins, uint32_t probes)
{
    return (probes >> pins.probes[SEGSIM_CLK] & 1) << SEGSIM_CLK |
           (probes >> pins.probes[SEGSIM_DIO] & 1) << SEGSIM_DIO |
           (probes >> pins.probes[SEGSIM_STB] & 1) << SEGSIM_STB;
}

/* An HDL dump has not begun while every line is x. */
static size_t begin(bus_filter *filter, sample first, capture_change *changes)
{
    uint32_t levels = on_bus(filter->pins, first.levels) | (BUS & ~filter->pin_mask);
    uint32_t unknown = on_bus(filter->pins, first.unknown) & filter->pin_mask;
    if (unknown == filter->pin_mask)
        return 0;
    filter->begun = true;
    filter->steady = filter->watch.levels = levels;
    filter->watch.unknown = unknown;
    filter->watch.ever_known = ~unknown;
    *changes = (capture_change){first.time_ps, levels};
    return 1;
}

/* The usual case, with the watch in registers. Stops at the first x, and returns where that is. */
static const sample *pass_plain(bus_filter *filter, const sample *in, const sample *end,
                                capture_change **changes)
{
    unknown_watch watch = filter->watch;
    capture_change *out = *changes;
    const wiring pins = filter->pins;
    const uint32_t probes = filter->probes, absent = BUS & ~filter->pin_mask;
    for (; in < end && !(in->unknown & probes); in++) {
        uint32_t levels = on_bus(pins, in->levels) | absent;
        *out = (capture_change){in->time_ps, levels};
        out += levels != watch.levels;
        follow_frame(&watch, in->time_ps, levels);
    }
    filter->watch = watch;
    *changes = out;
    return in;
}

size_t bus_filter_run(bus_filter *restrict filter, const sample *restrict samples, size_t count,
                      capture_change *restrict changes)
{
    const sample *in = samples, *end = samples + count;
    capture_change *out = changes;
    while (in < end && !filter->begun)
        out += begin(filter, *in++, out);

    unknown_watch *watch = &filter->watch;
    const wiring pins = filter->pins;
    const uint32_t absent = BUS & ~filter->pin_mask;
    if (in < end && !filter->glitch_ps && !watch->unknown && in->time_ps >= watch->dio_settled_ps)
        in = pass_plain(filter, in, end, &out);
    for (; in < end; in++) {
        uint32_t before = watch->levels, levels = on_bus(pins, in->levels) | absent;
        if ((in->unknown & filter->probes) || watch->unknown || in->time_ps < watch->dio_settled_ps)
            levels =
                settle_unknowns(filter, in->time_ps, levels, on_bus(pins, in->unknown) & ~absent);
        else
            follow_frame(watch, in->time_ps, levels);

        if (filter->glitch_ps)
            out += drop_glitches(filter, in->time_ps, levels ^ before, out);
        else if (levels != before)
            *out++ = (capture_change){in->time_ps, levels};
    }
    return (size_t)(out - changes);
}

size_t bus_filter_flush(bus_filter *filter, capture_change *changes)
{
    return confirm_edges(filter, SEGSIM_NEVER, changes);
}
