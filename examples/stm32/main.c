/*
 * Counts key presses on an ET6226, through I2C1: SCL is PB6 and SDA is PB7. The chip's command is
 * what I2C calls the address byte.
 */
#include "stm32f1xx_hal.h"

enum { CONTROL = 0x48, READ_KEY = 0x4f, FIRST_DIGIT = 0x68 };
enum { BRIGHTNESS_4 = 0x40, ENABLE_DISPLAY = 0x01, KEY_IS_DOWN = 0x40, TIMEOUT_MS = 10 };

static I2C_HandleTypeDef bus = {.Instance = I2C1, .Init.ClockSpeed = 100000};

void SysTick_Handler(void)
{
    HAL_IncTick();
}

void HAL_I2C_MspInit(I2C_HandleTypeDef *i2c)
{
    UNUSED(i2c);
    __HAL_RCC_GPIOB_CLK_ENABLE();
    __HAL_RCC_I2C1_CLK_ENABLE();
    GPIO_InitTypeDef pins = {
        .Pin = GPIO_PIN_6 | GPIO_PIN_7, .Mode = GPIO_MODE_AF_OD, .Speed = GPIO_SPEED_FREQ_HIGH};
    HAL_GPIO_Init(GPIOB, &pins);
}

static void send(int command, uint8_t data)
{
    HAL_I2C_Master_Transmit(&bus, (uint16_t)command, &data, 1, TIMEOUT_MS);
}

static void show(unsigned number)
{
    static const uint8_t digits[] = {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
    for (int place = 3; place >= 0; place--, number /= 10)
        send(FIRST_DIGIT + 2 * place, digits[number % 10]);
}

int main(void)
{
    HAL_Init();
    HAL_I2C_Init(&bus);
    HAL_Delay(60); /* the chip's longest power-on reset */
    show(0);
    send(CONTROL, BRIGHTNESS_4 | ENABLE_DISPLAY);

    unsigned presses = 0;
    for (uint8_t last = 0;; HAL_Delay(10)) {
        uint8_t key = 0;
        HAL_I2C_Master_Receive(&bus, READ_KEY, &key, 1, TIMEOUT_MS);
        if (key & KEY_IS_DOWN && key != last)
            show(++presses);
        last = key;
    }
}
