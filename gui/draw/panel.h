/* The whole picture of a live session, in memory. It needs no display. */
#ifndef SEGSIM_GUI_PANEL_H
#define SEGSIM_GUI_PANEL_H

#include "gui/draw/display.h"
#include "gui/logic/controls.h"
#include "gui/logic/layout.h"

typedef struct panel {
    canvas canvas;
    layout layout;
    hotspots spots;
    box changed[CARD_COUNT]; /* by the latest panel_draw() */
    int changed_count;

    layout_needs needs;      /* what the layout was made for */
    unsigned session_number; /* and for which session */
    display *glasses[MOST_CHIPS];
    uint64_t digests[CARD_COUNT];
} panel;

bool panel_open(panel *picture, problem *why);
void panel_close(panel *picture);

/* Brings the canvas up to date, at this size in pixels. It draws only the cards that differ. */
bool panel_draw(panel *picture, const live_session *live, int width, int height, problem *why);

/* What can be clicked at this pixel, or NULL. */
const hotspot *panel_spot_at(const panel *picture, int x, int y);

/* How many rows fit in the list at this pixel; 0 if there is none. */
int panel_rows_at(const panel *picture, int x, int y);

#endif
