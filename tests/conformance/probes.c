/* What the measurements share. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "conformance.h"

const struct layout *layout_of(segsim_part part)
{
    /* clang-format off */
    static const struct layout layouts[SEGSIM_PART_END] = {
        /*                  grids, on at, slot; KS, columns, bytes; OSC */
        [SEGSIM_ET6202]  = { 7,    0,     256,  10, 1, 2,    5,     true},
        [SEGSIM_ETK6207] = { 7,    0,     256,   6, 2, 2,    3,     true},
        [SEGSIM_ET6218R] = { 5,    0,     256,   7, 1, 1,    4,     false},
        [SEGSIM_ET1651]  = { 4,    1,     256,   7, 1, 1,    1,     false},
        [SEGSIM_ET6226]  = { 4,    0,      32,   7, 1, 4,    1,     false},
        [SEGSIM_TM1637]  = { 6,    1,     256,   8, 1, 2,    1,     false},
        [SEGSIM_TM1638]  = { 8,    0,     256,   8, 1, 3,    4,     false},
        [SEGSIM_TM1640]  = {16,    0,     224,   0, 0, 0,    0,     false},
        [SEGSIM_TM1650]  = { 4,    0,      32,   7, 1, 4,    1,     false},
        [SEGSIM_TM1651]  = { 4,    1,     256,   7, 1, 1,    1,     false},
        [SEGSIM_TM1628]  = { 7,    0,     256,  10, 1, 2,    5,     false},
        [SEGSIM_TM1620]  = { 6,    0,     256,   0, 0, 0,    0,     false},
        [SEGSIM_PT6964]  = { 7,    0,     256,  10, 1, 2,    5,     true},
    };
    /* clang-format on */
    if (!layouts[part].grids) {
        fprintf(stderr, "%s has no layout\n", segsim_info(part)->label);
        abort();
    }
    return &layouts[part];
}

void set_up(enum rig rig, const struct row *row, const segsim_config *config)
{
    power_on(rig, config);
    run_until(MS(200));
    if (row->frames)
        send_frames(row->frames);
}

const char *finding_names(void)
{
    const segsim_result *result = verdict();
    char *text = new_text();
    for (int n = 0; n < result->finding_count; n++)
        add(text, n ? ", %s" : "%s", segsim_rule_about(result->findings[n].rule)->name);
    return text;
}

const char *on_each(int first, int last, sample *measure, const struct row *row,
                    const segsim_config *config)
{
    char agreed[200];
    snprintf(agreed, sizeof agreed, "%s", measure(row, config, first));
    for (int n = first + 1; n <= last; n++) {
        const char *seen = measure(row, config, n);
        if (strcmp(seen, agreed) != 0)
            return add(new_text(), "%s, but %s for number %d", agreed, seen, n);
    }
    return add(new_text(), "%s", agreed);
}

int most_grids(const segsim_config *config)
{
    return layout_of(config->chip)->grids;
}

int grid_pin(int grid)
{
    /* Where there are modes, GR5, GR6 and GR7 are SG14, SG13 and SG12. */
    return grid > 4 && protocol_of(host.part)->has_modes ? SG(19 - grid) : GR(grid);
}

const char *grid_frame(int grid, unsigned byte)
{
    int first = has_registers() ? 0x68 : 0xC0;
    int stride = has_three_wires() || has_registers() ? 2 : 1;
    return add(new_text(), "%X %X", first + stride * (grid - 1), byte);
}

bool grid_level(const segsim_config *config)
{
    return layout_of(config->chip)->grid_level;
}

uint32_t segment_pins(const segsim_config *config, int grids)
{
    uint32_t segments = 0;
    for (int segment = 1; segment <= SEGSIM_SEGMENTS; segment++)
        segments |= (uint32_t)(segsim_pin_name(config->chip, SG(segment)) != NULL) << SG(segment);
    for (int grid = 1; grid <= grids; grid++)
        segments &= (uint32_t) ~(UINT64_C(1) << grid_pin(grid));
    return segments;
}

void watch_leds(const segsim_config *config, int grids, unsigned lit[SEGSIM_MAX_GRIDS])
{
    uint32_t segments = segment_pins(config, grids);
    uint64_t flip = grid_level(config) ? ~UINT64_C(0) : 0;
    memset(lit, 0, SEGSIM_MAX_GRIDS * sizeof *lit);

    /* Under any of the conditions, a slot takes less than 4 ms and a frame less than 17 ms. */
    run_for(MS(4));
    for (segsim_ps end_ps = now() + MS(17); step(end_ps);) {
        uint64_t levels = wide_pins() ^ flip;
        for (int grid = 0; grid < grids && levels & segments; grid++)
            if (!(levels >> grid_pin(grid + 1) & 1))
                lit[grid] |= (unsigned)(levels & segments) >> SG(1);
    }
}

/* The only ruler at the pins is the slot, whose length in clocks is written out. */
double light_blank_display(const struct row *row, const segsim_config *config)
{
    power_on(BARE_CHIP, config);
    run_until(MS(200));
    fill_ram(0x00);
    if (row->frames)
        send_frames(row->frames);
    send_frames(has_registers() ? "48 11" : "88");
    run_for(MS(20));

    /* ET6226's key scan also moves the grid pins, but never leaves just one of them low. */
    uint32_t only_gr1 = grid_level(config) ? 0x1 : 0xE;
    for (int tries = 0; tries < 3; tries++)
        if (await_edge(GR(1), grid_level(config)) == SEGSIM_NEVER ||
            (pins() >> GR(1) & 0xF) == only_gr1)
            break;
    segsim_ps start_ps = now();
    segsim_ps three_slots_ps = await_edge(GR(4), grid_level(config)) - start_ps;
    return (double)three_slots_ps / 3 / layout_of(config->chip)->slot_clocks;
}

segsim_ps bisect(segsim_ps low_ps, segsim_ps high_ps, bool (*holds)(segsim_ps, const void *),
                 const void *context)
{
    while (low_ps < high_ps) {
        segsim_ps middle_ps = low_ps + (high_ps - low_ps) / 2;
        if (holds(middle_ps, context))
            high_ps = middle_ps;
        else
            low_ps = middle_ps + 1;
    }
    return low_ps;
}

bool holds_from(segsim_ps guess_ps, bool (*holds)(segsim_ps, const void *), const void *context)
{
    return !holds(guess_ps - 1, context) && holds(guess_ps, context);
}

/* To the picosecond, so that a limit that is one out shows. */
const char *duration(segsim_ps duration_ps)
{
    if (duration_ps >= MS(1))
        return add(new_text(), "%.15g ms", (double)duration_ps / 1e9);
    if (duration_ps >= US(1))
        return add(new_text(), "%.15g µs", (double)duration_ps / 1e6);
    return add(new_text(), "%.15g ns", (double)duration_ps / 1e3);
}
