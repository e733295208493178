/* The HAL's and the LL library's calls for pins. Costs are of ST's code on the binary engine, from
 * -Os with no flash wait states to -O0 with two. */
#include <segsim_ll.h>

#include "mcu/native/stm32/exti.h"
#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/gpio.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/virtual_mcu/costs.h"
#include "mcu/native/virtual_mcu/pins.h"

/* The parts of a GPIO_MODE_ value. */
enum { KIND = 0x3, OPEN_DRAIN = 0x10 };

/* In any build, and in one that is known to be a release build. */
#define RANGES(name, is_call, quickest, slowest_released, slowest)                               \
    {                                                                                            \
        {.what = (name), .cycles = {quickest, slowest}, .is_gpio_call = (is_call)},              \
            {.what = (name), .cycles = {quickest, slowest_released}, .is_gpio_call = (is_call)}, \
    }
#define COSTS(call, ...)      RANGES(call, true, __VA_ARGS__)
#define INIT_COSTS(verb, ...) RANGES("each pin that HAL_GPIO_Init() " verb, false, __VA_ARGS__)

void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, int level)
{
    static vmcu_cost costs[] = COSTS("HAL_GPIO_WritePin()", 11, 18, 58);
    segsim_vmcu_pay(&costs[segsim_stm32_family()->is_release_build]);
    segsim_stm32_set_latches(segsim_stm32_port_index(port, GUEST_CALLER), pins, level ? pins : 0,
                             GUEST_CALLER);
}

void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins)
{
    static vmcu_cost costs[] = COSTS("HAL_GPIO_TogglePin()", 15, 25, 61);
    segsim_vmcu_pay(&costs[segsim_stm32_family()->is_release_build]);
    int index = segsim_stm32_port_index(port, GUEST_CALLER);
    segsim_stm32_set_latches(index, pins, ~segsim_stm32_latches(index), GUEST_CALLER);
}

GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins)
{
    static vmcu_cost costs[] = COSTS("HAL_GPIO_ReadPin()", 14, 22, 57);
    segsim_vmcu_pay(&costs[segsim_stm32_family()->is_release_build]);
    int index = segsim_stm32_port_index(port, GUEST_CALLER);
    if (!segsim_stm32_has_clock((segsim_unit)(SEGSIM_GPIOA + index), GUEST_CALLER))
        return GPIO_PIN_RESET;
    for (uint32_t rest = pins; rest; rest &= rest - 1) {
        int pin = index * PORT_PINS + __builtin_ctz(rest);
        if (segsim_stm32_pin_kind(pin) != PIN_ANALOG && segsim_vmcu_read_pin(pin, GUEST_CALLER))
            return GPIO_PIN_SET;
    }
    return GPIO_PIN_RESET;
}

/* An F1 knows an output by its speed. A driver that is only being tried is given one. */
static uint32_t f1_speed(int pin, uint32_t speed, uint64_t site)
{
    if (speed & F1_SPEED)
        return speed & F1_SPEED;
    MISSING_SETUP(site, "P%c%d is given no Speed, which on an STM32F1 leaves it an input",
                  PIN_NAME(pin));
    return segsim_stm32_is_whole_project() ? 0 : GPIO_SPEED_FREQ_LOW;
}

static void set_latch(int pin, bool level, uint64_t site)
{
    segsim_stm32_set_latches(pin / PORT_PINS, 1U << pin % PORT_PINS, level ? ~0U : 0, site);
}

static void init_f1_pin(int pin, const GPIO_InitTypeDef *init, uint64_t site)
{
    pin_kind kind = (pin_kind)(init->Mode & KIND);
    uint32_t config = 0;
    if (kind == PIN_OUTPUT || kind == PIN_ALTERNATE) {
        config = f1_speed(pin, init->Speed, site) | (kind == PIN_ALTERNATE ? F1_ALTERNATE : 0) |
                 (init->Mode & OPEN_DRAIN ? F1_OPEN_DRAIN : 0);
    } else if (kind == PIN_INPUT && init->Pull == GPIO_NOPULL) {
        config = F1_FLOATING;
    } else if (kind == PIN_INPUT) {
        static vmcu_cost cost = {.what = "setting an input's pull", .cycles = {10, 45}};
        config = F1_PULLED;
        set_latch(pin, init->Pull == GPIO_PULLUP, site);
        segsim_vmcu_pay(&cost);
    }
    segsim_stm32_set_field(pin, FIELD_F1, config, site);
}

/* The pin's kind comes last, so that it never drives in the wrong way. */
static void init_pin(int pin, const GPIO_InitTypeDef *init, uint64_t site)
{
    pin_kind kind = (pin_kind)(init->Mode & KIND);
    if (kind == PIN_OUTPUT || kind == PIN_ALTERNATE) {
        segsim_stm32_set_field(pin, FIELD_SPEED, init->Speed, site);
        segsim_stm32_set_field(pin, FIELD_OPEN_DRAIN, (init->Mode & OPEN_DRAIN) != 0, site);
    }
    if (kind != PIN_ANALOG)
        segsim_stm32_set_field(pin, FIELD_PULL, init->Pull, site);
    if (kind == PIN_ALTERNATE)
        segsim_stm32_set_field(pin, FIELD_FUNCTION, init->Alternate, site);
    segsim_stm32_set_field(pin, FIELD_KIND, kind, site);
}

/* The HAL goes through the pins one at a time, and on an F4 to the very last. */
static void init_pins(const GPIO_TypeDef *port, const GPIO_InitTypeDef *init, uint64_t site)
{
    static vmcu_cost passing[][2] = {INIT_COSTS("passes", 15, 24, 44),
                                     INIT_COSTS("passes", 11, 12, 31)};
    static vmcu_cost setting[] = INIT_COSTS("sets", 100, 145, 277);
    bool is_f4 = segsim_stm32_is_like(SEGSIM_LIKE_F4);
    bool is_release = segsim_stm32_family()->is_release_build;
    int first = segsim_stm32_port_index(port, site) * PORT_PINS;
    uint32_t passed = is_f4 ? GPIO_PIN_All : init->Pin;
    for (int bit = 0; bit < PORT_PINS && passed >> bit; bit++) {
        segsim_vmcu_pay(init->Pin >> bit & 1 ? &setting[is_release] : &passing[is_f4][is_release]);
        if (!(init->Pin >> bit & 1))
            continue;
        if (segsim_stm32_is_like(SEGSIM_LIKE_F1))
            init_f1_pin(first + bit, init, site);
        else
            init_pin(first + bit, init, site);
        segsim_stm32_set_exti(first + bit, init->Mode, site);
    }
}

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init)
{
    init_pins(port, init, GUEST_CALLER);
}

void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins)
{
    init_pins(port, &(GPIO_InitTypeDef){.Pin = pins, .Mode = GPIO_MODE_INPUT}, GUEST_CALLER);
    int index = segsim_stm32_port_index(port, GUEST_CALLER);
    for (int bit = 0; bit < PORT_PINS; bit++)
        if (pins >> bit & 1)
            segsim_stm32_clear_exti(index * PORT_PINS + bit);
    if (segsim_stm32_is_like(SEGSIM_LIKE_F1))
        segsim_stm32_set_latches(index, pins, 0, GUEST_CALLER);
}

/* The LL library */

static void set_ll_pin(segsim_ll_setting setting, int pin, uint32_t value, uint64_t site)
{
    static const pin_field fields[] = {FIELD_KIND, FIELD_SPEED, FIELD_OPEN_DRAIN, FIELD_PULL,
                                       FIELD_FUNCTION};
    static const uint32_t f1_masks[] = {UINT32_MAX, F1_SPEED, F1_OPEN_DRAIN};
    if (!segsim_stm32_is_like(SEGSIM_LIKE_F1))
        segsim_stm32_set_field(pin, fields[setting], value, site);
    else if (setting == SEGSIM_LL_PULL)
        set_latch(pin, value, site);
    else if (setting < SEGSIM_LL_PULL)
        segsim_stm32_set_field(
            pin, FIELD_F1, (segsim_stm32_field(pin, FIELD_F1) & ~f1_masks[setting]) | value, site);
}

static void set_ll_pins(segsim_ll_setting setting, const GPIO_TypeDef *port, uint32_t pins,
                        uint32_t value, uint64_t site)
{
    static vmcu_cost costs[] = RANGES("an LL call that sets a pin up", false, 5, 22, 89);
    int first = segsim_stm32_port_index(port, site) * PORT_PINS;
    uint32_t bits = (segsim_stm32_is_like(SEGSIM_LIKE_F1) ? pins >> 8 : pins) & GPIO_PIN_All;
    for (; bits; bits &= bits - 1) {
        segsim_vmcu_pay(&costs[segsim_stm32_family()->is_release_build]);
        set_ll_pin(setting, first + __builtin_ctz(bits), value, site);
    }
}

/* With its register access, it comes to 41 cycles for a write and 50 for a read. */
void segsim_ll_call(bool reads)
{
    static vmcu_cost costs[] = {
        {.what = "the call to an LL function that writes a pin", .cycles = {0, 30}},
        {.what = "the call to an LL function that reads a pin", .cycles = {0, 39}},
    };
    if (!segsim_stm32_family()->is_release_build && !segsim_vmcu.settings.gpio_ps)
        segsim_vmcu_pay(&costs[reads]);
}

void segsim_ll_set(segsim_ll_setting setting, GPIO_TypeDef *port, uint32_t pins, uint32_t value)
{
    set_ll_pins(setting, port, pins, value, GUEST_CALLER);
}

/* An F1 takes the mode first, and so drives both ways for a moment. */
ErrorStatus LL_GPIO_Init(GPIO_TypeDef *port, const LL_GPIO_InitTypeDef *init)
{
    uint64_t site = GUEST_CALLER;
    bool is_f1 = segsim_stm32_is_like(SEGSIM_LIKE_F1);
    if (is_f1)
        set_ll_pins(SEGSIM_LL_MODE, port, init->Pin, init->Mode, site);
    set_ll_pins(SEGSIM_LL_PULL, port, init->Pin, init->Pull, site);
    if (is_f1 ? init->Mode & F1_SPEED : init->Mode == PIN_OUTPUT || init->Mode == PIN_ALTERNATE) {
        set_ll_pins(SEGSIM_LL_SPEED, port, init->Pin, init->Speed, site);
        set_ll_pins(SEGSIM_LL_OUTPUT_TYPE, port, init->Pin, init->OutputType, site);
    }
    if (!is_f1 && init->Mode == PIN_ALTERNATE)
        set_ll_pins(SEGSIM_LL_ALTERNATE, port, init->Pin, init->Alternate, site);
    if (!is_f1)
        set_ll_pins(SEGSIM_LL_MODE, port, init->Pin, init->Mode, site);
    return SUCCESS;
}
