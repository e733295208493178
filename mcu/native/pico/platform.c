/* The core's instructions, its clocks, and its watchdog. */
#include <hardware/watchdog.h>
#include <stdarg.h>
#include <stdio.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"

enum { CRYSTAL_KHZ = 12000, USB_HERTZ = 48000000, RTC_HERTZ = 46875 };

static bool has_set_clock;

void panic(const char *format, ...)
{
    char message[180] = "the firmware panicked: ";
    const size_t used = sizeof "the firmware panicked: " - 1;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + used, sizeof message - used, format, arguments);
    va_end(arguments);
    segsim_vmcu_fault(GUEST_CALLER, message);
}

void tight_loop_contents(void)
{
    segsim_vmcu_turn();
}

void busy_wait_at_least_cycles(uint32_t cycles)
{
    segsim_vmcu_spend(segsim_vmcu_cycles(cycles));
}

void __wfi(void)
{
    segsim_vmcu_sleep_until(SEGSIM_NEVER);
}

uint32_t save_and_disable_interrupts(void)
{
    bool was_masked = segsim_vmcu.masked;
    segsim_vmcu_mask_interrupts(true);
    return was_masked;
}

void restore_interrupts(uint32_t saved)
{
    segsim_vmcu_mask_interrupts(saved);
}

void __sev(void)
{
    segsim_vmcu_note_action();
}

void segsim_stand_in(const char *name)
{
    segsim_vmcu_gpio_call();
    segsim_vmcu_stand_in("%s", name);
}

/* Once the core's clock has been set, the SDK has moved the peripherals to the USB's. */
uint32_t clock_get_hz(enum clock_index clock)
{
    if (clock == clk_sys || (clock == clk_peri && !has_set_clock))
        return (uint32_t)segsim_vmcu.hertz;
    return clock == clk_ref ? CRYSTAL_KHZ * KHZ : clock == clk_rtc ? RTC_HERTZ : USB_HERTZ;
}

/* The PLL runs at a multiple of the crystal from 750 to 1600 MHz, over two dividers of up to 7. */
static bool pll_can_make(uint64_t kilohertz)
{
    for (uint64_t first = 1; first <= 7; first++) {
        for (uint64_t second = 1; second <= first; second++) {
            uint64_t pll_khz = kilohertz * first * second;
            if (pll_khz % CRYSTAL_KHZ == 0 && pll_khz >= 750000 && pll_khz <= 1600000)
                return true;
        }
    }
    return false;
}

bool set_sys_clock_khz(uint32_t kilohertz, bool required)
{
    if (!pll_can_make(kilohertz)) {
        if (required)
            segsim_vmcu_crash(GUEST_CALLER, "the SDK panicked: the PLL cannot make %u kHz",
                              kilohertz);
        return false;
    }
    has_set_clock = true;
    segsim_vmcu_set_hertz(kilohertz * 1e3);
    return true;
}

/* The watchdog */

static uint32_t watchdog_ms;
static uint64_t fed_site;

static void on_expiry(void *context)
{
    (void)context;
    segsim_vmcu_crash(fed_site, "the watchdog reset the MCU: it was not updated for %u ms",
                      watchdog_ms);
}

static void feed(uint64_t site)
{
    static vmcu_alarm expiry = {.handler = on_expiry, .is_hardware = true};
    segsim_vmcu_gpio_call();
    fed_site = site;
    if (watchdog_ms > 0)
        segsim_vmcu_set_alarm(&expiry, segsim_vmcu_after(watchdog_ms, SEGSIM_MS(1)), 0);
}

void watchdog_enable(uint32_t ms, bool pauses_in_debugger)
{
    enum { LONGEST_MS = 8388 };
    (void)pauses_in_debugger;
    watchdog_ms = MIN(MAX(ms, 1), LONGEST_MS);
    feed(GUEST_CALLER);
}

void watchdog_update(void)
{
    feed(GUEST_CALLER);
}
