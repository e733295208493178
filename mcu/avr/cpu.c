#include "mcu/avr/cpu.h"

#include <string.h>

#include "mcu/avr/adc.h"
#include "mcu/avr/calls.h"
#include "mcu/avr/eeprom.h"
#include "mcu/avr/events.h"
#include "mcu/avr/idle.h"
#include "mcu/avr/pin_interrupts.h"
#include "mcu/avr/pins.h"
#include "mcu/avr/power.h"
#include "mcu/avr/registers.h"
#include "mcu/avr/spi.h"
#include "mcu/avr/timers.h"
#include "mcu/avr/twi.h"
#include "mcu/avr/usart.h"
#include "mcu/avr/usb.h"
#include "mcu/avr/watchdog.h"

static void on_usi_use(void *context)
{
    (void)context;
    segsim_guest_assume("The firmware uses the USI, which is not modelled: it moves no pin, and "
                        "none of its transfers ends.");
}

static void attach_peripherals(binary *firmware, const device_family *family)
{
    calls_attach(firmware);
    power_attach(family);
    watchdog_attach();
    eeprom_attach(firmware->eeprom);
    pin_interrupts_attach(family);
    timers_attach(family);
    adc_attach(family);
    usarts_attach(family);
    usb_attach();
    twi_attach(family);
    spi_attach(family);
    register_on_change(family->usi_control, on_usi_use, NULL);
}

/* RAM and the working registers keep what they hold. */
static void reset(boot start, bool by_watchdog)
{
    events_cancel_all();
    memset(core->data + WORKING_REGISTERS, 0, core_io_end() + 1U - WORKING_REGISTERS);
    memset(core->sreg, 0, sizeof core->sreg);
    core->data[R_SPL] = (uint8_t)core->ramend;
    core->data[R_SPH] = (uint8_t)(core->ramend >> 8);
    core->pc = 0;
    core->state = cpu_Running;
    pins_release_all();

    segsim_guest_wait(start.held_ps);
    clock_restart();
    calls_restart();
    interrupts_restart();
    watchdog_restart(by_watchdog, start.has_loader);
    eeprom_restart();
    adc_restart();
    timers_restart();
    usarts_restart();
    usb_restart();
    twi_restart();
    spi_restart();
    pins_restart();
    pin_interrupts_restart();
    idle_restart();
}

static void run_until_reset(void)
{
    while (core->state == cpu_Running) {
        /* An instruction that sets the I flag lets one more run before any interrupt. */
        bool is_shielded = core->interrupt_state < 0;
        interrupt *pending = core->sreg[S_I] ? interrupts_pending(SLEEP_IDLE) : NULL;
        if (!pending) {
            idle_run();
        } else if (is_shielded) {
            idle_disturb();
            core_run_until(core->cycle);
        } else {
            idle_disturb();
            interrupt_enter(pending);
        }
        if (core->cycle_timers.timer) /* self-programming's */
            avr_cycle_timer_process(core);
        events_run(core->cycle);
        pins_show_life();
        if (core->state == cpu_Sleeping) {
            idle_disturb();
            power_sleep();
        }
    }
}

void cpu_run(binary *firmware, const device_family *family, boot start)
{
    attach_peripherals(firmware, family);
    avr_cycle_timer_reset(core);
    clock_restart();
    for (bool has_run = false;; has_run = true) {
        reset(start, has_run);
        run_until_reset();
    }
}
