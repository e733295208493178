#include "firmware/link/coroutine.h"

#include <stdlib.h>
#include <ucontext.h>

/* Host code needs far more than the MCU's, so the size that firmware asks for is not used. */
enum { STACK_BYTES = 512 * 1024 };

struct coroutine {
    ucontext_t context;
    void *stack;
};

coroutine segsim_main_coroutine;
static coroutine *current = &segsim_main_coroutine;

coroutine *segsim_coroutine_new(void)
{
    coroutine *made = calloc(1, sizeof *made);
    if (made && (made->stack = malloc(STACK_BYTES)))
        return made;
    free(made);
    return NULL;
}

void segsim_coroutine_start(coroutine *made, void (*entry)(void))
{
    getcontext(&made->context);
    made->context.uc_stack = (stack_t){.ss_sp = made->stack, .ss_size = STACK_BYTES};
    makecontext(&made->context, entry, 0);
}

coroutine *segsim_coroutine_current(void)
{
    return current;
}

void segsim_coroutine_switch(coroutine *to)
{
    coroutine *from = current;
    current = to;
    swapcontext(&from->context, &to->context);
}
