#include "mcu/stm32/idle.h"

#include "mcu/stm32/counting.h"
#include "mcu/stm32/doubt.h"
#include "mcu/stm32/memory.h"
#include "mcu/stm32/peripherals/scb.h"
#include "mcu/stm32/schedule.h"
#include "mcu/stm32/stuck.h"

/* A search that fails is tried again, ever more seldom and for ever longer loops. */
enum { FIRST_WINDOW_CYCLES = 256, LAST_WINDOW_CYCLES = 16384, MOST_VISITS = 8, MOST_STORES = 128 };
enum { NO_ANCHOR = 1 };
#define SAMPLE_GAP_PS SEGSIM_US(100)

enum { MASKS_AT = 16, FLOATS_AT = 22, REGISTERS = FLOATS_AT + 33 };

typedef struct store {
    uint32_t address, size, before;
} store;

idle_watch idle = {.anchor = NO_ANCHOR};

static struct {
    cycle_count window_cycles;
    bool was_idle; /* the last search succeeded */
    bool is_counting;
    int visits;

    /* Since the snapshot */
    doubt_mark began;
    uint32_t registers[REGISTERS];
    store stores[MOST_STORES]; /* the first to each address */
    int store_count;
    cycle_count change_cycle; /* the first in which anything that was read is different */
    bool samples;
} search = {.window_cycles = FIRST_WINDOW_CYCLES};

static int register_count(void)
{
    return scb_has_fpu_on() ? REGISTERS : FLOATS_AT;
}

static uint32_t read_register(int index)
{
    static const uc_arm_reg others[] = {
        UC_ARM_REG_PRIMASK, UC_ARM_REG_BASEPRI, UC_ARM_REG_FAULTMASK, UC_ARM_REG_CONTROL,
        UC_ARM_REG_MSP,     UC_ARM_REG_PSP,     UC_ARM_REG_FPSCR};
    if (index > FLOATS_AT)
        return core_register((uc_arm_reg)(UC_ARM_REG_S0 + index - FLOATS_AT - 1));
    if (index >= MASKS_AT)
        return core_register(others[index - MASKS_AT]);
    return core_register(index == REGISTER_PC ? UC_ARM_REG_XPSR
                                              : instruction_unicorn_register(index));
}

static void begin_turn(void)
{
    search.began = doubt_here();
    search.store_count = 0;
    search.samples = false;
    search.change_cycle = NEVER;
    idle.decisions = 0;
    stuck_begin_turn();
}

static void take_snapshot(void)
{
    for (int i = 0; i < register_count(); i++)
        search.registers[i] = read_register(i);
    idle.is_proving = false;
    begin_turn();
}

static bool is_as_before(void)
{
    /* A store that overlaps an earlier one of another size can only hide a repeat. */
    for (const store *each = search.stores; each < search.stores + search.store_count; each++)
        if (memory_read(each->address, each->size) != each->before)
            return false;
    for (int i = 0; i < register_count(); i++)
        if (read_register(i) != search.registers[i])
            return false;
    return true;
}

static void skip_turns(void)
{
    cycle_count turn_cycles = core.cycle - search.began.cycle;
    cycle_count until = sooner(schedule_horizon(), stuck_judge_turn(idle.decisions));
    until = sooner(until, search.change_cycle);
    if (search.samples)
        until = sooner(until, core.cycle + schedule_cycles_in(SAMPLE_GAP_PS));
    if (until > core.cycle)
        core.cycle += (until - 1 - core.cycle) / turn_cycles * turn_cycles;
    doubt_rewind(search.began);
    search.window_cycles = FIRST_WINDOW_CYCLES + 4 * turn_cycles;
    search.was_idle = true;
    idle_disturb();
    idle.next_cycle = until;
}

static void begin_count(void)
{
    idle_disturb();
    counting_begin();
    search.is_counting = true;
}

static void follow_count(void)
{
    counting_result result = counting_follow();
    search.is_counting = result == COUNTING_GOES_ON;
    if (result == COUNTING_SKIPPED) {
        search.window_cycles = FIRST_WINDOW_CYCLES;
        search.was_idle = true;
    }
    idle.next_cycle = core.cycle + (search.is_counting ? 0 : search.window_cycles);
}

static void visit_anchor(void)
{
    if (!is_as_before()) {
        /* The first snapshot may hold what was left from before the loop. */
        if (++search.visits == 1)
            take_snapshot();
        else if (search.visits >= MOST_VISITS)
            begin_count();
    } else if (idle.is_proving) {
        skip_turns();
    } else {
        /* The first turn that repeats may find the cache or the pipeline in another state. */
        idle.is_proving = true;
        search.visits = 1;
        idle.next_cycle = core.cycle + 2 * search.window_cycles;
        begin_turn();
    }
}

void idle_look(void)
{
    if (core.pc == idle.anchor)
        visit_anchor();
    if (search.is_counting)
        follow_count();
    if (search.is_counting || core.cycle < idle.next_cycle)
        return;
    schedule_reach(); /* or segsim would take a long sum for a guest that hangs */
    idle.anchor = core.pc;
    idle.next_cycle = core.cycle + search.window_cycles;
    search.window_cycles = sooner(2 * search.window_cycles, LAST_WINDOW_CYCLES);
    search.was_idle = false;
    search.visits = 0;
    take_snapshot();
}

void idle_disturb(void)
{
    idle.anchor = NO_ANCHOR;
    idle.is_proving = false;
    idle_note_access();
}

void idle_note_access(void)
{
    if (search.is_counting)
        idle.next_cycle = core.cycle + search.window_cycles;
    search.is_counting = false;
}

void idle_note_exception(bool has_ended)
{
    idle_disturb();
    /* A loop that was idle before an interrupt is likely to be so after it. */
    if (search.was_idle)
        idle.next_cycle = core.cycle + (has_ended ? 0 : 4 * FIRST_WINDOW_CYCLES);
}

void idle_note_store(uint32_t address, unsigned size, uint32_t before)
{
    if (search.is_counting)
        counting_note_store(address, size, before);
    if (idle.anchor == NO_ANCHOR)
        return;
    for (const store *each = search.stores; each < search.stores + search.store_count; each++)
        if (each->address == address && each->size == size)
            return;
    if (search.store_count == MOST_STORES)
        idle_disturb();
    else
        search.stores[search.store_count++] = (store){address, size, before};
}

void idle_note_change(cycle_count cycle)
{
    search.change_cycle = sooner(search.change_cycle, cycle);
}

void idle_note_sample(void)
{
    search.samples = true;
}
