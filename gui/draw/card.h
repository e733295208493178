/* What all the cards have in common. A card paints all of its own area, and nothing outside it. */
#ifndef SEGSIM_GUI_CARD_H
#define SEGSIM_GUI_CARD_H

#include "gui/draw/canvas.h"
#include "gui/draw/theme.h"
#include "gui/logic/controls.h"
#include "gui/logic/layout.h"
#include "support/times.h"

/* Draws an empty card, and returns the room under its title. `note` stands at the right. */
box draw_card(canvas *to, box area, const char *title, const char *note);

/* At the right of a card's `room`: the rows from `first`, of `count`, are in view. */
void draw_scroll_bar(canvas *to, box room, double first, double shown, double count);

/* Draws a key's cap and its label at the left of `line`, as a button, and cuts them off. */
void draw_shortcut(canvas *to, box *line, control which, const char *key, const char *label,
                   bool engaged);

/* To three figures. The text lasts until the end of the enclosing block. */
segsim_ps to_three_figures(segsim_ps time_ps);
#define ROUGH_DURATION(time_ps) DURATION(to_three_figures(time_ps))

uint32_t severity_colour(segsim_severity severity);

/* Says in the middle of a card why it is empty. */
void draw_absence(canvas *to, box area, const char *text);

#endif
