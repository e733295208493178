/* Of the ATmega328P's registers, C++ has those of the ports and SREG. */
#ifndef SEGSIM_AVR_IO_H
#define SEGSIM_AVR_IO_H

#include <stdbool.h>
#include <stdint.h>

#ifndef F_CPU
#define F_CPU 16000000L
#endif

#define _BV(n) (1 << (n))

#ifdef __cplusplus
extern "C" {
#endif

void segsim_delay_cycles(unsigned long cycles);

#ifdef __cplusplus
}
#endif

#define _NOP()                            segsim_delay_cycles(1)
#define __builtin_avr_delay_cycles(count) segsim_delay_cycles(count)

#define SEGSIM_NEEDS_AVR_BINARY \
    _Pragma("GCC error \"this needs real AVR registers: give segsim the .elf or .hex instead\"")

#define portOutputRegister(port) SEGSIM_NEEDS_AVR_BINARY 0
#define portInputRegister(port)  SEGSIM_NEEDS_AVR_BINARY 0
#define portModeRegister(port)   SEGSIM_NEEDS_AVR_BINARY 0

#if !defined(ARDUINO_ARCH_ESP32) && !defined(ARDUINO_ARCH_STM32) && !defined(ARDUINO_ARCH_RP2040)

#ifdef __cplusplus
extern "C++" {
/* It cannot be pointed to, as a store through a pointer would go unseen. */
struct segsim_avr_register {
    enum role { DIRECTION, LATCH, LEVELS, STATUS } kind;
    int first_pin, pins;

    operator uint8_t() const;
    void operator=(unsigned long value) const;
    void operator|=(unsigned long bits) const;
    void operator&=(unsigned long bits) const;
    void operator^=(unsigned long bits) const;
    void operator&() const = delete;
};
}
#define SEGSIM_AVR_REGISTER(kind, ...) (segsim_avr_register{segsim_avr_register::kind, __VA_ARGS__})
#else
#define SEGSIM_AVR_REGISTER(...) SEGSIM_NEEDS_AVR_BINARY(*(volatile uint8_t *)0)
#endif

#define DDRB  SEGSIM_AVR_REGISTER(DIRECTION, 8, 6)
#define PORTB SEGSIM_AVR_REGISTER(LATCH, 8, 6)
#define PINB  SEGSIM_AVR_REGISTER(LEVELS, 8, 6)
#define DDRC  SEGSIM_AVR_REGISTER(DIRECTION, 14, 6)
#define PORTC SEGSIM_AVR_REGISTER(LATCH, 14, 6)
#define PINC  SEGSIM_AVR_REGISTER(LEVELS, 14, 6)
#define DDRD  SEGSIM_AVR_REGISTER(DIRECTION, 0, 8)
#define PORTD SEGSIM_AVR_REGISTER(LATCH, 0, 8)
#define PIND  SEGSIM_AVR_REGISTER(LEVELS, 0, 8)
#define SREG  SEGSIM_AVR_REGISTER(STATUS, 0, 0)

#define bit_is_set(port, n)   ((port)&_BV(n))
#define bit_is_clear(port, n) (!bit_is_set(port, n))

#define SEGSIM_AVR_BITS(p) enum { p##0, p##1, p##2, p##3, p##4, p##5, p##6, p##7 }
SEGSIM_AVR_BITS(PB);
SEGSIM_AVR_BITS(PC);
SEGSIM_AVR_BITS(PD);
SEGSIM_AVR_BITS(DDB);
SEGSIM_AVR_BITS(DDC);
SEGSIM_AVR_BITS(DDD);
SEGSIM_AVR_BITS(PORTB);
SEGSIM_AVR_BITS(PORTC);
SEGSIM_AVR_BITS(PORTD);
SEGSIM_AVR_BITS(PINB);
SEGSIM_AVR_BITS(PINC);
SEGSIM_AVR_BITS(PIND);

#endif
#endif
