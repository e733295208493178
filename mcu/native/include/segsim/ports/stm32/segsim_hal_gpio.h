/* Part of segsim_hal.h: pins, and their interrupts. */

/*
 * Naming one of these registers is a call, which takes up the last store and readies a load. The
 * registers that set a pin's mode are left out.
 */
typedef struct {
    volatile uint32_t idr[1], odr[1], bsrr[1], brr[1];
} GPIO_TypeDef;

int segsim_gpio_access(bool samples);
#define IDR  idr[segsim_gpio_access(true)]
#define ODR  odr[segsim_gpio_access(false)]
#define BSRR bsrr[segsim_gpio_access(false)]
#define BRR  brr[segsim_gpio_access(false)]

enum { SEGSIM_GPIO_PORTS = 8 };
extern GPIO_TypeDef segsim_gpio_ports[SEGSIM_GPIO_PORTS];
#define GPIOA (&segsim_gpio_ports[0])
#define GPIOB (&segsim_gpio_ports[1])
#define GPIOC (&segsim_gpio_ports[2])
#define GPIOD (&segsim_gpio_ports[3])
#define GPIOE (&segsim_gpio_ports[4])
#define GPIOF (&segsim_gpio_ports[5])
#define GPIOG (&segsim_gpio_ports[6])
#define GPIOH (&segsim_gpio_ports[7])

void segsim_gpio_clock(GPIO_TypeDef *port, bool on);
#define __HAL_RCC_GPIOA_CLK_ENABLE()  segsim_gpio_clock(GPIOA, true)
#define __HAL_RCC_GPIOB_CLK_ENABLE()  segsim_gpio_clock(GPIOB, true)
#define __HAL_RCC_GPIOC_CLK_ENABLE()  segsim_gpio_clock(GPIOC, true)
#define __HAL_RCC_GPIOD_CLK_ENABLE()  segsim_gpio_clock(GPIOD, true)
#define __HAL_RCC_GPIOE_CLK_ENABLE()  segsim_gpio_clock(GPIOE, true)
#define __HAL_RCC_GPIOF_CLK_ENABLE()  segsim_gpio_clock(GPIOF, true)
#define __HAL_RCC_GPIOG_CLK_ENABLE()  segsim_gpio_clock(GPIOG, true)
#define __HAL_RCC_GPIOH_CLK_ENABLE()  segsim_gpio_clock(GPIOH, true)
#define __HAL_RCC_GPIOA_CLK_DISABLE() segsim_gpio_clock(GPIOA, false)
#define __HAL_RCC_GPIOB_CLK_DISABLE() segsim_gpio_clock(GPIOB, false)
#define __HAL_RCC_GPIOC_CLK_DISABLE() segsim_gpio_clock(GPIOC, false)
#define __HAL_RCC_GPIOD_CLK_DISABLE() segsim_gpio_clock(GPIOD, false)
#define __HAL_RCC_GPIOE_CLK_DISABLE() segsim_gpio_clock(GPIOE, false)
#define __HAL_RCC_GPIOF_CLK_DISABLE() segsim_gpio_clock(GPIOF, false)
#define __HAL_RCC_GPIOG_CLK_DISABLE() segsim_gpio_clock(GPIOG, false)
#define __HAL_RCC_GPIOH_CLK_DISABLE() segsim_gpio_clock(GPIOH, false)
#define __GPIOA_CLK_ENABLE()          segsim_gpio_clock(GPIOA, true)
#define __GPIOB_CLK_ENABLE()          segsim_gpio_clock(GPIOB, true)
#define __GPIOC_CLK_ENABLE()          segsim_gpio_clock(GPIOC, true)
#define __GPIOD_CLK_ENABLE()          segsim_gpio_clock(GPIOD, true)
#define __GPIOE_CLK_ENABLE()          segsim_gpio_clock(GPIOE, true)
#define __GPIOF_CLK_ENABLE()          segsim_gpio_clock(GPIOF, true)
#define __GPIOG_CLK_ENABLE()          segsim_gpio_clock(GPIOG, true)
#define __GPIOH_CLK_ENABLE()          segsim_gpio_clock(GPIOH, true)

#define GPIO_PIN_0   ((uint16_t)0x0001)
#define GPIO_PIN_1   ((uint16_t)0x0002)
#define GPIO_PIN_2   ((uint16_t)0x0004)
#define GPIO_PIN_3   ((uint16_t)0x0008)
#define GPIO_PIN_4   ((uint16_t)0x0010)
#define GPIO_PIN_5   ((uint16_t)0x0020)
#define GPIO_PIN_6   ((uint16_t)0x0040)
#define GPIO_PIN_7   ((uint16_t)0x0080)
#define GPIO_PIN_8   ((uint16_t)0x0100)
#define GPIO_PIN_9   ((uint16_t)0x0200)
#define GPIO_PIN_10  ((uint16_t)0x0400)
#define GPIO_PIN_11  ((uint16_t)0x0800)
#define GPIO_PIN_12  ((uint16_t)0x1000)
#define GPIO_PIN_13  ((uint16_t)0x2000)
#define GPIO_PIN_14  ((uint16_t)0x4000)
#define GPIO_PIN_15  ((uint16_t)0x8000)
#define GPIO_PIN_All ((uint16_t)0xffff)

#define IS_GPIO_PIN(pins) ((uint16_t)(pins) != 0)

typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;

#define GPIO_MODE_INPUT             0x000U
#define GPIO_MODE_OUTPUT_PP         0x001U
#define GPIO_MODE_OUTPUT_OD         0x011U
#define GPIO_MODE_AF_PP             0x002U
#define GPIO_MODE_AF_OD             0x012U
#define GPIO_MODE_AF_INPUT          GPIO_MODE_INPUT
#define GPIO_MODE_ANALOG            0x003U
#define GPIO_MODE_IT_RISING         0x100U
#define GPIO_MODE_IT_FALLING        0x200U
#define GPIO_MODE_IT_RISING_FALLING 0x300U
#define GPIO_MODE_EVT_RISING        GPIO_MODE_INPUT
#define GPIO_MODE_EVT_FALLING       GPIO_MODE_INPUT

#define GPIO_NOPULL   0U
#define GPIO_PULLUP   1U
#define GPIO_PULLDOWN 2U

#define GPIO_SPEED_FREQ_LOW       0U
#define GPIO_SPEED_FREQ_MEDIUM    1U
#define GPIO_SPEED_FREQ_HIGH      2U
#define GPIO_SPEED_FREQ_VERY_HIGH 3U
#define GPIO_SPEED_LOW            GPIO_SPEED_FREQ_LOW
#define GPIO_SPEED_MEDIUM         GPIO_SPEED_FREQ_MEDIUM
#define GPIO_SPEED_FAST           GPIO_SPEED_FREQ_HIGH
#define GPIO_SPEED_HIGH           GPIO_SPEED_FREQ_HIGH

/* Which peripheral has a pin is told from the pin, so these all mean the same. */
#define SEGSIM_ALTERNATES(af)                                                                   \
    af##_I2C1, af##_I2C2, af##_I2C3, af##_SPI1, af##_SPI2, af##_SPI3, af##_USART1, af##_USART2, \
        af##_USART3, af##_UART4, af##_UART5, af##_USART6, af##_LPUART1, af##_MCO
enum {
    SEGSIM_ALTERNATES(GPIO_AF0),
    SEGSIM_ALTERNATES(GPIO_AF1),
    SEGSIM_ALTERNATES(GPIO_AF2),
    SEGSIM_ALTERNATES(GPIO_AF3),
    SEGSIM_ALTERNATES(GPIO_AF4),
    SEGSIM_ALTERNATES(GPIO_AF5),
    SEGSIM_ALTERNATES(GPIO_AF6),
    SEGSIM_ALTERNATES(GPIO_AF7),
    SEGSIM_ALTERNATES(GPIO_AF8),
    SEGSIM_ALTERNATES(GPIO_AF9),
    SEGSIM_ALTERNATES(GPIO_AF12),
};

typedef struct {
    uint32_t Pin, Mode, Pull, Speed, Alternate;
} GPIO_InitTypeDef;

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init);
void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, int level);
void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins);
GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins);
void HAL_GPIO_EXTI_IRQHandler(uint16_t pins);

/* The firmware's own, if it has them. */
void HAL_GPIO_EXTI_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Falling_Callback(uint16_t pin);
