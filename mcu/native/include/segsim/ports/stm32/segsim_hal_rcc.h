/* Part of segsim_hal.h: the speeds of the core and its buses, and each peripheral's clock. */

/* Names with a number in them, each worth value(number). */
#define SEGSIM_2_TO_8(p, value)                                                          \
    p##2 = value(2), p##3 = value(3), p##4 = value(4), p##5 = value(5), p##6 = value(6), \
    p##7 = value(7), p##8 = value(8)
#define SEGSIM_2_TO_16(p, value)                                                      \
    SEGSIM_2_TO_8(p, value), p##9 = value(9), p##10 = value(10), p##11 = value(11),   \
                             p##12 = value(12), p##13 = value(13), p##14 = value(14), \
                             p##15 = value(15), p##16 = value(16)
#define SEGSIM_1_TO_16(p, value) p##1 = value(1), SEGSIM_2_TO_16(p, value)
#define SEGSIM_0_TO_16(p, value) p##0 = value(0), SEGSIM_1_TO_16(p, value)
#define SEGSIM_ITSELF(n)         (n)
#define SEGSIM_LESS_ONE(n)       ((n)-1)
#define SEGSIM_MULTIPLIER(n)     (((n)-2) << 18)

#define SEGSIM_AHB_DIVIDERS(p)                                                                  \
    p##1 = 0, p##2 = 0x80, p##4 = 0x90, p##8 = 0xa0, p##16 = 0xb0, p##64 = 0xc0, p##128 = 0xd0, \
    p##256 = 0xe0, p##512 = 0xf0
#define SEGSIM_APB_DIVIDERS(p, at) \
    p##1 = 0, p##2 = 4 << (at), p##4 = 5 << (at), p##8 = 6 << (at), p##16 = 7 << (at)
#define SEGSIM_PPRE1_AT SEGSIM_F4_OR(10, 8)

/* clang-format off */
enum {
    RCC_OSCILLATORTYPE_NONE = 0, RCC_OSCILLATORTYPE_HSE = 1, RCC_OSCILLATORTYPE_HSI = 2,
    RCC_OSCILLATORTYPE_LSE = 4, RCC_OSCILLATORTYPE_LSI = 8, RCC_OSCILLATORTYPE_MSI = 16,
    RCC_OSCILLATORTYPE_HSI14 = 32, RCC_OSCILLATORTYPE_HSI48 = 64,
    RCC_HSE_OFF = 0, RCC_HSE_ON = 0x10000, RCC_HSE_BYPASS = 0x50000,
    RCC_LSE_OFF = 0, RCC_LSE_ON, RCC_LSE_BYPASS = 5,
    RCC_HSI_OFF = 0, RCC_HSI_ON, RCC_LSI_OFF = 0, RCC_LSI_ON, RCC_MSI_OFF = 0, RCC_MSI_ON,
    RCC_HSI14_ON = 1, RCC_HSI48_ON = 1, RCC_HSICALIBRATION_DEFAULT = 16,
    RCC_MSICALIBRATION_DEFAULT = 0, SEGSIM_0_TO_16(RCC_MSIRANGE_, SEGSIM_ITSELF),
    RCC_HSI_DIV1 = 0, RCC_HSI_DIV2, RCC_HSI_DIV4, RCC_HSI_DIV8, RCC_HSI_DIV16, RCC_HSI_DIV32,
    RCC_HSE_PREDIV_DIV1 = 0, RCC_HSE_PREDIV_DIV2 = 0x20000,

    RCC_PLL_NONE = 0, RCC_PLL_OFF, RCC_PLL_ON,
    RCC_PLLSOURCE_HSI_DIV2 = 0, RCC_PLLSOURCE_MSI = 1,
    RCC_PLLSOURCE_HSI = SEGSIM_F4_OR(0, 2), RCC_PLLSOURCE_HSE = SEGSIM_F4_OR(0x400000, 0x10000),
    SEGSIM_2_TO_16(RCC_PLL_MUL, SEGSIM_MULTIPLIER), SEGSIM_2_TO_16(RCC_PLLMUL_, SEGSIM_MULTIPLIER),
    SEGSIM_1_TO_16(RCC_PREDIV_DIV, SEGSIM_LESS_ONE), SEGSIM_2_TO_8(RCC_PLL_DIV, SEGSIM_ITSELF),
    SEGSIM_2_TO_8(RCC_PLLDIV_, SEGSIM_ITSELF), SEGSIM_1_TO_16(RCC_PLLM_DIV, SEGSIM_ITSELF),
    SEGSIM_2_TO_16(RCC_PLLP_DIV, SEGSIM_ITSELF), SEGSIM_2_TO_16(RCC_PLLQ_DIV, SEGSIM_ITSELF),
    SEGSIM_2_TO_8(RCC_PLLR_DIV, SEGSIM_ITSELF),

    RCC_CLOCKTYPE_SYSCLK = 1, RCC_CLOCKTYPE_HCLK = 2, RCC_CLOCKTYPE_PCLK1 = 4,
    RCC_CLOCKTYPE_PCLK2 = 8,
    RCC_SYSCLKSOURCE_HSI = 0, RCC_SYSCLKSOURCE_HSE, RCC_SYSCLKSOURCE_PLLCLK,
    RCC_SYSCLKSOURCE_HSI48, RCC_SYSCLKSOURCE_MSI,
    SEGSIM_AHB_DIVIDERS(RCC_SYSCLK_DIV), SEGSIM_APB_DIVIDERS(RCC_HCLK_DIV, SEGSIM_PPRE1_AT),
    SEGSIM_APB_DIVIDERS(RCC_APB1_DIV, 8), SEGSIM_APB_DIVIDERS(RCC_APB2_DIV, 8),
    SEGSIM_0_TO_16(FLASH_LATENCY_, SEGSIM_ITSELF),
};

/* These change nothing here. */
#define SEGSIM_KERNEL_CLOCKS(p) \
    RCC_PERIPHCLK_##p, RCC_##p##CLKSOURCE_PCLK1, RCC_##p##CLKSOURCE_PCLK2, \
    RCC_##p##CLKSOURCE_SYSCLK, RCC_##p##CLKSOURCE_HSI, RCC_##p##CLKSOURCE_HCLK, \
    RCC_##p##CLKSOURCE_PLL, RCC_##p##CLKSOURCE_LSE, RCC_##p##CLKSOURCE_LSI
enum {
    SEGSIM_KERNEL_CLOCKS(I2C1), SEGSIM_KERNEL_CLOCKS(I2C2), SEGSIM_KERNEL_CLOCKS(I2C3),
    SEGSIM_KERNEL_CLOCKS(USART1), SEGSIM_KERNEL_CLOCKS(USART2), SEGSIM_KERNEL_CLOCKS(USART3),
    SEGSIM_KERNEL_CLOCKS(UART4), SEGSIM_KERNEL_CLOCKS(LPUART1), SEGSIM_KERNEL_CLOCKS(TIM1),
    SEGSIM_KERNEL_CLOCKS(ADC), SEGSIM_KERNEL_CLOCKS(ADC12), SEGSIM_KERNEL_CLOCKS(RTC),
    SEGSIM_KERNEL_CLOCKS(USB), RCC_USBCLKSOURCE_PLL_DIV1_5, RCC_ADCCLKSOURCE_PLLSAI1,
    RCC_PLLSAI1_ADC1CLK, RCC_TIM1CLK_HCLK, RCC_ADC12PLLCLK_DIV1, RCC_ADCPCLK2_DIV2,
    RCC_ADCPCLK2_DIV4, RCC_ADCPCLK2_DIV6, RCC_ADCPCLK2_DIV8, RCC_RTCCLKSOURCE_HSE_DIV25,
    RCC_RTCCLKSOURCE_HSE_DIV32, RCC_RTCCLKSOURCE_HSE_DIV128,
};

/* What has a clock of its own. */
typedef enum {
    SEGSIM_GPIOA, SEGSIM_GPIOB, SEGSIM_GPIOC, SEGSIM_GPIOD, SEGSIM_GPIOE, SEGSIM_GPIOF,
    SEGSIM_GPIOG, SEGSIM_GPIOH, SEGSIM_I2C1, SEGSIM_I2C2, SEGSIM_I2C3, SEGSIM_SPI1, SEGSIM_SPI2,
    SEGSIM_SPI3, SEGSIM_LPUART1, SEGSIM_USART1, SEGSIM_USART2, SEGSIM_USART3, SEGSIM_UART4,
    SEGSIM_UART5, SEGSIM_USART6, SEGSIM_TIM1, SEGSIM_TIM2, SEGSIM_TIM3, SEGSIM_TIM4, SEGSIM_TIM5,
    SEGSIM_TIM6, SEGSIM_TIM7, SEGSIM_TIM8, SEGSIM_TIM9, SEGSIM_TIM10, SEGSIM_TIM11, SEGSIM_TIM12,
    SEGSIM_TIM13, SEGSIM_TIM14, SEGSIM_TIM15, SEGSIM_TIM16, SEGSIM_TIM17, SEGSIM_ADC1, SEGSIM_ADC2,
    SEGSIM_ADC3, SEGSIM_ADC, SEGSIM_ADC12 = SEGSIM_ADC, SEGSIM_DMA1, SEGSIM_DMA2, SEGSIM_DMAMUX1,
    SEGSIM_AFIO, SEGSIM_SYSCFG, SEGSIM_PWR, SEGSIM_BKP, SEGSIM_RTC, SEGSIM_RTCAPB, SEGSIM_CRC,
    SEGSIM_DAC, SEGSIM_DAC1, SEGSIM_WWDG, SEGSIM_UNITS,
} segsim_unit;

/* The registers' bits, as on an F1 or an F4. */
enum {
    RCC_CR_HSION = 1, RCC_CR_HSIRDY = 2, RCC_CR_HSEON = 1 << 16, RCC_CR_HSERDY = 1 << 17,
    RCC_CR_HSEBYP = 1 << 18, RCC_CR_CSSON = 1 << 19, RCC_CR_PLLON = 1 << 24, RCC_CR_PLLRDY = 1 << 25,
    RCC_CFGR_SW_HSI = 0, RCC_CFGR_SW_HSE, RCC_CFGR_SW_PLL, RCC_CFGR_SW,
    RCC_CFGR_SWS_HSI = 0, RCC_CFGR_SWS_HSE = 4, RCC_CFGR_SWS_PLL = 8, RCC_CFGR_SWS = 12,
    RCC_CFGR_HPRE = 0xf0, SEGSIM_AHB_DIVIDERS(RCC_CFGR_HPRE_DIV),
    RCC_CFGR_PPRE1 = 7 << SEGSIM_PPRE1_AT, SEGSIM_APB_DIVIDERS(RCC_CFGR_PPRE1_DIV, SEGSIM_PPRE1_AT),
    RCC_CFGR_PPRE2 = RCC_CFGR_PPRE1 << 3,
    SEGSIM_APB_DIVIDERS(RCC_CFGR_PPRE2_DIV, SEGSIM_PPRE1_AT + 3),
    RCC_CFGR_PLLSRC = 1 << 16, RCC_CFGR_PLLXTPRE = 1 << 17, RCC_CFGR_PLLMULL = 15 << 18,
    SEGSIM_2_TO_16(RCC_CFGR_PLLMULL, SEGSIM_MULTIPLIER),
    RCC_PLLCFGR_PLLM_Pos = 0, RCC_PLLCFGR_PLLN_Pos = 6, RCC_PLLCFGR_PLLP_Pos = 16,
    RCC_PLLCFGR_PLLQ_Pos = 24, RCC_PLLCFGR_PLLM = 0x3f, RCC_PLLCFGR_PLLN = 0x1ff << 6,
    RCC_PLLCFGR_PLLP = 3 << 16, RCC_PLLCFGR_PLLQ = 15 << 24, RCC_PLLCFGR_PLLSRC = 1 << 22,
    RCC_PLLCFGR_PLLSRC_HSI = 0, RCC_PLLCFGR_PLLSRC_HSE = RCC_PLLCFGR_PLLSRC,
};
/* clang-format on */

typedef struct {
    uint32_t PLLState, PLLSource, PLLMUL, PREDIV, PLLDIV, PLLM, PLLN, PLLP, PLLQ, PLLR;
} RCC_PLLInitTypeDef;

typedef struct {
    uint32_t OscillatorType, HSEState, HSEPredivValue, LSEState, HSIState, HSIDiv,
        HSICalibrationValue, HSI14State, HSI14CalibrationValue, HSI48State, LSIState, MSIState,
        MSICalibrationValue, MSIClockRange;
    RCC_PLLInitTypeDef PLL;
} RCC_OscInitTypeDef;

typedef struct {
    uint32_t ClockType, SYSCLKSource, AHBCLKDivider, APB1CLKDivider, APB2CLKDivider, SYSCLKDivider;
} RCC_ClkInitTypeDef;

typedef struct {
    uint32_t PeriphClockSelection, I2c1ClockSelection, I2c2ClockSelection, I2c3ClockSelection,
        Usart1ClockSelection, Usart2ClockSelection, Usart3ClockSelection, Uart4ClockSelection,
        Lpuart1ClockSelection, Tim1ClockSelection, AdcClockSelection, Adc12ClockSelection,
        RTCClockSelection, UsbClockSelection;
    struct {
        uint32_t PLLSAI1Source, PLLSAI1M, PLLSAI1N, PLLSAI1P, PLLSAI1Q, PLLSAI1R, PLLSAI1ClockOut;
    } PLLSAI1;
} RCC_PeriphCLKInitTypeDef;

typedef struct {
    volatile uint32_t CR, CFGR, PLLCFGR, AHBENR, AHB1ENR, AHB2ENR, IOPENR, APB1ENR, APB2ENR;
} RCC_TypeDef;

/* Each use is a call, which takes up the last store. */
RCC_TypeDef *segsim_rcc(void);
#define RCC segsim_rcc()

extern uint32_t SystemCoreClock;
void SystemCoreClockUpdate(void);

HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *init);
HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *init, uint32_t latency);
void HAL_RCC_GetClockConfig(RCC_ClkInitTypeDef *init, uint32_t *latency);
uint32_t HAL_RCC_GetSysClockFreq(void);
uint32_t HAL_RCC_GetHCLKFreq(void);
uint32_t HAL_RCC_GetPCLK1Freq(void);
uint32_t HAL_RCC_GetPCLK2Freq(void);

#define HAL_RCCEx_PeriphCLKConfig(init) ((void)(init), segsim_accept())
#define HAL_RCC_EnableCSS()             segsim_accept()
#define HAL_RCC_NMI_IRQHandler()        segsim_accept()
#define HAL_RCCEx_EnableMSIPLLMode()    segsim_accept()
#define HAL_RCC_MCOConfig(...)          segsim_stand_in("the MCO output")
#define __HAL_RCC_LSEDRIVE_CONFIG(...)  segsim_accept()
#define __HAL_RCC_CLEAR_RESET_FLAGS()   segsim_accept()
#define __HAL_RCC_RTC_ENABLE()          segsim_rcc_gate(SEGSIM_RTC, true)
#define __HAL_RCC_RTC_DISABLE()         segsim_rcc_gate(SEGSIM_RTC, false)

/* Behind __HAL_RCC_GPIOA_CLK_ENABLE() and its kin. */
void segsim_rcc_gate(segsim_unit unit, bool on);
bool segsim_rcc_is_on(segsim_unit unit);

#include "segsim_hal_gates.h"
