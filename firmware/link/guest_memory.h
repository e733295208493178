/* Memory that firmware knows by its address, such as an MCU's flash. */
#ifndef SEGSIM_FIRMWARE_LINK_GUEST_MEMORY_H
#define SEGSIM_FIRMWARE_LINK_GUEST_MEMORY_H

#include <stddef.h>
#include <stdint.h>

/* Gives zeroed memory: at that address if it is free, and else at another. NULL if there is none.
 */
void *segsim_guest_map(uintptr_t address, size_t size);

#endif
