#include "firmware/link/guest_memory.h"

#include <sys/mman.h>

void *segsim_guest_map(uintptr_t address, size_t size)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the address is the point */
    void *wanted = (void *)address;
    void *memory = mmap(wanted, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}
