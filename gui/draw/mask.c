#include "gui/draw/mask.h"

#include <stdlib.h>

#include "gui/logic/allocate.h"

mask mask_make(int width, int height)
{
    return (mask){width, height, must_allocate((size_t)width * height, 1)};
}

void mask_free(mask *shape)
{
    free(shape->values);
    *shape = (mask){0};
}
