/* A port whose clock is off ignores stores and reads low. Pull-downs are not modelled. */
#include "mcu/native/stm32/gpio.h"

#include "mcu/native/stm32/core.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"

#pragma weak HAL_GPIO_EXTI_Callback
#pragma weak HAL_GPIO_EXTI_Rising_Callback
#pragma weak HAL_GPIO_EXTI_Falling_Callback

/* The parts of a GPIO_MODE_ value, and a bit of our own beside them. */
enum { KIND = 0x3, OPEN_DRAIN = 0x10, PULLED_INPUT = 0x1000 };

/* A load or a store on the peripheral bus. */
enum { ACCESS_CYCLES = 2 };

GPIO_TypeDef segsim_gpio_ports[SEGSIM_GPIO_PORTS];

static bool clocked[SEGSIM_GPIO_PORTS];
static uint32_t modes[SEGSIM_GPIO_PORTS * PORT_PINS];
static uint32_t given_odr[SEGSIM_GPIO_PORTS];
static uint64_t access_site;
static unsigned pending_events[PORT_PINS];

static int index_of(const GPIO_TypeDef *port, uint64_t site)
{
    uintptr_t offset = (uintptr_t)port - (uintptr_t)segsim_gpio_ports;
    if (offset >= sizeof segsim_gpio_ports)
        segsim_vmcu_fault(site, "the firmware passed the HAL something other than GPIOA to GPIOH");
    return (int)(offset / sizeof *port);
}

/* The number of the port's first pin, or GUEST_NO_PIN if its clock is off. */
static int first_pin_of(const GPIO_TypeDef *port, uint32_t pins, uint64_t site)
{
    int index = index_of(port, site);
    if (clocked[index])
        return index * PORT_PINS;
    for (int bit = 0; bit < PORT_PINS; bit++)
        if (pins >> bit & 1 && segsim_vmcu_is_bus_pin(index * PORT_PINS + bit))
            segsim_vmcu_advise(
                "a GPIO port was used before __HAL_RCC_GPIOx_CLK_ENABLE(), to no effect");
    return GUEST_NO_PIN;
}

void segsim_gpio_clock(GPIO_TypeDef *port, bool on)
{
    segsim_vmcu_gpio_call();
    clocked[index_of(port, GUEST_CALLER)] = on;
}

static uint32_t latches_of(int first)
{
    uint32_t latches = 0;
    for (int bit = 0; bit < PORT_PINS; bit++)
        latches |= (segsim_vmcu_pin_flags(first + bit) & VMCU_LATCH ? 1U : 0U) << bit;
    return latches;
}

/* On an STM32F1, the latch of an input with a pull says which way it pulls. */
static unsigned latch_flags(int pin)
{
    bool is_pull = segsim_this_family.pll == SEGSIM_PLL_F1 && modes[pin] & PULLED_INPUT;
    return is_pull ? VMCU_LATCH | VMCU_PULL_UP : VMCU_LATCH;
}

static void set_latches(const GPIO_TypeDef *port, uint32_t pins, uint32_t levels, uint64_t site)
{
    int first = first_pin_of(port, pins, site);
    if (first == GUEST_NO_PIN)
        return;
    for (; pins; pins &= pins - 1) {
        int bit = __builtin_ctz(pins);
        segsim_vmcu_stage_pin(first + bit, latch_flags(first + bit), levels >> bit & 1 ? ~0U : 0);
    }
    segsim_vmcu_commit_pins(site);
}

void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, int level)
{
    segsim_vmcu_gpio_call();
    set_latches(port, pins, level ? pins : 0, GUEST_CALLER);
}

void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins)
{
    segsim_vmcu_gpio_call();
    set_latches(port, pins, ~latches_of(index_of(port, GUEST_CALLER) * PORT_PINS), GUEST_CALLER);
}

GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins)
{
    segsim_vmcu_gpio_call();
    int first = first_pin_of(port, pins, GUEST_CALLER);
    for (uint32_t rest = pins; rest && first != GUEST_NO_PIN; rest &= rest - 1)
        if (segsim_vmcu_read_pin(first + __builtin_ctz(rest), GUEST_CALLER))
            return GPIO_PIN_SET;
    return GPIO_PIN_RESET;
}

/* Modes and interrupts */

void HAL_GPIO_EXTI_IRQHandler(uint16_t pins)
{
    for (int line = 0; line < PORT_PINS; line++) {
        uint16_t pin = (uint16_t)(1U << line);
        unsigned events = pins & pin ? pending_events[line] : 0;
        pending_events[line] &= ~events;
        if (events && HAL_GPIO_EXTI_Callback)
            HAL_GPIO_EXTI_Callback(pin);
        if (events & VMCU_RISING && HAL_GPIO_EXTI_Rising_Callback)
            HAL_GPIO_EXTI_Rising_Callback(pin);
        if (events & VMCU_FALLING && HAL_GPIO_EXTI_Falling_Callback)
            HAL_GPIO_EXTI_Falling_Callback(pin);
    }
}

static void on_edge(int pin, unsigned events)
{
    int line = pin % PORT_PINS;
    pending_events[line] |= events;
    if (!segsim_stm32_raise(false, line))
        HAL_GPIO_EXTI_IRQHandler((uint16_t)(1U << line));
}

static void set_mode(int pin, uint32_t mode, uint32_t pull, uint64_t site)
{
    static const unsigned kinds[] = {
        [GPIO_MODE_INPUT] = 0,
        [GPIO_MODE_OUTPUT_PP] = VMCU_OUTPUT,
        [GPIO_MODE_AF_PP] = VMCU_PERIPHERAL,
        [GPIO_MODE_ANALOG] = VMCU_DEAF,
    };
    bool is_input = (mode & KIND) == GPIO_MODE_INPUT;
    bool is_f1 = segsim_this_family.pll == SEGSIM_PLL_F1;
    bool has_pulls = is_input || (!is_f1 && mode != GPIO_MODE_ANALOG);
    modes[pin] = mode | (is_input && pull != GPIO_NOPULL ? PULLED_INPUT : 0);

    unsigned mask = VMCU_MODE, flags = kinds[mode & KIND];
    if (mode & OPEN_DRAIN)
        flags |= VMCU_OPEN_DRAIN;
    if (has_pulls && pull == GPIO_PULLUP)
        flags |= VMCU_PULL_UP | VMCU_LATCH;
    if (is_f1 && modes[pin] & PULLED_INPUT)
        mask |= VMCU_LATCH;
    if (flags & VMCU_PERIPHERAL) {
        /* It stays released until its peripheral next drives it. */
        mask |= VMCU_PERIPHERAL_OPEN_DRAIN | VMCU_PERIPHERAL_LOW;
        flags |= VMCU_PERIPHERAL_OPEN_DRAIN;
    }
    segsim_vmcu_set_pin(pin, mask, flags, site);

    unsigned events = (mode & GPIO_MODE_IT_RISING ? VMCU_RISING : 0) |
                      (mode & GPIO_MODE_IT_FALLING ? VMCU_FALLING : 0);
    segsim_vmcu_watch_pin(pin, events, on_edge);
}

static void set_modes(const GPIO_TypeDef *port, uint32_t pins, uint32_t mode, uint32_t pull,
                      uint64_t site)
{
    for (int bit = 0; bit < PORT_PINS; bit++) {
        if (!(pins >> bit & 1))
            continue;
        segsim_vmcu_gpio_call();
        int first = first_pin_of(port, pins, site);
        if (first != GUEST_NO_PIN)
            set_mode(first + bit, mode, pull, site);
    }
}

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init)
{
    set_modes(port, init->Pin, init->Mode, init->Pull, GUEST_CALLER);
}

void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins)
{
    set_modes(port, pins, GPIO_MODE_INPUT, GPIO_NOPULL, GUEST_CALLER);
}

bool segsim_stm32_is_alternate(int pin, uint32_t mode)
{
    return modes[pin] == mode && segsim_vmcu_pin_flags(pin) & VMCU_PERIPHERAL;
}

/*
 * Registers. A store follows the call that names it, and is taken up before any more time
 * passes.
 */

static void take_up_stores(void)
{
    for (int index = 0; index < SEGSIM_GPIO_PORTS; index++) {
        GPIO_TypeDef *port = &segsim_gpio_ports[index];
        uint32_t stored = *port->odr ^ given_odr[index];
        uint32_t set = *port->bsrr | (stored & *port->odr);
        uint32_t pins = (set | *port->bsrr >> PORT_PINS | *port->brr | stored) & GPIO_PIN_All;
        *port->bsrr = *port->brr = 0;
        given_odr[index] = *port->odr;
        if (pins)
            set_latches(port, pins, set, access_site);
    }
}

int segsim_gpio_access(bool samples)
{
    segsim_vmcu.before_time = take_up_stores;
    segsim_vmcu.calls++;
    segsim_vmcu_pass(segsim_vmcu.settings.gpio_ps > 0 ? segsim_vmcu.gpio_ps
                                                      : segsim_vmcu_cycles(ACCESS_CYCLES));
    take_up_stores(); /* of an interrupt's */
    access_site = GUEST_CALLER;
    for (int index = 0; index < SEGSIM_GPIO_PORTS; index++) {
        if (!clocked[index])
            continue;
        *segsim_gpio_ports[index].odr = given_odr[index] = latches_of(index * PORT_PINS);
        if (samples)
            *segsim_gpio_ports[index].idr =
                segsim_vmcu_read_port(index * PORT_PINS, PORT_PINS, access_site);
    }
    return 0;
}
