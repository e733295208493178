#include "mcu/stm32/stuck.h"

#include "mcu/stm32/bus.h"
#include "mcu/stm32/contexts.h"
#include "mcu/stm32/nvic.h"
#include "mcu/stm32/peripherals/dma.h"

/* The second is for what the firmware might yet put right, in a handler or after a delay. */
#define PATIENCE_PS      SEGSIM_MS(20)
#define LONG_PATIENCE_PS SEGSIM_MS(1100)

typedef struct poll {
    const peripheral *unit;
    unsigned index;
    uint32_t pc, value;
    uint64_t site;
} poll;

static struct {
    poll read; /* the last in this turn */
    bool reads_others;
    poll waiting; /* which has given the same value since: */
    segsim_ps since_ps;
    bool has_reported;
} stuck;

void stuck_begin_turn(void)
{
    stuck.read.unit = NULL;
    stuck.reads_others = false;
}

static bool cannot_change(const peripheral *unit, unsigned index)
{
    return unit->stands_in[index] || !unit->is_clocked || !unit->may_change;
}

void stuck_note_read(const peripheral *unit, unsigned index, uint32_t value)
{
    if (core.pc == stuck.waiting.pc && value != stuck.waiting.value)
        stuck.waiting.pc = 0;
    if (cannot_change(unit, index))
        stuck.read = (poll){unit, index, core.pc, value, contexts_site()};
    else
        stuck.reads_others = true;
}

static void report_poll(const poll *read)
{
    const char *why = ", which nothing will change";
    if (!read->unit->is_clocked)
        why = ", but that peripheral's clock is off";
    else if (read->unit->stands_in[read->index])
        why = ", which segsim does not model: it only reads back what was written";
    segsim_guest_report(SEGSIM_STUCK, read->site, "the firmware waits for ever on %s%s",
                        peripheral_register_name(read->unit, read->index).text, why);
    stuck.has_reported = true;
}

static cycle_count judge_poll(void)
{
    if (stuck.waiting.pc != stuck.read.pc) {
        stuck.waiting = stuck.read;
        stuck.since_ps = schedule_now_ps();
    }
    const peripheral *unit = stuck.waiting.unit;
    bool has_hope =
        unit->is_clocked && !unit->stands_in[stuck.waiting.index] && nvic_can_interrupt();
    segsim_ps left_ps =
        stuck.since_ps + (has_hope ? LONG_PATIENCE_PS : PATIENCE_PS) - schedule_now_ps();
    if (left_ps > 0)
        return core.cycle + schedule_cycles_in(left_ps);
    schedule_reach();
    report_poll(&stuck.waiting);
    return NEVER;
}

/* With no register to read, only an exception's handler or the DMA can end a wait. */
static void judge_wait_on_memory(unsigned decisions)
{
    int handled = contexts_exception(), blocked = nvic_blocked_exception();
    schedule_reach();
    if (decisions == 0 && handled) {
        segsim_guest_report(
            SEGSIM_STUCK, contexts_site(),
            "the firmware never returns from the %s interrupt; if it has no handler "
            "for that, this is the start-up code's endless loop",
            nvic_name(handled).text);
        stuck.has_reported = true;
    } else if (decisions > 0 && blocked && !dma_may_write()) {
        segsim_guest_report(SEGSIM_STUCK, contexts_site(),
                            "the firmware waits for ever while the %s interrupt cannot come, as %s",
                            nvic_name(blocked).text,
                            handled ? "the wait is in a handler of no lower priority"
                                    : "interrupts are masked");
        stuck.has_reported = true;
    }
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
    if (!stuck.read.unit) {
        judge_wait_on_memory(decisions);
        return judge_enables(decisions ? LONG_PATIENCE_PS : PATIENCE_PS);
    }
    /* A second decision may be a time-out, or one of a main loop's many. */
    bool has_no_other_way_out = decisions == 1 || (decisions > 1 && !nvic_can_interrupt());
    return has_no_other_way_out ? judge_poll() : NEVER;
}
