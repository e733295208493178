/* The image of one LED, made once for a size and then drawn at any brightness. */
#ifndef SEGSIM_GUI_SPRITE_H
#define SEGSIM_GUI_SPRITE_H

#include "gui/draw/canvas.h"
#include "segsim/board.h"

typedef struct sprite {
    int x, y;   /* of both masks, from the corner of the element's cell */
    mask body;  /* the diffuser, which shows faintly when dark */
    mask light; /* the lit diffuser, and its glow in the glass */
} sprite;

/* How many of an element's `leds` a shape uses. */
int sprite_led_count(segsim_shape shape);

/* LED `index` of an element whose cell has this size. */
sprite sprite_make(const segsim_element *element, int index, int width, int height, fonts *set);

/* The part of a battery's outline that lies in `slice`. */
sprite sprite_make_outline(box whole, box slice);

void sprite_free(sprite *image);

/* Adds the LED's light to what is there. `level` is from 0 to 1. */
void sprite_shine(canvas *to, const sprite *image, box cell, uint32_t colour, double level);

#endif
