/* What all the cards have in common. A card paints all of its own area, and nothing outside it. */
#ifndef SEGSIM_GUI_CARD_H
#define SEGSIM_GUI_CARD_H

#include "gui/draw/canvas.h"
#include "gui/draw/theme.h"
#include "gui/logic/layout.h"

/* Draws an empty card, and returns the room under its title. `note` stands at the right. */
box draw_card(canvas *to, box area, const char *title, const char *note);

/* Says in the middle of a card why it is empty. */
void draw_absence(canvas *to, box area, const char *text);

#endif
