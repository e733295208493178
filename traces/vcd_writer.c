/*
 * sigrok expands a VCD into a sample for each tick, so ticks are as coarse as they can be. Times
 * are cut down to a tick, which never takes an interval under a limit, as limits are whole ticks.
 * Where it would lift one up to a limit, the edge is written a tick earlier.
 */
#include "traces/vcd_writer.h"

#include <inttypes.h>
#include <stdlib.h>

#include "segsim/segsim.h"

enum { BUS = (1 << SEGSIM_BUS_PINS) - 1, FIRST_CODE = '!' };

typedef struct edge {
    segsim_ps time_ps;
    int64_t tick;
} edge;

struct vcd_writer {
    FILE *out;
    segsim_part part;
    segsim_ps tick_ps;
    uint64_t pins; /* those that the part has */

    /* Levels pass through three stages, since the last call at an instant or in a tick wins. */
    bool given, placed, written;
    segsim_ps given_ps;
    int64_t placed_tick, written_tick;
    uint64_t given_levels, placed_levels, written_levels;

    int64_t bus_tick;
    edge edges[SEGSIM_BUS_PINS][2]; /* each line's last fall and rise */
};

vcd_writer *vcd_writer_open(FILE *out, segsim_part part, segsim_ps sample_period_ps)
{
    vcd_writer *writer = calloc(1, sizeof *writer);
    if (!writer)
        return NULL;
    bool fine = sample_period_ps % SEGSIM_NS(1) != 0 && sample_period_ps > SEGSIM_NS(1);
    *writer = (vcd_writer){.out = out, .part = part, .tick_ps = fine ? 100 : SEGSIM_NS(1)};

    fputs("$version segsim " SEGSIM_VERSION " $end\n", out);
    if (sample_period_ps)
        fprintf(out, "$comment " VCD_PERIOD_COMMENT " %" PRId64 " ps $end\n", sample_period_ps);
    else
        fputs("$comment " VCD_EXACT_COMMENT " $end\n", out);
    fprintf(out, "$timescale %s $end\n$scope module %s $end\n", fine ? "100 ps" : "1 ns",
            segsim_info(part)->name);
    for (int pin = 0; pin < SEGSIM_WIDE_PIN_COUNT; pin++) {
        const char *name = segsim_pin_name(part, pin);
        if (name) {
            writer->pins |= UINT64_C(1) << pin;
            fprintf(out, "$var wire 1 %c %s $end\n", FIRST_CODE + pin, name);
        }
    }
    fputs("$upscope $end\n$enddefinitions $end\n", out);
    return writer;
}

static void write_placed(vcd_writer *writer)
{
    uint64_t changed =
        writer->written ? writer->placed_levels ^ writer->written_levels : writer->pins;
    if (!changed)
        return;

    /* Built by hand, from the last character back: fprintf() would take most of a run's time. */
    char text[24 + 3 * SEGSIM_WIDE_PIN_COUNT], *at = text + sizeof text;
    while (changed) {
        int pin = 63 - __builtin_clzll(changed);
        changed ^= UINT64_C(1) << pin;
        *--at = '\n';
        *--at = (char)(FIRST_CODE + pin);
        *--at = (char)('0' + (writer->placed_levels >> pin & 1));
    }
    *--at = '\n';
    int64_t digits = writer->placed_tick;
    do
        *--at = (char)('0' + digits % 10);
    while (digits /= 10);
    *--at = '#';
    fwrite(at, 1, (size_t)(text + sizeof text - at), writer->out);

    writer->written = true;
    writer->written_tick = writer->placed_tick;
    writer->written_levels = writer->placed_levels;
}

static bool would_hide_breach(const vcd_writer *writer, edge from, edge to)
{
    segsim_ps true_ps = to.time_ps - from.time_ps,
              written_ps = (to.tick - from.tick) * writer->tick_ps;
    for (int rule = 0; written_ps > true_ps && rule < SEGSIM_TIMING_RULES; rule++) {
        segsim_ps limit_ps = segsim_limit(writer->part, (segsim_rule)rule);
        if (true_ps < limit_ps && written_ps >= limit_ps)
            return true;
    }
    return false;
}

static int64_t place_bus_edges(vcd_writer *writer, uint64_t changed)
{
    edge next = {writer->given_ps, writer->given_ps / writer->tick_ps};
    for (int pin = 0; pin < SEGSIM_BUS_PINS; pin++)
        for (int level = 0; level < 2; level++)
            next.tick -= would_hide_breach(writer, writer->edges[pin][level], next);

    /* Edges keep their order, however close they are. */
    int64_t taken =
        writer->bus_tick > writer->written_tick ? writer->bus_tick : writer->written_tick;
    if (next.tick <= taken)
        next.tick = taken + 1;
    for (int pin = 0; pin < SEGSIM_BUS_PINS; pin++)
        if (changed >> pin & 1)
            writer->edges[pin][writer->given_levels >> pin & 1] = next;
    return writer->bus_tick = next.tick;
}

static void place_given(vcd_writer *writer)
{
    uint64_t changed = writer->given_levels ^ writer->placed_levels;
    int64_t tick = writer->given_ps / writer->tick_ps;
    if (!writer->placed)
        writer->bus_tick = tick;
    else if (changed & BUS)
        tick = place_bus_edges(writer, changed);
    else if (tick < writer->placed_tick)
        tick = writer->placed_tick;

    if (writer->placed && tick > writer->placed_tick)
        write_placed(writer);
    writer->placed = true;
    writer->placed_tick = tick;
    writer->placed_levels = writer->given_levels;
}

void vcd_writer_change(vcd_writer *writer, segsim_ps time_ps, uint64_t levels)
{
    if (writer->given && time_ps > writer->given_ps)
        place_given(writer);
    writer->given = true;
    writer->given_ps = time_ps;
    writer->given_levels = levels & writer->pins;
}

void vcd_writer_close(vcd_writer *writer, segsim_ps end_ps)
{
    if (!writer)
        return;
    if (writer->given) {
        place_given(writer);
        write_placed(writer);
    }
    /* sigrok shows a change only if some time follows it. */
    int64_t end_tick = end_ps / writer->tick_ps;
    if (end_tick <= writer->written_tick)
        end_tick = writer->written_tick + (end_ps < SEGSIM_TIME_MAX);
    fprintf(writer->out, "#%" PRId64 "\n", end_tick);
    free(writer);
}
