#include "model/rules/visibility_rules.h"

#include <string.h>

#include "model/chip/grids.h"

/*
 * A digit is dark for a whole scan cycle anyway, of 3 to 8 ms, so a shorter gap hardly shows. A
 * longer one than this range is a blink, and meant.
 */
#define SHORTEST_SEEN_PS  SEGSIM_MS(5)
#define SHORTEST_BLINK_PS SEGSIM_MS(100)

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
    digit->flickering = digit->awaited;
    if (digit->flickers == 0)
        digit->first_flicker_ps = digit->darkened_ps;

    /* The first few are held back until there are enough. */
    int count = digit->flickers < FLICKERS_IN_A_ROW ? ++digit->flickers : 1;
    if (digit->flickers < FLICKERS_IN_A_ROW)
        return;
    struct segsim_place place = segsim_at_time(sim);
    place.time_ps = digit->first_flicker_ps;
    segsim_breach_add(&sim->checker.breaches[SEGSIM_FLICKER],
                      &(struct segsim_breach){(uint64_t)count, place, digit->dark_ps, 0, number});
}

static void go_dark(segsim *sim, struct segsim_digit_history *digit)
{
    struct segsim_visibility *seen = &sim->checker.visibility;
    seen->fleeting_ps = later(seen->fleeting_ps, digit->lit_ps);
    digit->darkened_ps = sim->chip.now_ps;
    digit->awaited = digit->fullest;
    digit->fullest = 0;
}

/* If another digit was lit for part of the gap, the light has moved, as in an animation. */
static void come_back(segsim *sim, struct segsim_digit_history *digit)
{
    digit->lit_ps = sim->chip.now_ps;
    digit->dark_ps = digit->lit_ps - digit->darkened_ps;
    if (digit->dark_ps < SHORTEST_SEEN_PS || digit->dark_ps >= SHORTEST_BLINK_PS ||
        sim->checker.visibility.fleeting_ps >= digit->darkened_ps)
        digit->awaited = 0;
}

/* A digit may be cleared, and written again, a byte at a time. */
static void watch_digit(segsim *sim, int index, uint8_t lit)
{
    struct segsim_digit_history *digit = &sim->checker.visibility.digits[index];
    if (lit == digit->lit)
        return;
    /* One that is seen to show other things in between is part of an animation, too. */
    if (digit->lit && digit->lit != digit->flickering &&
        sim->chip.now_ps - digit->changed_ps >= SHORTEST_SEEN_PS)
        digit->flickers = 0;

    if (!lit)
        go_dark(sim, digit);
    else if (!digit->lit)
        come_back(sim, digit);
    if (lit && lit == digit->awaited)
        count_flicker(sim, digit, index + 1);
    if (lit == digit->awaited || lit & ~digit->awaited)
        digit->awaited = 0;
    if (lit & ~digit->fullest)
        digit->fullest = lit;
    digit->lit = lit;
    digit->changed_ps = sim->chip.now_ps;
}

/* Those that go dark are taken first, so that the rest know of them. */
static void watch_digits(segsim *sim, const uint16_t lit[SEGSIM_MAX_GRIDS])
{
    const segsim_board *board = &sim->board;
    uint8_t patterns[SEGSIM_WATCHED_DIGITS];
    int count = 0;

    for (int n = 0; n < board->element_count && count < SEGSIM_WATCHED_DIGITS; n++)
        if (board->elements[n].shape == SEGSIM_DIGIT)
            patterns[count++] = pattern_of(&board->elements[n], lit);
    for (int n = 0; n < count; n++)
        if (!patterns[n])
            watch_digit(sim, n, 0);
    for (int n = 0; n < count; n++)
        watch_digit(sim, n, patterns[n]);
}

void segsim_visibility_look(segsim *sim)
{
    struct segsim_visibility *seen = &sim->checker.visibility;
    uint16_t lit[SEGSIM_MAX_GRIDS] = {0};
    bool shows = false;

    seen->stale = false;
    for (int grid = 0; grid < sim->chip.registers.grids && display_is_on(&sim->chip); grid++) {
        lit[grid] = known_light(sim, grid);
        shows |= lit[grid] != 0;
    }
    if (shows != seen->shows) {
        seen->has_shown |= !shows && sim->chip.now_ps - seen->shows_changed_ps >= SHORTEST_SEEN_PS;
        seen->has_flashed = true;
        seen->shows = shows;
        seen->shows_changed_ps = sim->chip.now_ps;
    }
    if (memcmp(lit, seen->lit, sizeof lit) != 0) {
        memcpy(seen->lit, lit, sizeof lit);
        watch_digits(sim, lit);
    }
}

void segsim_visibility_forget(segsim *sim)
{
    sim->checker.visibility = (struct segsim_visibility){0};
}

void segsim_visibility_end(segsim *sim)
{
    const segsim_chip *chip = &sim->chip;
    const struct segsim_visibility *seen = &sim->checker.visibility;
    segsim_visibility_look(sim);

    /* A flash too short to see counts for nothing, once the display has plainly stayed dark. */
    bool may_blink = seen->has_flashed && chip->now_ps - seen->shows_changed_ps < SHORTEST_BLINK_PS;
    /* A change of mode that blanks the display has a rule of its own. */
    if (seen->shows || seen->has_shown || may_blink || !chip->history_known ||
        sim->checker.is_blanked || chip->keys.woke_ps > chip->powered_ps)
        return;

    int size = chip->part->info.bytes_per_grid;
    for (int address = 0; address < chip->part->info.ram_bytes; address++)
        if (known_light(sim, address / size) >> address % size * 8 & 0xFF) {
            segsim_breach(sim, SEGSIM_NEVER_SHOWN, sim->checker.stored[address], 0, 0, NO_DETAIL);
            return;
        }
}
