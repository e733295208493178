#include "mcu/stm32/bus.h"

#include <string.h>

#include "mcu/stm32/contexts.h"
#include "mcu/stm32/family.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/nvic.h"
#include "mcu/stm32/peripherals/debug.h"
#include "mcu/stm32/peripherals/rcc.h"
#include "mcu/stm32/peripherals/scb.h"
#include "mcu/stm32/peripherals/systick.h"
#include "mcu/stm32/sampling.h"
#include "mcu/stm32/stuck.h"

enum { USUAL_SIZE = 0x400, PAGE = 0x100, RECENT_PAGES = 251 };

static const placement core_places[] = {
    {"SysTick", &systick_kind, 0xe000e000, CORE_BUS, .gate = NO_GATE},
    {"NVIC", &nvic_kind, 0xe000e100, CORE_BUS, .gate = NO_GATE},
    {"SCB", &scb_kind, 0xe000ed00, CORE_BUS, .gate = NO_GATE},
    {"DWT", &dwt_kind, 0xe0001000, CORE_BUS, .gate = NO_GATE},
    {"DBGMCU", &dbgmcu_kind, 0xe0042000, CORE_BUS, .gate = NO_GATE},
    {0},
};

static struct {
    peripheral *first, **end;
    peripheral *recent[RECENT_PAGES];
    uint32_t wanted_bits;
} bus = {.end = &bus.first};

static peripheral *add(const placement *place)
{
    peripheral *unit = *bus.end = peripheral_new(place);
    bus.end = &unit->next;
    return unit;
}

static bool is_among(const char *names, const char *name)
{
    const char *found = name ? strstr(names, name) : NULL;
    return found && found[strlen(name)] == ' ';
}

static bool is_absent(const placement *place)
{
    const identity *mcu = &core.mcu;
    return (!mcu->is_assumed && is_among(mcu->part->lacks, place->name)) ||
           (mcu->size_is_known && mcu->is_small &&
            is_among(mcu->part->lacks_if_small, place->name));
}

void bus_start(void)
{
    for (const placement *place = core_places; place->kind; place++)
        add(place);
    for (const placement *place = family()->places; place->kind; place++)
        add(place)->is_absent = is_absent(place);
}

peripheral *bus_peripherals(void)
{
    return bus.first;
}

void bus_reset_one(peripheral *unit)
{
    peripheral_clear(unit);
    if (unit->kind->reset)
        unit->kind->reset(unit);
}

void bus_reset(void)
{
    static bool has_power;
    FOR_EACH_PERIPHERAL (unit)
        if (!has_power || !unit->kind->survives_reset)
            peripheral_clear(unit);
    FOR_EACH_PERIPHERAL (unit)
        if (unit->kind->reset && (!has_power || !unit->kind->survives_reset))
            unit->kind->reset(unit);
    has_power = true;
    rcc_apply();
}

const peripheral *bus_source_of(int interrupt)
{
    FOR_EACH_PERIPHERAL (unit)
        for (int i = 0; interrupt && i < MOST_INTERRUPTS; i++)
            if (unit->place.interrupts[i] == interrupt)
                return unit;
    return NULL;
}

void bus_retime(void)
{
    FOR_EACH_PERIPHERAL (unit) {
        if (unit->is_held && unit->is_clocked)
            peripheral_wait(unit, 1);
        if (unit->kind->retime)
            unit->kind->retime(unit);
    }
}

void bus_note_inputs(void)
{
    FOR_EACH_PERIPHERAL (unit)
        if (unit->kind->note_inputs && unit->is_clocked)
            unit->kind->note_inputs(unit);
}

/* Addresses */

static bool holds(const peripheral *unit, uint32_t address)
{
    return address - unit->place.base < (unit->kind->size ? unit->kind->size : USUAL_SIZE);
}

static peripheral *search(uint32_t address)
{
    FOR_EACH_PERIPHERAL (unit)
        if (holds(unit, address))
            return unit;

    static const peripheral_kind unknown_kind = {.size = PAGE, .stands_in = true};
    return add(&(placement){.kind = &unknown_kind, .base = address & -PAGE, .gate = NO_GATE});
}

/* Finds the peripheral, and brings everything up to the cycle in which the core reaches it. */
static peripheral *reach(uint32_t address, bool reads)
{
    peripheral **recent = &bus.recent[address / PAGE % RECENT_PAGES];
    if (!*recent || !holds(*recent, address))
        *recent = search(address);
    if (schedule_is_in_event())
        return *recent;

    /* An APB takes two of its own cycles, which a store may leave to the bridge. */
    bus_id id = (*recent)->place.bus;
    sampling_conclude();
    idle_note_access();
    if (id >= APB1)
        core_spend(reads ? rcc_divider(id) : 0, 2 * rcc_divider(id) - (reads ? 0 : 2));
    if (schedule_catch_up())
        idle_disturb();
    return *recent;
}

uint32_t bus_read_bits(uint32_t address, uint32_t bits)
{
    peripheral *unit = reach(address, true);
    unsigned index = (address - unit->place.base) / 4;
    peripheral_note_use(unit, index);
    bus.wanted_bits = bits;
    unit->may_change = !unit->kind->answers_soon || unit->event.due != NEVER;

    uint32_t value = unit->registers[index];
    if (!unit->is_clocked)
        value = 0;
    else if (unit->kind->read && !unit->stands_in[index])
        value = unit->kind->read(unit, index);
    if (!schedule_is_in_event())
        stuck_note_read(unit, index, value);
    return value;
}

uint32_t bus_wanted_bits(void)
{
    return bus.wanted_bits;
}

uint32_t bus_read(uint32_t address, unsigned size)
{
    unsigned shift = address % 4 * 8;
    return bus_read_bits(address, mask_of_bytes(size) << shift) >> shift & mask_of_bytes(size);
}

void bus_write(uint32_t address, unsigned size, uint32_t value)
{
    peripheral *unit = reach(address, false);
    unsigned index = (address - unit->place.base) / 4, shift = address % 4 * 8;
    peripheral_note_use(unit, index);
    if (!unit->is_clocked) {
        if (unit->is_absent)
            peripheral_report_setup(contexts_site(), "%s is written, but this %s has no %s",
                                    peripheral_register_name(unit, index).text, core.mcu.part->name,
                                    unit->place.name);
        else if (value)
            peripheral_report_setup(contexts_site(),
                                    "%s is written while its clock is off, so it does nothing; "
                                    "enable %s in RCC first",
                                    peripheral_register_name(unit, index).text, unit->place.name);
        return;
    }

    uint32_t bits = mask_of_bytes(size) << shift;
    value = (unit->registers[index] & ~bits) | (value << shift & bits);
    if (!unit->site && !core.mcu.size_is_known &&
        is_among(core.mcu.part->lacks_if_small, unit->place.name))
        segsim_guest_assume(
            "The MCU was taken to have %s, as only its larger parts do; --mcu %sc8 is a small one.",
            unit->place.name, core.mcu.part->name);
    if (!schedule_is_in_event())
        unit->site = contexts_site();
    stuck_note_write(unit);
    if (unit->kind->write && !unit->stands_in[index]) {
        if (!unit->kind->tells_changes)
            idle_disturb();
        unit->kind->write(unit, index, value);
    } else if (unit->registers[index] != value) {
        idle_disturb();
        unit->registers[index] = value;
    }
}
