/* Part of segsim_hal.h: timers as counters and as periodic interrupts, with no channels. */

/* Naming the counter is a call, which takes up the last store and brings it up to date. */
typedef struct {
    volatile uint32_t cnt[1];
} TIM_TypeDef;

int segsim_timer_access(void);
#define CNT cnt[segsim_timer_access()]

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

enum {
    TIM_COUNTERMODE_UP,
    TIM_CLOCKDIVISION_DIV1,
    TIM_AUTORELOAD_PRELOAD_DISABLE,
    TIM_AUTORELOAD_PRELOAD_ENABLE,
    TIM_CLOCKSOURCE_INTERNAL,
    TIM_TRGO_RESET,
    TIM_TRGO_UPDATE,
    TIM_TRGO2_RESET,
    TIM_MASTERSLAVEMODE_DISABLE,
};

typedef struct {
    uint32_t Prescaler, CounterMode, Period, ClockDivision, RepetitionCounter, AutoReloadPreload;
} TIM_Base_InitTypeDef;

typedef struct __TIM_HandleTypeDef {
    TIM_TypeDef *Instance;
    TIM_Base_InitTypeDef Init;
} TIM_HandleTypeDef;

typedef struct {
    uint32_t ClockSource;
} TIM_ClockConfigTypeDef;

typedef struct {
    uint32_t MasterOutputTrigger, MasterOutputTrigger2, MasterSlaveMode;
} TIM_MasterConfigTypeDef;

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *timer);
void HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer);
#define HAL_TIM_Base_Stop_IT(timer)                          HAL_TIM_Base_Stop(timer)
#define __HAL_TIM_ENABLE(timer)                              HAL_TIM_Base_Start(timer)
#define __HAL_TIM_DISABLE(timer)                             HAL_TIM_Base_Stop(timer)
#define __HAL_TIM_GET_COUNTER(timer)                         ((timer)->Instance->CNT)
#define __HAL_TIM_SET_COUNTER(timer, count)                  ((timer)->Instance->CNT = (count))
#define __HAL_TIM_GetCounter                                 __HAL_TIM_GET_COUNTER
#define __HAL_TIM_SetCounter                                 __HAL_TIM_SET_COUNTER
#define HAL_TIM_ConfigClockSource(timer, config)             ((void)(config), segsim_accept())
#define HAL_TIMEx_MasterConfigSynchronization(timer, config) ((void)(config), segsim_accept())

/* The firmware's own, if it has them. */
void HAL_TIM_Base_MspInit(TIM_HandleTypeDef *timer);
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer);
