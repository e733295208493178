/* Sleeping and restarting. The firmware's variables cannot be reset, so it never boots again. */
#include <esp_sleep.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "support/times.h"

static segsim_ps timer_ps = SEGSIM_NEVER;
static esp_sleep_wakeup_cause_t cause;

esp_err_t esp_sleep_enable_timer_wakeup(uint64_t us)
{
    timer_ps = segsim_vmcu_times(us, SEGSIM_US(1));
    return ESP_OK;
}

esp_sleep_wakeup_cause_t esp_sleep_get_wakeup_cause(void)
{
    return cause;
}

esp_err_t esp_light_sleep_start(void)
{
    bool was_masked = segsim_vmcu.masked;
    segsim_vmcu_stand_in("light sleep");
    segsim_vmcu_mask_interrupts(true);
    segsim_vmcu_delay(1, timer_ps);
    cause = ESP_SLEEP_WAKEUP_TIMER;
    segsim_vmcu_mask_interrupts(was_masked);
    return ESP_OK;
}

static _Noreturn void stop(const char *call)
{
    segsim_vmcu_assume("The firmware called %s after %s, and was not started again.", call,
                       DURATION(segsim_vmcu.now_ps));
    for (int pin = 0; pin < GPIO_NUM_MAX; pin++)
        segsim_vmcu_stage_pin(pin, VMCU_MODE, 0);
    segsim_vmcu_commit_pins(0);
    if (!segsim_vmcu.connection->hosted)
        segsim_vmcu_crash(0, "%s cannot be followed in a test", call);
    segsim_guest_idle();
}

void esp_deep_sleep_start(void)
{
    stop("esp_deep_sleep_start()");
}

void esp_restart(void)
{
    stop("esp_restart()");
}
