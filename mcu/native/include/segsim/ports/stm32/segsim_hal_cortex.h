/* Part of segsim_hal.h: the core's instructions, its interrupt controller and its counters. */

void __WFI(void);
uint32_t __get_PRIMASK(void);
void __set_PRIMASK(uint32_t masked);
uint32_t __get_IPSR(void);
#define __disable_irq() __set_PRIMASK(1)
#define __enable_irq()  __set_PRIMASK(0)
#define __NOP()         segsim_assembly_nops(1, 0)
#define __nop()         __NOP() /* Keil's name */
#define __WFE()         __WFI()
#define __DSB()         __NOP()
#define __DMB()         __NOP()
#define __ISB()         __NOP()

uint32_t __RBIT(uint32_t value);
#define __REV(value) __builtin_bswap32(value)
#define __CLZ(value) ((uint8_t)(__builtin_clzll((uint64_t)(uint32_t)(value) << 1 | 1) - 31))

/*
 * Each vector's name in some family, with the kind of unit that raises it, and the first and last
 * of those; two timers have none between them. A DMA channel or stream is counted from 8 on DMA2.
 */
/* clang-format off */
#define SEGSIM_VECTORS(V)                                                                          \
    V(EXTI0, EXTI, 0, 0) V(EXTI1, EXTI, 1, 1) V(EXTI2, EXTI, 2, 2) V(EXTI3, EXTI, 3, 3)            \
    V(EXTI4, EXTI, 4, 4) V(EXTI9_5, EXTI, 5, 9) V(EXTI15_10, EXTI, 10, 15)                         \
    V(EXTI2_TSC, EXTI, 2, 2) V(EXTI0_1, EXTI, 0, 1) V(EXTI2_3, EXTI, 2, 3) V(EXTI4_15, EXTI, 4, 15) \
    V(TIM1_UP, TIM, 1, 1) V(TIM1_UP_TIM10, TIM, 1, 10) V(TIM1_UP_TIM16, TIM, 1, 16)                \
    V(TIM1_BRK_UP_TRG_COM, TIM, 1, 1) V(TIM2, TIM, 2, 2) V(TIM3, TIM, 3, 3) V(TIM4, TIM, 4, 4)     \
    V(TIM5, TIM, 5, 5) V(TIM6, TIM, 6, 6) V(TIM6_DAC, TIM, 6, 6) V(TIM7, TIM, 7, 7)                \
    V(TIM8_UP, TIM, 8, 8) V(TIM8_UP_TIM13, TIM, 8, 13) V(TIM1_BRK_TIM9, TIM, 9, 9)                 \
    V(TIM1_TRG_COM_TIM11, TIM, 11, 11) V(TIM8_BRK_TIM12, TIM, 12, 12) V(TIM14, TIM, 14, 14)        \
    V(TIM8_TRG_COM_TIM14, TIM, 14, 14) V(TIM15, TIM, 15, 15) V(TIM1_BRK_TIM15, TIM, 15, 15)        \
    V(TIM16, TIM, 16, 16) V(TIM17, TIM, 17, 17) V(TIM1_TRG_COM_TIM17, TIM, 17, 17)                 \
    V(I2C1_EV, I2C, 0, 0) V(I2C1_ER, I2C, 1, 1) V(I2C2_EV, I2C, 2, 2) V(I2C2_ER, I2C, 3, 3)        \
    V(I2C3_EV, I2C, 4, 4) V(I2C3_ER, I2C, 5, 5) V(I2C1, I2C, 0, 1) V(I2C2, I2C, 2, 3)              \
    V(SPI1, SPI, 0, 0) V(SPI2, SPI, 1, 1) V(SPI3, SPI, 2, 2)                                       \
    V(LPUART1, UART, 0, 0) V(USART1, UART, 1, 1) V(USART2, UART, 2, 2) V(USART3, UART, 3, 3)       \
    V(UART4, UART, 4, 4) V(UART5, UART, 5, 5) V(USART6, UART, 6, 6) V(USART3_4, UART, 3, 4)        \
    V(ADC1_2, ADC, 0, 1) V(ADC, ADC, 0, 2) V(ADC1, ADC, 0, 0) V(ADC1_COMP, ADC, 0, 0)              \
    V(ADC3, ADC, 2, 2) V(RTC, RTC, 0, 1) V(RTC_TAMP, RTC, 0, 1) V(RTC_WKUP, RTC, 0, 0)             \
    V(RTC_Alarm, RTC, 1, 1)                                                                        \
    SEGSIM_DMA_VECTORS(V, DMA1_Channel, 0) SEGSIM_DMA_VECTORS(V, DMA2_Channel, 8)                  \
    V(DMA1_Stream0, DMA, 0, 0) SEGSIM_DMA_VECTORS(V, DMA1_Stream, 0)                               \
    V(DMA2_Stream0, DMA, 8, 8) SEGSIM_DMA_VECTORS(V, DMA2_Stream, 8)                               \
    V(DMA1_Channel2_3, DMA, 2, 3) V(DMA1_Channel4_5, DMA, 4, 5) V(DMA1_Channel4_5_6_7, DMA, 4, 7)  \
    V(DMA1_Ch4_5_DMAMUX1_OVR, DMA, 4, 5) V(DMA2_Channel4_5, DMA, 12, 13)
#define SEGSIM_DMA_VECTORS(V, name, n)                                                             \
    V(name##1, DMA, (n) + 1, (n) + 1) V(name##2, DMA, (n) + 2, (n) + 2)                            \
    V(name##3, DMA, (n) + 3, (n) + 3) V(name##4, DMA, (n) + 4, (n) + 4)                            \
    V(name##5, DMA, (n) + 5, (n) + 5) V(name##6, DMA, (n) + 6, (n) + 6)                            \
    V(name##7, DMA, (n) + 7, (n) + 7)

#define SEGSIM_IRQ_NUMBER(name, ...) name##_IRQn,
typedef enum {
    NonMaskableInt_IRQn = -14, HardFault_IRQn, MemoryManagement_IRQn, BusFault_IRQn,
    UsageFault_IRQn, SVCall_IRQn = -5, SVC_IRQn = -5, DebugMonitor_IRQn, PendSV_IRQn = -2,
    SysTick_IRQn,
    SEGSIM_VECTORS(SEGSIM_IRQ_NUMBER)

    /* Nothing raises these. */
    WWDG_IRQn, PVD_IRQn, TAMPER_IRQn, FLASH_IRQn, RCC_IRQn, FPU_IRQn, TIM1_BRK_IRQn,
    TIM1_TRG_COM_IRQn, TIM1_CC_IRQn, TIM8_CC_IRQn, USB_HP_CAN1_TX_IRQn,
    USB_LP_CAN1_RX0_IRQn, CAN1_TX_IRQn, CAN1_RX0_IRQn, CAN1_RX1_IRQn, CAN1_SCE_IRQn, CEC_CAN_IRQn,
    SEGSIM_IRQ_COUNT,
} IRQn_Type;

enum {
    NVIC_PRIORITYGROUP_4 = 3, NVIC_PRIORITYGROUP_3, NVIC_PRIORITYGROUP_2, NVIC_PRIORITYGROUP_1,
    NVIC_PRIORITYGROUP_0,
};
/* clang-format on */

#define __NVIC_PRIO_BITS 4U

void NVIC_EnableIRQ(IRQn_Type irq);
void NVIC_DisableIRQ(IRQn_Type irq);
uint32_t NVIC_GetEnableIRQ(IRQn_Type irq);
void NVIC_SetPriority(IRQn_Type irq, uint32_t priority);
uint32_t NVIC_GetPriority(IRQn_Type irq);
void NVIC_SetPriorityGrouping(uint32_t grouping);
uint32_t NVIC_GetPriorityGrouping(void);
uint32_t NVIC_EncodePriority(uint32_t grouping, uint32_t preemption, uint32_t sub);
__attribute__((noreturn)) void NVIC_SystemReset(void);
#define NVIC_ClearPendingIRQ(irq)    ((void)(irq))
#define HAL_NVIC_ClearPendingIRQ     NVIC_ClearPendingIRQ
#define HAL_NVIC_EnableIRQ           NVIC_EnableIRQ
#define HAL_NVIC_DisableIRQ          NVIC_DisableIRQ
#define HAL_NVIC_SetPriorityGrouping NVIC_SetPriorityGrouping
#define HAL_NVIC_GetPriorityGrouping NVIC_GetPriorityGrouping
#define HAL_NVIC_SystemReset         NVIC_SystemReset
#define HAL_NVIC_SetPriority(irq, preemption, sub) \
    NVIC_SetPriority(irq, NVIC_EncodePriority(NVIC_GetPriorityGrouping(), preemption, sub))

typedef struct {
    volatile uint32_t CTRL, LOAD, VAL;
} SysTick_Type;

typedef struct {
    volatile uint32_t CTRL, CYCCNT, LAR;
} DWT_Type;

typedef struct {
    volatile uint32_t DEMCR;
} CoreDebug_Type;

/* Each use is a call, which takes up the last store and brings the counter up to date. */
SysTick_Type *segsim_systick(void);
DWT_Type *segsim_dwt(void);
volatile unsigned *segsim_debug_register(unsigned address); /* one of the DWT's, or DEMCR */
extern CoreDebug_Type segsim_core_debug;
#define SysTick   segsim_systick()
#define DWT       segsim_dwt()
#define CoreDebug (&segsim_core_debug)

#define SysTick_CTRL_ENABLE_Msk     (1U << 0)
#define SysTick_CTRL_TICKINT_Msk    (1U << 1)
#define SysTick_CTRL_CLKSOURCE_Msk  (1U << 2)
#define SysTick_CTRL_COUNTFLAG_Msk  (1U << 16)
#define SysTick_LOAD_RELOAD_Msk     0xffffffU
#define SYSTICK_CLKSOURCE_HCLK      SysTick_CTRL_CLKSOURCE_Msk
#define SYSTICK_CLKSOURCE_HCLK_DIV8 0U
#define DWT_CTRL_CYCCNTENA_Msk      (1U << 0)
#define CoreDebug_DEMCR_TRCENA_Msk  (1U << 24)

uint32_t SysTick_Config(uint32_t cycles);
void HAL_SYSTICK_CLKSourceConfig(uint32_t source);
#define HAL_SYSTICK_Config SysTick_Config
