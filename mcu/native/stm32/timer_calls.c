/* The HAL's and the LL library's calls for timers. */
#include <segsim_ll.h>

#include "mcu/native/stm32/setup.h"
#include "mcu/native/stm32/timers.h"

#pragma weak HAL_TIM_Base_MspInit
#pragma weak HAL_TIM_Base_MspDeInit
#pragma weak HAL_TIM_PWM_MspInit
#pragma weak HAL_TIM_OC_MspInit
#pragma weak HAL_TIM_IC_MspInit
#pragma weak HAL_TIM_OnePulse_MspInit
#pragma weak HAL_TIM_Encoder_MspInit
#pragma weak HAL_TIM_PeriodElapsedCallback

/* The update that loads the prescaler also raises the flag. */
static bool load(TIM_TypeDef *instance, const TIM_Base_InitTypeDef *init, uint64_t site)
{
    TIM_TypeDef *timer = segsim_stm32_open_timer(instance, site);
    if (!timer)
        return false;
    MODIFY_REG(*timer->cr1, TIM_CR1_DIR | TIM_CR1_CMS | TIM_CR1_ARPE,
               init->CounterMode | init->AutoReloadPreload);
    timer->ARR = init->Period;
    timer->PSC = init->Prescaler;
    timer->RCR = timer == TIM1 || timer == TIM8 || timer >= TIM15 ? init->RepetitionCounter : 0;
    *timer->egr = TIM_EGR_UG;
    segsim_stm32_close_timer(timer);
    return true;
}

/* Sets or clears bits of CR1 and DIER. */
static void change(TIM_TypeDef *instance, bool on, uint32_t control, uint32_t interrupts,
                   uint64_t site)
{
    TIM_TypeDef *timer = segsim_stm32_open_timer(instance, site);
    if (!timer)
        return;
    MODIFY_REG(*timer->cr1, control, on ? control : 0);
    MODIFY_REG(*timer->dier, interrupts, on ? interrupts : 0);
    segsim_stm32_close_timer(timer);
}

static HAL_StatusTypeDef init(TIM_HandleTypeDef *timer, void (*msp_init)(TIM_HandleTypeDef *),
                              uint64_t site)
{
    if (!timer ||
        !segsim_stm32_has_instance(INDEX_IN(segsim_timers, timer->Instance), "TIM_Base", site))
        return HAL_ERROR;
    segsim_stm32_pay_for_init();
    if (timer->State == HAL_TIM_STATE_RESET)
        CALL_BACK(msp_init, timer);
    if (load(timer->Instance, &timer->Init, site)) {
        *timer->Instance->sr = 0;
        segsim_stm32_close_timer(timer->Instance);
    }
    timer->State = HAL_TIM_STATE_READY;
    return HAL_OK;
}

static void stand_in(const TIM_HandleTypeDef *timer, const char *use)
{
    segsim_vmcu_stand_in("TIM%d's %s", INDEX_IN(segsim_timers, timer->Instance), use);
}

static void count_outside_events(TIM_HandleTypeDef *timer, const char *use)
{
    if (timer->State == HAL_TIM_STATE_RESET)
        return;
    segsim_stm32_unclock_timer(timer->Instance);
    stand_in(timer, use);
}

ErrorStatus LL_TIM_Init(TIM_TypeDef *timer, const LL_TIM_InitTypeDef *init)
{
    load(timer,
         &(TIM_Base_InitTypeDef){.Prescaler = init->Prescaler,
                                 .CounterMode = init->CounterMode,
                                 .Period = init->Autoreload,
                                 .RepetitionCounter = init->RepetitionCounter},
         GUEST_CALLER);
    return SUCCESS;
}

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer)
{
    return init(timer, HAL_TIM_Base_MspInit, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_TIM_PWM_Init(TIM_HandleTypeDef *timer)
{
    return init(timer, HAL_TIM_PWM_MspInit, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_TIM_OC_Init(TIM_HandleTypeDef *timer)
{
    return init(timer, HAL_TIM_OC_MspInit, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_TIM_IC_Init(TIM_HandleTypeDef *timer)
{
    return init(timer, HAL_TIM_IC_MspInit, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_TIM_OnePulse_Init(TIM_HandleTypeDef *timer, uint32_t mode)
{
    if (init(timer, HAL_TIM_OnePulse_MspInit, GUEST_CALLER) != HAL_OK)
        return HAL_ERROR;
    change(timer->Instance, mode == TIM_OPMODE_SINGLE, TIM_CR1_OPM, 0, GUEST_CALLER);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Encoder_Init(TIM_HandleTypeDef *timer,
                                       const TIM_Encoder_InitTypeDef *config)
{
    (void)config;
    if (init(timer, HAL_TIM_Encoder_MspInit, GUEST_CALLER) != HAL_OK)
        return HAL_ERROR;
    count_outside_events(timer, "encoder input");
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_ConfigClockSource(TIM_HandleTypeDef *timer,
                                            const TIM_ClockConfigTypeDef *config)
{
    if (config->ClockSource == TIM_CLOCKSOURCE_ETRMODE2)
        count_outside_events(timer, "external clock");
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_PWM_ConfigChannel(TIM_HandleTypeDef *timer,
                                            const TIM_OC_InitTypeDef *config, uint32_t channel)
{
    if (!segsim_stm32_was_initialised(timer->State != HAL_TIM_STATE_RESET, "TIM_PWM", GUEST_CALLER))
        return HAL_ERROR;
    if (segsim_stm32_open_timer(timer->Instance, GUEST_CALLER))
        __HAL_TIM_SET_COMPARE(timer, channel, config->Pulse);
    return HAL_OK;
}

static HAL_StatusTypeDef start(TIM_HandleTypeDef *timer, uint32_t interrupts, uint64_t site)
{
    if (!segsim_stm32_was_initialised(timer->State != HAL_TIM_STATE_RESET, "TIM_Base", site) ||
        timer->State != HAL_TIM_STATE_READY)
        return HAL_ERROR;
    timer->State = HAL_TIM_STATE_BUSY;
    change(timer->Instance, true, TIM_CR1_CEN, interrupts, site);
    return HAL_OK;
}

/* The counter runs on while a channel is in use. */
static HAL_StatusTypeDef stop(TIM_HandleTypeDef *timer, uint32_t interrupts, uint64_t site)
{
    if (timer->State == HAL_TIM_STATE_RESET)
        return HAL_ERROR;
    change(timer->Instance, false, timer->Instance->CCER ? 0 : TIM_CR1_CEN, interrupts, site);
    timer->State = HAL_TIM_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *timer)
{
    return start(timer, 0, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer)
{
    return start(timer, TIM_DIER_UIE, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *timer)
{
    return stop(timer, 0, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_TIM_Base_Stop_IT(TIM_HandleTypeDef *timer)
{
    return stop(timer, TIM_DIER_UIE, GUEST_CALLER);
}

HAL_StatusTypeDef HAL_TIM_Base_DeInit(TIM_HandleTypeDef *timer)
{
    stop(timer, 0, GUEST_CALLER);
    CALL_BACK(HAL_TIM_Base_MspDeInit, timer);
    timer->State = HAL_TIM_STATE_RESET;
    return HAL_OK;
}

HAL_StatusTypeDef segsim_timer_channel(const char *use, bool on, TIM_HandleTypeDef *timer,
                                       uint32_t channel)
{
    if (!segsim_stm32_was_initialised(timer->State != HAL_TIM_STATE_RESET, "TIM_PWM", GUEST_CALLER))
        return HAL_ERROR;
    uint32_t enable = channel <= TIM_CHANNEL_4 ? 1U << channel : 1;
    stand_in(timer, use);
    MODIFY_REG(timer->Instance->CCER, enable, on ? enable : 0);
    change(timer->Instance, timer->Instance->CCER != 0, TIM_CR1_CEN, 0, GUEST_CALLER);
    return HAL_OK;
}

void HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer)
{
    TIM_TypeDef *registers = segsim_stm32_open_timer(timer->Instance, GUEST_CALLER);
    if (!registers || !(*registers->sr & *registers->dier & TIM_IT_UPDATE))
        return;
    *registers->sr = 0;
    segsim_stm32_close_timer(registers);
    CALL_BACK(HAL_TIM_PeriodElapsedCallback, timer);
}
