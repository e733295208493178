/*
 * The simavr core. It executes instructions, and says where its MCU's registers are. Its own
 * peripherals, interrupts and timekeeping are not used: the other units here take their place.
 */
#ifndef SEGSIM_MCU_AVR_CORE_H
#define SEGSIM_MCU_AVR_CORE_H

#include <stdbool.h>

#include <sim_avr.h>
#include <sim_io.h>
#include <sim_regbit.h>

/* A number of cycles of the core's clock. As an instant, it is when that cycle begins. */
typedef avr_cycle_count_t cycle_count;
#define CYCLE_NEVER ((cycle_count)INT64_MAX)

/* All that a pointer can reach. */
enum { DATA_SPACE = 1 << 16, WORKING_REGISTERS = 32 };

extern avr_t *core;

/* The next of simavr's descriptions of a kind ("port", "twi"), or the first after NULL. */
void *core_peripheral(const char *kind, const void *after);

/* Executes one instruction, and goes on until `cycle` unless something calls core_yield(). */
void core_run_until(cycle_count cycle);

static inline void core_yield(void)
{
    core->run_cycle_count = 0;
}

/* The instruction word at a byte address. */
static inline uint16_t core_opcode(avr_flashaddr_t address)
{
    return (uint16_t)(core->flash[address] | core->flash[address + 1] << 8);
}

/* Two bytes of the data space, the low one first. */
static inline uint16_t core_word(unsigned address)
{
    return (uint16_t)(core->data[address] | core->data[address + 1] << 8);
}

static inline uint16_t core_stack_pointer(void)
{
    return core_word(R_SPL);
}

/* The last address of the I/O registers. */
static inline uint16_t core_io_end(void)
{
    return core->ioend > R_SREG ? core->ioend : R_SREG;
}

/* Some bits of a register. Those that the MCU lacks are 0, and stay so. */
static inline unsigned core_bits(avr_regbit_t bits)
{
    return bits.reg ? core->data[bits.reg] >> bits.bit & bits.mask : 0;
}

static inline uint8_t core_mask_of(avr_regbit_t bits)
{
    return (uint8_t)(bits.mask << bits.bit);
}

static inline void core_set_bit(avr_regbit_t bit, bool value)
{
    uint8_t *byte = &core->data[bit.reg];
    if (bit.reg)
        *byte = (uint8_t)(value ? *byte | core_mask_of(bit) : *byte & ~core_mask_of(bit));
}

/* A number whose bits are scattered, the lowest first. */
unsigned core_gather_bits(const avr_regbit_t *bits, int count);

static inline cycle_count sooner(cycle_count one, cycle_count other)
{
    return one < other ? one : other;
}

#endif
