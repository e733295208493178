#include "mcu/avr/eeprom.h"

#include <avr_eeprom.h>

#include "mcu/avr/events.h"
#include "mcu/avr/interrupts.h"
#include "mcu/avr/registers.h"

enum { EERE = 0x01, EEPE = 0x02, EEMPE = 0x04, EERIE = 0x08, EEPM = 0x30 };
enum { ERASE_AND_WRITE, ERASE_ONLY, WRITE_ONLY };
enum { UNLOCKED_CYCLES = 4, READ_HALT_CYCLES = 4, WRITE_HALT_CYCLES = 2 };

#define BOTH_STEPS_PS SEGSIM_US(3400)
#define ONE_STEP_PS   SEGSIM_US(1800)
#define OLD_CORES_PS  SEGSIM_US(8448) /* those with no EEPM bits */

static struct {
    const avr_eeprom_t *registers;
    uint8_t *bytes;
    interrupt *ready;
    event locks, ends;
} eeprom;

static uint8_t *control(void)
{
    return &core->data[eeprom.registers->r_eecr];
}

static uint8_t *addressed(void)
{
    const avr_eeprom_t *registers = eeprom.registers;
    unsigned high = registers->r_eearh ? core->data[registers->r_eearh] : 0;
    return &eeprom.bytes[(high << 8 | core->data[registers->r_eearl]) & core->e2end];
}

static void on_lock(cycle_count cycle, void *context)
{
    (void)cycle;
    (void)context;
    *control() &= (uint8_t)~EEMPE;
}

static void on_end(cycle_count cycle, void *context)
{
    (void)cycle;
    (void)context;
    *control() &= (uint8_t)~EEPE;
    eeprom.ready->is_held = true;
}

static void begin_write(void)
{
    unsigned mode = core_gather_bits(eeprom.registers->eepm, 2);
    uint8_t *byte = addressed();
    if (mode != WRITE_ONLY)
        *byte = 0xff;
    if (mode != ERASE_ONLY)
        *byte &= core->data[eeprom.registers->r_eedr];

    segsim_ps write_ps = mode == ERASE_AND_WRITE ? BOTH_STEPS_PS : ONE_STEP_PS;
    write_ps = eeprom.registers->eepm[0].reg ? write_ps : OLD_CORES_PS;
    event_set_time(&eeprom.ends, clock_time_of(register_access_end()) + write_ps);
    *control() |= EEPE;
    eeprom.ready->is_held = false;
    core->cycle += WRITE_HALT_CYCLES;
}

static void on_control_write(unsigned address, uint8_t value, void *context)
{
    (void)context;
    uint8_t before = core->data[address];
    uint8_t settable = before & EEPE ? EERIE | EEMPE : EERIE | EEMPE | EEPM;
    core->data[address] = (uint8_t)((before & ~settable) | (value & settable));
    if (value & ~before & EEMPE)
        event_set(&eeprom.locks, register_access_end() + UNLOCKED_CYCLES + 1);
    if (before & EEPE)
        return;
    if (value & EEPE && before & EEMPE) {
        begin_write();
    } else if (value & EERE) {
        core->data[eeprom.registers->r_eedr] = *addressed();
        core->cycle += READ_HALT_CYCLES;
    }
}

void eeprom_attach(uint8_t *bytes)
{
    eeprom.registers = core_peripheral("eeprom", NULL);
    if (!eeprom.registers)
        return;
    eeprom.bytes = bytes;
    eeprom.locks.happen = on_lock;
    eeprom.ends.happen = on_end;
    eeprom.ready = interrupt_add(&eeprom.registers->ready, "EE_READY");
    eeprom.ready->wakes_from = SLEEP_ADC;
    register_on_write(eeprom.registers->r_eecr, on_control_write, NULL);
}

void eeprom_restart(void)
{
    if (eeprom.ready)
        eeprom.ready->is_held = true;
}
