/* Stacks that take turns on the guest's one thread, for the tasks of an RTOS. */
#ifndef SEGSIM_FIRMWARE_LINK_COROUTINE_H
#define SEGSIM_FIRMWARE_LINK_COROUTINE_H

typedef struct coroutine coroutine;

/* The one that the program began on. */
extern coroutine segsim_main_coroutine;

/* Returns NULL if there is no memory for it. It is never freed, but it can be started again. */
coroutine *segsim_coroutine_new(void);

/* Has the next switch to it call `entry`, which must not return. */
void segsim_coroutine_start(coroutine *made, void (*entry)(void));

coroutine *segsim_coroutine_current(void);

/* Returns when another switches back to the one that is running. */
void segsim_coroutine_switch(coroutine *to);

#endif
