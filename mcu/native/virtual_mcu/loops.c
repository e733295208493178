/*
 * Firmware is compiled with -fsanitize-coverage=trace-pc,trace-cmp, and so calls this file at each
 * basic block and each comparison. That tells us two things:
 *
 * - A jump back to a block that has run since the last call to a port is a turn of a loop. It
 *   costs at least what the shortest loop does on the MCU, so a loop that counts is a delay.
 * - A loop whose comparisons bring up nothing new is not counting but waiting. Time may then pass
 *   in strides, up to whatever could end the wait.
 */
#include "mcu/native/virtual_mcu/loops.h"

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"

enum {
    BLOCK_SLOTS = 256,
    COMPARISON_BITS = 12,
    UNWATCHED_TURNS = 16,  /* busy firmware never gets further, and so is not slowed */
    IDLE_TURNS = 4096,     /* with nothing new, before a stride */
    IDLE_CLOCK_READS = 16, /* so that each timer in a polling loop sees each tick */
    CLOCK_READ_CYCLES = 20,
    SLOW_TURN_TIMES = 3, /* as with a volatile counter, or in a debug build */
};

/*
 * A turn's cost is a range only where a chip could tell, so that a long delay keeps near its
 * length: while an edge may still be rising, and while a chip may still be starting.
 */
#define LONGEST_RISE_PS  SEGSIM_MS(2)
#define LONGEST_START_PS SEGSIM_MS(250)

/* Firmware that watches a clock or a flag goes on when that says so, however quickly it looks. */
#define MOST_SAVED_IN_WAIT_PS SEGSIM_US(10)

/* Short enough that a counter which wraps every millisecond is seen to. */
#define LONGEST_FINE_STRIDE_PS SEGSIM_US(250)

static uintptr_t last_block;
static uint64_t blocks[BLOCK_SLOTS];
static uint32_t comparisons[1 << COMPARISON_BITS];
static uint64_t compared; /* a digest of the comparisons in this turn */
static bool traced, turn_has_nop;

static segsim_ps idle_ps(void)
{
    return segsim_vmcu.now_ps - segsim_vmcu.idle.since_ps;
}

/* Strides grow slowly, so that a long loop over pointers, which looks idle, loses little. */
static void stride(void)
{
    segsim_vmcu.idle.turns = 0;
    if (!segsim_vmcu.connection->hosted)
        return;
    segsim_guest_limit_doubts(MOST_SAVED_IN_WAIT_PS);
    segsim_ps stride_ps = idle_ps() / 16;
    if (segsim_vmcu.idle.reads_bus && stride_ps > SEGSIM_MS(1))
        stride_ps = SEGSIM_MS(1);
    segsim_vmcu_sleep_until(segsim_vmcu_after(1, stride_ps));
}

static void spend(segsim_ps duration_ps)
{
    if (segsim_vmcu.connection->hosted)
        segsim_vmcu_spend(duration_ps);
    else
        segsim_vmcu.owed_ps += duration_ps; /* the test's simulation may be gone by now */
}

void segsim_vmcu_spend_in_turn(segsim_ps duration_ps)
{
    turn_has_nop = true;
    spend(duration_ps);
}

static bool could_chip_tell(void)
{
    return idle_ps() < LONGEST_RISE_PS ||
           segsim_vmcu.now_ps - segsim_vmcu.booted_ps < LONGEST_START_PS;
}

static void pay_for_turn(void)
{
    static vmcu_cost range = {.what = "a loop's turn"};
    static uint64_t compared_before;
    int cycles = segsim_vmcu.profile->turn_cycles;
    segsim_ps turn_ps = segsim_vmcu.turn_ps;
    if (turn_has_nop)
        turn_ps -= turn_ps / cycles;
    turn_has_nop = false;

    /* A loop that waits lasts until something happens, however quick its turns are. */
    bool counts = compared != compared_before;
    compared_before = compared;
    compared = 0;
    if (counts && could_chip_tell()) {
        range.cycles = (cycle_range){cycles, SLOW_TURN_TIMES * cycles};
        turn_ps += segsim_vmcu_doubt_spare(&range);
    }
    spend(turn_ps);
}

void segsim_vmcu_turn(void)
{
    spend(segsim_vmcu.turn_ps);
    if (++segsim_vmcu.idle.turns >= IDLE_TURNS)
        stride();
}

segsim_ps segsim_vmcu_read_clock(segsim_ps grain_ps)
{
    vmcu_idleness *idle = &segsim_vmcu.idle;
    segsim_vmcu.calls++;
    segsim_vmcu_spend(CLOCK_READ_CYCLES * segsim_vmcu.turn_ps / segsim_vmcu.profile->turn_cycles);
    if (idle->grain_ps == 0)
        idle->saved_ps = segsim_guest_limit_doubts(SEGSIM_NEVER);
    else
        segsim_guest_limit_doubts(idle->saved_ps + MOST_SAVED_IN_WAIT_PS);
    idle->turns = 0;
    if (idle->grain_ps == 0 || grain_ps < idle->grain_ps)
        idle->grain_ps = grain_ps;
    if (++idle->clock_reads >= IDLE_CLOCK_READS) {
        idle->clock_reads = 0;
        segsim_ps step_ps = idle_ps() / 256;
        if (step_ps > LONGEST_FINE_STRIDE_PS)
            step_ps = LONGEST_FINE_STRIDE_PS;
        if (step_ps < idle->grain_ps)
            step_ps =
                idle->grain_ps - (segsim_vmcu.now_ps - segsim_vmcu.booted_ps) % idle->grain_ps;
        segsim_vmcu_sleep_until(segsim_vmcu.now_ps + step_ps);
    }
    return segsim_vmcu.now_ps - segsim_vmcu.booted_ps;
}

uint64_t segsim_vmcu_read_cycles(void)
{
    return (uint64_t)((double)segsim_vmcu_read_clock(1) * (segsim_vmcu.hertz / 1e12));
}

void segsim_vmcu_on_spin(void)
{
    /* In traced code, only a loop with nothing in it gets this far. Other code may test a flag. */
    if (traced)
        segsim_vmcu_halt();
    segsim_vmcu_sleep_until(SEGSIM_NEVER);
}

/* The compiler's hooks */

void __sanitizer_cov_trace_pc(void);
void __sanitizer_cov_trace_pc(void)
{
    uintptr_t block = (uintptr_t)__builtin_return_address(0);
    bool backwards = block <= last_block;
    last_block = block;
    if (!backwards || !segsim_vmcu.connection)
        return;
    traced = true;
    uint64_t visit = (uint64_t)segsim_vmcu.calls << 32 | (uint32_t)block;
    if (blocks[block % BLOCK_SLOTS] == visit)
        pay_for_turn();
    else
        blocks[block % BLOCK_SLOTS] = visit;
    if (++segsim_vmcu.idle.turns >= IDLE_TURNS)
        stride();
}

static inline void note_comparison(uint64_t left, uint64_t right)
{
    compared = 31 * compared + left + 7 * right;
    if (segsim_vmcu.idle.turns < UNWATCHED_TURNS)
        return;
    /* Only an address's place in its page is the same on every run. */
    uint64_t place = segsim_vmcu.actions << 12 | last_block % 4096;
    uint64_t hash = left * UINT64_C(0x9e3779b97f4a7c15) + right * UINT64_C(0xc2b2ae3d27d4eb4f) +
                    place * UINT64_C(0xd6e8feb86659fd93);
    uint32_t *slot = &comparisons[hash >> (64 - COMPARISON_BITS)];
    if (*slot != (uint32_t)(hash >> 20)) {
        *slot = (uint32_t)(hash >> 20);
        segsim_vmcu.idle.turns = UNWATCHED_TURNS;
    }
}

static inline uint64_t as_is(uint64_t value)
{
    return value;
}

static inline uint64_t bits_of(double value)
{
    union {
        double value;
        uint64_t bits;
    } both = {value};
    return both.bits ^ both.bits >> 32;
}

#define COMPARISON_HOOK(name, type, convert)          \
    void __sanitizer_cov_trace_##name(type, type);    \
    void __sanitizer_cov_trace_##name(type a, type b) \
    {                                                 \
        note_comparison(convert(a), convert(b));      \
    }

COMPARISON_HOOK(cmp1, uint8_t, as_is)
COMPARISON_HOOK(cmp2, uint16_t, as_is)
COMPARISON_HOOK(cmp4, uint32_t, as_is)
COMPARISON_HOOK(cmp8, uint64_t, as_is)
COMPARISON_HOOK(const_cmp1, uint8_t, as_is)
COMPARISON_HOOK(const_cmp2, uint16_t, as_is)
COMPARISON_HOOK(const_cmp4, uint32_t, as_is)
COMPARISON_HOOK(const_cmp8, uint64_t, as_is)
COMPARISON_HOOK(cmpf, float, bits_of)
COMPARISON_HOOK(cmpd, double, bits_of)

void __sanitizer_cov_trace_switch(uint64_t value, const void *cases);
void __sanitizer_cov_trace_switch(uint64_t value, const void *cases)
{
    (void)cases;
    note_comparison(value, 0);
}
