#include "mcu/stm32/peripheral.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/link/phrases.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/nvic.h"
#include "mcu/stm32/peripherals/rcc.h"
#include "mcu/stm32/pins.h"

enum { MOST_LISTED = 4 }; /* of one peripheral's registers */

/* Where the register's name begins, or NULL. */
static const char *find_name(const peripheral_kind *kind, unsigned index)
{
    const char *name = kind->names;
    for (; name && index > 0; index--) {
        name = strchr(name, ' ');
        name = name ? name + 1 : NULL;
    }
    return name && *name != '-' ? name : NULL;
}

static void fire(void *context)
{
    peripheral *unit = context;
    unit->is_held = !unit->is_clocked;
    if (unit->is_clocked)
        unit->kind->fire(unit);
}

peripheral *peripheral_new(const placement *place)
{
    const peripheral_kind *kind = place->kind;
    peripheral *unit = calloc(1, sizeof *unit + kind->state_size);
    if (!unit)
        segsim_guest_refuse("out of memory");
    *unit = (peripheral){.place = *place,
                         .kind = kind,
                         .state = unit + 1,
                         .is_clocked = true,
                         .event = {.fire = fire, .context = unit, .due = NEVER}};
    for (unsigned index = 0; index < MOST_REGISTERS; index++) {
        const char *name = find_name(kind, index);
        unit->stands_in[index] = kind->stands_in || (name ? *name == '?' : !kind->models_unnamed);
    }
    return unit;
}

void peripheral_clear(peripheral *unit)
{
    for (int interrupt = 0; interrupt < MOST_INTERRUPTS; interrupt++)
        peripheral_raise(unit, interrupt, false);
    schedule_at(&unit->event, NEVER);
    pins_watch(unit, false);
    unit->is_held = false;
    unit->requests = 0;
    memset(unit->registers, 0, sizeof unit->registers);
    memset(unit->state, 0, unit->kind->state_size);
    for (int line = 0; line < MOST_LINES; line++)
        pins_drive_line(unit, line, LINE_OFF);
}

short_name peripheral_register_name(const peripheral *unit, unsigned index)
{
    short_name result;
    const char *name = find_name(unit->kind, index), *owner = unit->place.name;
    uint32_t address = unit->place.base + 4 * index;
    if (name) {
        name += *name == '?';
        snprintf(result.text, sizeof result.text, "%s->%.*s", owner, (int)strcspn(name, " "), name);
    } else {
        snprintf(result.text, sizeof result.text, "%s%s register at 0x%08x", owner ? owner : "the",
                 owner ? "'s" : "", address);
    }
    return result;
}

void peripheral_note_use(peripheral *unit, unsigned index)
{
    if (!unit->stands_in[index] || unit->is_listed[index] || unit->listed_count == MOST_LISTED)
        return;
    unit->is_listed[index] = true;
    unit->listed_count++;
    segsim_guest_stand_in("%s", peripheral_register_name(unit, index).text);
}

void peripheral_raise(peripheral *unit, int interrupt, bool raised)
{
    if (raised == (unit->raised >> interrupt & 1))
        return;
    if (raised)
        unit->raised_ps = schedule_now_ps();
    unit->raised ^= (uint16_t)BIT(interrupt);
    nvic_change_line(unit->place.interrupts[interrupt], raised);
}

void peripheral_wait(peripheral *unit, cycle_count bus_cycles)
{
    schedule_at(&unit->event, schedule_now() + bus_cycles * rcc_divider(unit->place.bus));
}

void peripheral_note_change(peripheral *unit, cycle_count cycle)
{
    unit->may_change |= cycle != NEVER;
    idle_note_change(cycle);
}

void peripheral_stand_in(const peripheral *unit, const char *mode)
{
    segsim_guest_stand_in("%s's %s", unit->place.name, mode);
}

void peripheral_report_setup(uint64_t site, const char *format, ...)
{
    static phrase_list reported;
    char message[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    int count = reported.count;
    segsim_phrases_add(&reported, message);
    if (reported.count == count)
        return;
    schedule_reach();
    segsim_guest_report(SEGSIM_MISSING_SETUP, site, "%s", message);
}
