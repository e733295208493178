#include "mcu/native/stm32/tick.h"

#include <segsim_ll.h>

#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/nvic.h"
#include "mcu/native/stm32/rcc.h"
#include "mcu/native/stm32/registers.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/loops.h"

#pragma weak HAL_MspInit
#pragma weak HAL_SYSTICK_Callback
#pragma weak SysTick_Handler

enum {
    ON = SysTick_CTRL_ENABLE_Msk,
    INTERRUPTS = SysTick_CTRL_TICKINT_Msk,
    FULL_SPEED = SysTick_CTRL_CLKSOURCE_Msk,
    HAS_WRAPPED = SysTick_CTRL_COUNTFLAG_Msk,
    NO_PRIORITY = 1 << __NVIC_PRIO_BITS,
    PATIENCE_MS = 20, /* beyond two ticks, before the count is taken to have stopped */
};

volatile uint32_t uwTick;
uint32_t uwTickPrio = NO_PRIORITY;
HAL_TickFreqTypeDef uwTickFreq = HAL_TICK_FREQ_DEFAULT;

static SysTick_Type held, shown, window;
static uint64_t counted_cycles, init_site;

/* The counter */

static uint64_t divider(void)
{
    return held.CTRL & FULL_SPEED ? 1 : 8;
}

static uint64_t counts_to_zero(void)
{
    return held.VAL ? held.VAL : held.LOAD + 1;
}

static void count(void)
{
    uint64_t cycles = segsim_stm32_cycles();
    uint64_t counts = cycles > counted_cycles ? cycles / divider() - counted_cycles / divider() : 0;
    counted_cycles = cycles;
    if (!(held.CTRL & ON) || held.LOAD == 0 || counts == 0)
        return;
    uint64_t left = counts_to_zero(), period = held.LOAD + 1;
    if (counts < left) {
        held.VAL = (uint32_t)(left - counts);
        return;
    }
    held.VAL = (uint32_t)((period - (counts - left) % period) % period);
    held.CTRL |= HAS_WRAPPED;
    if (held.CTRL & INTERRUPTS)
        segsim_stm32_request(SOURCE_SYSTICK, true);
}

static void on_zero(void *context);
static vmcu_alarm zero = {.handler = on_zero, .is_hardware = true};

static void schedule(void)
{
    if (held.CTRL & ON && held.CTRL & INTERRUPTS && held.LOAD > 0)
        segsim_vmcu_set_alarm(
            &zero,
            segsim_stm32_time_of((counted_cycles / divider() + counts_to_zero()) * divider()), 0);
    else
        segsim_vmcu_cancel_alarm(&zero);
}

static void on_zero(void *context)
{
    (void)context;
    count();
    schedule();
}

static void control(uint32_t mask, uint32_t bits)
{
    count();
    held.CTRL = (held.CTRL & ~mask) | (bits & mask);
    schedule();
}

static void restart(uint32_t cycles, uint32_t bits)
{
    count();
    held = (SysTick_Type){bits, (cycles - 1) & SysTick_LOAD_RELOAD_Msk, 0};
    schedule();
}

static void take_up_stores(void)
{
    if (window.CTRL == shown.CTRL && window.LOAD == shown.LOAD && window.VAL == shown.VAL)
        return;
    count();
    if (window.LOAD != shown.LOAD)
        held.LOAD = window.LOAD & SysTick_LOAD_RELOAD_Msk;
    if (window.VAL != shown.VAL) {
        held.VAL = 0;
        held.CTRL &= ~HAS_WRAPPED;
    }
    control(window.CTRL != shown.CTRL ? ON | INTERRUPTS | FULL_SPEED : 0, window.CTRL);
    shown = window;
}

SysTick_Type *segsim_systick(void)
{
    segsim_stm32_access_counter(take_up_stores);
    count();
    window = shown = held;
    held.CTRL &= ~HAS_WRAPPED;
    return &window;
}

uint32_t SysTick_Config(uint32_t cycles)
{
    if (cycles - 1 > SysTick_LOAD_RELOAD_Msk)
        return 1;
    NVIC_SetPriority(SysTick_IRQn, NO_PRIORITY - 1);
    restart(cycles, ON | INTERRUPTS | FULL_SPEED);
    return 0;
}

void HAL_SYSTICK_CLKSourceConfig(uint32_t source)
{
    control(FULL_SPEED, source);
}

void LL_Init1msTick(uint32_t hertz)
{
    segsim_stm32_pay_for_call();
    restart(hertz / 1000, ON | FULL_SPEED);
}

/* It counts one wrap more than it is asked to, and the first may be from before the call. */
void LL_mDelay(uint32_t ms)
{
    segsim_stm32_pay_for_call();
    if (!(held.CTRL & ON) || held.LOAD == 0) {
        MISSING_SETUP(GUEST_CALLER, "SysTick is not running: call LL_Init1msTick() first");
        segsim_vmcu_hang(GUEST_CALLER, "LL_mDelay() never returns: SysTick is not running");
    }
    count();
    uint64_t counts = counts_to_zero() + (uint64_t)ms * (held.LOAD + 1);
    segsim_vmcu_delay_until(segsim_stm32_time_of(counted_cycles + counts * divider()));
}

/* The HAL's tick */

void segsim_stm32_serve_systick(void)
{
    static bool has_told;
    segsim_stm32_request(SOURCE_SYSTICK, false);
    if (SysTick_Handler) {
        SysTick_Handler();
        return;
    }
    if (!has_told && segsim_vmcu.connection->hosted)
        MISSING_SETUP(init_site,
                      "there is no SysTick_Handler() to call HAL_IncTick(), so a real MCU "
                      "stops at its first tick; STM32CubeMX writes one in *_it.c");
    has_told = true;
    if (segsim_stm32_is_whole_project())
        segsim_vmcu_hang(init_site, "SysTick leads to Default_Handler(), which never returns");
    HAL_IncTick();
    HAL_SYSTICK_IRQHandler();
}

VMCU_WEAK HAL_StatusTypeDef HAL_InitTick(uint32_t priority)
{
    if (SysTick_Config(SystemCoreClock / (1000 / uwTickFreq)) != 0 || priority >= NO_PRIORITY)
        return HAL_ERROR;
    HAL_NVIC_SetPriority(SysTick_IRQn, priority, 0);
    uwTickPrio = priority;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_Init(void)
{
    init_site = GUEST_CALLER;
    if (!segsim_vmcu.connection->hosted)
        SystemCoreClockUpdate();
    NVIC_SetPriorityGrouping(NVIC_PRIORITYGROUP_4);
    HAL_InitTick(segsim_stm32_family()->tick_priority);
    if (HAL_MspInit)
        HAL_MspInit();
    return HAL_OK;
}

HAL_StatusTypeDef HAL_SetTickFreq(HAL_TickFreqTypeDef frequency)
{
    uwTickFreq = frequency;
    return HAL_InitTick(uwTickPrio);
}

VMCU_WEAK void HAL_IncTick(void)
{
    uwTick += uwTickFreq;
    segsim_vmcu.idle.clock_reads = 0; /* a loop that polls must see this count before the next */
}

VMCU_WEAK void HAL_SuspendTick(void)
{
    control(INTERRUPTS, 0);
}

VMCU_WEAK void HAL_ResumeTick(void)
{
    control(INTERRUPTS, INTERRUPTS);
}

void HAL_SYSTICK_IRQHandler(void)
{
    if (HAL_SYSTICK_Callback)
        HAL_SYSTICK_Callback();
}

/* A unit test calls a driver with no firmware around it, and segsim_detach() drops every alarm. */
static void tick_for_unit_test(void)
{
    if (segsim_vmcu.connection->hosted || segsim_vmcu_alarm_is_set(&zero))
        return;
    segsim_stm32_request(SOURCE_SYSTICK, false);
    SystemCoreClockUpdate();
    SysTick_Config(SystemCoreClock / (1000 / uwTickFreq));
}

VMCU_WEAK uint32_t HAL_GetTick(void)
{
    enum { FUTILE_READS = 1000 };
    static int reads_without_tick;
    tick_for_unit_test();
    segsim_vmcu_read_clock(SEGSIM_MS(1));
    if (!init_site && uwTick == 0 && !(held.CTRL & ON) && ++reads_without_tick == FUTILE_READS)
        MISSING_SETUP(GUEST_CALLER, "HAL_GetTick() stays at 0: call HAL_Init() first");
    return uwTick;
}

/* Waiting */

static _Noreturn void hang(const stm32_timeout *timeout)
{
    const char *obstacle = segsim_stm32_tick_obstacle();
    if (!init_site && !(held.CTRL & ON)) {
        MISSING_SETUP(timeout->site, "%s needs the tick, which HAL_Init() starts", timeout->call);
        obstacle = "HAL_Init() has not started that";
    } else if (!obstacle && held.CTRL & ON && held.CTRL & INTERRUPTS) {
        MISSING_SETUP(timeout->site, "SysTick_Handler() does not call HAL_IncTick()");
        obstacle = "its handler does not call HAL_IncTick()";
    }
    segsim_vmcu_hang(timeout->site, "%s never returns: it waits for the tick's interrupt, and %s",
                     timeout->call, obstacle ? obstacle : "that is suspended or not enabled");
}

static void await_ticks(const stm32_timeout *timeout, uint64_t ticks)
{
    uint32_t last = timeout->start;
    segsim_ps moved_ps = segsim_vmcu.now_ps;
    for (uint32_t tick; (tick = HAL_GetTick()) - timeout->start < ticks; last = tick) {
        if (tick != last)
            moved_ps = segsim_vmcu.now_ps;
        else if (segsim_vmcu.now_ps - moved_ps > SEGSIM_MS(2 * uwTickFreq + PATIENCE_MS))
            hang(timeout);
        segsim_vmcu_sleep_until(segsim_vmcu_after(1, SEGSIM_MS(1)));
        segsim_vmcu_note_action();
    }
}

stm32_timeout segsim_stm32_timeout(uint32_t ms, const char *call, uint64_t site)
{
    segsim_vmcu_note_action();
    return (stm32_timeout){HAL_GetTick(), ms, call, site};
}

/* It waits for one tick more than it is asked to, so that it is never short. */
VMCU_WEAK void HAL_Delay(uint32_t ms)
{
    stm32_timeout timeout = segsim_stm32_timeout(ms, "HAL_Delay()", GUEST_CALLER);
    await_ticks(&timeout, (uint64_t)ms + uwTickFreq);
}

bool segsim_stm32_has_expired(const stm32_timeout *timeout)
{
    return timeout->ms == 0 || uwTick - timeout->start > timeout->ms;
}

void segsim_stm32_wait_out(const stm32_timeout *timeout)
{
    if (timeout->ms == HAL_MAX_DELAY)
        segsim_vmcu_hang(timeout->site,
                         "%s never returns: it cannot finish, and its time-out is HAL_MAX_DELAY",
                         timeout->call);
    if (timeout->ms > 0)
        await_ticks(timeout, timeout->ms + UINT64_C(1));
}
