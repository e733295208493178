/* Where the panel's cards and keys stand in a window of some size. */
#ifndef SEGSIM_GUI_LAYOUT_H
#define SEGSIM_GUI_LAYOUT_H

#include "gui/logic/box.h"
#include "gui/logic/key_map.h"

/* The size at which a point is a pixel, and the least at which the text can be read. */
enum { USUAL_WIDTH = 1280, USUAL_HEIGHT = 800, LEAST_WIDTH = 640, LEAST_HEIGHT = 400 };

/* In points */
enum { CARD_MARGIN = 12, CARD_TITLE = 32, BUTTON_ROW = 26 };

enum { BUTTONS_IN_A_COLUMN = 4 }; /* of those on the MCU's pins */

typedef enum card {
    CARD_HEADER,
    CARD_DISPLAY,
    CARD_KEYS,
    CARD_BUTTONS,
    CARD_BUS,
    CARD_SCAN,
    CARD_REGISTERS,
    CARD_FRAMES,
    CARD_SERIAL,
    CARD_FINDINGS,
    CARD_TIMELINE,
    CARD_FOOTER,
    CARD_COUNT,
} card;

typedef struct layout_needs {
    int width, height;
    const key_map *keys; /* NULL if there is no run: then the display's card has all the room */
    int buttons;         /* on the MCU's pins */
    bool serial;         /* there is firmware */
    bool findings;       /* there are some to make room for */
} layout_needs;

typedef struct layout {
    double scale;                                  /* pixels to a point */
    box cards[CARD_COUNT];                         /* empty where one is not shown */
    box keys[SEGSIM_KEY_ROWS][SEGSIM_KEY_COLUMNS]; /* empty where none is shown */
} layout;

void layout_make(layout *made, const layout_needs *needs);

/* A chip's part of the display card. One of several has its name in `caption`, above that. */
box layout_display(const layout *places, int chip, int count, box *caption);

/* The SEGSIM_KEY bit of the key at this pixel, or 0. */
uint64_t layout_key_at(const layout *places, int x, int y);

#endif
