/* Finds the built-in board that the firmware was written for, by reading the display on each. */
#include <string.h>

#include "model/board/leds.h"
#include "model/chip/grids.h"

/* Whether the other board has every LED that is fitted and lit on this one. */
static bool keeps_the_light(const segsim *sim, const segsim *other)
{
    const segsim_chip *chip = &sim->chip;
    for (int grid = 0; grid < chip->part->info.max_grids; grid++)
        if (segsim_grid_data(chip, grid) & segsim_grid_written(chip, grid) &
            segsim_grid_reach(chip, grid) & sim->fitted[grid] & ~other->fitted[grid])
            return false;
    return true;
}

static bool is_garbled(segsim *sim, char text[SEGSIM_TEXT_SIZE])
{
    return strchr(segsim_text(sim, text), '?');
}

const char *segsim_better_board(const segsim *sim, const char *wanted, char text[SEGSIM_TEXT_SIZE])
{
    segsim other = *sim;
    other.observer = NULL;
    if (wanted ? segsim_shows(&other, wanted) : !is_garbled(&other, text))
        return NULL;

    for (int index = 0; segsim_board_name(index); index++) {
        if (segsim_board_builtin(&other.board, sim->chip.id, segsim_board_name(index)))
            continue;
        memset(other.fitted, 0, sizeof other.fitted);
        segsim_leds_init(&other, &(segsim_config){.chip = sim->chip.id, .board = &other.board});
        bool garbled = is_garbled(&other, text);
        if (*text &&
            (wanted ? segsim_shows(&other, wanted) : !garbled && keeps_the_light(sim, &other)))
            return segsim_board_name(index);
    }
    return NULL;
}
