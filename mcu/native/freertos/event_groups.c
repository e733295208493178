/* A wait is judged when bits are set, so bits that are cleared again at once still end it. */
#include "mcu/native/freertos/kernel.h"

struct segsim_event_group {
    EventBits_t bits;
};

EventGroupHandle_t xEventGroupCreate(void)
{
    segsim_freertos_prepare();
    return calloc(1, sizeof(struct segsim_event_group));
}

static bool is_satisfied(const vmcu_task *task, EventBits_t bits)
{
    bits &= task->event.wanted;
    return task->event.wants_all ? bits == task->event.wanted : bits != 0;
}

static void set_bits(EventGroupHandle_t group, EventBits_t bits)
{
    EventBits_t seen = group->bits |= bits;
    for (vmcu_task *task = segsim_vmcu_first_task(); task; task = task->next) {
        if (task->event.group == group && !task->ended && is_satisfied(task, seen)) {
            task->event.group = NULL;
            task->event.seen = seen;
            group->bits &= task->event.clears ? ~task->event.wanted : ~0U;
            segsim_vmcu_tasks_signal(&task->event);
        }
    }
}

void vEventGroupDelete(EventGroupHandle_t group)
{
    BEGIN_CALL(group, 0);
    for (vmcu_task *task = segsim_vmcu_first_task(); task; task = task->next) {
        if (task->event.group == group) {
            task->event.group = NULL;
            task->event.seen = 0;
            segsim_vmcu_tasks_signal(&task->event);
        }
    }
    free(group);
}

EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits)
{
    BEGIN_CALL(group, 0);
    set_bits(group, bits);
    EventBits_t left = group->bits;
    segsim_vmcu_tasks_preempt();
    return left;
}

EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits)
{
    BEGIN_CALL(group, 0);
    EventBits_t before = group->bits;
    group->bits &= ~bits;
    return before;
}

static EventBits_t set_and_await(const rtos_call *call, EventGroupHandle_t group, EventBits_t set,
                                 EventBits_t wanted, bool clears, bool wants_all)
{
    vmcu_task *task = segsim_vmcu_task_current();
    task->event.group = group;
    task->event.wanted = wanted;
    task->event.clears = clears;
    task->event.wants_all = wants_all;
    set_bits(group, set);
    while (task->event.group && segsim_freertos_await(call, &task->event))
        continue;
    if (task->event.group)
        task->event.seen = group->bits;
    task->event.group = NULL;
    return task->event.seen;
}

EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clears,
                                BaseType_t wants_all, TickType_t timeout)
{
    rtos_call call = BEGIN_CALL(group, timeout);
    return set_and_await(&call, group, 0, bits, clears, wants_all);
}

EventBits_t xEventGroupSync(EventGroupHandle_t group, EventBits_t set, EventBits_t bits,
                            TickType_t timeout)
{
    rtos_call call = BEGIN_CALL(group, timeout);
    return set_and_await(&call, group, set, bits, true, true);
}
