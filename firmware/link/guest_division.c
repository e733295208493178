/*
 * An x86 faults on a division by zero, and on the lowest integer divided by -1. Most MCUs give a
 * result for the first, and all do for the second.
 */
#include "firmware/link/guest.h"

#ifdef __x86_64__

#include <signal.h>
#include <ucontext.h>

/* The parts of DIV and IDIV. */
enum {
    OF_16_BITS = 0x66,
    REX = 0x40,
    REX_WIDE = 0x08,
    OF_BYTES = 0xf6,
    OF_WORDS = 0xf7,
    SIGNED = 7
};

typedef struct instruction {
    int length; /* 0 if it is no division */
    int bits;
    bool is_signed;
} instruction;

typedef struct outcome {
    int64_t quotient, remainder;
} outcome;

static zero_division mcus_way;
static struct sigaction usual_action;

/* From the ModRM byte to the instruction's end. */
static int operand_length(const uint8_t *code)
{
    int mode = code[0] >> 6;
    if (mode == 3)
        return 1;
    bool has_index = (code[0] & 7) == 4;
    bool is_absolute = mode == 0 && (code[has_index] & 7) == 5;
    return 1 + has_index + (mode == 2 || is_absolute ? 4 : mode);
}

static instruction decode(const uint8_t *code)
{
    int bits = 32, at = 0;
    if (code[at] == OF_16_BITS) {
        bits = 16;
        at++;
    }
    if ((code[at] & 0xf0) == REX)
        bits = code[at++] & REX_WIDE ? 64 : bits;
    if (code[at] != OF_BYTES && code[at] != OF_WORDS)
        return (instruction){0};
    return (instruction){at + 1 + operand_length(code + at + 1), code[at] == OF_BYTES ? 8 : bits,
                         (code[at + 1] >> 3 & 7) == SIGNED};
}

/* The host's 64 bits are most often a `long`, so the limits are those of 32. */
static outcome divide_by_zero(int64_t dividend, bool is_signed)
{
    bool is_negative = is_signed && dividend < 0;
    int64_t all_ones = is_signed ? -1 : (int64_t)UINT32_MAX;
    int64_t limit = is_negative ? INT32_MIN : is_signed ? INT32_MAX : all_ones;
    switch (mcus_way) {
    case ZERO_DIVISION_GIVES_ALL_ONES:
        return (outcome){is_negative ? 1 : all_ones, dividend};
    case ZERO_DIVISION_SATURATES:
        return (outcome){dividend == 0 ? 0 : limit, 0};
    default:
        return (outcome){0, dividend};
    }
}

/* As the processor does: a write of 32 bits clears the rest, and a narrower one leaves it. */
static void write_register(greg_t *target, int bits, int64_t value)
{
    uint64_t mask = UINT64_MAX >> (64 - bits), kept = bits < 32 ? (uint64_t)*target & ~mask : 0;
    *target = (greg_t)(kept | ((uint64_t)value & mask));
}

static void finish_division(int number, siginfo_t *info, void *context)
{
    (void)info;
    greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel gives registers as integers */
    instruction division = decode((const uint8_t *)registers[REG_RIP]);
    int unused_bits = division.length ? 64 - division.bits : 0;
    int64_t top = (int64_t)((uint64_t)registers[REG_RAX] << unused_bits);
    bool overflows = division.is_signed && top == INT64_MIN;
    if (division.length == 0 || (!overflows && mcus_way == ZERO_DIVISION_FAULTS)) {
        sigaction(number, &usual_action, NULL); /* the instruction runs again, and is a crash */
        return;
    }

    outcome result = {top >> unused_bits, 0};
    if (!overflows) {
        result = divide_by_zero(top >> unused_bits, division.is_signed);
        segsim_guest_assume(
            "The firmware divided an integer by zero. On this MCU that is no fault, "
            "and it was given the MCU's result.");
    }
    if (division.bits == 8) {
        write_register(&registers[REG_RAX], 16,
                       (uint8_t)result.remainder << 8 | (uint8_t)result.quotient);
    } else {
        write_register(&registers[REG_RAX], division.bits, result.quotient);
        write_register(&registers[REG_RDX], division.bits, result.remainder);
    }
    registers[REG_RIP] += division.length;
}

void segsim_guest_divide_as(zero_division way)
{
    mcus_way = way;
    sigaction(SIGFPE, &(struct sigaction){.sa_sigaction = finish_division, .sa_flags = SA_SIGINFO},
              &usual_action);
}

#else

void segsim_guest_divide_as(zero_division way)
{
    (void)way;
}

#endif
