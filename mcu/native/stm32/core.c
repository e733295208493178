/* The HAL's tick, the core's counters, and the interrupt controller. */
#include "mcu/native/stm32/core.h"

#include <main.h>
#include <string.h>

#include "mcu/native/stm32/gpio.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"

#pragma weak HAL_MspInit
#pragma weak HAL_SYSTICK_Callback
#pragma weak SysTick_Handler

#define TICK_PS SEGSIM_MS(1)

const vmcu_platform segsim_vmcu_platform = {
    .id = PLATFORM_STM32, .pin_count = SEGSIM_GPIO_PORTS * PORT_PINS, .starts_own_scheduler = true};

VMCU_WEAK void Error_Handler(void)
{
    segsim_vmcu_fault(GUEST_CALLER, "the firmware called Error_Handler()");
}

/* The tick */

static void on_tick(void *context)
{
    (void)context;
    if (SysTick_Handler)
        SysTick_Handler();
    else
        HAL_SYSTICK_IRQHandler();
}

static segsim_ps next_tick_ps(void)
{
    segsim_ps time_ps = segsim_vmcu_after(1, TICK_PS);
    return time_ps - (time_ps - segsim_vmcu.booted_ps) % TICK_PS;
}

HAL_StatusTypeDef HAL_Init(void)
{
    static vmcu_alarm tick = {.handler = on_tick};
    if (SysTick_Handler || HAL_SYSTICK_Callback)
        segsim_vmcu_set_alarm(&tick, next_tick_ps(), TICK_PS);
    if (HAL_MspInit)
        HAL_MspInit();
    return HAL_OK;
}

/* The count comes from the clock, so a handler has nothing to add. */
VMCU_WEAK void HAL_IncTick(void) {}

void HAL_SYSTICK_IRQHandler(void)
{
    if (HAL_SYSTICK_Callback)
        HAL_SYSTICK_Callback();
}

VMCU_WEAK uint32_t HAL_GetTick(void)
{
    return (uint32_t)(segsim_vmcu_read_clock(TICK_PS) / TICK_PS);
}

/* It waits for one tick more than it is asked to, so that it is never short. */
VMCU_WEAK void HAL_Delay(uint32_t ms)
{
    segsim_vmcu_delay_until(next_tick_ps());
    segsim_vmcu_delay(ms, TICK_PS);
}

/* Instructions */

void __NOP(void)
{
    segsim_vmcu_spend(segsim_vmcu_cycles(1));
}

void __WFI(void)
{
    segsim_vmcu_sleep_until(next_tick_ps());
}

uint32_t __get_PRIMASK(void)
{
    return segsim_vmcu.masked;
}

void __set_PRIMASK(uint32_t masked)
{
    segsim_vmcu_mask_interrupts(masked & 1);
}

uint32_t __RBIT(uint32_t value)
{
    uint32_t reversed = 0;
    for (int bit = 0; bit < 32; bit++)
        reversed = reversed << 1 | (value >> bit & 1);
    return reversed;
}

/* Counters. What the firmware stored after the last call is taken to date from that call. */

CoreDebug_Type segsim_core_debug;

DWT_Type *segsim_dwt(void)
{
    static DWT_Type registers;
    static uint64_t last_cycles;
    uint64_t cycles = segsim_vmcu_read_cycles();
    if (registers.CTRL & DWT_CTRL_CYCCNTENA_Msk)
        registers.CYCCNT += (uint32_t)(cycles - last_cycles);
    last_cycles = cycles;
    return &registers;
}

SysTick_Type *segsim_systick(void)
{
    static SysTick_Type registers;
    static uint32_t given_value, usual_load;
    static uint64_t last_cycles;
    if (usual_load == 0)
        registers.CTRL = SysTick_CTRL_ENABLE_Msk | SysTick_CTRL_CLKSOURCE_Msk;
    if (registers.LOAD == usual_load)
        registers.LOAD = usual_load = (uint32_t)(segsim_vmcu.hertz / 1000) - 1;
    if (registers.VAL != given_value)
        registers.VAL = 0;

    uint64_t cycles = segsim_vmcu_read_cycles();
    uint64_t divider = registers.CTRL & SysTick_CTRL_CLKSOURCE_Msk ? 1 : 8;
    uint64_t counts = cycles > last_cycles ? cycles / divider - last_cycles / divider : 0;
    last_cycles = cycles;
    registers.CTRL &= ~SysTick_CTRL_COUNTFLAG_Msk;
    if (registers.CTRL & SysTick_CTRL_ENABLE_Msk) {
        uint64_t period = (registers.LOAD & SysTick_LOAD_RELOAD_Msk) + 1;
        uint64_t to_zero = registers.VAL ? registers.VAL : period;
        if (counts >= to_zero)
            registers.CTRL |= SysTick_CTRL_COUNTFLAG_Msk;
        registers.VAL = (uint32_t)((to_zero % period + period - counts % period) % period);
    }
    given_value = registers.VAL;
    return &registers;
}

/* Interrupts: each vector's name in some family, and the EXTI lines or timers that share it. */

/* clang-format off */
#define VECTORS(EXTI, TIMER)                                                                     \
    EXTI(EXTI0, 0, 0) EXTI(EXTI1, 1, 1) EXTI(EXTI2, 2, 2) EXTI(EXTI2_TSC, 2, 2) EXTI(EXTI3, 3, 3) \
    EXTI(EXTI4, 4, 4) EXTI(EXTI9_5, 5, 9) EXTI(EXTI15_10, 10, 15)                                \
    EXTI(EXTI0_1, 0, 1) EXTI(EXTI2_3, 2, 3) EXTI(EXTI4_15, 4, 15)                                \
    TIMER(TIM1_UP, 1) TIMER(TIM1_UP_TIM10, 1) TIMER(TIM1_UP_TIM16, 1)                            \
    TIMER(TIM1_BRK_UP_TRG_COM, 1) TIMER(TIM2, 2) TIMER(TIM3, 3) TIMER(TIM4, 4) TIMER(TIM5, 5)    \
    TIMER(TIM6, 6) TIMER(TIM6_DAC, 6) TIMER(TIM7, 7) TIMER(TIM14, 14) TIMER(TIM15, 15)           \
    TIMER(TIM16, 16) TIMER(TIM17, 17)
/* clang-format on */

#define DECLARE(name, ...)          VMCU_WEAK void name##_IRQHandler(void);
#define EXTI_ROW(name, first, last) {#name "_IRQn", name##_IRQHandler, false, first, last},
#define TIMER_ROW(name, number)     {#name "_IRQn", name##_IRQHandler, true, number, number},

VECTORS(DECLARE, DECLARE)

static const struct {
    const char *name;
    void (*handler)(void);
    bool is_timer;
    int first, last;
} vectors[] = {VECTORS(EXTI_ROW, TIMER_ROW)};

enum { VECTOR_COUNT = sizeof vectors / sizeof *vectors };

static bool disabled[VECTOR_COUNT];

void segsim_nvic_enable(const char *name, bool enabled)
{
    for (int i = 0; i < VECTOR_COUNT; i++)
        if (strcmp(vectors[i].name, name) == 0)
            disabled[i] = !enabled;
}

bool segsim_stm32_raise(bool is_timer, int number)
{
    for (int i = 0; i < VECTOR_COUNT; i++) {
        if (vectors[i].is_timer != is_timer || number < vectors[i].first ||
            number > vectors[i].last || !(disabled[i] || vectors[i].handler))
            continue;
        if (!disabled[i])
            vectors[i].handler();
        return true;
    }
    return false;
}
