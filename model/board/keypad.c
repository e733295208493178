#include "model/board/keypad.h"

#include "model/chip/keys.h"
#include "model/chip/scan.h"

/* A bouncing contact takes a new random state this many times. */
enum { CHATTERS = 8 };

/* The keys in this column of every row that has a key in `keys`. */
static uint64_t rows_in_column(uint64_t keys, int column)
{
    keys |= keys >> 2;
    keys |= keys >> 1;
    return (keys & KEY_COLUMN(0)) << column;
}

/* Two columns with a pressed key in one row are one wire, so each sees the other's keys. */
static uint64_t with_ghosts(uint64_t keys)
{
    for (int via = 0; via < SEGSIM_KEY_COLUMNS; via++)
        for (int column = 0; column < SEGSIM_KEY_COLUMNS; column++) {
            uint64_t others = rows_in_column(keys & KEY_COLUMN(via), column);
            if (keys & others)
                keys |= others;
        }
    return keys;
}

static void join_segments(segsim_chip *chip, uint64_t keys)
{
    segsim_scan_settle(chip);
    for (int column = 0; column < SEGSIM_KEY_COLUMNS; column++)
        chip->scan.joined[column] = segsim_key_rows(keys & KEY_COLUMN(column));
}

static void chatter(segsim *sim)
{
    struct segsim_keypad *keypad = &sim->keypad;
    segsim_ps now_ps = sim->chip.now_ps;

    keypad->next_ps = SEGSIM_NEVER;
    for (int position = 0; keypad->bouncing >> position; position++) {
        if (keypad->settles_ps[position] <= now_ps)
            keypad->bouncing &= ~(UINT64_C(1) << position);
        else
            keypad->next_ps = earlier(keypad->next_ps, keypad->settles_ps[position]);
    }
    keypad->touching = keypad->pressed;
    if (keypad->bouncing) {
        keypad->touching ^= next_random(&keypad->random) & keypad->bouncing;
        keypad->next_ps = earlier(keypad->next_ps, now_ps + sim->board.bounce_ps / CHATTERS + 1);
    }
}

void segsim_keypad_update(segsim *sim)
{
    chatter(sim);
    uint64_t keys = sim->keypad.touching;
    if (sim->board.no_diodes) {
        keys = with_ghosts(keys);
        join_segments(&sim->chip, keys);
    }
    segsim_chip_set_keys(&sim->chip, keys);
    segsim_notify(sim);
}

static bool move_keys(segsim *sim, uint64_t keys, bool down)
{
    struct segsim_keypad *keypad = &sim->keypad;
    if (keys & (~sim->chip.part->info.keys | sim->board.absent_keys))
        return false;

    uint64_t moved = keys & (down ? ~keypad->pressed : keypad->pressed);
    if (!moved)
        return true;
    keypad->pressed ^= moved;
    keypad->bouncing |= moved;
    for (int position = 0; moved >> position; position++)
        if (moved >> position & 1)
            keypad->settles_ps[position] = sim->chip.now_ps + sim->board.bounce_ps;
    segsim_keypad_update(sim);
    return true;
}

bool segsim_press(segsim *sim, uint64_t keys)
{
    return move_keys(sim, keys, true);
}

bool segsim_release(segsim *sim, uint64_t keys)
{
    return move_keys(sim, keys, false);
}

uint64_t segsim_pressed(const segsim *sim)
{
    return sim->keypad.pressed;
}

uint64_t segsim_contacts(const segsim *sim)
{
    return sim->chip.keys.closed;
}
