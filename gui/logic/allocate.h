/* Memory for drawing. */
#ifndef SEGSIM_GUI_ALLOCATE_H
#define SEGSIM_GUI_ALLOCATE_H

#include <stddef.h>

/* Zeroed memory. Without it there is no picture, so this ends the program if there is none. */
void *must_allocate(size_t count, size_t size);

#endif
