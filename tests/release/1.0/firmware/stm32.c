/* Shows 1234, on the STM32 HAL. */
#include "stm32f1xx_hal.h"

#ifndef USE_HAL_DRIVER
#error "the port no longer defines USE_HAL_DRIVER"
#endif

void SysTick_Handler(void)
{
    HAL_IncTick();
}

static void set_line(int pin, int high)
{
    HAL_GPIO_WritePin(GPIOA, (uint16_t)(1 << pin), high ? GPIO_PIN_SET : GPIO_PIN_RESET);
}

static void make_high_output(int pin)
{
    GPIO_InitTypeDef output = {.Pin = 1U << pin, .Mode = GPIO_MODE_OUTPUT_PP};
    set_line(pin, 1);
    HAL_GPIO_Init(GPIOA, &output);
}

static void wait_us(int microseconds)
{
    for (int cycle = 0; cycle < 72 * microseconds; cycle++)
        __NOP();
}

#define wait_ms HAL_Delay

#include "driver.h"

int main(void)
{
    HAL_Init();
    __HAL_RCC_GPIOA_CLK_ENABLE();
    display_begin(2, 3, 4);
    display_show(0x06);
    for (;;)
        HAL_Delay(1000);
}
