/* The Pico SDK's types and platform calls. Every other header of this port begins here. */
#ifndef _PICO_H
#define _PICO_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "../common/segsim_assembly.h"
#include "../common/segsim_extras.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef unsigned int uint;
typedef uint64_t absolute_time_t;

enum { PICO_OK = 0, PICO_ERROR_NONE = 0, PICO_ERROR_GENERIC = -1, PICO_ERROR_TIMEOUT = -2 };

/* The Raspberry Pi Pico board */
#define PICO_DEFAULT_LED_PIN     25
#define PICO_DEFAULT_UART        0
#define PICO_DEFAULT_UART_TX_PIN 0
#define PICO_DEFAULT_UART_RX_PIN 1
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
void(tight_loop_contents)(void);

/* Only a debug build of the SDK makes some of its checks. */
extern bool segsim_is_debug_build __attribute__((weak));
#ifdef SEGSIM_DEBUG_BUILD
bool segsim_is_debug_build = true;
#endif
void busy_wait_at_least_cycles(uint32_t cycles);
void __wfi(void);
void __sev(void);
#define __wfe() __wfi()
#define __dmb() busy_wait_at_least_cycles(3)

#ifdef SEGSIM_UNROLLS_LOOPS
#define __nop() segsim_assembly_nops(1, 1)
#else
#define __nop() segsim_assembly_nops(1, 0)
#endif

uint32_t save_and_disable_interrupts(void);
void restore_interrupts(uint32_t saved);

uint get_core_num(void);

/* It masks this core's interrupts, and keeps the other core out. */
typedef struct {
    uint32_t saved;
    void *owner;
} critical_section_t;

void critical_section_enter_blocking(critical_section_t *section);
void critical_section_exit(critical_section_t *section);
#define critical_section_init(section) ((void)((section)->owner = NULL))

#define KHZ 1000
#define MHZ 1000000

enum clock_index { clk_ref = 4, clk_sys, clk_peri, clk_usb, clk_adc, clk_rtc };
uint32_t clock_get_hz(enum clock_index clock);
bool set_sys_clock_khz(uint32_t kilohertz, bool required);
#define set_sys_clock_48mhz() ((void)set_sys_clock_khz(48000, true))

/* For a call whose work is left undone. The report lists `name`. */
void segsim_stand_in(const char *name);

#ifdef __cplusplus
}
#endif
#endif
