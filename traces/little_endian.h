/* Numbers as binary captures store them. */
#ifndef SEGSIM_TRACES_LITTLE_ENDIAN_H
#define SEGSIM_TRACES_LITTLE_ENDIAN_H

#include <endian.h>
#include <stdint.h>
#include <string.h>

static inline uint32_t uint32_at(const void *bytes)
{
    uint32_t stored;
    memcpy(&stored, bytes, sizeof stored);
    return le32toh(stored);
}

static inline uint64_t uint64_at(const void *bytes)
{
    uint64_t stored;
    memcpy(&stored, bytes, sizeof stored);
    return le64toh(stored);
}

static inline float float_at(const void *bytes)
{
    union {
        uint32_t bits;
        float value;
    } number = {uint32_at(bytes)};
    return number.value;
}

static inline double double_at(const void *bytes)
{
    union {
        uint64_t bits;
        double value;
    } number = {uint64_at(bytes)};
    return number.value;
}

#endif
