#include "firmware/link/coroutine.h"

#include <stdbool.h>
#include <stdlib.h>
#include <ucontext.h>

/* Host code needs far more than the MCU's, so the size that firmware asks for is not used. */
enum { STACK_BYTES = 512 * 1024 };

/* AddressSanitizer, if the program has it, must be told of each change of stack. */
__attribute__((weak)) void __sanitizer_start_switch_fiber(void **, const void *, size_t);
__attribute__((weak)) void __sanitizer_finish_switch_fiber(void *, const void **, size_t *);
__attribute__((weak)) void __asan_unpoison_memory_region(const volatile void *, size_t);

struct coroutine {
    ucontext_t context;
    void (*entry)(void);
    void *memory;
    const void *stack; /* the main one's is learnt when it is first left */
    size_t stack_bytes;
};

coroutine segsim_main_coroutine;
static coroutine *current = &segsim_main_coroutine, *previous;

coroutine *segsim_coroutine_new(void)
{
    coroutine *made = calloc(1, sizeof *made);
    if (made && (made->stack = made->memory = malloc(STACK_BYTES))) {
        made->stack_bytes = STACK_BYTES;
        return made;
    }
    free(made);
    return NULL;
}

static void arrive(void *sanitizer_state)
{
    if (__sanitizer_finish_switch_fiber)
        __sanitizer_finish_switch_fiber(sanitizer_state, &previous->stack, &previous->stack_bytes);
}

static void begin(void)
{
    arrive(NULL);
    current->entry();
}

void segsim_coroutine_start(coroutine *made, void (*entry)(void))
{
    if (__asan_unpoison_memory_region)
        __asan_unpoison_memory_region(made->memory, STACK_BYTES);
    made->entry = entry;
    getcontext(&made->context);
    made->context.uc_stack = (stack_t){.ss_sp = made->memory, .ss_size = STACK_BYTES};
    makecontext(&made->context, begin, 0);
}

coroutine *segsim_coroutine_current(void)
{
    return current;
}

/* swapcontext() would do, but AddressSanitizer then warns the user, and forgets the stack's arrays.
 */
__attribute__((no_sanitize_address)) void segsim_coroutine_switch(coroutine *to)
{
    void *sanitizer_state = NULL;
    volatile bool has_left = false;
    getcontext(&current->context);
    if (has_left) {
        arrive(sanitizer_state);
        return;
    }
    has_left = true;
    previous = current;
    current = to;
    if (__sanitizer_start_switch_fiber)
        __sanitizer_start_switch_fiber(&sanitizer_state, to->stack, to->stack_bytes);
    setcontext(&to->context);
}
