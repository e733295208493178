#include "mcu/native/stm32/exti.h"

#include "mcu/native/stm32/gpio.h"
#include "mcu/native/stm32/nvic.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/virtual_mcu/pins.h"

#pragma weak HAL_GPIO_EXTI_Callback
#pragma weak HAL_GPIO_EXTI_Rising_Callback
#pragma weak HAL_GPIO_EXTI_Falling_Callback

/* The parts of a GPIO_MODE_ value. */
enum { INTERRUPTS = 0x10000, ON_RISING = 0x100000, ON_FALLING = 0x200000 };

static struct {
    int port;
    unsigned pending_edges;
} lines[PORT_PINS];

static void on_edge(int pin, unsigned edges)
{
    lines[pin % PORT_PINS].pending_edges |= edges;
    segsim_stm32_request(SOURCE_EXTI + pin % PORT_PINS, true);
}

void segsim_stm32_clear_exti(int pin)
{
    segsim_vmcu_watch_pin(pin, 0, NULL);
}

void segsim_stm32_set_exti(int pin, uint32_t mode, uint64_t site)
{
    int line = pin % PORT_PINS;
    unsigned edges = (mode & ON_RISING ? VMCU_RISING : 0) | (mode & ON_FALLING ? VMCU_FALLING : 0);
    if (!edges)
        return;
    segsim_stm32_clear_exti(lines[line].port * PORT_PINS + line);
    lines[line].port = pin / PORT_PINS;
    segsim_rcc_gate(SEGSIM_AFIO, true);
    if (!(mode & INTERRUPTS))
        return;
    segsim_vmcu_watch_pin(pin, edges, on_edge);
    /* STM32CubeMX sets a Nucleo's button up like this, wanted or not. */
    if (HAL_GPIO_EXTI_Callback || HAL_GPIO_EXTI_Rising_Callback || HAL_GPIO_EXTI_Falling_Callback)
        segsim_stm32_rely_on(SOURCE_EXTI + line, site);
}

uint32_t segsim_exti_pending(uint32_t pins)
{
    segsim_stm32_pay_for_call();
    uint32_t pending = 0;
    for (int line = 0; line < PORT_PINS; line++)
        pending |= (uint32_t)(lines[line].pending_edges != 0) << line;
    return pending & pins;
}

void segsim_exti_clear(uint32_t pins)
{
    for (int line = 0; line < PORT_PINS; line++) {
        if (pins >> line & 1) {
            lines[line].pending_edges = 0;
            segsim_stm32_request(SOURCE_EXTI + line, false);
        }
    }
}

void HAL_GPIO_EXTI_IRQHandler(uint16_t pins)
{
    segsim_stm32_pay_for_call();
    unsigned edges = 0;
    for (int line = 0; line < PORT_PINS; line++)
        edges |= pins >> line & 1 ? lines[line].pending_edges : 0;
    segsim_exti_clear(pins);
    if (edges)
        CALL_BACK(HAL_GPIO_EXTI_Callback, pins);
    if (edges & VMCU_RISING)
        CALL_BACK(HAL_GPIO_EXTI_Rising_Callback, pins);
    if (edges & VMCU_FALLING)
        CALL_BACK(HAL_GPIO_EXTI_Falling_Callback, pins);
}
