/* The places in a picture that answer to the mouse. Where two overlap, the later counts. */
#ifndef SEGSIM_GUI_HOTSPOTS_H
#define SEGSIM_GUI_HOTSPOTS_H

#include <stdint.h>

#include "gui/logic/box.h"

/* After each kind is what a spot's value is. */
typedef enum spot_kind {
    SPOT_CONTROL,  /* a `control` */
    SPOT_CHIP,     /* its number */
    SPOT_BUTTON,   /* its number among the board's */
    SPOT_FRAME,    /* the time of its end */
    SPOT_FAULT,    /* its id */
    SPOT_TIMELINE, /* the time at its right end */
    SPOT_BUS,
    SPOT_LIST, /* how many rows fit in it, when it is scrolled as far as it goes */
} spot_kind;

typedef struct hotspot {
    box area;
    int64_t value;
    spot_kind kind;
} hotspot;

enum { MOST_SPOTS = 512 };

typedef struct hotspots {
    hotspot items[MOST_SPOTS];
    int count;
} hotspots;

#endif
