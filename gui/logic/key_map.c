#include "gui/logic/key_map.h"

#include <string.h>

#include "gui/logic/box.h"

enum { KEYBOARD_ROWS = 4 };

/* L is kept for changing the board. */
static const char *const keyboard[KEYBOARD_ROWS] = {"1234567890", "qwertyuiop", "asdfghjk",
                                                    "zxcvbnm"};

static void add_spot(key_map *map, int bit, int across, int down)
{
    map->spots[map->count++] =
        (key_spot){bit / SEGSIM_KEY_COLUMNS + 1, bit % SEGSIM_KEY_COLUMNS + 1, across, down, 0};
    map->width = greater(map->width, across + 1);
    map->height = greater(map->height, down + 1);
}

/* KS lines run across, as the keyboard's rows do. A K line that the chip lacks takes no room. */
static void add_matrix(key_map *map, uint64_t keys)
{
    for (uint64_t rest = keys; rest; rest &= rest - 1) {
        int bit = __builtin_ctzll(rest);
        uint64_t lines_before = keys & (SEGSIM_KEY(1, bit % SEGSIM_KEY_COLUMNS + 1) - 1);
        add_spot(map, bit, bit / SEGSIM_KEY_COLUMNS, __builtin_popcountll(lines_before));
    }
}

static void add_named(key_map *map, const segsim_board *board)
{
    int across = board->keys_across ? board->keys_across : board->named_key_count;
    for (int n = 0; n < board->named_key_count; n++)
        add_spot(map, __builtin_ctzll(board->named_keys[n].key), n % across, n / across);
}

static bool fits_keyboard(const key_map *map)
{
    for (const key_spot *spot = map->spots; spot < map->spots + map->count; spot++)
        if (spot->down >= KEYBOARD_ROWS || spot->across >= (int)strlen(keyboard[spot->down]))
            return false;
    return true;
}

/* A key gets the letter in its own place. If they do not all fit so, the letters go in order. */
static void give_letters(key_map *map)
{
    key_spot *spot = map->spots, *end = spot + map->count;
    if (fits_keyboard(map)) {
        for (; spot < end; spot++)
            spot->letter = keyboard[spot->down][spot->across];
        return;
    }
    for (int row = 0; row < KEYBOARD_ROWS; row++)
        for (const char *letter = keyboard[row]; *letter && spot < end; letter++)
            spot++->letter = *letter;
}

void key_map_make(key_map *map, segsim_part part, const segsim_board *board)
{
    uint64_t keys = segsim_info(part)->keys, unnamed = keys & ~board->absent_keys;
    for (int n = 0; n < board->named_key_count; n++)
        unnamed &= ~board->named_keys[n].key;
    *map = (key_map){.named = board->named_key_count && !unnamed};
    if (map->named)
        add_named(map, board);
    else
        add_matrix(map, keys);
    give_letters(map);
}

uint64_t key_map_find_letter(const key_map *map, int letter)
{
    for (const key_spot *spot = map->spots; letter && spot < map->spots + map->count; spot++)
        if (spot->letter == letter)
            return SEGSIM_KEY(spot->row, spot->column);
    return 0;
}

const char *key_name(const segsim_board *board, uint64_t key)
{
    for (int n = 0; n < board->named_key_count; n++)
        if (board->named_keys[n].key == key)
            return board->named_keys[n].name;
    return NULL;
}
