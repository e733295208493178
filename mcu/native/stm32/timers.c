#include <segsim_hal.h>

#include "mcu/native/stm32/core.h"
#include "mcu/native/stm32/rcc.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/loops.h"

#pragma weak HAL_TIM_Base_MspInit
#pragma weak HAL_TIM_PeriodElapsedCallback

/* Timer n is on APB2 if bit n is set: 1, 8 to 11, and 15 to 17. */
enum { APB2_TIMERS = 0x38f02 };

typedef struct timer_state {
    TIM_HandleTypeDef *handle;
    double tick_ps;
    uint64_t period;
    bool running, elapsed;
    segsim_ps started_ps;
    uint64_t ticks; /* since then, when the counter was last brought up to date */
    vmcu_alarm alarm;
} timer_state;

TIM_TypeDef segsim_timers[SEGSIM_TIMERS];

static timer_state timers[SEGSIM_TIMERS];

static timer_state *state_of(const TIM_HandleTypeDef *handle)
{
    return handle->Instance ? &timers[handle->Instance - segsim_timers] : NULL;
}

static void count_up(void)
{
    for (int number = 0; number < SEGSIM_TIMERS; number++) {
        timer_state *timer = &timers[number];
        if (!timer->running)
            continue;
        uint64_t ticks =
            (uint64_t)((double)(segsim_vmcu.now_ps - timer->started_ps) / timer->tick_ps);
        volatile uint32_t *counter = segsim_timers[number].cnt;
        *counter = (uint32_t)((*counter + ticks - timer->ticks) % timer->period);
        timer->ticks = ticks;
    }
}

int segsim_timer_access(void)
{
    segsim_vmcu_read_cycles();
    count_up();
    return 0;
}

void HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer)
{
    timer_state *state = state_of(timer);
    if (!state || !state->elapsed)
        return;
    state->elapsed = false;
    if (HAL_TIM_PeriodElapsedCallback)
        HAL_TIM_PeriodElapsedCallback(timer);
}

static void on_update(void *context)
{
    timer_state *state = context;
    state->elapsed = true;
    if (!segsim_stm32_raise(true, (int)(state - timers)))
        HAL_TIM_IRQHandler(state->handle);
}

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer)
{
    if (HAL_TIM_Base_Stop(timer) != HAL_OK)
        return HAL_ERROR;
    if (HAL_TIM_Base_MspInit)
        HAL_TIM_Base_MspInit(timer);
    timer_state *state = state_of(timer);
    double hertz = segsim_stm32_timer_hertz(APB2_TIMERS >> (state - timers) & 1);
    *state = (timer_state){.handle = timer,
                           .tick_ps = ((uint16_t)timer->Init.Prescaler + 1) * 1e12 / hertz,
                           .period = timer->Init.Period + UINT64_C(1),
                           .alarm = {.handler = on_update, .context = state}};
    *timer->Instance->cnt = 0;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *timer)
{
    timer_state *state = state_of(timer);
    segsim_vmcu_gpio_call();
    if (!state || !state->handle || state->running)
        return HAL_ERROR;
    state->running = true;
    state->started_ps = segsim_vmcu.now_ps;
    state->ticks = 0;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer)
{
    if (HAL_TIM_Base_Start(timer) != HAL_OK)
        return HAL_ERROR;
    timer_state *state = state_of(timer);
    segsim_ps tick_ps = llround(state->tick_ps);
    uint64_t left = state->period - *timer->Instance->cnt % state->period;
    segsim_vmcu_set_alarm(&state->alarm, segsim_vmcu_after(left, tick_ps),
                          segsim_vmcu_times(state->period, tick_ps));
    return HAL_OK;
}

HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *timer)
{
    timer_state *state = state_of(timer);
    if (!state)
        return HAL_ERROR;
    segsim_vmcu_gpio_call();
    count_up();
    state->running = false;
    segsim_vmcu_cancel_alarm(&state->alarm);
    return HAL_OK;
}
