/* The bits of the two command sets. */
#ifndef SEGSIM_MODEL_CHIP_COMMAND_SET_H
#define SEGSIM_MODEL_CHIP_COMMAND_SET_H

#include "model/chip/descriptor.h"

/* The addressed commands: the top two bits choose mode, data, display control or address. */
enum {
    KIND_MASK = 0xC0,
    KIND_MODE = 0x00,
    KIND_DATA = 0x40,
    KIND_DISPLAY = 0x80,
    KIND_ADDRESS = 0xC0,

    MODE_MASK = 0x03,
    DATA_INVALID = 0x01,
    DATA_READ = 0x02,
    DATA_FIXED = 0x04,
    DATA_TEST = 0x08,
    DISPLAY_DIMMING = 0x07,
    DISPLAY_ON = 0x08,
    ADDRESS_MASK = 0x0F,
};

/* The bits that a command has set, though the datasheet wants them 0. */
static inline uint8_t reserved_bits_in(const struct segsim_descriptor *part, uint8_t command)
{
    return command & part->reserved_bits[command >> 6];
}

/* A part with no keys has no such command. */
static inline bool reads_absent_keys(const struct segsim_descriptor *part, uint8_t command)
{
    return !part->info.keys &&
           (command & (KIND_MASK | DATA_READ | DATA_INVALID)) == (KIND_DATA | DATA_READ);
}

static inline int mode_grids(const struct segsim_descriptor *part, uint8_t command)
{
    return part->info.min_grids + (command & MODE_MASK);
}

/* The register commands: each names a register, and one data byte follows. */
enum {
    SET_PARAMETER = 0x48,
    READ_KEY = 0x4F,
    SET_DIGIT = 0x68,
    DIGIT_MASK = 0x06,

    PARAMETER_ENABLE = 0x01,
    PARAMETER_SLEEP = 0x04,
    PARAMETER_SEVEN_SEGMENT = 0x08,
    PARAMETER_RESERVED = 0x82,
};

static inline bool is_read_command(const struct segsim_descriptor *part, uint8_t command)
{
    return (command | part->read_spare_bits) == READ_KEY;
}

static inline bool is_digit_command(uint8_t command)
{
    return (command & ~DIGIT_MASK) == SET_DIGIT;
}

static inline uint8_t digit_address(uint8_t command)
{
    return (uint8_t)((command & DIGIT_MASK) >> 1);
}

static inline uint8_t parameter_dimming(uint8_t parameter)
{
    return parameter >> 4 & (DIMMING_STEPS - 1);
}

#endif
