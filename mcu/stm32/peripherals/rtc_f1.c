/* An F1's RTC: a counter of 32 bits, with an alarm. */
#include "mcu/stm32/peripherals/exti.h"
#include "mcu/stm32/peripherals/power.h"
#include "mcu/stm32/peripherals/rcc.h"
#include "mcu/stm32/peripherals/rtc.h"

enum { CRH, CRL, PRLH, PRLL, DIVH, DIVL, CNTH, CNTL, ALRH, ALRL };
enum { SECF = 1, ALRF = 2, FLAGS = 7, RSF = 8, CNF = 16, RTOFF = 32 };
enum { YEAR_2000_SECONDS = 946684800 };

static uint32_t pair_at(const peripheral *unit, unsigned high)
{
    return unit->registers[high] << 16 | unit->registers[high + 1];
}

static void set_pair(peripheral *unit, unsigned high, uint32_t value)
{
    unit->registers[high] = value >> 16;
    unit->registers[high + 1] = value & UINT16_MAX;
}

static uint32_t counter_of(const rtc_count *count)
{
    return count->has_date ? (uint32_t)(count->ticks - YEAR_2000_SECONDS) : 0;
}

static void update(peripheral *unit)
{
    rtc_count *count = unit->state;
    uint32_t *registers = unit->registers, prescaler = pair_at(unit, PRLH) & 0xfffff;
    uint32_t to_alarm = pair_at(unit, ALRH) - counter_of(count);
    int64_t passed = rtc_count_on(count, rcc_rtc_hertz() / (prescaler + 1));
    if (passed > to_alarm) { /* it comes as the counter leaves that value */
        registers[CRL] |= ALRF;
        exti_note_rise(EXTI_RTC_ALARM);
    }
    registers[CRL] |= RTOFF | (passed ? SECF : 0) | (count->tick_ps > 0 ? RSF : 0);
    set_pair(unit, CNTH, counter_of(count));
    set_pair(unit, DIVH, (uint32_t)(rtc_part_left(count) * prescaler));
    peripheral_raise(unit, 0, registers[CRL] & registers[CRH] & FLAGS);
    schedule_at_time(&unit->event, rtc_next_tick_ps(count));
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    update(unit);
    if (index == DIVH || index == DIVL)
        peripheral_note_change(unit, schedule_now() + 1);
    return unit->registers[index];
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    uint32_t *registers = unit->registers;
    if (!power_opens_backup())
        return;
    update(unit);
    if (index == CRL)
        registers[CRL] = (registers[CRL] & value & (FLAGS | RSF)) | (value & CNF);
    else if (index == CRH || (registers[CRL] & CNF))
        registers[index] = value & UINT16_MAX;
    if ((index == CNTH || index == CNTL) && (registers[CRL] & CNF))
        rtc_set(unit->state, YEAR_2000_SECONDS + (int64_t)pair_at(unit, CNTH));
    update(unit);
}

static void reset(peripheral *unit)
{
    set_pair(unit, PRLH, 0x8000);
    set_pair(unit, ALRH, UINT32_MAX);
}

const peripheral_kind f1_rtc_kind = {
    .names = "CRH CRL PRLH PRLL DIVH DIVL CNTH CNTL ALRH ALRL",
    .state_size = sizeof(rtc_count),
    .answers_soon = true,
    .survives_reset = true,
    .reset = reset,
    .read = read_register,
    .write = write_register,
    .fire = update,
    .retime = update,
    .note_inputs = update,
};
