/* The real-time clock. It keeps perfect time, whatever its source and its dividers. */
#include <time.h>

#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/nvic.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"

#pragma weak HAL_RTC_MspInit
#pragma weak HAL_RTC_AlarmAEventCallback
#pragma weak HAL_RTCEx_RTCEventCallback
#pragma weak HAL_RTCEx_WakeUpTimerEventCallback

enum { US_PER_S = 1000000, CRYSTAL_HERTZ = 32768, YEAR_2000 = 100 };
enum { WAKE_UP, ALARM };

RTC_TypeDef segsim_rtc;

static int64_t ahead_us; /* of the scenario's date */
static bool has_12_hours, is_pending[2];
static RTC_AlarmTypeDef wanted; /* in binary, and with 24 hours */

static int64_t now_us(void)
{
    return segsim_vmcu_date_us() + ahead_us;
}

static struct tm calendar_now(void)
{
    struct tm calendar;
    gmtime_r(&(time_t){now_us() / US_PER_S}, &calendar);
    return calendar;
}

static uint8_t encode(int value, uint32_t format)
{
    return (uint8_t)(format == RTC_FORMAT_BCD ? value / 10 * 16 + value % 10 : value);
}

static uint8_t decode(uint8_t value, uint32_t format)
{
    return (uint8_t)(format == RTC_FORMAT_BCD ? value / 16 * 10 + value % 16 : value);
}

static RTC_TimeTypeDef decode_time(const RTC_TimeTypeDef *time, uint32_t format)
{
    uint8_t hours = decode(time->Hours, format);
    if (has_12_hours)
        hours = (uint8_t)(hours % 12 + (time->TimeFormat == RTC_HOURFORMAT12_AM ? 0 : 12));
    return (RTC_TimeTypeDef){.Hours = hours,
                             .Minutes = decode(time->Minutes, format),
                             .Seconds = decode(time->Seconds, format)};
}

static uint8_t weekday_of(const struct tm *calendar)
{
    return (uint8_t)(calendar->tm_wday || segsim_stm32_is_like(SEGSIM_LIKE_F1) ? calendar->tm_wday
                                                                               : 7);
}

static bool is_ready(const RTC_HandleTypeDef *rtc, uint64_t site)
{
    segsim_stm32_pay_for_call();
    return segsim_stm32_was_initialised(rtc->State != HAL_RTC_STATE_RESET, "RTC", site);
}

HAL_StatusTypeDef HAL_RTC_Init(RTC_HandleTypeDef *rtc)
{
    if (!segsim_stm32_has_instance(rtc && rtc->Instance == RTC ? 0 : -1, "RTC", GUEST_CALLER))
        return HAL_ERROR;
    if (rtc->State == HAL_RTC_STATE_RESET)
        CALL_BACK(HAL_RTC_MspInit, rtc);
    segsim_stm32_pay_for_init();
    if (!segsim_rcc_is_on(SEGSIM_RTC)) {
        MISSING_SETUP(GUEST_CALLER, "the RTC has no clock: call __HAL_RCC_RTC_ENABLE() first, as "
                                    "STM32CubeMX's HAL_RTC_MspInit() does");
        return HAL_ERROR;
    }
    has_12_hours = rtc->Init.HourFormat == RTC_HOURFORMAT_12;
    rtc->State = HAL_RTC_STATE_READY;
    return segsim_stand_in("the RTC's crystal and dividers");
}

HAL_StatusTypeDef HAL_RTC_GetTime(RTC_HandleTypeDef *rtc, RTC_TimeTypeDef *time, uint32_t format)
{
    if (!is_ready(rtc, GUEST_CALLER))
        return HAL_ERROR;
    struct tm calendar = calendar_now();
    time->Hours =
        encode(has_12_hours ? (calendar.tm_hour + 11) % 12 + 1 : calendar.tm_hour, format);
    time->Minutes = encode(calendar.tm_min, format);
    time->Seconds = encode(calendar.tm_sec, format);
    time->TimeFormat = has_12_hours && calendar.tm_hour >= 12;
    time->SecondFraction = rtc->Init.SynchPrediv;
    time->SubSeconds = (uint32_t)(time->SecondFraction -
                                  now_us() % US_PER_S * (time->SecondFraction + 1) / US_PER_S);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_RTC_GetDate(RTC_HandleTypeDef *rtc, RTC_DateTypeDef *date, uint32_t format)
{
    if (!is_ready(rtc, GUEST_CALLER))
        return HAL_ERROR;
    struct tm calendar = calendar_now();
    *date =
        (RTC_DateTypeDef){weekday_of(&calendar), encode(calendar.tm_mon + 1, format),
                          encode(calendar.tm_mday, format), encode(calendar.tm_year % 100, format)};
    return HAL_OK;
}

/* The months' constants are in BCD, and the HAL takes them in either format. */
HAL_StatusTypeDef HAL_RTC_SetDate(RTC_HandleTypeDef *rtc, const RTC_DateTypeDef *date,
                                  uint32_t format)
{
    if (!is_ready(rtc, GUEST_CALLER))
        return HAL_ERROR;
    struct tm calendar = calendar_now();
    calendar.tm_year = YEAR_2000 + decode(date->Year, format);
    calendar.tm_mon = decode(date->Month, RTC_FORMAT_BCD) - 1;
    calendar.tm_mday = decode(date->Date, format);
    ahead_us += ((int64_t)timegm(&calendar) - now_us() / US_PER_S) * US_PER_S;
    return HAL_OK;
}

/* Interrupts */

static bool set_pending(int event, bool pending)
{
    bool was_pending = is_pending[event];
    segsim_stm32_request(SOURCE_RTC + event, is_pending[event] = pending);
    return was_pending;
}

static void on_wake_up(void *context)
{
    (void)context;
    set_pending(WAKE_UP, true);
}

static void on_second(void *context)
{
    (void)context;
    struct tm calendar = calendar_now();
    int day = wanted.AlarmDateWeekDaySel ? weekday_of(&calendar) : calendar.tm_mday;
    uint32_t differences =
        (calendar.tm_sec != wanted.AlarmTime.Seconds ? RTC_ALARMMASK_SECONDS : 0) |
        (calendar.tm_min != wanted.AlarmTime.Minutes ? RTC_ALARMMASK_MINUTES : 0) |
        (calendar.tm_hour != wanted.AlarmTime.Hours ? RTC_ALARMMASK_HOURS : 0) |
        (day != wanted.AlarmDateWeekDay ? RTC_ALARMMASK_DATEWEEKDAY : 0);
    if (!(differences & ~wanted.AlarmMask))
        set_pending(ALARM, true);
}

static vmcu_alarm wake_up = {.handler = on_wake_up, .is_hardware = true};
static vmcu_alarm seconds = {.handler = on_second, .is_hardware = true};

static segsim_ps next_second_ps(void)
{
    return segsim_vmcu.now_ps + SEGSIM_US(US_PER_S - now_us() % US_PER_S);
}

/* This begins a new second, for the interrupts too. */
HAL_StatusTypeDef HAL_RTC_SetTime(RTC_HandleTypeDef *rtc, const RTC_TimeTypeDef *time,
                                  uint32_t format)
{
    if (!is_ready(rtc, GUEST_CALLER))
        return HAL_ERROR;
    RTC_TimeTypeDef given = decode_time(time, format);
    struct tm calendar = calendar_now();
    calendar.tm_hour = given.Hours;
    calendar.tm_min = given.Minutes;
    calendar.tm_sec = given.Seconds;
    ahead_us += (int64_t)timegm(&calendar) * US_PER_S - now_us();
    if (segsim_vmcu_alarm_is_set(&seconds))
        segsim_vmcu_set_alarm(&seconds, next_second_ps(), SEGSIM_S(1));
    if (segsim_vmcu_alarm_is_set(&wake_up) && wake_up.period_ps == SEGSIM_S(1))
        segsim_vmcu_set_alarm(&wake_up, next_second_ps(), SEGSIM_S(1));
    return HAL_OK;
}

HAL_StatusTypeDef HAL_RTC_SetAlarm_IT(RTC_HandleTypeDef *rtc, const RTC_AlarmTypeDef *alarm,
                                      uint32_t format)
{
    if (!is_ready(rtc, GUEST_CALLER))
        return HAL_ERROR;
    wanted = *alarm;
    wanted.AlarmTime = decode_time(&alarm->AlarmTime, format);
    wanted.AlarmDateWeekDay = decode(alarm->AlarmDateWeekDay, format);
    if (segsim_stm32_is_like(SEGSIM_LIKE_F1))
        wanted.AlarmMask = RTC_ALARMMASK_DATEWEEKDAY;
    segsim_stm32_rely_on(SOURCE_RTC + ALARM, GUEST_CALLER);
    segsim_vmcu_set_alarm(&seconds, next_second_ps(), SEGSIM_S(1));
    return HAL_OK;
}

HAL_StatusTypeDef HAL_RTC_DeactivateAlarm(RTC_HandleTypeDef *rtc, uint32_t alarm)
{
    (void)rtc;
    (void)alarm;
    segsim_vmcu_cancel_alarm(&seconds);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_RTCEx_SetWakeUpTimer_IT(RTC_HandleTypeDef *rtc, uint32_t count,
                                              uint32_t clock)
{
    if (!is_ready(rtc, GUEST_CALLER))
        return HAL_ERROR;
    bool in_seconds = clock >= RTC_WAKEUPCLOCK_CK_SPRE_16BITS;
    segsim_ps step_ps = in_seconds ? SEGSIM_S(1) : SEGSIM_S(16 >> clock) / CRYSTAL_HERTZ;
    segsim_ps first_ps = in_seconds ? next_second_ps() : segsim_vmcu.now_ps + step_ps;
    segsim_ps rest_ps = (uint16_t)count * step_ps;
    segsim_stm32_rely_on(SOURCE_RTC + WAKE_UP, GUEST_CALLER);
    segsim_vmcu_set_alarm(&wake_up, first_ps + rest_ps, step_ps + rest_ps);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_RTCEx_DeactivateWakeUpTimer(RTC_HandleTypeDef *rtc)
{
    (void)rtc;
    segsim_vmcu_cancel_alarm(&wake_up);
    return HAL_OK;
}

void HAL_RTC_AlarmIRQHandler(RTC_HandleTypeDef *rtc)
{
    if (set_pending(ALARM, false))
        CALL_BACK(HAL_RTC_AlarmAEventCallback, rtc);
}

void HAL_RTCEx_WakeUpTimerIRQHandler(RTC_HandleTypeDef *rtc)
{
    if (!set_pending(WAKE_UP, false))
        return;
    CALL_BACK(HAL_RTCEx_RTCEventCallback, rtc);
    CALL_BACK(HAL_RTCEx_WakeUpTimerEventCallback, rtc);
}
