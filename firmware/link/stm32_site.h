/*
 * A site in an STM32 binary is the top of the call stack: up to three places, with the innermost in
 * the lowest bits. A place counts halfwords from 1, through the flash and then through the RAM.
 */
#ifndef SEGSIM_FIRMWARE_LINK_STM32_SITE_H
#define SEGSIM_FIRMWARE_LINK_STM32_SITE_H

#include <stdint.h>

enum { STM32_SITE_DEPTH = 3, STM32_SITE_BITS = 21, STM32_SITE_MASK = (1 << STM32_SITE_BITS) - 1 };
enum { STM32_SITE_FLASH = 0x08000000, STM32_SITE_RAM = 0x20000000, STM32_SITE_SPAN = 1 << 20 };

static inline uint32_t stm32_site_place(uint32_t address)
{
    return (address % STM32_SITE_SPAN + (address >= STM32_SITE_RAM ? STM32_SITE_SPAN : 0)) / 2 + 1;
}

static inline uint32_t stm32_site_address(uint32_t place)
{
    uint32_t offset = (place - 1) * 2;
    return offset % STM32_SITE_SPAN +
           (offset >= STM32_SITE_SPAN ? STM32_SITE_RAM : STM32_SITE_FLASH);
}

#endif
