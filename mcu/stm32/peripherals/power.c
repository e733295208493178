#include "mcu/stm32/peripherals/power.h"

#include "mcu/stm32/bus.h"
#include "mcu/stm32/pins.h"

enum { CR, CSR };
enum { PDDS = 2, CWUF = 4, CSBF = 8, DBP = 1 << 8 };
enum { WUF = 1, SBF = 2, EWUP = 1 << 8, VOSRDY = 1 << 14 };
enum { WAKE_UP_PIN = PIN_OF('A', 0) - 1 };

static const peripheral *power;
static uint32_t flags; /* of CSR, which outlast a reset */

bool power_opens_backup(void)
{
    return power->registers[CR] & DBP;
}

bool power_would_stand_by(void)
{
    return power->registers[CR] & PDDS;
}

void power_stand_by(void)
{
    flags |= SBF;
    FOR_EACH_PERIPHERAL (unit)
        if (unit != power && unit->place.gate != NO_GATE && !unit->kind->survives_reset)
            bus_reset_one(unit);
}

bool power_has_woken(void)
{
    if ((power->registers[CSR] & EWUP) && pins_level(WAKE_UP_PIN))
        flags |= WUF;
    return flags & WUF;
}

void power_note_rtc_event(void)
{
    flags |= WUF;
}

static void reset(peripheral *unit)
{
    power = unit;
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    return unit->registers[index] | (index == CSR ? VOSRDY | flags : 0);
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    if (index == CR)
        flags &= ~((value & CWUF ? WUF : 0U) | (value & CSBF ? SBF : 0U));
    unit->registers[index] = value & ~(uint32_t)(index == CR ? CWUF | CSBF : WUF | SBF);
}

static void write_backup(peripheral *unit, unsigned index, uint32_t value)
{
    if (power_opens_backup())
        unit->registers[index] = value & UINT16_MAX;
}

const peripheral_kind power_kind = {
    .names = "CR CSR",
    .answers_soon = true,
    .reset = reset,
    .read = read_register,
    .write = write_register,
};

const peripheral_kind backup_kind = {
    .models_unnamed = true, .survives_reset = true, .write = write_backup};
