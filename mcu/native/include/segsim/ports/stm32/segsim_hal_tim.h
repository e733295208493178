/*
 * Part of segsim_hal.h: timers, as counters and as periodic interrupts. Their channels are only
 * stood in for: they move no pin, capture nothing, and raise no interrupt.
 */

/*
 * Naming one of the first five is a call, which takes up the last store and brings the timer up to
 * date. The others have names that firmware may want for itself, and are taken up with those.
 */
typedef struct {
    volatile uint32_t cnt[1], cr1[1], dier[1], sr[1], egr[1];
    volatile uint32_t PSC, ARR, RCR, CR2, SMCR, CCMR1, CCMR2, CCER, BDTR;
    union {
        volatile uint32_t ccr[4];
        __extension__ struct {
            volatile uint32_t CCR1, CCR2, CCR3, CCR4;
        };
    };
} TIM_TypeDef;

int segsim_timer_access(void);
#define CNT  cnt[segsim_timer_access()]
#define CR1  cr1[segsim_timer_access()]
#define DIER dier[segsim_timer_access()]
#define SR   sr[segsim_timer_access()]
#define EGR  egr[segsim_timer_access()]

enum { SEGSIM_TIMERS = 18 };
extern TIM_TypeDef segsim_timers[SEGSIM_TIMERS];
#define TIM1  (&segsim_timers[1])
#define TIM2  (&segsim_timers[2])
#define TIM3  (&segsim_timers[3])
#define TIM4  (&segsim_timers[4])
#define TIM5  (&segsim_timers[5])
#define TIM6  (&segsim_timers[6])
#define TIM7  (&segsim_timers[7])
#define TIM8  (&segsim_timers[8])
#define TIM9  (&segsim_timers[9])
#define TIM10 (&segsim_timers[10])
#define TIM11 (&segsim_timers[11])
#define TIM12 (&segsim_timers[12])
#define TIM13 (&segsim_timers[13])
#define TIM14 (&segsim_timers[14])
#define TIM15 (&segsim_timers[15])
#define TIM16 (&segsim_timers[16])
#define TIM17 (&segsim_timers[17])

/* clang-format off */
enum {
    TIM_CR1_CEN = 1, TIM_CR1_URS = 4, TIM_CR1_OPM = 8, TIM_CR1_DIR = 0x10, TIM_CR1_CMS = 0x60,
    TIM_CR1_ARPE = 0x80, TIM_DIER_UIE = 1, TIM_SR_UIF = 1, TIM_EGR_UG = 1,
    TIM_IT_UPDATE = 1, TIM_IT_CC1 = 2, TIM_IT_CC2 = 4, TIM_IT_CC3 = 8, TIM_IT_CC4 = 16,
    TIM_FLAG_UPDATE = 1, TIM_FLAG_CC1 = 2, TIM_FLAG_CC2 = 4, TIM_FLAG_CC3 = 8, TIM_FLAG_CC4 = 16,
    TIM_EVENTSOURCE_UPDATE = 1, TIM_OPMODE_REPETITIVE = 0, TIM_OPMODE_SINGLE = 8,
    TIM_COUNTERMODE_UP = 0, TIM_COUNTERMODE_DOWN = 0x10, TIM_COUNTERMODE_CENTERALIGNED1 = 0x20,
    TIM_COUNTERMODE_CENTERALIGNED2 = 0x40, TIM_COUNTERMODE_CENTERALIGNED3 = 0x60,
    TIM_CLOCKDIVISION_DIV1 = 0, TIM_CLOCKDIVISION_DIV2 = 0x100, TIM_CLOCKDIVISION_DIV4 = 0x200,
    TIM_AUTORELOAD_PRELOAD_DISABLE = 0, TIM_AUTORELOAD_PRELOAD_ENABLE = 0x80,
    TIM_CLOCKSOURCE_INTERNAL = 0x1000, TIM_CLOCKSOURCE_ETRMODE2 = 0x2000,
    TIM_CHANNEL_1 = 0, TIM_CHANNEL_2 = 4, TIM_CHANNEL_3 = 8, TIM_CHANNEL_4 = 12,
    TIM_CHANNEL_ALL = 0x3c,
};

/* These change nothing here. */
enum {
    TIM_TRGO_RESET, TIM_TRGO_ENABLE, TIM_TRGO_UPDATE, TIM_TRGO_OC1, TIM_TRGO_OC1REF, TIM_TRGO2_RESET,
    TIM_MASTERSLAVEMODE_DISABLE, TIM_MASTERSLAVEMODE_ENABLE, TIM_CLOCKPOLARITY_NONINVERTED,
    TIM_CLOCKPRESCALER_DIV1, TIM_OCMODE_TIMING, TIM_OCMODE_ACTIVE, TIM_OCMODE_TOGGLE,
    TIM_OCMODE_PWM1, TIM_OCMODE_PWM2, TIM_OCPOLARITY_HIGH, TIM_OCPOLARITY_LOW, TIM_OCNPOLARITY_HIGH,
    TIM_OCNPOLARITY_LOW, TIM_OCFAST_DISABLE, TIM_OCFAST_ENABLE, TIM_OCIDLESTATE_RESET,
    TIM_OCIDLESTATE_SET, TIM_OCNIDLESTATE_RESET, TIM_OSSR_DISABLE, TIM_OSSI_DISABLE,
    TIM_LOCKLEVEL_OFF, TIM_BREAK_DISABLE, TIM_BREAKPOLARITY_HIGH, TIM_BREAK_AFMODE_INPUT,
    TIM_BREAK2_DISABLE, TIM_BREAK2POLARITY_HIGH, TIM_AUTOMATICOUTPUT_DISABLE, TIM_ENCODERMODE_TI1,
    TIM_ENCODERMODE_TI2, TIM_ENCODERMODE_TI12, TIM_ICPOLARITY_RISING, TIM_ICPOLARITY_FALLING,
    TIM_INPUTCHANNELPOLARITY_RISING, TIM_INPUTCHANNELPOLARITY_FALLING,
    TIM_INPUTCHANNELPOLARITY_BOTHEDGE, TIM_ICSELECTION_DIRECTTI, TIM_ICSELECTION_INDIRECTTI,
    TIM_ICPSC_DIV1, TIM_ICPSC_DIV2, TIM_ICPSC_DIV4, TIM_ICPSC_DIV8, TIM_SLAVEMODE_DISABLE,
    TIM_SLAVEMODE_RESET, TIM_TS_ITR0, TIM_TS_TI1FP1, TIM_TRIGGERPOLARITY_RISING,
};

enum {
    TIM_DMA_ID_UPDATE, TIM_DMA_ID_CC1, TIM_DMA_ID_CC2, TIM_DMA_ID_CC3, TIM_DMA_ID_CC4,
    TIM_DMA_ID_COMMUTATION, TIM_DMA_ID_TRIGGER,
};

typedef enum {
    HAL_TIM_ACTIVE_CHANNEL_CLEARED = 0, HAL_TIM_ACTIVE_CHANNEL_1 = 1, HAL_TIM_ACTIVE_CHANNEL_2 = 2,
    HAL_TIM_ACTIVE_CHANNEL_3 = 4, HAL_TIM_ACTIVE_CHANNEL_4 = 8,
} HAL_TIM_ActiveChannel;
/* clang-format on */

typedef enum { HAL_TIM_STATE_RESET, HAL_TIM_STATE_READY, HAL_TIM_STATE_BUSY } HAL_TIM_StateTypeDef;

typedef struct {
    uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload;
} TIM_Base_InitTypeDef;

typedef struct __TIM_HandleTypeDef {
    TIM_TypeDef *Instance;
    TIM_Base_InitTypeDef Init;
    HAL_TIM_ActiveChannel Channel;
    DMA_HandleTypeDef *hdma[TIM_DMA_ID_TRIGGER + 1];
    volatile HAL_TIM_StateTypeDef State;
} TIM_HandleTypeDef;

typedef struct {
    uint32_t ClockSource, ClockPolarity, ClockPrescaler, ClockFilter;
} TIM_ClockConfigTypeDef;

typedef struct {
    uint32_t MasterOutputTrigger, MasterOutputTrigger2, MasterSlaveMode;
} TIM_MasterConfigTypeDef;

typedef struct {
    uint32_t SlaveMode, InputTrigger, TriggerPolarity, TriggerPrescaler, TriggerFilter;
} TIM_SlaveConfigTypeDef;

typedef struct {
    uint32_t OCMode, Pulse, OCPolarity, OCNPolarity, OCFastMode, OCIdleState, OCNIdleState;
} TIM_OC_InitTypeDef;

typedef struct {
    uint32_t ICPolarity, ICSelection, ICPrescaler, ICFilter;
} TIM_IC_InitTypeDef;

typedef struct {
    uint32_t EncoderMode, IC1Polarity, IC1Selection, IC1Prescaler, IC1Filter, IC2Polarity,
        IC2Selection, IC2Prescaler, IC2Filter;
} TIM_Encoder_InitTypeDef;

typedef struct {
    uint32_t OffStateRunMode, OffStateIDLEMode, LockLevel, DeadTime, BreakState, BreakPolarity,
        BreakFilter, BreakAFMode, Break2State, Break2Polarity, Break2Filter, Break2AFMode,
        AutomaticOutput;
} TIM_BreakDeadTimeConfigTypeDef;

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_PWM_Init(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_OC_Init(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_IC_Init(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_OnePulse_Init(TIM_HandleTypeDef *timer, uint32_t mode);
HAL_StatusTypeDef HAL_TIM_Encoder_Init(TIM_HandleTypeDef *timer,
                                       const TIM_Encoder_InitTypeDef *config);
HAL_StatusTypeDef HAL_TIM_Base_DeInit(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Stop_IT(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_ConfigClockSource(TIM_HandleTypeDef *timer,
                                            const TIM_ClockConfigTypeDef *config);
HAL_StatusTypeDef HAL_TIM_PWM_ConfigChannel(TIM_HandleTypeDef *timer,
                                            const TIM_OC_InitTypeDef *config, uint32_t channel);
void HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer);

/* Starts or stops a channel, and the counter with it. `use` is for the report. */
HAL_StatusTypeDef segsim_timer_channel(const char *use, bool on, TIM_HandleTypeDef *timer,
                                       uint32_t channel);

#define HAL_TIM_PWM_Start(...)                     segsim_timer_channel("PWM", true, __VA_ARGS__)
#define HAL_TIM_PWM_Start_IT(...)                  segsim_timer_channel("PWM", true, __VA_ARGS__)
#define HAL_TIM_PWM_Stop(...)                      segsim_timer_channel("PWM", false, __VA_ARGS__)
#define HAL_TIM_PWM_Stop_IT(...)                   segsim_timer_channel("PWM", false, __VA_ARGS__)
#define HAL_TIM_OC_Start(...)                      segsim_timer_channel("output compare", true, __VA_ARGS__)
#define HAL_TIM_OC_Start_IT(...)                   segsim_timer_channel("output compare", true, __VA_ARGS__)
#define HAL_TIM_OC_Stop(...)                       segsim_timer_channel("output compare", false, __VA_ARGS__)
#define HAL_TIM_OC_Stop_IT(...)                    segsim_timer_channel("output compare", false, __VA_ARGS__)
#define HAL_TIM_IC_Start(...)                      segsim_timer_channel("input capture", true, __VA_ARGS__)
#define HAL_TIM_IC_Start_IT(...)                   segsim_timer_channel("input capture", true, __VA_ARGS__)
#define HAL_TIM_IC_Stop(...)                       segsim_timer_channel("input capture", false, __VA_ARGS__)
#define HAL_TIM_IC_Stop_IT(...)                    segsim_timer_channel("input capture", false, __VA_ARGS__)
#define HAL_TIM_Encoder_Start(...)                 segsim_timer_channel("encoder input", true, __VA_ARGS__)
#define HAL_TIM_Encoder_Start_IT(...)              segsim_timer_channel("encoder input", true, __VA_ARGS__)
#define HAL_TIM_Encoder_Stop(...)                  segsim_timer_channel("encoder input", false, __VA_ARGS__)
#define HAL_TIM_Encoder_Stop_IT(...)               segsim_timer_channel("encoder input", false, __VA_ARGS__)
#define HAL_TIMEx_PWMN_Start                       HAL_TIM_PWM_Start
#define HAL_TIMEx_PWMN_Stop                        HAL_TIM_PWM_Stop
#define HAL_TIM_PWM_Start_DMA(timer, channel, ...) HAL_TIM_PWM_Start(timer, channel)
#define HAL_TIM_PWM_Stop_DMA                       HAL_TIM_PWM_Stop
#define HAL_TIM_OC_ConfigChannel                   HAL_TIM_PWM_ConfigChannel
#define HAL_TIM_ReadCapturedValue                  __HAL_TIM_GET_COMPARE

#define HAL_TIM_IC_ConfigChannel(timer, config, channel)     ((void)(config), segsim_accept())
#define HAL_TIMEx_MasterConfigSynchronization(timer, config) ((void)(config), segsim_accept())
#define HAL_TIMEx_ConfigBreakDeadTime(timer, config)         ((void)(config), segsim_accept())
#define HAL_TIM_SlaveConfigSynchro(timer, config)            segsim_stand_in("a timer's slave mode")
#define HAL_TIM_SlaveConfigSynchronization                   HAL_TIM_SlaveConfigSynchro

#define HAL_TIM_GenerateEvent(timer, events) ((timer)->Instance->EGR = (events), HAL_OK)
#define __HAL_TIM_ENABLE(timer)              ((timer)->Instance->CR1 |= TIM_CR1_CEN)
#define __HAL_TIM_DISABLE(timer)             ((timer)->Instance->CR1 &= ~TIM_CR1_CEN)
#define __HAL_TIM_ENABLE_IT(timer, its)      ((timer)->Instance->DIER |= (its))
#define __HAL_TIM_DISABLE_IT(timer, its)     ((timer)->Instance->DIER &= ~(its))
#define __HAL_TIM_GET_IT_SOURCE(timer, it)   ((ITStatus)HAL_IS_BIT_SET((timer)->Instance->DIER, it))
#define __HAL_TIM_GET_FLAG(timer, flag)      HAL_IS_BIT_SET((timer)->Instance->SR, flag)
#define __HAL_TIM_CLEAR_FLAG(timer, flags)   ((timer)->Instance->SR = ~(uint32_t)(flags))
#define __HAL_TIM_CLEAR_IT                   __HAL_TIM_CLEAR_FLAG
#define __HAL_TIM_GET_COUNTER(timer)         ((timer)->Instance->CNT)
#define __HAL_TIM_SET_COUNTER(timer, count)  ((timer)->Instance->CNT = (count))
#define __HAL_TIM_SET_PRESCALER(timer, by)   ((timer)->Instance->PSC = (by))
#define __HAL_TIM_GET_AUTORELOAD(timer)      ((timer)->Instance->ARR)
#define __HAL_TIM_SET_AUTORELOAD(timer, top) \
    (segsim_timer_access(), (timer)->Instance->ARR = (timer)->Init.Period = (top))
#define __HAL_TIM_GET_COMPARE(timer, channel) ((timer)->Instance->ccr[(channel) / 4 % 4])
#define __HAL_TIM_SET_COMPARE(timer, channel, pulse) \
    (__HAL_TIM_GET_COMPARE(timer, channel) = (pulse))
#define __HAL_TIM_IS_TIM_COUNTING_DOWN(timer) HAL_IS_BIT_SET((timer)->Instance->CR1, TIM_CR1_DIR)
#define __HAL_TIM_SET_CAPTUREPOLARITY(...)    segsim_accept()
#define __HAL_TIM_DISABLE_OCxPRELOAD(...)     segsim_accept()
#define __HAL_TIM_GetCounter                  __HAL_TIM_GET_COUNTER
#define __HAL_TIM_SetCounter                  __HAL_TIM_SET_COUNTER
#define __HAL_TIM_SetCompare                  __HAL_TIM_SET_COMPARE
#define __HAL_TIM_SetAutoreload               __HAL_TIM_SET_AUTORELOAD

/* The firmware's own, if it has them. */
void HAL_TIM_Base_MspInit(TIM_HandleTypeDef *timer);
void HAL_TIM_Base_MspDeInit(TIM_HandleTypeDef *timer);
void HAL_TIM_PWM_MspInit(TIM_HandleTypeDef *timer);
void HAL_TIM_OC_MspInit(TIM_HandleTypeDef *timer);
void HAL_TIM_IC_MspInit(TIM_HandleTypeDef *timer);
void HAL_TIM_OnePulse_MspInit(TIM_HandleTypeDef *timer);
void HAL_TIM_Encoder_MspInit(TIM_HandleTypeDef *timer);
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer);
