/* The independent watchdog, on an oscillator of its typical speed. */
#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/virtual_mcu/clock.h"

static segsim_ps period_ps;
static uint64_t fed_site;

static void on_expiry(void *context)
{
    (void)context;
    segsim_vmcu_crash(fed_site, "the watchdog reset the MCU: it was not refreshed for %.0f ms",
                      (double)period_ps / 1e9);
}

static void feed(uint64_t site)
{
    static vmcu_alarm expiry = {.handler = on_expiry, .is_hardware = true};
    segsim_stm32_pay_for_call();
    fed_site = site;
    if (period_ps > 0)
        segsim_vmcu_set_alarm(&expiry, segsim_vmcu.now_ps + period_ps, 0);
}

HAL_StatusTypeDef HAL_IWDG_Init(IWDG_HandleTypeDef *watchdog)
{
    if (!segsim_stm32_has_instance(watchdog && watchdog->Instance ? 0 : -1, "IWDG", GUEST_CALLER))
        return HAL_ERROR;
    bool is_quick = segsim_stm32_is_like(SEGSIM_LIKE_F1) || segsim_stm32_is_like(SEGSIM_LIKE_F0);
    segsim_ps step_ps = SEGSIM_S(4 << watchdog->Init.Prescaler % 8) / (is_quick ? 40000 : 32000);
    period_ps = step_ps * ((watchdog->Init.Reload & 0xfff) + 1);
    feed(GUEST_CALLER);
    return HAL_OK;
}

HAL_StatusTypeDef HAL_IWDG_Refresh(IWDG_HandleTypeDef *watchdog)
{
    (void)watchdog;
    feed(GUEST_CALLER);
    return HAL_OK;
}
