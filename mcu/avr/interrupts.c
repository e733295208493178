#include "mcu/avr/interrupts.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "mcu/avr/calls.h"
#include "mcu/avr/crash.h"
#include "mcu/avr/registers.h"

enum { MOST_SOURCES = 80 };

static interrupt sources[MOST_SOURCES];
static int source_count;

/* Those that the firmware has enabled, which are few. */
static interrupt *enabled[MOST_SOURCES];
static int enabled_count;

static void list_enabled(void *context)
{
    (void)context;
    enabled_count = 0;
    for (interrupt *source = sources; source < sources + source_count; source++) {
        bool is_enabled = source->number && core_bits(source->enable);
        if (is_enabled && !source->was_enabled)
            source->enabled_site = calls_site();
        source->was_enabled = is_enabled;
        if (is_enabled)
            enabled[enabled_count++] = source;
    }
}

interrupt *interrupt_add(const avr_int_vector_t *vector, const char *name_format, ...)
{
    assert(source_count < MOST_SOURCES);
    interrupt *source = &sources[source_count++];
    *source =
        (interrupt){.number = vector->vector, .enable = vector->enable, .flag = vector->raised};
    va_list arguments;
    va_start(arguments, name_format);
    vsnprintf(source->name, sizeof source->name, name_format, arguments);
    va_end(arguments);
    register_on_change(source->enable.reg, list_enabled, NULL);
    return source;
}

interrupt *interrupt_find(const char *name)
{
    for (interrupt *source = sources; source < sources + source_count; source++)
        if (strcmp(source->name, name) == 0)
            return source;
    return NULL;
}

void interrupt_raise(interrupt *source, cycle_count cycle)
{
    bool rises = !core_bits(source->flag);
    core_set_bit(source->flag, true);
    if (rises && source->on_rise)
        source->on_rise(cycle);
    if (source->was_enabled)
        core_yield();
}

void interrupts_clear_flags(unsigned address, uint8_t value, void *context)
{
    (void)context;
    core->data[address] &= (uint8_t)~register_ones_written(value);
}

interrupt *interrupts_pending(sleep_depth depth)
{
    interrupt *first = NULL;
    for (int i = 0; i < enabled_count; i++) {
        interrupt *source = enabled[i];
        if ((source->is_held || core_bits(source->flag)) && core_bits(source->enable) &&
            source->wakes_from >= depth && (!first || source->number < first->number))
            first = source;
    }
    return first;
}

/* Where the instruction at an address jumps to; or that address, if it is no jump. */
static avr_flashaddr_t follow_jump(avr_flashaddr_t address)
{
    uint16_t opcode = core_opcode(address);
    if (opcode == 0x940c) /* JMP */
        return 2U * core_opcode(address + 2);
    if ((opcode & 0xf000) != 0xc000) /* RJMP */
        return address;
    int words = (opcode & 0x7ff) - (opcode & 0x800);
    return (address + 2 + 2 * words) & core->flashend;
}

void interrupt_enter(interrupt *source)
{
    /* avr-libc leads each vector that has no handler to a jump to address 0. */
    avr_flashaddr_t vector = source->number * core->vector_size;
    avr_flashaddr_t handler = follow_jump(vector);
    if (handler && !follow_jump(handler))
        crash_at(source->enabled_site,
                 "enabled an interrupt that has no handler, which restarts it: ISR(%s_vect) is "
                 "missing or misspelt",
                 source->name);

    calls_enter_interrupt(source->number);
    core->sreg[S_I] = 0;
    core->pc = vector;
    core->cycle += 2U + core->address_size;
    if (!source->keeps_flag)
        core_set_bit(source->flag, false);
    if (source->on_entry)
        source->on_entry();
}

void interrupts_restart(void)
{
    list_enabled(NULL);
}
