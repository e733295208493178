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

static gpio_function_t functions[NUM_BANK0_GPIOS];
static uint32_t irq_events[NUM_BANK0_GPIOS];
static gpio_irq_callback_t irq_callback;

/* Pins start with no function, which the MCU's own flags must learn before one can drive. */
static void ready_for_output(uint pin)
{
    if (pin >= NUM_BANK0_GPIOS || functions[pin] != GPIO_FUNC_NULL)
        return;
    segsim_vmcu_stage_pin((int)pin, NOT_SIO, NOT_SIO);
    if (segsim_vmcu_is_bus_pin((int)pin))
        segsim_vmcu_advise("a pin was made an output before gpio_init(), so it drives nothing yet");
}

static void set_function(uint pin, gpio_function_t function, uint64_t site)
{
    segsim_vmcu_gpio_call();
    if (pin >= NUM_BANK0_GPIOS)
        return;
    functions[pin] = function;
    segsim_vmcu_set_pin((int)pin, NOT_SIO | VMCU_PERIPHERAL_LOW,
                        function == GPIO_FUNC_SIO ? 0 : NOT_SIO, site);
    if (function == GPIO_FUNC_I2C)
        segsim_pico_route_i2c(site);
    if (function == GPIO_FUNC_SPI)
        segsim_pico_route_spi(site);
}

int segsim_pico_find_pin(gpio_function_t function, int first, int stride, int count)
{
    for (int pin = first; count > 0 && pin < NUM_BANK0_GPIOS; pin += stride, count--)
        if (functions[pin] == function)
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
    segsim_vmcu_gpio_call();
    segsim_vmcu_set_pin((int)pin, VMCU_PULL_UP, up && !down ? VMCU_PULL_UP : 0, GUEST_CALLER);
}

void gpio_set_dir(uint pin, bool out)
{
    segsim_vmcu_gpio_call();
    if (out)
        ready_for_output(pin);
    segsim_vmcu_set_pin((int)pin, VMCU_OUTPUT, out ? VMCU_OUTPUT : 0, GUEST_CALLER);
}

void gpio_put(uint pin, bool level)
{
    segsim_vmcu_gpio_call();
    segsim_vmcu_set_pin((int)pin, VMCU_LATCH, level ? VMCU_LATCH : 0, GUEST_CALLER);
}

static void set_flag_masked(unsigned flag, uint32_t pins, uint32_t values, uint64_t site)
{
    segsim_vmcu_gpio_call();
    for (int pin = 0; pin < NUM_BANK0_GPIOS; pin++)
        if (pins >> pin & 1)
            segsim_vmcu_stage_pin(pin, flag, values >> pin & 1 ? flag : 0);
    segsim_vmcu_commit_pins(site);
}

void gpio_set_dir_masked(uint32_t pins, uint32_t outputs)
{
    for (uint pin = 0; pin < NUM_BANK0_GPIOS; pin++)
        if ((pins & outputs) >> pin & 1)
            ready_for_output(pin);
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
    return segsim_vmcu_read_pin((int)pin, GUEST_CALLER);
}

uint32_t gpio_get_all(void)
{
    segsim_vmcu_gpio_call();
    return segsim_vmcu_read_port(0, NUM_BANK0_GPIOS, GUEST_CALLER);
}

static void on_interrupt(int pin, unsigned events)
{
    if (irq_callback)
        irq_callback((uint)pin, events);
}

void gpio_set_irq_enabled(uint pin, uint32_t events, bool enabled)
{
    if (pin >= NUM_BANK0_GPIOS)
        return;
    irq_events[pin] = enabled ? irq_events[pin] | events : irq_events[pin] & ~events;
    segsim_vmcu_watch_pin((int)pin, irq_events[pin], on_interrupt);
}

void gpio_set_irq_enabled_with_callback(uint pin, uint32_t events, bool enabled,
                                        gpio_irq_callback_t callback)
{
    irq_callback = callback;
    gpio_set_irq_enabled(pin, events, enabled);
}
