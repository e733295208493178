#include "model/rules/display_rules.h"

#include <math.h>

#include "model/chip/grids.h"
#include "model/chip/scan.h"

/* Many drivers turn the display on and then clear it. One flash this short, at start-up, is no
 * fault. */
#define NOTICED_PS SEGSIM_MS(20)

static int count_bits(unsigned bits)
{
    int count = 0;
    for (; bits; bits &= bits - 1)
        count++;
    return count;
}

/* The RAM bytes that hold these segments of a grid. */
static unsigned bytes_of(const segsim_chip *chip, int grid, unsigned segments)
{
    return ((segments & 0x00FF ? 1U : 0) | (segments & 0xFF00 ? 2U : 0))
           << grid * chip->part->info.bytes_per_grid;
}

static void check_current(segsim *sim, int most_lit)
{
    struct segsim_checker *checker = &sim->checker;
    const struct electrical_data *data = &sim->chip.part->electrical;
    int grid_ma = (int)ceil(most_lit * sim->segment_ma), segment_ma = (int)ceil(sim->segment_ma);
    /* A module as it is sold works, and every part is made to drive a plain digit directly. */
    bool works = sim->board.segment_ma == 0 && (sim->board.ready_made || most_lit <= DIGIT_LEDS);
    bool in_grid = data->max_grid_ma && grid_ma > data->max_grid_ma && !works;
    bool in_segment = data->max_segment_ma && most_lit && segment_ma > data->max_segment_ma;

    if ((in_grid || in_segment) && (!checker->over_current || grid_ma > checker->peak_ma))
        segsim_breach(sim, SEGSIM_OVER_CURRENT, segsim_at_byte(sim), in_grid ? grid_ma : segment_ma,
                      in_grid ? data->max_grid_ma : data->max_segment_ma,
                      in_grid ? IN_GRID : IN_SEGMENT);
    checker->over_current = in_grid || in_segment;
    if (grid_ma > checker->peak_ma)
        checker->peak_ma = grid_ma;
}

static void report_garbage(segsim *sim, unsigned bytes)
{
    segsim_breach(sim, SEGSIM_UNINITIALISED_RAM, sim->checker.garbage, 0, 0, (int)bytes);
}

/* `bytes` are those that now light LEDs though never written. */
static void check_garbage(segsim *sim, unsigned bytes)
{
    struct segsim_checker *checker = &sim->checker;
    bool noticed =
        checker->garbage_bytes && sim->chip.now_ps - checker->garbage.time_ps >= NOTICED_PS;

    if (!checker->garbage_bytes)
        checker->garbage = segsim_at_byte(sim);
    if (noticed && !bytes)
        report_garbage(sim, checker->garbage_bytes);
    checker->garbage_bytes = (uint16_t)(noticed && bytes ? checker->garbage_bytes | bytes : bytes);
}

/* A key can light the display between two commands. */
static void check_waking(segsim *sim)
{
    struct segsim_checker *checker = &sim->checker;
    if (!checker->dormant_bytes || sim->chip.keys.woke_ps <= checker->dormant_ps)
        return;
    checker->garbage_bytes = checker->dormant_bytes;
    checker->garbage = segsim_at_time(sim);
    checker->garbage.time_ps = sim->chip.keys.woke_ps;
}

static void look_at_leds(segsim *sim)
{
    const segsim_chip *chip = &sim->chip;
    unsigned garbage = 0;
    int most_lit = 0;

    for (int grid = 0; grid < chip->registers.grids && chip->registers.on; grid++) {
        unsigned leds = segsim_grid_reach(chip, grid) & sim->fitted[grid];
        unsigned written = segsim_grid_written(chip, grid);
        int lit = count_bits(segsim_grid_data(chip, grid) & written & leds);
        most_lit = lit > most_lit ? lit : most_lit;
        garbage |= bytes_of(chip, grid, leds & ~written);
    }
    if (!chip->history_known)
        garbage = 0;

    bool asleep = chip->registers.asleep;
    check_waking(sim);
    check_current(sim, chip->registers.grids_known && !asleep ? most_lit : 0);
    check_garbage(sim, asleep ? 0 : garbage);
    sim->checker.dormant_bytes = (uint16_t)garbage;
    sim->checker.dormant_ps = chip->now_ps;
}

/* Whether a write to RAM leaves all well: most do, and then the other grids need no look. */
static bool is_harmless_write(const segsim *sim)
{
    const struct segsim_checker *checker = &sim->checker;
    const segsim_chip *chip = &sim->chip;
    int grid = chip->bus.stored_address / chip->part->info.bytes_per_grid;
    return !checker->dormant_bytes && !checker->breaches[SEGSIM_OVER_CURRENT].count &&
           count_bits(segsim_grid_data(chip, grid)) * sim->segment_ma <= checker->peak_ma;
}

void segsim_display_changed(segsim *sim, uint32_t events)
{
    struct segsim_checker *checker = &sim->checker;
    const segsim_chip *chip = &sim->chip;

    checker->visibility.stale = true;
    if (events & WROTE_RAM)
        checker->stored[chip->bus.stored_address] = segsim_at_byte(sim);
    if (events & MODE_BLANKED)
        checker->blanked = segsim_at_byte(sim);
    if (events & (MODE_BLANKED | SET_DISPLAY))
        checker->is_blanked = events & MODE_BLANKED;
    if (events & SET_DISPLAY && display_is_on(chip) && chip->history_known &&
        !chip->registers.mode_set && chip->registers.grids > chip->part->info.max_grids)
        segsim_breach(sim, SEGSIM_MODE_NOT_SET, segsim_at_byte(sim), 0, 0, NO_DETAIL);
    if (!(events & WROTE_RAM) || !is_harmless_write(sim))
        look_at_leds(sim);
}

static void check_hidden(segsim *sim)
{
    const segsim_chip *chip = &sim->chip;
    int size = chip->part->info.bytes_per_grid;

    for (int address = 0; address < chip->part->info.ram_bytes; address++) {
        unsigned shown = segsim_grid_reach(chip, address / size) >> address % size * 8;
        unsigned hidden = chip->registers.ram[address] & ~shown;
        if (hidden && chip->registers.written & BIT(address))
            segsim_breach(sim, SEGSIM_HIDDEN_DATA, sim->checker.stored[address], 0, 0,
                          address << 8 | (int)hidden);
    }
}

void segsim_display_end(segsim *sim)
{
    struct segsim_checker *checker = &sim->checker;
    /* A key may have woken the display since the last command. */
    segsim_scan_catch_up(&sim->chip);
    look_at_leds(sim);
    if (checker->garbage_bytes)
        report_garbage(sim, checker->garbage_bytes);
    if (checker->is_blanked)
        segsim_breach(sim, SEGSIM_DISPLAY_LEFT_OFF, checker->blanked, 0, 0, NO_DETAIL);
    check_hidden(sim);
}
