/* An F4's RTC: a calendar, two alarms, a wake-up timer and the backup registers. */
#include <time.h>

#include "mcu/stm32/peripherals/exti.h"
#include "mcu/stm32/peripherals/power.h"
#include "mcu/stm32/peripherals/rcc.h"
#include "mcu/stm32/peripherals/rtc.h"

enum { TR, DR, CR, ISR, PRER, WUTR, ALRMAR = 7, WPR = 9, SSR, FIRST_BACKUP = 20 };
/* In CR and ISR, alarm A, alarm B and the wake-up timer follow one another. */
enum { FMT = 1 << 6, ALRAE = 1 << 8, WUTE = 1 << 10, ALRAIE = 1 << 12, WUTIE = 1 << 14 };
enum {
    INITS = 1 << 4,
    RSF = 1 << 5,
    INITF = 1 << 6,
    INIT = 1 << 7,
    ALRAF = 1 << 8,
    WUTF = 1 << 10
};
enum { FLAGS = 0x7f00, PM = 1 << 22, WDSEL = 1 << 30 };
enum { FIRST_KEY = 0xca, SECOND_KEY = 0x53, YEAR_2000 = 100, DAY_SECONDS = 86400 };

typedef struct calendar {
    rtc_count count;
    int weekday_shift; /* the firmware may number the days as it likes */
    bool is_unlocked;
    segsim_ps wake_ps;
} calendar;

static uint32_t to_bcd(int number)
{
    return (uint32_t)(number / 10 << 4 | number % 10);
}

static int from_bcd(uint32_t bcd)
{
    return (int)((bcd >> 4) * 10 + (bcd & 15));
}

static struct tm time_of(const calendar *clock)
{
    struct tm time = {0};
    gmtime_r(&(time_t){clock->count.ticks}, &time);
    return time;
}

static void show_time(peripheral *unit)
{
    const calendar *clock = unit->state;
    struct tm now = time_of(clock);
    bool has_halves = unit->registers[CR] & FMT;
    unit->registers[TR] = (has_halves && now.tm_hour >= 12 ? PM : 0) |
                          to_bcd(has_halves ? (now.tm_hour + 11) % 12 + 1 : now.tm_hour) << 16 |
                          to_bcd(now.tm_min) << 8 | to_bcd(now.tm_sec);
    unit->registers[DR] = to_bcd(now.tm_year % 100) << 16 |
                          to_bcd((now.tm_wday + 6 + clock->weekday_shift) % 7 + 1) << 13 |
                          to_bcd(now.tm_mon + 1) << 8 | to_bcd(now.tm_mday);
}

static void take_time(peripheral *unit)
{
    calendar *clock = unit->state;
    uint32_t time = unit->registers[TR], date = unit->registers[DR];
    int hour = from_bcd(field(time, 16, 6));
    struct tm set = {
        .tm_year = YEAR_2000 + from_bcd(field(date, 16, 8)),
        .tm_mon = from_bcd(field(date, 8, 5)) - 1,
        .tm_mday = from_bcd(field(date, 0, 6)),
        .tm_hour = unit->registers[CR] & FMT ? hour % 12 + (time & PM ? 12 : 0) : hour,
        .tm_min = from_bcd(field(time, 8, 7)),
        .tm_sec = from_bcd(field(time, 0, 7)),
    };
    rtc_set(&clock->count, timegm(&set));
    clock->weekday_shift = ((int)field(date, 13, 3) + 7 - set.tm_wday) % 7;
}

/* The top bit of each of an alarm's bytes leaves that byte out. */
static bool is_due(const peripheral *unit, uint32_t alarm)
{
    uint32_t date = unit->registers[DR];
    uint32_t now = unit->registers[TR] |
                   (alarm & WDSEL ? WDSEL | field(date, 13, 3) << 24 : field(date, 0, 6) << 24);
    for (unsigned shift = 0; shift < 32; shift += 8)
        if (!field(alarm, shift + 7, 1) && field(alarm ^ now, shift, 7))
            return false;
    return true;
}

static void flag(peripheral *unit, uint32_t bit, int exti_line)
{
    uint32_t *registers = unit->registers;
    if (!(registers[ISR] & bit) && (registers[CR] & bit * (ALRAIE / ALRAF)))
        exti_note_rise(exti_line);
    registers[ISR] |= bit;
}

static double calendar_hertz(const peripheral *unit)
{
    uint32_t prer = unit->registers[PRER];
    return rcc_rtc_hertz() / (field(prer, 16, 7) + 1) / (field(prer, 0, 15) + 1);
}

static void start_wake_up(peripheral *unit, segsim_ps from_ps)
{
    calendar *clock = unit->state;
    unsigned source = field(unit->registers[CR], 0, 3);
    double hertz = source < 4 ? rcc_rtc_hertz() / (16 >> source) : calendar_hertz(unit);
    double ticks = field(unit->registers[WUTR], 0, 16) + 1.0 + (source >= 6 ? 65536 : 0);
    bool comes = (unit->registers[CR] & WUTE) && ticks < hertz * 2 * DAY_SECONDS;
    clock->wake_ps = comes ? from_ps + (segsim_ps)(ticks * 1e12 / hertz) : SEGSIM_NEVER;
}

static void update(peripheral *unit)
{
    calendar *clock = unit->state;
    uint32_t *registers = unit->registers;
    bool has_clock = rcc_rtc_hertz() > 0, is_being_set = registers[ISR] & INIT;
    bool has_ticked = rtc_count_on(&clock->count, is_being_set ? 0 : calendar_hertz(unit)) > 0;
    if (clock->count.has_date && !is_being_set)
        show_time(unit);
    for (int alarm = 0; has_ticked && alarm < 2; alarm++)
        if ((registers[CR] & ALRAE << alarm) && is_due(unit, registers[ALRMAR + alarm]))
            flag(unit, ALRAF << alarm, EXTI_RTC_ALARM);
    if (clock->wake_ps <= schedule_now_ps()) {
        flag(unit, WUTF, EXTI_RTC_WAKE_UP);
        start_wake_up(unit, clock->wake_ps);
    }

    uint32_t writable = field(~registers[CR], 8, 3); /* each, while it is off */
    registers[ISR] = (registers[ISR] & (FLAGS | INIT)) | writable |
                     (field(registers[DR], 16, 8) ? INITS : 0) |
                     (!has_clock     ? 0
                      : is_being_set ? INITF
                                     : RSF);
    registers[SSR] = (uint32_t)(rtc_part_left(&clock->count) * field(registers[PRER], 0, 15));
    segsim_ps tick_ps = rtc_next_tick_ps(&clock->count);
    schedule_at_time(&unit->event, tick_ps < clock->wake_ps ? tick_ps : clock->wake_ps);
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    update(unit);
    if (index == SSR)
        peripheral_note_change(unit, schedule_now() + 1);
    return index == WPR ? 0 : unit->registers[index];
}

static void write_isr(peripheral *unit, uint32_t value)
{
    const calendar *clock = unit->state;
    uint32_t *isr = &unit->registers[ISR];
    *isr &= value | ~(uint32_t)FLAGS;
    if (clock->is_unlocked)
        *isr = with_bits(*isr, INIT, value & INIT);
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    calendar *clock = unit->state;
    uint32_t *registers = unit->registers, before = registers[index];
    bool needs_init = index == TR || index == DR || index == PRER;
    if (!power_opens_backup())
        return;
    update(unit);
    if (index == WPR) {
        clock->is_unlocked = before == FIRST_KEY && value == SECOND_KEY;
        registers[WPR] = value;
    } else if (index == ISR) {
        write_isr(unit, value);
    } else if (index >= FIRST_BACKUP ||
               (clock->is_unlocked && (!needs_init || (registers[ISR] & INITF)))) {
        registers[index] = value;
        if (index == TR || index == DR)
            take_time(unit);
        if (index == CR && ((value ^ before) & WUTE))
            start_wake_up(unit, schedule_now_ps());
    }
    update(unit);
}

static void reset(peripheral *unit)
{
    ((calendar *)unit->state)->wake_ps = SEGSIM_NEVER;
    unit->registers[DR] = 0x2101;
    unit->registers[PRER] = 0x007f00ff;
    unit->registers[WUTR] = UINT16_MAX;
}

const peripheral_kind f4_rtc_kind = {
    .names =
        "TR DR CR ISR PRER WUTR ?CALIBR ALRMAR ALRMBR WPR SSR ?SHIFTR ?TSTR ?TSDR ?TSSSR ?CALR "
        "TAFCR ALRMASSR ALRMBSSR",
    .state_size = sizeof(calendar),
    .models_unnamed = true,
    .answers_soon = true,
    .survives_reset = true,
    .reset = reset,
    .read = read_register,
    .write = write_register,
    .fire = update,
    .retime = update,
    .note_inputs = update,
};
