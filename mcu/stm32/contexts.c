#include "mcu/stm32/contexts.h"

#include "firmware/link/stm32_site.h"
#include "mcu/stm32/doubt.h"
#include "mcu/stm32/nvic.h"

enum { KEPT_CALLS = 32, MOST_THREADS = 64 };

typedef struct context {
    uint32_t returns[KEPT_CALLS]; /* a ring, which keeps the innermost */
    unsigned depth;
    int exception;
    uint32_t frame; /* while it is interrupted */
    doubt_mark interrupted;
} context;

static struct {
    context threads[MOST_THREADS]; /* the first is main() */
    context handlers[EXCEPTIONS];
    int tasks_seen, nesting;
    context *running;
} contexts;

static void resume(context *next)
{
    contexts.running = next;
    next->frame = 0;
    if (next->exception)
        segsim_guest_set_context(GUEST_INTERRUPT + next->exception);
    else if (next == contexts.threads)
        segsim_guest_set_context(GUEST_MAIN);
    else
        segsim_guest_set_context(GUEST_TASK + (int)(next - contexts.threads));
}

void contexts_reset(void)
{
    for (int i = 0; i < MOST_THREADS; i++)
        contexts.threads[i] = (context){0};
    contexts.tasks_seen = contexts.nesting = 0;
    resume(contexts.threads);
}

void contexts_note_call(uint32_t return_address)
{
    context *running = contexts.running;
    running->returns[running->depth++ % KEPT_CALLS] = return_address;
}

void contexts_note_indirect_jump(uint32_t target)
{
    /* longjmp() and libgcc's helpers return past a call or two. */
    enum { MOST_PASSED = 4 };
    context *running = contexts.running;
    for (unsigned back = 1; back <= running->depth && back <= MOST_PASSED; back++)
        if (running->returns[(running->depth - back) % KEPT_CALLS] == target) {
            running->depth -= back;
            return;
        }
}

void contexts_enter_handler(int exception, uint32_t frame)
{
    contexts.running->frame = frame;
    contexts.running->interrupted = doubt_here();
    core.spare = 0;
    context *handler = &contexts.handlers[contexts.nesting++];
    handler->depth = 0;
    handler->exception = exception;
    resume(handler);
}

static context *thread_at(uint32_t frame, bool on_process_stack)
{
    for (int i = 0; i < MOST_THREADS && i <= contexts.tasks_seen; i++)
        if (contexts.threads[i].frame == frame)
            return &contexts.threads[i];
    context *fresh = contexts.threads;
    if (on_process_stack)
        fresh += 1 + contexts.tasks_seen++ % (MOST_THREADS - 1);
    *fresh = (context){0};
    return fresh;
}

void contexts_leave_handler(uint32_t frame, bool on_process_stack)
{
    resume(--contexts.nesting ? &contexts.handlers[contexts.nesting - 1]
                              : thread_at(frame, on_process_stack));
    doubt_rewind(contexts.running->interrupted);
}

int contexts_exception(void)
{
    return contexts.running->exception;
}

uint64_t contexts_site(void)
{
    const context *running = contexts.running;
    uint64_t site = stm32_site_place(core.pc);
    for (unsigned back = 1; back < STM32_SITE_DEPTH && back <= running->depth; back++) {
        uint32_t inside_call = running->returns[(running->depth - back) % KEPT_CALLS] - 2;
        site |= (uint64_t)stm32_site_place(inside_call) << (STM32_SITE_BITS * back);
    }
    return site;
}

uint64_t contexts_calling_site(void)
{
    return contexts_site() >> STM32_SITE_BITS;
}
