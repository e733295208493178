#include "gui/logic/allocate.h"

#include <stdlib.h>

#include "options/exit_status.h"

void *must_allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        exit(complain(&(problem){"there is not enough memory to draw the panel"}));
    return memory;
}
