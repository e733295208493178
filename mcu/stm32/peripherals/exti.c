#include "mcu/stm32/peripherals/exti.h"

#include "mcu/stm32/cpu.h"
#include "mcu/stm32/peripherals/power.h"
#include "mcu/stm32/pins.h"

enum { IMR, EMR, RTSR, FTSR, SWIER, PR };
enum { MAPR = 1, EXTICR };
enum { PIN_LINES = 0xffff };

/* The lines of each interrupt */
static const uint32_t groups[MOST_INTERRUPTS] = {
    0x1, 0x2, 0x4, 0x8, 0x10, 0x3e0, 0xfc00, BIT(EXTI_RTC_ALARM), BIT(EXTI_RTC_WAKE_UP)};

static struct {
    peripheral *unit;
    const peripheral *selector;
    uint32_t levels;
} exti;

static void raise_pending(void)
{
    const uint32_t *registers = exti.unit->registers;
    for (int interrupt = 0; interrupt < MOST_INTERRUPTS; interrupt++)
        peripheral_raise(exti.unit, interrupt, registers[PR] & registers[IMR] & groups[interrupt]);
}

static void trigger(uint32_t lines)
{
    uint32_t *registers = exti.unit->registers;
    registers[PR] |= lines & registers[IMR];
    if (lines & registers[EMR])
        cpu_signal_event();
    raise_pending();
}

bool exti_is_raised(void)
{
    return exti.unit->raised;
}

void exti_note_rise(int line)
{
    power_note_rtc_event();
    trigger(BIT(line) & exti.unit->registers[RTSR]);
}

static uint32_t watched_lines(void)
{
    return (exti.unit->registers[RTSR] | exti.unit->registers[FTSR]) & PIN_LINES;
}

static uint32_t read_levels(void)
{
    uint32_t levels = 0;
    for (uint32_t left = watched_lines(); left; left &= left - 1) {
        unsigned line = (unsigned)__builtin_ctz(left);
        unsigned port = field(exti.selector->registers[EXTICR + line / 4], line % 4 * 4, 3);
        levels |= (uint32_t)pins_level((int)(port * PORT_PINS + line)) << line;
    }
    return levels;
}

static void note_inputs(peripheral *unit)
{
    uint32_t levels = read_levels(), changes = levels ^ exti.levels;
    exti.levels = levels;
    if (changes)
        trigger(changes & ((levels & unit->registers[RTSR]) | (~levels & unit->registers[FTSR])));
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    uint32_t *registers = unit->registers, before = registers[index];
    note_inputs(unit);
    if (index == PR) {
        registers[PR] &= ~value;
        registers[SWIER] &= ~value;
    } else {
        registers[index] = value;
    }
    trigger(index == SWIER ? value & ~before : 0);
    exti.levels = read_levels();
    pins_watch(unit, watched_lines());
}

static void reset(peripheral *unit)
{
    exti.unit = unit;
    exti.levels = 0;
}

const peripheral_kind exti_kind = {
    .names = "IMR EMR RTSR FTSR SWIER PR",
    .reset = reset,
    .write = write_register,
    .note_inputs = note_inputs,
};

/* AFIO and SYSCFG */

static void write_selector(peripheral *unit, unsigned index, uint32_t value)
{
    unit->registers[index] = value;
    if (index == MAPR)
        pins_remap(unit, value);
    else
        note_inputs(exti.unit);
}

static void reset_syscfg(peripheral *unit)
{
    exti.selector = unit;
}

static void reset_afio(peripheral *unit)
{
    exti.selector = unit;
    pins_remap(unit, 0);
}

const peripheral_kind afio_kind = {
    .names = "?EVCR MAPR EXTICR[0] EXTICR[1] EXTICR[2] EXTICR[3] - ?MAPR2",
    .reset = reset_afio,
    .write = write_selector,
};

const peripheral_kind syscfg_kind = {
    .names = "?MEMRMP ?PMC EXTICR[0] EXTICR[1] EXTICR[2] EXTICR[3] - - ?CMPCR",
    .reset = reset_syscfg,
    .write = write_selector,
};
