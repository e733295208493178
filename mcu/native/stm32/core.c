/* The core's instructions, its cycle counter, and its debugger's console. */
#include <main.h>

#include "mcu/native/stm32/rcc.h"
#include "mcu/native/stm32/registers.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/uart.h"

VMCU_WEAK void Error_Handler(void)
{
    segsim_vmcu_fault(GUEST_CALLER, "the firmware called Error_Handler()");
}

void NVIC_SystemReset(void)
{
    segsim_vmcu_fault(GUEST_CALLER, "the firmware reset the MCU");
}

/* A masked interrupt ends the sleep too, and the tick is the usual one. */
void __WFI(void)
{
    segsim_vmcu_sleep_until(segsim_vmcu.masked ? segsim_vmcu_after(1, SEGSIM_MS(1)) : SEGSIM_NEVER);
}

uint32_t __RBIT(uint32_t value)
{
    uint32_t reversed = 0;
    for (int bit = 0; bit < 32; bit++)
        reversed = reversed << 1 | (value >> bit & 1);
    return reversed;
}

uint32_t ITM_SendChar(uint32_t letter)
{
    segsim_vmcu_uart_send(&(vmcu_uart){0}, &(uint8_t){(uint8_t)letter}, 1);
    return letter;
}

/* The cycle counter. What the firmware stored after the last call dates from that call. */

CoreDebug_Type segsim_core_debug;

DWT_Type *segsim_dwt(void)
{
    enum { FUTILE_READS = 100 };
    static DWT_Type registers;
    static uint64_t last_cycles;
    static int reads_while_stopped;
    segsim_stm32_access_counter(NULL);
    uint64_t cycles = segsim_stm32_cycles();
    bool has_trace = CoreDebug->DEMCR & CoreDebug_DEMCR_TRCENA_Msk;
    if (has_trace && registers.CTRL & DWT_CTRL_CYCCNTENA_Msk) {
        registers.CYCCNT += (uint32_t)(cycles - last_cycles);
        reads_while_stopped = 0;
    } else if (++reads_while_stopped == FUTILE_READS) {
        MISSING_SETUP(GUEST_CALLER, "DWT->CYCCNT does not count until %s",
                      has_trace ? "CYCCNTENA is set in DWT->CTRL"
                                : "TRCENA is set in CoreDebug->DEMCR, as a debugger does");
    }
    last_cycles = cycles;
    return &registers;
}

volatile unsigned *segsim_debug_register(unsigned address)
{
    DWT_Type *dwt = segsim_dwt();
    switch (address) {
    case 0xe0001000:
        return &dwt->CTRL;
    case 0xe0001004:
        return &dwt->CYCCNT;
    case 0xe0001fb0:
        return &dwt->LAR;
    default:
        return &segsim_core_debug.DEMCR;
    }
}
