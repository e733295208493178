/* An image in one channel: how much of each pixel something covers. */
#ifndef SEGSIM_GUI_MASK_H
#define SEGSIM_GUI_MASK_H

#include <stddef.h>
#include <stdint.h>

typedef struct mask {
    int width, height;
    uint8_t *values;
} mask;

mask mask_make(int width, int height);
void mask_free(mask *shape);

static inline uint8_t *mask_row(const mask *shape, int y)
{
    return shape->values + (size_t)y * shape->width;
}

#endif
