/* The registers that the tests use, of an F103 or, on a Cortex-M4, of an F401. */
#ifndef TESTS_STM32_FIRMWARE_REGISTERS_H
#define TESTS_STM32_FIRMWARE_REGISTERS_H

#include <stdint.h>

typedef volatile uint32_t word;

/* clang-format off */
typedef struct { word CTRL, LOAD, VAL; } systick_t;
typedef struct { word CPUID, ICSR, VTOR, AIRCR, SCR, CCR, SHPR[3], gap[25], CPACR, gap_2[28], DEMCR; } scb_t;
typedef struct { word ISER[32], ICER[32], ISPR[32], ICPR[96]; volatile uint8_t IP[96]; } nvic_t;
typedef struct { word CTRL, CYCCNT; } dwt_t;
typedef struct { word ACR, KEYR, OPTKEYR, SR, CR, AR; } flash_t;
typedef struct { word CR, CSR; } pwr_t;
typedef struct { word KR, PR, RLR; } iwdg_t;
typedef struct { word EVCR, MAPR, EXTICR[4]; } afio_t;
typedef struct { word IMR, EMR, RTSR, FTSR, SWIER, PR; } exti_t;
typedef struct { word SR, DR, BRR, CR1, CR2, CR3; } usart_t;
typedef struct { word CR1, CR2, SR, DR; } spi_t;
typedef struct { word CR1, CR2, OAR[2], DR, SR1, SR2, CCR, TRISE; } i2c_t;
typedef struct { word CR1, CR2, SMCR, DIER, SR, EGR, CCMR[2], CCER, CNT, PSC, ARR, RCR, CCR[4], BDTR; } tim_t;
typedef struct { word SR, CR1, CR2, SMPR[2], gap[6], SQR1, SQR2, SQR3, gap_2[5], DR; } adc_t;

#define SYSTICK ((systick_t *)0xe000e010)
#define NVIC    ((nvic_t *)0xe000e100)
#define SCB     ((scb_t *)0xe000ed00)
#define DWT     ((dwt_t *)0xe0001000)
#define TIM2    ((tim_t *)0x40000000)
#define TIM3    ((tim_t *)0x40000400)
#define RTC     ((rtc_t *)0x40002800)
#define IWDG    ((iwdg_t *)0x40003000)
#define USART2  ((usart_t *)0x40004400)
#define I2C1    ((i2c_t *)0x40005400)
#define PWR     ((pwr_t *)0x40007000)
#define SPI1    ((spi_t *)0x40013000)

#ifdef __ARM_ARCH_7EM__
#define F4 1
typedef struct { word CR, PLLCFGR, CFGR, gap[9], AHBENR, gap_2[3], APB1ENR, APB2ENR, gap_3[10], BDCR, CSR; } rcc_t;
typedef struct { word MODER, OTYPER, OSPEEDR, PUPDR, IDR, ODR, BSRR, LCKR, AFR[2]; } gpio_t;
typedef struct { word ISR[2], IFCR[2]; struct { word CR, NDTR, PAR, MAR, gap[2]; } at[8]; } dma_t;
typedef struct { word TR, DR, CR, ISR, PRER, WUTR, gap, ALRMAR, ALRMBR, WPR; } rtc_t;
#define RCC   ((rcc_t *)0x40023800)
#define FLASH ((flash_t *)0x40023c00)
#define GPIOA ((gpio_t *)0x40020000)
#define GPIOB ((gpio_t *)0x40020400)
#define AFIO  ((afio_t *)0x40013800)
#define EXTI  ((exti_t *)0x40013c00)
#define DMA1  ((dma_t *)0x40026000)
#define DMA2  ((dma_t *)0x40026400)
#define ADC1  ((adc_t *)0x40012000)
#define TIM1  ((tim_t *)0x40010000)
#else
#define F4 0
typedef struct { word CR, CFGR, CIR, APB2RSTR, APB1RSTR, AHBENR, APB2ENR, APB1ENR, BDCR, CSR; } rcc_t;
typedef struct { word CR[2], IDR, ODR, BSRR, BRR; } gpio_t;
typedef struct { word ISR[1], IFCR[1]; struct { word CR, NDTR, PAR, MAR, gap; } at[7]; } dma_t;
typedef struct { word CRH, CRL, PRLH, PRLL, DIVH, DIVL, CNTH, CNTL, ALRH, ALRL; } rtc_t;
#define RCC   ((rcc_t *)0x40021000)
#define FLASH ((flash_t *)0x40022000)
#define GPIOA ((gpio_t *)0x40010800)
#define GPIOB ((gpio_t *)0x40010c00)
#define AFIO  ((afio_t *)0x40010000)
#define EXTI  ((exti_t *)0x40010400)
#define DMA1  ((dma_t *)0x40020000)
#define ADC1  ((adc_t *)0x40012400)
#define TIM1  ((tim_t *)0x40012c00)
#endif
/* clang-format on */

#endif
