/* The pins of the STM32 core, numbered as in its generic variants: 16 to a port. */
#ifndef SEGSIM_STM32_PINS_H
#define SEGSIM_STM32_PINS_H

#define SEGSIM_PORT_PINS(p)                                                                        \
    p##0, p##1, p##2, p##3, p##4, p##5, p##6, p##7, p##8, p##9, p##10, p##11, p##12, p##13, p##14, \
        p##15

enum { SEGSIM_PORT_PINS(PA), SEGSIM_PORT_PINS(PB), SEGSIM_PORT_PINS(PC), SEGSIM_PORT_PINS(PD) };

#endif
