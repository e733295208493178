/* The scan: the oscillator, slots, frames, dimming and strobes. */
#include "conformance.h"

static unsigned grid_pins(void)
{
    return pins() >> GR(1) & 0xF;
}

/* Runs until GR1 turns on for its slot, which ET6226's key scan can look like. */
static segsim_ps await_first_slot(const segsim_config *config)
{
    unsigned only_gr1 = grid_level(config) ? 0x1 : 0xE;
    segsim_ps limit_ps = now() + MS(100);
    for (unsigned before = grid_pins(); step(limit_ps); before = grid_pins())
        if (before != only_gr1 && grid_pins() == only_gr1)
            break;
    return now();
}

static segsim_ps await_slot(const segsim_config *config, int grid)
{
    segsim_ps first_ps = await_first_slot(config);
    return grid == 1 ? first_ps : await_edge(grid_pin(grid), grid_level(config));
}

const char *oscillator_rate(const struct row *row, const segsim_config *config)
{
    return add(new_text(), "%.6g", 1e9 / light_blank_display(row, config));
}

/* From one grid turning on to the next. */
static const char *grid_slot_time(const struct row *row, const segsim_config *config, int grid)
{
    bool on = grid_level(config);
    light_blank_display(row, config);
    segsim_ps start_ps = await_slot(config, grid);
    return add(new_text(), "%.1f", (double)(await_edge(grid_pin(grid + 1), on) - start_ps) / 1e6);
}

const char *slot_time(const struct row *row, const segsim_config *config)
{
    return on_each(1, most_grids(config) - 1, grid_slot_time, row, config);
}

/* The shortest of six frames in a row, or if `which` is set the longest. */
const char *frame_time(const struct row *row, const segsim_config *config)
{
    light_blank_display(row, config);
    segsim_ps start_ps = await_first_slot(config), chosen_ps = row->which ? 0 : SEGSIM_NEVER;
    for (int frame = 0; frame < 6; frame++, start_ps = now()) {
        segsim_ps frame_ps = await_first_slot(config) - start_ps;
        if ((frame_ps > chosen_ps) == row->which)
            chosen_ps = frame_ps;
    }
    return add(new_text(), "%.3f", (double)chosen_ps / 1e9);
}

/* ET6226: from GR1 alone being high to the next time. */
const char *key_scan_interval(const struct row *row, const segsim_config *config)
{
    segsim_ps scans_ps[2];
    light_blank_display(row, config);
    for (int scan = 0; scan < 2; scan++) {
        for (segsim_ps limit_ps = now() + MS(100); step(limit_ps) && grid_pins() != 0x1;)
            ;
        scans_ps[scan] = now();
    }
    return add(new_text(), "%.3f", (double)(scans_ps[1] - scans_ps[0]) / 1e9);
}

/* With SG6 lit on one grid alone: how long it is driven, and how far in the grid turns on. */
static const char *grid_slot_shape(const struct row *row, const segsim_config *config, int grid)
{
    double clock_ps = light_blank_display(row, config);
    bool on = grid_level(config);
    send_frames(grid_frame(grid, 0x20));

    /* SG6 is a key strobe too, but then SG5's strobe has just ended. */
    segsim_ps limit_ps = now() + MS(100);
    for (uint32_t before = pins(); step(limit_ps); before = pins())
        if ((before >> SG(5) & 3) == (on ? 3 : 0) && pin(SG(6)) != on)
            break;
    segsim_ps start_ps = now();
    segsim_ps grid_ps = pin(grid_pin(grid)) == on ? start_ps : await_edge(grid_pin(grid), on);
    segsim_ps end_ps = await_edge(SG(6), on);
    return add(new_text(), "segments for %.4g clocks, grid from clock %.4g",
               (double)(end_ps - start_ps) / clock_ps, (double)(grid_ps - start_ps) / clock_ps);
}

const char *slot_shape(const struct row *row, const segsim_config *config)
{
    return on_each(1, most_grids(config), grid_slot_shape, row, config);
}

/* A grid's share of its slot in sixteenths, for each value of the three bits. */
static const char *grid_duties(const struct row *row, const segsim_config *config, int grid)
{
    bool on = grid_level(config);
    double sixteenth_ps =
        light_blank_display(row, config) * layout_of(config->chip)->slot_clocks / 16;
    char *text = new_text();

    for (int bits = 0; bits < 8; bits++) {
        send_frames(has_registers() ? add(new_text(), "48 %d1", bits)
                                    : add(new_text(), "%X", 0x88 + bits));
        await_slot(config, 2); /* a slot that is under way keeps its old duty */
        segsim_ps start_ps = await_slot(config, grid);
        /* ET6226's key scan may follow a slot with the same pin low, but not with it alone low. */
        for (uint32_t lit = grid_pins(); pin(grid_pin(grid)) == on && grid_pins() == lit;)
            if (!step(start_ps + MS(10)))
                break;
        add(text, bits ? " %.4g" : "%.4g", (double)(now() - start_ps) / sixteenth_ps);
    }
    return text;
}

const char *duties(const struct row *row, const segsim_config *config)
{
    return on_each(1, most_grids(config), grid_duties, row, config);
}

/* With a dark RAM, the one KS pin that is active while all grids are off; on ET6226, the one GR. */
static int strobe(const segsim_config *config, uint32_t segments)
{
    if (has_registers())
        return __builtin_popcount(grid_pins()) == 1 ? __builtin_ctz(grid_pins()) + 1 : 0;
    uint32_t levels = grid_level(config) ? ~pins() : pins();
    unsigned active = (levels & segments) >> SG(1);
    if (!active)
        return 0;
    return active & (active - 1) || (levels >> GR(1) & 0xF) != 0xF ? 99 : __builtin_ctz(active) + 1;
}

/* One key scan from its first strobe. A comma stands for the slots between strobes. */
const char *strobe_order(const struct row *row, const segsim_config *config)
{
    double clock_ps = light_blank_display(row, config), width = 0;
    uint32_t segments = segment_pins(config, most_grids(config));
    segsim_ps limit_ps = now() + MS(200);
    char *text = new_text();

    while (strobe(config, segments) != 1 && step(limit_ps))
        ;
    for (int number = 1; now() < limit_ps && (number != 1 || !*text);
         number = strobe(config, segments)) {
        segsim_ps start_ps = now();
        while (strobe(config, segments) == number && step(limit_ps))
            ;
        double clocks = (double)(now() - start_ps) / clock_ps;
        if (number && (clocks > width + 0.01 || clocks < width - 0.01))
            add(text, " (%.4g-clock)", width = clocks);
        if (number || strobe(config, segments) != 1)
            add(text, number ? " %d" : ",", number);
    }
    return *text ? text + 1 : "none";
}

static const char *common_level(uint64_t chosen)
{
    return (wide_pins() & chosen) == chosen ? "high" : wide_pins() & chosen ? "mixed" : "low";
}

/* The levels of all the grid and segment pins after power-on, before any strobe. */
const char *idle_levels(const struct row *row, const segsim_config *config)
{
    uint64_t grids = 0;
    (void)row;
    power_on(BARE_CHIP, config);
    for (int grid = 1; grid <= most_grids(config); grid++)
        grids |= UINT64_C(1) << grid_pin(grid);
    return add(new_text(), "grids %s, segments %s", common_level(grids),
               common_level(segment_pins(config, most_grids(config))));
}
