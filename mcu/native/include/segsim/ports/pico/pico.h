/* The Pico SDK's types and platform calls. Every other header of this port begins here. */
#ifndef _PICO_H
#define _PICO_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "../common/segsim_extras.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef unsigned int uint;
typedef uint64_t absolute_time_t;

enum { PICO_OK = 0, PICO_ERROR_NONE = 0, PICO_ERROR_GENERIC = -1, PICO_ERROR_TIMEOUT = -2 };

/* The Raspberry Pi Pico board */
#define PICO_DEFAULT_LED_PIN     25
#define PICO_DEFAULT_I2C         0
#define PICO_DEFAULT_I2C_SDA_PIN 4
#define PICO_DEFAULT_I2C_SCL_PIN 5
#define PICO_DEFAULT_SPI         0
#define PICO_DEFAULT_SPI_RX_PIN  16
#define PICO_DEFAULT_SPI_CSN_PIN 17
#define PICO_DEFAULT_SPI_SCK_PIN 18
#define PICO_DEFAULT_SPI_TX_PIN  19

#define count_of(array) (sizeof(array) / sizeof((array)[0]))
#ifndef MIN
#define MIN(a, b) ((b) > (a) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif

#define __not_in_flash_func(name)  name
#define __time_critical_func(name) name
#define __force_inline             inline
#define __unused                   __attribute__((unused))
#define hard_assert(condition)     assert(condition)

/* picotool's notes in the binary */
#define bi_decl(...)
#define bi_decl_if_func_used(...)

__attribute__((noreturn, format(printf, 1, 2))) void panic(const char *format, ...);
void tight_loop_contents(void);
void busy_wait_at_least_cycles(uint32_t cycles);
void __wfi(void);
#define __wfe() __wfi()
#define __nop() busy_wait_at_least_cycles(1)

uint32_t save_and_disable_interrupts(void);
void restore_interrupts(uint32_t saved);

typedef struct {
    uint32_t saved;
} critical_section_t;

#define critical_section_init(section)           ((void)(section))
#define critical_section_enter_blocking(section) ((section)->saved = save_and_disable_interrupts())
#define critical_section_exit(section)           restore_interrupts((section)->saved)

enum clock_index { clk_sys, clk_peri };
uint32_t clock_get_hz(enum clock_index clock);
bool set_sys_clock_khz(uint32_t kilohertz, bool required);

#ifdef __cplusplus
}
#endif
#endif
