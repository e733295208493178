/* What the parts of one family share: above all, the table of their peripherals. */
#ifndef SEGSIM_MCU_STM32_FAMILY_H
#define SEGSIM_MCU_STM32_FAMILY_H

#include "mcu/stm32/peripheral.h"

typedef struct stm32_family {
    const placement *places; /* up to one with no kind */
    const char *ports;       /* their letters */
    bool remaps;             /* see `placement` */
} stm32_family;

extern const stm32_family f1_family, f4_family;

static inline const stm32_family *family(void)
{
    static const stm32_family *const families[] = {
        [STM32_F1] = &f1_family, [STM32_F4] = &f4_family};
    return families[core.mcu.part->family];
}

/* For those tables */
#define PA(number)          PIN_OF('A', number)
#define PB(number)          PIN_OF('B', number)
#define PC(number)          PIN_OF('C', number)
#define PD(number)          PIN_OF('D', number)
#define PE(number)          PIN_OF('E', number)
#define STAND_IN(registers) (&(const peripheral_kind){.names = (registers), .stands_in = true})

#endif
