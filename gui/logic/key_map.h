/* Where a board's keys stand among each other, and which letters on the keyboard press them. */
#ifndef SEGSIM_GUI_KEY_MAP_H
#define SEGSIM_GUI_KEY_MAP_H

#include "segsim/board.h"

enum { MOST_KEYS = SEGSIM_KEY_ROWS * SEGSIM_KEY_COLUMNS };

typedef struct key_spot {
    int row, column;  /* the KS and K numbers */
    int across, down; /* its place, from 0 */
    char letter;      /* 0 if there was none left for it */
} key_spot;

typedef struct key_map {
    bool named; /* the keys stand as they do on the board; otherwise as the chip's matrix */
    int count, width, height;
    key_spot spots[MOST_KEYS];
} key_map;

/* The matrix is used unless every key that the board has is named. */
void key_map_make(key_map *map, segsim_part part, const segsim_board *board);

/* The SEGSIM_KEY bit that a character on the keyboard stands for, or 0. */
uint64_t key_map_find_letter(const key_map *map, int letter);

/* What the board calls a key, or NULL. */
const char *key_name(const segsim_board *board, uint64_t key);

#endif
