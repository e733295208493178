#include "model/rules/visibility_rules.h"

#include <string.h>

#include "model/chip/grids.h"

/*
 * A digit is dark for a whole scan cycle anyway, of 3 to 8 ms, so a shorter gap hardly shows. A
 * longer one than this range is a blink, and meant.
 */
#define SHORTEST_FLICKER_PS SEGSIM_MS(5)
#define SHORTEST_BLINK_PS   SEGSIM_MS(100)

/* Again and again: this many times, each within this time of the last. */
enum { FLICKERS_IN_A_ROW = 3 };
#define FLICKERS_APART_PS SEGSIM_S(5)

/* The LEDs of a grid that the RAM is known to light, were the display on. */
static uint16_t known_light(const segsim *sim, int grid)
{
    const segsim_chip *chip = &sim->chip;
    return segsim_grid_data(chip, grid) & segsim_grid_written(chip, grid) &
           segsim_grid_reach(chip, grid) & sim->fitted[grid];
}

static uint8_t pattern_of(const segsim_element *digit, const uint16_t lit[SEGSIM_MAX_GRIDS])
{
    unsigned pattern = 0;
    for (int n = 0; n < DIGIT_LEDS; n++)
        if (digit->leds[n].grid)
            pattern |= (lit[digit->leds[n].grid - 1] >> (digit->leds[n].segment - 1) & 1U) << n;
    return (uint8_t)pattern;
}

static void count_flicker(segsim *sim, struct segsim_digit_history *digit, int number)
{
    if (sim->chip.now_ps - digit->flickered_ps > FLICKERS_APART_PS)
        digit->flickers = 0;
    digit->flickered_ps = sim->chip.now_ps;
    if (digit->flickers < FLICKERS_IN_A_ROW - 1) {
        digit->flickers++;
        return;
    }
    struct segsim_place place = segsim_at_time(sim);
    place.time_ps = digit->darkened_ps;
    segsim_breach(sim, SEGSIM_FLICKER, place, digit->dark_ps, 0, number);
}

/* A digit may be cleared, and written again, a byte at a time. */
static void watch_digit(segsim *sim, int index, uint8_t lit)
{
    struct segsim_digit_history *digit = &sim->checker.visibility.digits[index];
    if (lit == digit->lit)
        return;
    if (!lit) {
        digit->darkened_ps = sim->chip.now_ps;
        digit->awaited = digit->fullest;
        digit->fullest = 0;
    } else if (!digit->lit) {
        digit->dark_ps = sim->chip.now_ps - digit->darkened_ps;
        if (digit->dark_ps < SHORTEST_FLICKER_PS || digit->dark_ps >= SHORTEST_BLINK_PS)
            digit->awaited = 0;
    }
    if (lit && lit == digit->awaited)
        count_flicker(sim, digit, index + 1);
    if (lit == digit->awaited || lit & ~digit->awaited)
        digit->awaited = 0;
    if (lit & ~digit->fullest)
        digit->fullest = lit;
    digit->lit = lit;
}

void segsim_visibility_look(segsim *sim)
{
    struct segsim_visibility *seen = &sim->checker.visibility;
    uint16_t lit[SEGSIM_MAX_GRIDS] = {0};

    seen->stale = false;
    for (int grid = 0; grid < sim->chip.registers.grids && display_is_on(&sim->chip); grid++) {
        lit[grid] = known_light(sim, grid);
        seen->has_shown |= lit[grid] != 0;
    }
    if (memcmp(lit, seen->lit, sizeof lit) == 0)
        return;
    memcpy(seen->lit, lit, sizeof lit);

    const segsim_board *board = &sim->board;
    for (int n = 0, digits = 0; n < board->element_count && digits < SEGSIM_WATCHED_DIGITS; n++)
        if (board->elements[n].shape == SEGSIM_DIGIT)
            watch_digit(sim, digits++, pattern_of(&board->elements[n], lit));
}

void segsim_visibility_forget(segsim *sim)
{
    sim->checker.visibility = (struct segsim_visibility){0};
}

void segsim_visibility_end(segsim *sim)
{
    const segsim_chip *chip = &sim->chip;
    segsim_visibility_look(sim);
    /* A change of mode that blanks the display has a rule of its own. */
    if (sim->checker.visibility.has_shown || !chip->history_known || sim->checker.is_blanked ||
        chip->keys.woke_ps > chip->powered_ps)
        return;

    int size = chip->part->info.bytes_per_grid;
    for (int address = 0; address < chip->part->info.ram_bytes; address++)
        if (known_light(sim, address / size) >> address % size * 8 & 0xFF) {
            segsim_breach(sim, SEGSIM_NEVER_SHOWN, sim->checker.stored[address], 0, 0, NO_DETAIL);
            return;
        }
}
