/* A pin obeys its direction and latch only while its function is SIO. There are no pull-downs. */
#include "mcu/native/pico/gpio.h"

#include "mcu/native/pico/buses.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"

const vmcu_platform segsim_vmcu_platform = {
    .id = PLATFORM_PICO, .pin_prefix = "GP", .pin_count = NUM_BANK0_GPIOS};

enum { NOT_SIO = VMCU_PERIPHERAL | VMCU_PERIPHERAL_OPEN_DRAIN };

_Static_assert(GPIO_IRQ_LEVEL_LOW == (int)VMCU_LOW_LEVEL && GPIO_IRQ_EDGE_RISE == (int)VMCU_RISING,
               "events are passed through as they are");

typedef struct pin_state {
    bool has_function, has_been_output;
    gpio_function_t function;
    uint32_t irq_events;
} pin_state;

static pin_state pin_states[NUM_BANK0_GPIOS];
static gpio_irq_callback_t irq_callback;
static bool irq_is_enabled;
static uint64_t irq_site;

static vmcu_cost setting_cost = {.what = "setting a pin's function or pulls", .cycles = {12, 40}};

static bool exists(uint pin, uint64_t site)
{
    if (pin >= NUM_BANK0_GPIOS)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "the RP2040 has no GP%d, so the call does nothing", (int)pin);
    return pin < NUM_BANK0_GPIOS;
}

gpio_function_t gpio_get_function(uint pin)
{
    return pin < NUM_BANK0_GPIOS && pin_states[pin].has_function ? pin_states[pin].function
                                                                 : GPIO_FUNC_NULL;
}

/* Stages VMCU_OUTPUT or VMCU_LATCH, and tells the user of a pin that keeps changing in vain. */
static void stage(uint pin, unsigned flag, bool value, uint64_t site)
{
    pin_state *state = &pin_states[pin];
    bool is_sio = state->has_function && state->function == GPIO_FUNC_SIO;
    state->has_been_output |= flag == VMCU_OUTPUT && value;
    if ((!is_sio || !state->has_been_output) &&
        value != ((segsim_vmcu_pin_flags((int)pin) & flag) != 0) &&
        segsim_vmcu_count_futile_write((int)pin, VMCU_TELLING_WRITES))
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site, "GP%u drives nothing: it needs %s first",
                           pin, is_sio ? "gpio_set_dir()" : "gpio_init()");
    if (!state->has_function)
        segsim_vmcu_stage_pin((int)pin, NOT_SIO, NOT_SIO);
    segsim_vmcu_stage_pin((int)pin, flag, value ? flag : 0);
}

static void set_flag(uint pin, unsigned flag, bool value, uint64_t site)
{
    segsim_vmcu_gpio_call();
    if (!exists(pin, site))
        return;
    stage(pin, flag, value, site);
    segsim_vmcu_commit_pins(site);
}

static void set_function(uint pin, gpio_function_t function, uint64_t site)
{
    segsim_vmcu_pay(&setting_cost);
    if (!exists(pin, site))
        return;
    pin_states[pin].has_function = true;
    pin_states[pin].function = function;
    segsim_vmcu_forget_futile_writes((int)pin);
    segsim_vmcu_set_pin((int)pin, NOT_SIO | VMCU_PERIPHERAL_LOW | VMCU_DEAF,
                        function == GPIO_FUNC_SIO ? 0 : NOT_SIO, site);
    if (function == GPIO_FUNC_I2C)
        segsim_pico_route_i2c(site);
    if (function == GPIO_FUNC_SPI)
        segsim_pico_route_spi(site);
}

int segsim_pico_find_pin(gpio_function_t function, int first, int stride, int count)
{
    for (int pin = first; count > 0 && pin < NUM_BANK0_GPIOS; pin += stride, count--)
        if (gpio_get_function((uint)pin) == function)
            return pin;
    return GUEST_NO_PIN;
}

static void init(uint pin, uint64_t site)
{
    segsim_vmcu_gpio_call();
    segsim_vmcu_set_pin((int)pin, VMCU_OUTPUT | VMCU_LATCH, 0, site);
    set_function(pin, GPIO_FUNC_SIO, site);
}

void gpio_init(uint pin)
{
    init(pin, GUEST_CALLER);
}

void gpio_init_mask(uint pins)
{
    for (uint pin = 0; pin < NUM_BANK0_GPIOS; pin++)
        if (pins >> pin & 1)
            init(pin, GUEST_CALLER);
}

void gpio_deinit(uint pin)
{
    set_function(pin, GPIO_FUNC_NULL, GUEST_CALLER);
}

void gpio_set_function(uint pin, gpio_function_t function)
{
    set_function(pin, function, GUEST_CALLER);
}

void gpio_set_pulls(uint pin, bool up, bool down)
{
    /* Both at once make a bus keeper, which pulls nothing up from low. */
    segsim_vmcu_pay(&setting_cost);
    if (exists(pin, GUEST_CALLER))
        segsim_vmcu_set_pin((int)pin, VMCU_PULL_UP, up && !down ? VMCU_PULL_UP : 0, GUEST_CALLER);
}

void gpio_set_input_enabled(uint pin, bool enabled)
{
    segsim_vmcu_pay(&setting_cost);
    segsim_vmcu_set_pin((int)pin, VMCU_DEAF, enabled ? 0 : VMCU_DEAF, GUEST_CALLER);
}

void gpio_set_dir(uint pin, bool out)
{
    set_flag(pin, VMCU_OUTPUT, out, GUEST_CALLER);
}

void gpio_put(uint pin, bool level)
{
    set_flag(pin, VMCU_LATCH, level, GUEST_CALLER);
}

static void set_flag_masked(unsigned flag, uint32_t pins, uint32_t values, uint64_t site)
{
    segsim_vmcu_gpio_call();
    for (uint pin = 0; pin < NUM_BANK0_GPIOS; pin++) {
        /* A store to the whole bank is not aimed at the pins that have no use. */
        if (pins == UINT32_MAX)
            segsim_vmcu_forget_futile_writes((int)pin);
        if (pins >> pin & 1)
            stage(pin, flag, values >> pin & 1, site);
    }
    segsim_vmcu_commit_pins(site);
}

void gpio_set_dir_masked(uint32_t pins, uint32_t outputs)
{
    set_flag_masked(VMCU_OUTPUT, pins, outputs, GUEST_CALLER);
}

void gpio_put_masked(uint32_t pins, uint32_t levels)
{
    set_flag_masked(VMCU_LATCH, pins, levels, GUEST_CALLER);
}

void gpio_xor_mask(uint32_t pins)
{
    uint32_t levels = 0;
    for (uint pin = 0; pin < NUM_BANK0_GPIOS; pin++)
        levels |= (uint32_t)gpio_get_out_level(pin) << pin;
    set_flag_masked(VMCU_LATCH, pins, ~levels, GUEST_CALLER);
}

bool gpio_is_dir_out(uint pin)
{
    return segsim_vmcu_pin_flags((int)pin) & VMCU_OUTPUT;
}

bool gpio_get_out_level(uint pin)
{
    return segsim_vmcu_pin_flags((int)pin) & VMCU_LATCH;
}

bool gpio_get(uint pin)
{
    segsim_vmcu_gpio_call();
    return exists(pin, GUEST_CALLER) && segsim_vmcu_read_pin((int)pin, GUEST_CALLER);
}

uint32_t gpio_get_all(void)
{
    segsim_vmcu_gpio_call();
    return segsim_vmcu_read_port(0, NUM_BANK0_GPIOS, GUEST_CALLER);
}

static void on_interrupt(int pin, unsigned events)
{
    if (irq_callback && irq_is_enabled)
        irq_callback((uint)pin, events);
    else if (irq_site)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, irq_site,
                           "GP%d's interrupt never comes: it needs a callback and "
                           "irq_set_enabled(IO_IRQ_BANK0, true)",
                           pin);
}

static void set_events(uint pin, uint32_t events, bool enabled, uint64_t site)
{
    if (!exists(pin, site))
        return;
    uint32_t *wanted = &pin_states[pin].irq_events;
    *wanted = enabled ? *wanted | events : *wanted & ~events;
    irq_site = site;
    segsim_vmcu_watch_pin((int)pin, *wanted, on_interrupt);
}

void irq_set_enabled(uint irq, bool enabled)
{
    if (irq != IO_IRQ_BANK0)
        return;
    irq_is_enabled = enabled;
    if (!enabled)
        irq_site = 0; /* that is deliberate */
}

void gpio_set_irq_callback(gpio_irq_callback_t callback)
{
    irq_callback = callback;
}

void gpio_set_irq_enabled(uint pin, uint32_t events, bool enabled)
{
    set_events(pin, events, enabled, GUEST_CALLER);
}

void gpio_set_irq_enabled_with_callback(uint pin, uint32_t events, bool enabled,
                                        gpio_irq_callback_t callback)
{
    irq_callback = callback;
    irq_is_enabled |= enabled;
    set_events(pin, events, enabled, GUEST_CALLER);
}
