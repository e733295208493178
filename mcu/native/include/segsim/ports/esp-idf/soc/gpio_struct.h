/* The GPIO registers for levels and directions, by name and by address. No others do anything. */
#ifndef SEGSIM_SOC_GPIO_STRUCT_H
#define SEGSIM_SOC_GPIO_STRUCT_H

#include "../driver/gpio.h"

#ifdef __cplusplus
extern "C" {
#endif

/* For the pins from 32 on. */
typedef union {
    uint32_t val, data;
} segsim_gpio_bank;

typedef struct gpio_dev_s {
    uint32_t out, out_w1ts, out_w1tc;
    segsim_gpio_bank out1, out1_w1ts, out1_w1tc;
    uint32_t enable, enable_w1ts, enable_w1tc;
    segsim_gpio_bank enable1, enable1_w1ts, enable1_w1tc;
    uint32_t in;
    segsim_gpio_bank in1;
} gpio_dev_t;

/* A store takes effect at the next use of a register, or when time next passes. */
volatile gpio_dev_t *segsim_gpio_registers(void);
volatile uint32_t *segsim_register(uint32_t address);
#define GPIO (*segsim_gpio_registers())

#define GPIO_OUT_REG           0x3ff44004
#define GPIO_OUT_W1TS_REG      0x3ff44008
#define GPIO_OUT_W1TC_REG      0x3ff4400c
#define GPIO_OUT1_REG          0x3ff44010
#define GPIO_OUT1_W1TS_REG     0x3ff44014
#define GPIO_OUT1_W1TC_REG     0x3ff44018
#define GPIO_ENABLE_REG        0x3ff44020
#define GPIO_ENABLE_W1TS_REG   0x3ff44024
#define GPIO_ENABLE_W1TC_REG   0x3ff44028
#define GPIO_ENABLE1_REG       0x3ff4402c
#define GPIO_ENABLE1_W1TS_REG  0x3ff44030
#define GPIO_ENABLE1_W1TC_REG  0x3ff44034
#define GPIO_IN_REG            0x3ff4403c
#define GPIO_IN1_REG           0x3ff44040
#define DR_REG_RNG_BASE        0x3ff75144
#define RTC_CNTL_BROWN_OUT_REG 0x3ff480d4

/* Time may pass while a value is worked out, so that comes before the register is looked up. */
static inline void segsim_write_register(uint32_t address, uint32_t value)
{
    *segsim_register(address) = value;
}

#define REG_READ(address)              (+*segsim_register(address))
#define REG_WRITE(address, value)      segsim_write_register(address, value)
#define REG_SET_BIT(address, bits)     REG_WRITE(address, REG_READ(address) | (bits))
#define REG_CLR_BIT(address, bits)     REG_WRITE(address, REG_READ(address) & ~(bits))
#define REG_GET_BIT(address, bits)     (REG_READ(address) & (bits))
#define READ_PERI_REG(address)         REG_READ(address)
#define WRITE_PERI_REG(address, value) REG_WRITE(address, value)

#ifdef __cplusplus
}
#endif
#endif
