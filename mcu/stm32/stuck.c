#include "mcu/stm32/stuck.h"

#include <stdio.h>

#include "mcu/stm32/bus.h"
#include "mcu/stm32/contexts.h"
#include "mcu/stm32/nvic.h"
#include "mcu/stm32/peripherals/dma.h"

/* The second is for what the firmware might yet put right, in a handler or after a delay. */
#define PATIENCE_PS      SEGSIM_MS(20)
#define LONG_PATIENCE_PS SEGSIM_MS(1100)

/* So many like reads are a wait, even in a loop that counts and so never repeats. */
enum { READS_OF_A_WAIT = 1000, MOST_READS_BETWEEN = 16 };

typedef struct poll {
    const peripheral *unit;
    unsigned index;
    uint32_t pc, value;
    uint64_t site;
} poll;

static struct {
    poll read; /* of those in this turn, the first in the code, wherever the turn began */
    bool reads_others, reads_variables;
    poll waiting; /* which has given the same value since: */
    segsim_ps since_ps;
    bool has_reported;
} stuck;

/* A wait that may have another way out, such as a time-out. It is named if no frame ever comes. */
static struct {
    poll counted, noted;
    unsigned reads, reads_between;
} suspect;

void stuck_begin_turn(void)
{
    stuck.read.unit = NULL;
    stuck.reads_others = stuck.reads_variables = false;
}

static bool cannot_change(const peripheral *unit, unsigned index)
{
    return unit->stands_in[index] || !unit->is_clocked || !unit->may_change;
}

static const char *why_unchanging(const poll *read)
{
    if (read->unit->is_absent)
        return ", but this part has no such peripheral";
    if (!read->unit->is_clocked)
        return ", but that peripheral's clock is off";
    if (read->unit->stands_in[read->index])
        return ", which segsim does not model: it only reads back what was written";
    return ", which nothing will change";
}

static void note_wait(const poll *read)
{
    if (suspect.noted.pc == read->pc)
        return;
    char text[128];
    snprintf(text, sizeof text, "waited on %s%s",
             peripheral_register_name(read->unit, read->index).text, why_unchanging(read));
    segsim_guest_note_wait(read->site, text);
    suspect.noted = *read;
}

static void count_read(const poll *read)
{
    if (read->pc == suspect.counted.pc && read->value == suspect.counted.value) {
        suspect.reads_between = 0;
        if (++suspect.reads == READS_OF_A_WAIT)
            note_wait(read);
    } else if (++suspect.reads_between > MOST_READS_BETWEEN) {
        suspect.counted = *read;
        suspect.reads = suspect.reads_between = 0;
    }
}

void stuck_note_read(const peripheral *unit, unsigned index, uint32_t value)
{
    if (core.pc == stuck.waiting.pc && value != stuck.waiting.value)
        stuck.waiting.pc = 0;
    if (core.pc == suspect.noted.pc && value != suspect.noted.value) {
        suspect.noted.pc = 0;
        segsim_guest_note_wait(0, "");
    }
    if (cannot_change(unit, index)) {
        poll read = {unit, index, core.pc, value, contexts_site()};
        if (!stuck.read.unit || read.pc < stuck.read.pc)
            stuck.read = read;
        count_read(&read);
    } else {
        stuck.reads_others = true;
    }
}

void stuck_note_write(const peripheral *unit)
{
    if (unit == suspect.counted.unit)
        suspect.reads = 0;
}

void stuck_note_load(const instruction *load)
{
    enum { FRAME_POINTER = 7, FRAME_BYTES = 32, PERIPHERALS = 0x40000000 };
    if (load->base >= REGISTER_SP)
        return;
    uint32_t base = core_register(instruction_unicorn_register(load->base));
    bool is_local =
        load->base == FRAME_POINTER && base - core_register(UC_ARM_REG_SP) <= FRAME_BYTES;
    stuck.reads_variables |= base < PERIPHERALS && !is_local;
}

static void report_poll(const poll *read)
{
    segsim_guest_report(SEGSIM_STUCK, read->site, "the firmware waits for ever on %s%s",
                        peripheral_register_name(read->unit, read->index).text,
                        why_unchanging(read));
    stuck.has_reported = true;
}

static cycle_count judge_poll(bool may_end_otherwise)
{
    note_wait(&stuck.read);
    if (stuck.waiting.pc != stuck.read.pc) {
        stuck.waiting = stuck.read;
        stuck.since_ps = schedule_now_ps();
    }
    const peripheral *unit = stuck.waiting.unit;
    bool has_hope =
        may_end_otherwise ||
        (unit->is_clocked && !unit->stands_in[stuck.waiting.index] && nvic_can_interrupt());
    segsim_ps left_ps =
        stuck.since_ps + (has_hope ? LONG_PATIENCE_PS : PATIENCE_PS) - schedule_now_ps();
    if (left_ps > 0)
        return core.cycle + schedule_cycles_in(left_ps);
    schedule_reach();
    if (may_end_otherwise)
        segsim_guest_assume("The firmware polled %s for over a second%s. As that loop also reads "
                            "variables, it was not taken to be stuck.",
                            peripheral_register_name(unit, stuck.waiting.index).text,
                            why_unchanging(&stuck.waiting));
    else
        report_poll(&stuck.waiting);
    return NEVER;
}

static void report_endless_handler(void)
{
    segsim_guest_report(SEGSIM_STUCK, contexts_site(),
                        "the firmware never returns from the %s interrupt; if it has no handler "
                        "for that, this is the start-up code's endless loop",
                        nvic_name(contexts_exception()).text);
    stuck.has_reported = true;
}

/* It may be how the firmware ends. A wait on a register that has timed out before says more. */
static void note_halt(const char *how)
{
    segsim_guest_assume("The firmware %s. That was taken to be meant.", how);
    if (!suspect.noted.pc)
        segsim_guest_note_wait(contexts_site(), how);
}

static void judge_endless_loop(void)
{
    schedule_reach();
    if (contexts_exception())
        report_endless_handler();
    else if (core_register(UC_ARM_REG_PRIMASK))
        note_halt("halted with interrupts masked, as Error_Handler() does");
}

/* Such is a long HAL_Delay() in a button's handler, where SysTick has the higher priority. */
static void note_long_block(int blocked)
{
    char text[128];
    snprintf(text, sizeof text, "kept the %s interrupt waiting for over a second",
             nvic_name(blocked).text);
    segsim_guest_note_wait(contexts_site(), text);
    segsim_guest_assume("The firmware %s. As others still came, it was not taken to be stuck.",
                        text);
}

/* With no register to read, only an exception's handler or the DMA can end a wait. */
static cycle_count judge_wait_on_memory(void)
{
    int blocked = nvic_first_pending();
    if (dma_may_write())
        return NEVER;
    if (!blocked) {
        if (!nvic_can_interrupt())
            note_halt("waited on a variable, with no interrupt running that could change it");
        return NEVER;
    }
    /* The wait may be for one of a higher priority. */
    segsim_ps left_ps = nvic_pending_since(blocked) + LONG_PATIENCE_PS - schedule_now_ps();
    if (left_ps > 0 && nvic_can_interrupt())
        return core.cycle + schedule_cycles_in(left_ps);
    if (nvic_can_interrupt() && schedule_now_ps() - nvic_last_taken() < LONG_PATIENCE_PS) {
        note_long_block(blocked);
        return core.cycle + schedule_cycles_in(LONG_PATIENCE_PS);
    }
    schedule_reach();
    segsim_guest_report(SEGSIM_STUCK, contexts_site(),
                        "the firmware waits for ever while the %s interrupt cannot come, as %s",
                        nvic_name(blocked).text,
                        contexts_exception() ? "the wait is in a handler of no lower priority"
                                             : "interrupts are masked");
    stuck.has_reported = true;
    return NEVER;
}

/* Firmware that idles while an interrupt is asked for, and cannot come, has left out its enable. */
static cycle_count judge_enables(segsim_ps patience_ps)
{
    cycle_count next = NEVER;
    FOR_EACH_PERIPHERAL (unit) {
        if (!unit->raised || !unit->kind->expects_handler ||
            nvic_is_enabled(FIRST_INTERRUPT + unit->place.interrupts[__builtin_ctz(unit->raised)]))
            continue;
        segsim_ps left_ps = unit->raised_ps + patience_ps - schedule_now_ps();
        if (left_ps > 0)
            next = sooner(next, core.cycle + schedule_cycles_in(left_ps));
        else
            peripheral_report_setup(
                unit->site,
                "%s asks for an interrupt that is not enabled in the NVIC, so it never comes",
                unit->place.name);
    }
    return next;
}

cycle_count stuck_judge_turn(unsigned decisions)
{
    if (stuck.has_reported || stuck.reads_others)
        return NEVER;
    if (!stuck.read.unit && decisions > 0)
        return sooner(judge_wait_on_memory(), judge_enables(LONG_PATIENCE_PS));
    if (!stuck.read.unit) {
        judge_endless_loop();
        return judge_enables(PATIENCE_PS);
    }
    if (decisions == 0)
        return NEVER;
    /* A second decision, on what a handler may change, can be a time-out or a main loop's. */
    return judge_poll(decisions > 1 && stuck.reads_variables &&
                      (nvic_can_interrupt() || dma_may_write()));
}

static void on_reminder(void *context)
{
    (void)context;
}

void stuck_judge_sleep(bool needs_interrupt)
{
    static event reminder = {.fire = on_reminder, .due = NEVER};
    if (stuck.has_reported)
        return;
    if (needs_interrupt && contexts_exception() && !core_register(UC_ARM_REG_PRIMASK) &&
        !nvic_can_interrupt()) {
        schedule_reach();
        report_endless_handler();
    }
    schedule_at(&reminder, judge_enables(LONG_PATIENCE_PS));
}
