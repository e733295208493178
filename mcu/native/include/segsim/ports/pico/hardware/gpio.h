#ifndef _HARDWARE_GPIO_H
#define _HARDWARE_GPIO_H

#include "../pico.h"

#ifdef __cplusplus
extern "C" {
#endif

#define NUM_BANK0_GPIOS 30
#define GPIO_IN         0
#define GPIO_OUT        1

typedef enum gpio_function {
    GPIO_FUNC_XIP,
    GPIO_FUNC_SPI,
    GPIO_FUNC_UART,
    GPIO_FUNC_I2C,
    GPIO_FUNC_PWM,
    GPIO_FUNC_SIO,
    GPIO_FUNC_PIO0,
    GPIO_FUNC_PIO1,
    GPIO_FUNC_GPCK,
    GPIO_FUNC_USB,
    GPIO_FUNC_NULL = 0x1f,
} gpio_function_t;

enum gpio_irq_level {
    GPIO_IRQ_LEVEL_LOW = 1,
    GPIO_IRQ_LEVEL_HIGH = 2,
    GPIO_IRQ_EDGE_FALL = 4,
    GPIO_IRQ_EDGE_RISE = 8,
};

typedef void (*gpio_irq_callback_t)(uint pin, uint32_t events);

void gpio_init(uint pin);
void gpio_deinit(uint pin);
void gpio_init_mask(uint pins);
void gpio_set_function(uint pin, gpio_function_t function);
gpio_function_t gpio_get_function(uint pin);
void gpio_set_input_enabled(uint pin, bool enabled);

void gpio_set_pulls(uint pin, bool up, bool down);
#define gpio_pull_up(pin)       gpio_set_pulls(pin, true, false)
#define gpio_pull_down(pin)     gpio_set_pulls(pin, false, true)
#define gpio_disable_pulls(pin) gpio_set_pulls(pin, false, false)

/* A driven edge is instant, whatever these say. */
#define gpio_set_drive_strength(pin, strength) ((void)(pin))
#define gpio_set_slew_rate(pin, rate)          ((void)(pin))

void gpio_set_dir(uint pin, bool out);
void gpio_set_dir_masked(uint32_t pins, uint32_t outputs);
bool gpio_is_dir_out(uint pin);
#define gpio_get_dir(pin)             ((uint)gpio_is_dir_out(pin))
#define gpio_set_dir_out_masked(pins) gpio_set_dir_masked(pins, ~0U)
#define gpio_set_dir_in_masked(pins)  gpio_set_dir_masked(pins, 0)

void gpio_put(uint pin, bool level);
void gpio_put_masked(uint32_t pins, uint32_t levels);
void gpio_xor_mask(uint32_t pins);
bool gpio_get_out_level(uint pin);
#define gpio_set_mask(pins)  gpio_put_masked(pins, ~0U)
#define gpio_clr_mask(pins)  gpio_put_masked(pins, 0)
#define gpio_put_all(levels) gpio_put_masked(~0U, levels)

bool gpio_get(uint pin);
uint32_t gpio_get_all(void);

enum { IO_IRQ_BANK0 = 13 };
void irq_set_enabled(uint irq, bool enabled);
void gpio_set_irq_callback(gpio_irq_callback_t callback);
#define gpio_acknowledge_irq(pin, events) ((void)(pin))
void gpio_set_irq_enabled(uint pin, uint32_t events, bool enabled);
void gpio_set_irq_enabled_with_callback(uint pin, uint32_t events, bool enabled,
                                        gpio_irq_callback_t callback);

#ifdef __cplusplus
}
#endif
#endif
