#include "mcu/stm32/handles.h"

#include "mcu/stm32/bus.h"
#include "mcu/stm32/contexts.h"
#include "mcu/stm32/memory.h"

static const program *loaded;

void handles_start(const program *firmware)
{
    loaded = firmware;
}

const char *handles_function_at(uint32_t address)
{
    for (int i = 0; i < loaded->transfer_count; i++)
        if (loaded->transfers[i].address == address)
            return loaded->transfers[i].name;
    return NULL;
}

/* An Init call writes to its peripheral. A handle that nothing has filled in has none. */
static bool was_left_out(uint32_t instance)
{
    FOR_EACH_PERIPHERAL (unit)
        if (unit->place.base == instance)
            return !unit->site;
    return instance == 0;
}

/* The handle is the first argument, and begins with its peripheral's address. */
void handles_check(void)
{
    uint32_t handle = core_register(UC_ARM_REG_R0);
    if (memory_is_ram(handle, 4) && was_left_out(memory_read(handle, 4)))
        peripheral_report_setup(contexts_calling_site(),
                                "%s() is given a handle before its Init call, so it does nothing",
                                handles_function_at(core.pc));
}
