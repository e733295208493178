/*
 * What the vendor's calls cost. A cost that has not been measured is a range: its slow end passes,
 * and the link is told how much of that the real MCU may not take.
 *
 *     static vmcu_cost cost = {.what = "HAL_GPIO_Init()", .cycles = {150, 400}};
 *     segsim_vmcu_pay(&cost);
 */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_COSTS_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_COSTS_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Ends the words for a doubt that the user cannot settle. */
#define VMCU_NO_OPTION "no option sets that, so add a timed delay"

/* Passes the time, as a call that the firmware has made. */
void segsim_vmcu_pay(vmcu_cost *cost);

/* For a caller that passes the time itself: doubts the range's width, and returns that. */
segsim_ps segsim_vmcu_doubt_spare(vmcu_cost *cost);

/* Pays for a GPIO call, at the exact cost that the MCU's profile gives. */
void segsim_vmcu_gpio_call(void);

/*
 * For a cost that differs from call to call: says that `spare_ps` of the time that has just passed
 * might not have. `figure` is as for segsim_guest_name_doubt().
 */
void segsim_vmcu_doubt(const char *figure, segsim_ps spare_ps);

/*
 * A wait on a 1 MHz counter that begins soon after another has ended is in step with the counter.
 * Any other may begin just before a tick on the real MCU, and so be `spare_ps` shorter than here.
 */
bool segsim_vmcu_is_in_step_with_counter(void);
void segsim_vmcu_end_counter_wait(segsim_ps spare_ps);

/* Works every cost out again, for a new clock or new settings. */
void segsim_vmcu_reprice(void);

#ifdef __cplusplus
}
#endif
#endif
