/* Part of segsim_hal.h: pins, and their interrupts. */

/*
 * Naming one of these registers is a call, which takes up the last store and readies a load. A
 * family has only its own.
 */
typedef struct {
    volatile uint32_t idr[1], odr[1], bsrr[1], brr[1];
    volatile uint32_t cr[2];
    volatile uint32_t moder[1], otyper[1], ospeedr[1], pupdr[1], afr[1][2];
} GPIO_TypeDef;

enum { SEGSIM_GPIO_LATCHES, SEGSIM_GPIO_LEVELS, SEGSIM_GPIO_F1_MODES, SEGSIM_GPIO_MODES };
int segsim_gpio_access(int kind);
#define IDR  idr[segsim_gpio_access(SEGSIM_GPIO_LEVELS)]
#define ODR  odr[segsim_gpio_access(SEGSIM_GPIO_LATCHES)]
#define BSRR bsrr[segsim_gpio_access(SEGSIM_GPIO_LATCHES)]
#if !defined(STM32F2) && !defined(STM32F4) && !defined(STM32F7)
#define BRR brr[segsim_gpio_access(SEGSIM_GPIO_LATCHES)]
#endif
#if SEGSIM_F1_OR(1, 0)
#define CRL cr[segsim_gpio_access(SEGSIM_GPIO_F1_MODES)]
#define CRH cr[segsim_gpio_access(SEGSIM_GPIO_F1_MODES) + 1]
#endif
#ifndef STM32F1
#define MODER   moder[segsim_gpio_access(SEGSIM_GPIO_MODES)]
#define OTYPER  otyper[segsim_gpio_access(SEGSIM_GPIO_MODES)]
#define OSPEEDR ospeedr[segsim_gpio_access(SEGSIM_GPIO_MODES)]
#define PUPDR   pupdr[segsim_gpio_access(SEGSIM_GPIO_MODES)]
#define AFR     afr[segsim_gpio_access(SEGSIM_GPIO_MODES)]
#endif

#include "segsim_hal_gpio_bits.h"

enum { SEGSIM_GPIO_PORTS = 8 };
extern GPIO_TypeDef segsim_gpio_ports[SEGSIM_GPIO_PORTS];
#define GPIOA (&segsim_gpio_ports[0])
#define GPIOB (&segsim_gpio_ports[1])
#define GPIOC (&segsim_gpio_ports[2])
#define GPIOD (&segsim_gpio_ports[3])
#define GPIOE (&segsim_gpio_ports[4])
#define GPIOF (&segsim_gpio_ports[5])
#define GPIOG (&segsim_gpio_ports[6])
#ifndef STM32F1
#define GPIOH (&segsim_gpio_ports[7])
#endif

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

#define GPIO_MODE_INPUT              0x00U
#define GPIO_MODE_OUTPUT_PP          0x01U
#define GPIO_MODE_OUTPUT_OD          0x11U
#define GPIO_MODE_AF_PP              0x02U
#define GPIO_MODE_AF_OD              0x12U
#define GPIO_MODE_AF_INPUT           GPIO_MODE_INPUT
#define GPIO_MODE_ANALOG             0x03U
#define GPIO_MODE_ANALOG_ADC_CONTROL 0x0bU
#define GPIO_MODE_IT_RISING          (SEGSIM_F1_OR(0x10000000U, 0) | 0x110000U)
#define GPIO_MODE_IT_FALLING         (SEGSIM_F1_OR(0x10000000U, 0) | 0x210000U)
#define GPIO_MODE_IT_RISING_FALLING  (GPIO_MODE_IT_RISING | GPIO_MODE_IT_FALLING)
#define GPIO_MODE_EVT_RISING         (SEGSIM_F1_OR(0x10000000U, 0) | 0x120000U)
#define GPIO_MODE_EVT_FALLING        (SEGSIM_F1_OR(0x10000000U, 0) | 0x220000U)
#define GPIO_MODE_EVT_RISING_FALLING (GPIO_MODE_EVT_RISING | GPIO_MODE_EVT_FALLING)

#define GPIO_NOPULL   0U
#define GPIO_PULLUP   1U
#define GPIO_PULLDOWN 2U

#define GPIO_SPEED_FREQ_LOW       SEGSIM_F1_OR(2U, 0U)
#define GPIO_SPEED_FREQ_MEDIUM    1U
#define GPIO_SPEED_FREQ_HIGH      SEGSIM_F1_OR(3U, 2U)
#define GPIO_SPEED_FREQ_VERY_HIGH 3U
#define GPIO_SPEED_LOW            GPIO_SPEED_FREQ_LOW
#define GPIO_SPEED_MEDIUM         GPIO_SPEED_FREQ_MEDIUM
#define GPIO_SPEED_FAST           GPIO_SPEED_FREQ_HIGH
#define GPIO_SPEED_HIGH           GPIO_SPEED_FREQ_VERY_HIGH

/* clang-format off */
#define SEGSIM_ALTERNATES(af, n)                                                                   \
    af##_I2C1 = (n), af##_I2C2 = (n), af##_I2C3 = (n), af##_SPI1 = (n), af##_SPI2 = (n),           \
    af##_SPI3 = (n), af##_USART1 = (n), af##_USART2 = (n), af##_USART3 = (n), af##_UART4 = (n),    \
    af##_UART5 = (n), af##_USART6 = (n), af##_LPUART1 = (n), af##_MCO = (n), af##_TIM1 = (n),      \
    af##_TIM2 = (n), af##_TIM3 = (n), af##_TIM4 = (n), af##_TIM5 = (n), af##_TIM8 = (n),           \
    af##_TIM9 = (n), af##_TIM10 = (n), af##_TIM11 = (n), af##_TIM12 = (n), af##_TIM14 = (n),       \
    af##_TIM15 = (n), af##_TIM16 = (n), af##_TIM17 = (n), af##_OTG_FS = (n), af##_USB = (n),       \
    af##_ETH = (n), af##_SWJ = (n)
enum {
    SEGSIM_ALTERNATES(GPIO_AF0, 0), SEGSIM_ALTERNATES(GPIO_AF1, 1), SEGSIM_ALTERNATES(GPIO_AF2, 2),
    SEGSIM_ALTERNATES(GPIO_AF3, 3), SEGSIM_ALTERNATES(GPIO_AF4, 4), SEGSIM_ALTERNATES(GPIO_AF5, 5),
    SEGSIM_ALTERNATES(GPIO_AF6, 6), SEGSIM_ALTERNATES(GPIO_AF7, 7), SEGSIM_ALTERNATES(GPIO_AF8, 8),
    SEGSIM_ALTERNATES(GPIO_AF9, 9), SEGSIM_ALTERNATES(GPIO_AF10, 10),
    SEGSIM_ALTERNATES(GPIO_AF11, 11), SEGSIM_ALTERNATES(GPIO_AF12, 12),
    SEGSIM_ALTERNATES(GPIO_AF14, 14),
};

enum {
    AFIO_MAPR_SPI1_REMAP = 1, AFIO_MAPR_I2C1_REMAP = 2, AFIO_MAPR_SPI3_REMAP = 1 << 28,
    AFIO_MAPR_SWJ_CFG = 7 << 24, AFIO_MAPR_SWJ_CFG_RESET = 0, AFIO_MAPR_SWJ_CFG_NOJNTRST = 1 << 24,
    AFIO_MAPR_SWJ_CFG_JTAGDISABLE = 2 << 24, AFIO_MAPR_SWJ_CFG_DISABLE = 4 << 24,
    AFIO_MAPR_SWJ_CFG_1 = AFIO_MAPR_SWJ_CFG_JTAGDISABLE,
};
/* clang-format on */

/* An F1 moves a peripheral to other pins, and frees the debugger's, in this register. */
typedef struct {
    volatile uint32_t MAPR;
} AFIO_TypeDef;

AFIO_TypeDef *segsim_afio(void);
#define AFIO segsim_afio()

void segsim_afio_remap(uint32_t mask, uint32_t bits);
#define SEGSIM_FREE_DEBUG_PINS(how)     segsim_afio_remap(AFIO_MAPR_SWJ_CFG, AFIO_MAPR_SWJ_CFG_##how)
#define __HAL_AFIO_REMAP_SWJ_ENABLE()   SEGSIM_FREE_DEBUG_PINS(RESET)
#define __HAL_AFIO_REMAP_SWJ_NONJTRST() SEGSIM_FREE_DEBUG_PINS(NOJNTRST)
#define __HAL_AFIO_REMAP_SWJ_NOJTAG()   SEGSIM_FREE_DEBUG_PINS(JTAGDISABLE)
#define __HAL_AFIO_REMAP_SWJ_DISABLE()  SEGSIM_FREE_DEBUG_PINS(DISABLE)
#define __HAL_AFIO_REMAP_I2C1_ENABLE()  segsim_afio_remap(AFIO_MAPR_I2C1_REMAP, ~0U)
#define __HAL_AFIO_REMAP_I2C1_DISABLE() segsim_afio_remap(AFIO_MAPR_I2C1_REMAP, 0)
#define __HAL_AFIO_REMAP_SPI1_ENABLE()  segsim_afio_remap(AFIO_MAPR_SPI1_REMAP, ~0U)
#define __HAL_AFIO_REMAP_SPI1_DISABLE() segsim_afio_remap(AFIO_MAPR_SPI1_REMAP, 0)
#define __HAL_AFIO_REMAP_SPI3_ENABLE()  segsim_afio_remap(AFIO_MAPR_SPI3_REMAP, ~0U)

typedef struct {
    uint32_t Pin, Mode, Pull, Speed, Alternate;
} GPIO_InitTypeDef;

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init);
void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, int level);
void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins);
GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins);
void HAL_GPIO_EXTI_IRQHandler(uint16_t pins);

uint32_t segsim_exti_pending(uint32_t pins);
void segsim_exti_clear(uint32_t pins);
#define __HAL_GPIO_EXTI_GET_IT     segsim_exti_pending
#define __HAL_GPIO_EXTI_GET_FLAG   segsim_exti_pending
#define __HAL_GPIO_EXTI_CLEAR_IT   segsim_exti_clear
#define __HAL_GPIO_EXTI_CLEAR_FLAG segsim_exti_clear

/* The firmware's own, if it has them. */
void HAL_GPIO_EXTI_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Falling_Callback(uint16_t pin);
