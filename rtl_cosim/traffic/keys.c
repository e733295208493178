#include "rtl_cosim/traffic/keys.h"

uint64_t one_of(traffic *host, uint64_t keys)
{
    for (unsigned skip = below(host, (unsigned)__builtin_popcountll(keys)); skip; skip--)
        keys &= keys - 1;
    return keys & -keys;
}

void release_all(traffic *host)
{
    segsim_release(host->sim, segsim_pressed(host->sim));
}

static void move_keys(traffic *host)
{
    if (one_in(host, 2))
        release_all(host);
    if (one_in(host, 3))
        return;

    /* Now and then it is any key that any part has, so that the board must refuse some. */
    uint64_t every_key = (SEGSIM_KEY(SEGSIM_KEY_ROWS, SEGSIM_KEY_COLUMNS) << 1) - 1;
    uint64_t key = one_of(host, one_in(host, ANY_KEY_ODDS) ? every_key : host->keys);
    if (key & segsim_pressed(host->sim))
        segsim_release(host->sim, key);
    else if (key)
        lockstep_press(host->pair, host->sim, key);

    /* ET6226 and TM1650 have codes for KS1 and KS2 together. */
    if (one_in(host, 8)) {
        int column = 1 + (int)below(host, SEGSIM_KEY_COLUMNS);
        lockstep_press(host->pair, host->sim, SEGSIM_KEY(1, column) | SEGSIM_KEY(2, column));
    }
}

void maybe_change_keys_or_supply(traffic *host)
{
    bool powered = segsim_powered(host->sim);
    if (one_in(host, host->pace.key_odds))
        move_keys(host);
    if (one_in(host, powered ? POWER_OFF_ODDS : POWER_ON_ODDS))
        segsim_power(host->sim, !powered);
}
