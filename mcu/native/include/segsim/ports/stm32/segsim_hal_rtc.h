/* Part of segsim_hal.h: the real-time clock, which has the scenario's date until it is set. */

typedef struct {
    uint32_t backup[43];
} RTC_TypeDef;

extern RTC_TypeDef segsim_rtc;
#define RTC (&segsim_rtc)

#define RTC_AUTO_1_SECOND         0xffffffffU
#define RTC_ALARMMASK_NONE        0U
#define RTC_ALARMMASK_SECONDS     0x80U
#define RTC_ALARMMASK_MINUTES     0x8000U
#define RTC_ALARMMASK_HOURS       0x800000U
#define RTC_ALARMMASK_DATEWEEKDAY 0x80000000U
#define RTC_ALARMMASK_ALL         0x80808080U

/* clang-format off */
enum {
    RTC_FORMAT_BIN = 0, RTC_FORMAT_BCD, FORMAT_BIN = 0, FORMAT_BCD,
    RTC_MONTH_JANUARY = 1, RTC_MONTH_FEBRUARY, RTC_MONTH_MARCH, RTC_MONTH_APRIL, RTC_MONTH_MAY,
    RTC_MONTH_JUNE, RTC_MONTH_JULY, RTC_MONTH_AUGUST, RTC_MONTH_SEPTEMBER, RTC_MONTH_OCTOBER = 0x10,
    RTC_MONTH_NOVEMBER, RTC_MONTH_DECEMBER,
    RTC_WEEKDAY_MONDAY = 1, RTC_WEEKDAY_TUESDAY, RTC_WEEKDAY_WEDNESDAY, RTC_WEEKDAY_THURSDAY,
    RTC_WEEKDAY_FRIDAY, RTC_WEEKDAY_SATURDAY, RTC_WEEKDAY_SUNDAY = SEGSIM_F1_OR(0, 7),
    RTC_HOURFORMAT_24 = 0, RTC_HOURFORMAT_12 = 0x40, RTC_HOURFORMAT12_AM = 0, RTC_HOURFORMAT12_PM,
    RTC_ALARM_A = SEGSIM_F1_OR(0, 0x100), RTC_ALARMDATEWEEKDAYSEL_DATE = 0,
    RTC_ALARMDATEWEEKDAYSEL_WEEKDAY = 0x40000000,
    RTC_WAKEUPCLOCK_RTCCLK_DIV16 = 0, RTC_WAKEUPCLOCK_RTCCLK_DIV8, RTC_WAKEUPCLOCK_RTCCLK_DIV4,
    RTC_WAKEUPCLOCK_RTCCLK_DIV2, RTC_WAKEUPCLOCK_CK_SPRE_16BITS,
    SEGSIM_0_TO_16(RTC_BKP_DR, SEGSIM_ITSELF), RTC_BKP_DR17, RTC_BKP_DR18, RTC_BKP_DR19,
};

/* These change nothing here. */
enum {
    RTC_OUTPUTSOURCE_NONE, RTC_OUTPUTSOURCE_ALARM, RTC_OUTPUTSOURCE_SECOND, RTC_OUTPUT_DISABLE,
    RTC_OUTPUT_POLARITY_HIGH, RTC_OUTPUT_TYPE_OPENDRAIN, RTC_OUTPUT_REMAP_NONE,
    RTC_OUTPUT_PULLUP_NONE, RTC_DAYLIGHTSAVING_NONE, RTC_STOREOPERATION_RESET,
    RTC_STOREOPERATION_SET, RTC_ALARMSUBSECONDMASK_ALL, RTC_ALARMSUBSECONDMASK_NONE,
};
/* clang-format on */

typedef struct {
    uint32_t HourFormat, AsynchPrediv, SynchPrediv, OutPut, OutPutRemap, OutPutPolarity, OutPutType,
        OutPutPullUp;
} RTC_InitTypeDef;

typedef struct {
    uint8_t Hours, Minutes, Seconds, TimeFormat;
    uint32_t SubSeconds, SecondFraction, DayLightSaving, StoreOperation;
} RTC_TimeTypeDef;

typedef struct {
    uint8_t WeekDay, Month, Date, Year;
} RTC_DateTypeDef;

typedef struct {
    RTC_TimeTypeDef AlarmTime;
    uint32_t AlarmMask, AlarmSubSecondMask, AlarmDateWeekDaySel;
    uint8_t AlarmDateWeekDay;
    uint32_t Alarm;
} RTC_AlarmTypeDef;

typedef enum { HAL_RTC_STATE_RESET, HAL_RTC_STATE_READY } HAL_RTCStateTypeDef;

typedef struct __RTC_HandleTypeDef {
    RTC_TypeDef *Instance;
    RTC_InitTypeDef Init;
    volatile HAL_RTCStateTypeDef State;
} RTC_HandleTypeDef;

HAL_StatusTypeDef HAL_RTC_Init(RTC_HandleTypeDef *rtc);
HAL_StatusTypeDef HAL_RTC_GetTime(RTC_HandleTypeDef *rtc, RTC_TimeTypeDef *time, uint32_t format);
HAL_StatusTypeDef HAL_RTC_GetDate(RTC_HandleTypeDef *rtc, RTC_DateTypeDef *date, uint32_t format);
HAL_StatusTypeDef HAL_RTC_SetTime(RTC_HandleTypeDef *rtc, const RTC_TimeTypeDef *time,
                                  uint32_t format);
HAL_StatusTypeDef HAL_RTC_SetDate(RTC_HandleTypeDef *rtc, const RTC_DateTypeDef *date,
                                  uint32_t format);
HAL_StatusTypeDef HAL_RTC_SetAlarm_IT(RTC_HandleTypeDef *rtc, const RTC_AlarmTypeDef *alarm,
                                      uint32_t format);
HAL_StatusTypeDef HAL_RTC_DeactivateAlarm(RTC_HandleTypeDef *rtc, uint32_t alarm);
HAL_StatusTypeDef HAL_RTCEx_SetWakeUpTimer_IT(RTC_HandleTypeDef *rtc, uint32_t count,
                                              uint32_t clock);
HAL_StatusTypeDef HAL_RTCEx_DeactivateWakeUpTimer(RTC_HandleTypeDef *rtc);
void HAL_RTC_AlarmIRQHandler(RTC_HandleTypeDef *rtc);
void HAL_RTCEx_WakeUpTimerIRQHandler(RTC_HandleTypeDef *rtc);

/* An F1 has an interrupt each second, in place of the wake-up timer. */
#define HAL_RTCEx_SetSecond_IT(rtc) \
    HAL_RTCEx_SetWakeUpTimer_IT(rtc, 0, RTC_WAKEUPCLOCK_CK_SPRE_16BITS)
#define HAL_RTCEx_DeactivateSecond HAL_RTCEx_DeactivateWakeUpTimer
#define HAL_RTCEx_RTCIRQHandler    HAL_RTCEx_WakeUpTimerIRQHandler

#define HAL_RTCEx_BKUPRead(rtc, number)         (segsim_rtc.backup[number] + 0)
#define HAL_RTCEx_BKUPWrite(rtc, number, value) ((void)(segsim_rtc.backup[number] = (value)))
#define HAL_RTC_WaitForSynchro(rtc)             segsim_accept()
#define HAL_RTCEx_SetSmoothCalib(...)           segsim_accept()

/* The firmware's own, if it has them. */
void HAL_RTC_MspInit(RTC_HandleTypeDef *rtc);
void HAL_RTC_MspDeInit(RTC_HandleTypeDef *rtc);
void HAL_RTC_AlarmAEventCallback(RTC_HandleTypeDef *rtc);
void HAL_RTCEx_RTCEventCallback(RTC_HandleTypeDef *rtc);
void HAL_RTCEx_WakeUpTimerEventCallback(RTC_HandleTypeDef *rtc);
