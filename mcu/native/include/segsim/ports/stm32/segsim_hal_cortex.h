/* Part of segsim_hal.h: the core's instructions, its interrupt controller and its counters. */

void __NOP(void);
void __WFI(void);
uint32_t __get_PRIMASK(void);
void __set_PRIMASK(uint32_t masked);
#define __disable_irq() __set_PRIMASK(1)
#define __enable_irq()  __set_PRIMASK(0)
#define __DSB()         __NOP()
#define __DMB()         __NOP()
#define __ISB()         __NOP()

uint32_t __RBIT(uint32_t value);
#define __REV(value) __builtin_bswap32(value)

/* An interrupt is known by its name, so that one header serves every family. */
void segsim_nvic_enable(const char *name, bool enabled);
#define SEGSIM_NAME_OF(irq)               #irq
#define HAL_NVIC_EnableIRQ(irq)           segsim_nvic_enable(SEGSIM_NAME_OF(irq), true)
#define HAL_NVIC_DisableIRQ(irq)          segsim_nvic_enable(SEGSIM_NAME_OF(irq), false)
#define NVIC_EnableIRQ(irq)               HAL_NVIC_EnableIRQ(irq)
#define NVIC_DisableIRQ(irq)              HAL_NVIC_DisableIRQ(irq)
#define HAL_NVIC_SetPriority(...)         ((void)0)
#define HAL_NVIC_SetPriorityGrouping(...) ((void)0)

/* The tick is always a millisecond. */
#define HAL_SYSTICK_Config(cycles)         ((void)(cycles))
#define HAL_SYSTICK_CLKSourceConfig(clock) ((void)0)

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
extern CoreDebug_Type segsim_core_debug;
#define SysTick   segsim_systick()
#define DWT       segsim_dwt()
#define CoreDebug (&segsim_core_debug)

#define SysTick_CTRL_ENABLE_Msk    (1U << 0)
#define SysTick_CTRL_TICKINT_Msk   (1U << 1)
#define SysTick_CTRL_CLKSOURCE_Msk (1U << 2)
#define SysTick_CTRL_COUNTFLAG_Msk (1U << 16)
#define SysTick_LOAD_RELOAD_Msk    0xffffffU
#define DWT_CTRL_CYCCNTENA_Msk     (1U << 0)
#define CoreDebug_DEMCR_TRCENA_Msk (1U << 24)
