#include "mcu/stm32/peripherals/power.h"

enum { CR, CSR };
enum { DBP = 1 << 8, VOSRDY = 1 << 14 };

static const peripheral *power;

bool power_opens_backup(void)
{
    return power->registers[CR] & DBP;
}

static void reset(peripheral *unit)
{
    power = unit;
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    return unit->registers[index] | (index == CSR ? VOSRDY : 0);
}

static void write_backup(peripheral *unit, unsigned index, uint32_t value)
{
    if (power_opens_backup())
        unit->registers[index] = value & UINT16_MAX;
}

const peripheral_kind power_kind = {
    .names = "CR CSR", .answers_soon = true, .reset = reset, .read = read_register};

const peripheral_kind backup_kind = {
    .models_unnamed = true, .survives_reset = true, .write = write_backup};
