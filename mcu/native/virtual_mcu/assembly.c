#include <stdio.h>

#include "firmware/link/phrases.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "segsim/ports/common/segsim_assembly.h"
#include "support/times.h"

/* Nothing bounds a loop's time. This is more than any chip asks for between two edges. */
#define SLOW_LOOP_PS SEGSIM_US(10)

enum { SLOW_INSTRUCTION_CYCLES = 4 };

void segsim_assembly_nops(int count, int is_unrolled)
{
    segsim_vmcu.calls += is_unrolled != 0;
    if (count > 0)
        segsim_vmcu_spend_in_turn(segsim_vmcu_cycles(count));
}

void segsim_assembly_unknown(int count, int may_loop, const char *place)
{
    static const char *described;
    static char figure[PHRASE_SIZE];
    segsim_ps quick_ps = segsim_vmcu_cycles(count);
    segsim_ps spare_ps = may_loop ? SLOW_LOOP_PS : (SLOW_INSTRUCTION_CYCLES - 1) * quick_ps;
    if (described != place) {
        described = place;
        snprintf(figure, sizeof figure, "the assembly at %s takes %s, not %s; " VMCU_NO_OPTION,
                 place, DURATION(quick_ps), DURATION(quick_ps + spare_ps));
        segsim_vmcu_assume("Inline assembly was not run, and its time is a guess.");
    }
    segsim_vmcu_spend_in_turn(quick_ps + spare_ps);
    segsim_vmcu_doubt(figure, spare_ps);
}

void segsim_assembly_mask(int masked)
{
    segsim_vmcu_mask_interrupts(masked);
}

/* The tick of a vendor's library or of an RTOS ends it, if nothing else does. */
void segsim_assembly_sleep(void)
{
    segsim_vmcu_sleep_until(segsim_vmcu_after(1, SEGSIM_MS(1)));
}

unsigned segsim_assembly_cycles(void)
{
    return (unsigned)segsim_vmcu_read_cycles();
}
