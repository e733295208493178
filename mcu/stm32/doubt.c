#include "mcu/stm32/doubt.h"

#include "mcu/stm32/schedule.h"

enum { POLLS = 4, LONGEST_POLL_CYCLES = 50, LONGEST_TURN_CYCLES = 200 };

static cycle_count settled_cycle;

static struct poll {
    uint32_t pc;
    doubt_mark first;
    cycle_count last_cycle;
} polls[POLLS];

void doubt_settle(void)
{
    static int doubt = -1;
    if (doubt < 0)
        doubt = segsim_guest_name_doubt("each instruction takes the fewest cycles that ARM and "
                                        "ST give for it");
    cycle_count spare = sooner(core.spare, schedule_now() - settled_cycle);
    if (spare && !schedule_is_in_event()) {
        schedule_reach();
        segsim_guest_doubt(doubt, (segsim_ps)((double)spare * 1e12 / schedule_hertz()));
    }
    core.spare = 0;
    settled_cycle = schedule_now();
}

doubt_mark doubt_here(void)
{
    return (doubt_mark){core.cycle, core.spare};
}

void doubt_rewind(doubt_mark mark)
{
    if (mark.cycle > settled_cycle)
        core.spare = mark.spare;
}

void doubt_note_clock_read(void)
{
    struct poll *oldest = polls;
    for (struct poll *poll = polls; poll < polls + POLLS; poll++) {
        if (poll->pc == core.pc && core.cycle - poll->last_cycle > LONGEST_TURN_CYCLES)
            *poll = (struct poll){0}; /* other work has come between */
        if (poll->pc == core.pc && poll->first.cycle > settled_cycle) {
            /* With other costs, the wait may end up to one turn nearer to its time. */
            core.spare =
                poll->first.spare + sooner(core.cycle - poll->last_cycle, LONGEST_POLL_CYCLES);
            poll->last_cycle = core.cycle;
            return;
        }
        if (poll->last_cycle < oldest->last_cycle)
            oldest = poll;
    }
    *oldest = (struct poll){core.pc, doubt_here(), core.cycle};
}
