#include "mcu/stm32/peripherals/systick.h"

#include "mcu/stm32/doubt.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/nvic.h"

enum { CTRL = 4, LOAD, VAL, CALIB };
enum { ENABLE = 1, TICKINT = 2, CLKSOURCE = 4, COUNTFLAG = 1 << 16, COUNTER_BITS = 0xffffff };

static struct {
    peripheral *unit;
    cycle_count counted; /* VAL is as it was in this cycle */
} systick;

static unsigned tick_cycles(const uint32_t *registers)
{
    return registers[CTRL] & CLKSOURCE ? 1 : 8;
}

static bool counts(const uint32_t *registers)
{
    return (registers[CTRL] & ENABLE) && (registers[VAL] || registers[LOAD]);
}

/* From 0, a tick goes to the reload. */
static uint32_t ticks_to_zero(const uint32_t *registers)
{
    return registers[VAL] ? registers[VAL] : registers[LOAD] + 1;
}

static cycle_count cycle_after(const uint32_t *registers, cycle_count ticks)
{
    return counts(registers) ? systick.counted + ticks * tick_cycles(registers) : NEVER;
}

static void catch_up(uint32_t *registers)
{
    cycle_count ticks = (schedule_now() - systick.counted) / tick_cycles(registers);
    systick.counted += ticks * tick_cycles(registers);
    if (!counts(registers))
        return;
    if (ticks >= ticks_to_zero(registers)) {
        ticks = (ticks - ticks_to_zero(registers)) % (registers[LOAD] + 1);
        registers[VAL] = 0;
        registers[CTRL] |= COUNTFLAG;
        if (registers[CTRL] & TICKINT)
            nvic_set_pending(SYS_TICK, true);
    }
    if (ticks > 0)
        registers[VAL] = ticks_to_zero(registers) - (uint32_t)ticks;
}

static void plan(peripheral *unit)
{
    const uint32_t *registers = unit->registers;
    schedule_at(&unit->event, registers[CTRL] & TICKINT
                                  ? cycle_after(registers, ticks_to_zero(registers))
                                  : NEVER);
}

static void fire(peripheral *unit)
{
    catch_up(unit->registers);
    plan(unit);
}

bool systick_interrupts(void)
{
    return systick.unit->event.due != NEVER;
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    uint32_t *registers = unit->registers;
    catch_up(registers);
    uint32_t value = registers[index];
    if (index == CTRL || index == VAL) {
        doubt_note_clock_read();
        peripheral_note_change(unit,
                               cycle_after(registers, index == VAL ? 1 : ticks_to_zero(registers)));
    }
    if (index == CTRL && (value & COUNTFLAG)) {
        registers[CTRL] &= ~(uint32_t)COUNTFLAG;
        idle_disturb();
    }
    return value;
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    uint32_t *registers = unit->registers;
    catch_up(registers);
    if (index == CTRL) {
        if ((value ^ registers[CTRL]) & (ENABLE | CLKSOURCE))
            systick.counted = schedule_now();
        registers[CTRL] = (registers[CTRL] & COUNTFLAG) | (value & (ENABLE | TICKINT | CLKSOURCE));
    } else if (index == LOAD) {
        registers[LOAD] = value & COUNTER_BITS;
    } else if (index == VAL) {
        registers[VAL] = 0;
        registers[CTRL] &= ~(uint32_t)COUNTFLAG;
    }
    plan(unit);
}

static void reset(peripheral *unit)
{
    systick.unit = unit;
}

/* Its page begins with registers that are the core's. */
const peripheral_kind systick_kind = {
    .names = "- - - - CTRL LOAD VAL ?CALIB",
    .size = 0x100,
    .answers_soon = true,
    .reset = reset,
    .read = read_register,
    .write = write_register,
    .fire = fire,
};
