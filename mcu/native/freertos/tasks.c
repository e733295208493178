/* Tasks, their delays and their notifications. */
#include "mcu/native/freertos/kernel.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

static TaskHandle_t or_current(TaskHandle_t task)
{
    return task ? task : segsim_vmcu_task_current();
}

static UBaseType_t checked_priority(UBaseType_t priority, bool is_capped, uint64_t site)
{
    UBaseType_t highest = segsim_rtos.priorities - 1;
    if (priority > highest && is_capped)
        segsim_vmcu_assume("A new task's priority of %u was lowered to %u, as by FreeRTOS before "
                           "10.4.4. Later versions assert.",
                           priority, highest);
    else if (priority > highest)
        segsim_freertos_assert(site, "a task is given priority %u, and the highest is %u", priority,
                               highest);
    return priority < highest ? priority : highest;
}

/* The host's frames say nothing of the MCU's, so only a stack that can hold nothing is known. */
static void check_stack(const char *name, uint32_t size, uint64_t site)
{
    if (size < segsim_rtos.context_size)
        segsim_vmcu_crash(site,
                          "the task \"%s\" has a stack of %u %s, too small even for its saved "
                          "registers",
                          name ? name : "", size,
                          segsim_vmcu_platform.starts_own_scheduler ? "words"
                                                                    : "bytes (not words)");
}

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t entry, const char *name, uint32_t stack,
                                   void *argument, UBaseType_t priority, TaskHandle_t *task,
                                   BaseType_t core)
{
    NEED_TASK();
    check_stack(name, stack, GUEST_CALLER);
    priority = checked_priority(priority, segsim_rtos.caps_priority, GUEST_CALLER);
    if (core != tskNO_AFFINITY && (core < 0 || core >= segsim_rtos.cores))
        segsim_vmcu_crash(GUEST_CALLER, "there is no core %d to pin a task to", core);
    segsim_freertos_prepare();
    TaskHandle_t made = segsim_vmcu_task_create(
        &(vmcu_task_settings){entry, argument, name, priority, segsim_freertos_core(core)});
    if (task)
        *task = made;
    segsim_vmcu_tasks_preempt();
    return pdPASS;
}

TaskHandle_t xTaskCreateStaticPinnedToCore(TaskFunction_t entry, const char *name, uint32_t stack,
                                           void *argument, UBaseType_t priority, void *memory,
                                           StaticTask_t *block, BaseType_t core)
{
    TaskHandle_t task = NULL;
    if (memory && block)
        xTaskCreatePinnedToCore(entry, name, stack, argument, priority, &task, core);
    return task;
}

void vTaskDelete(TaskHandle_t task)
{
    NEED_TASK();
    segsim_vmcu_task_end(or_current(task));
}

void vTaskSuspend(TaskHandle_t task)
{
    NEED_TASK();
    segsim_vmcu_task_suspend(or_current(task), true);
}

void vTaskResume(TaskHandle_t task)
{
    BEGIN_CALL(task, 0);
    segsim_vmcu_task_suspend(task, false);
}

void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority)
{
    NEED_TASK();
    task = or_current(task);
    bool has_inherited = task->priority > task->own_priority;
    task->own_priority = checked_priority(priority, false, GUEST_CALLER);
    if (!has_inherited || task->own_priority > task->priority)
        segsim_vmcu_task_set_priority(task, task->own_priority);
    segsim_vmcu_tasks_preempt();
}

UBaseType_t uxTaskPriorityGet(TaskHandle_t task)
{
    return or_current(task)->priority;
}

eTaskState eTaskGetState(TaskHandle_t task)
{
    BEGIN_CALL(task, 0);
    if (task->ended || task->suspended)
        return task->ended ? eDeleted : eSuspended;
    if (task->ready_ps > segsim_vmcu.now_ps)
        return eBlocked;
    return task->running ? eRunning : eReady;
}

char *pcTaskGetName(TaskHandle_t task)
{
    return or_current(task)->name;
}

TaskHandle_t xTaskGetCurrentTaskHandle(void)
{
    return segsim_vmcu_task_current();
}

/* Delays */

static void delay(const char *name, uint64_t site, TickType_t ticks)
{
    /* A delay ends at a tick, however long the call takes. */
    rtos_call call = {name, site, .deadline_ps = segsim_freertos_after_ticks(ticks)};
    if (ticks == 0)
        segsim_vmcu_task_sleep_until(0);
    else if (segsim_freertos_may_block(&call))
        segsim_vmcu_task_sleep_until(call.deadline_ps);
}

void vTaskDelay(TickType_t ticks)
{
    delay(__func__, GUEST_CALLER, ticks);
}

BaseType_t xTaskDelayUntil(TickType_t *previous, TickType_t ticks)
{
    if (ticks == 0)
        segsim_vmcu_fault(GUEST_CALLER, "xTaskDelayUntil() was given a period of 0 ticks, and "
                                        "FreeRTOS asserts; is the period shorter than a tick?");
    TickType_t passed = xTaskGetTickCount() - *previous;
    *previous += ticks;
    delay(__func__, GUEST_CALLER, passed < ticks ? ticks - passed : 0);
    return passed < ticks;
}

/* Notifications */

BaseType_t xTaskNotifyAndQuery(TaskHandle_t task, uint32_t value, eNotifyAction action,
                               uint32_t *previous)
{
    BEGIN_CALL(task, 0);
    if (previous)
        *previous = task->notice;
    if (action == eSetValueWithoutOverwrite && task->is_notified)
        return pdFAIL;
    if (action == eSetBits)
        task->notice |= value;
    else if (action == eIncrement)
        task->notice++;
    else if (action != eNoAction)
        task->notice = value;
    task->is_notified = true;
    segsim_freertos_wake(&task->notice);
    return pdPASS;
}

static bool await_notice(const rtos_call *call, TaskHandle_t task)
{
    while (!task->is_notified && segsim_freertos_await(call, &task->notice))
        continue;
    return xTaskNotifyStateClear(task);
}

BaseType_t xTaskNotifyWait(uint32_t clear_before, uint32_t clear_after, uint32_t *value,
                           TickType_t timeout)
{
    TaskHandle_t task = segsim_vmcu_task_current();
    rtos_call call = BEGIN_CALL(task, timeout);
    if (!task->is_notified)
        task->notice &= ~clear_before;
    bool was_notified = await_notice(&call, task);
    if (value)
        *value = task->notice;
    if (was_notified)
        task->notice &= ~clear_after;
    return was_notified;
}

uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t timeout)
{
    TaskHandle_t task = segsim_vmcu_task_current();
    rtos_call call = BEGIN_CALL(task, timeout);
    task->is_notified = task->notice != 0;
    await_notice(&call, task);
    uint32_t count = task->notice;
    task->notice = clears || count == 0 ? 0 : count - 1;
    return count;
}

uint32_t ulTaskNotifyValueClear(TaskHandle_t task, uint32_t bits)
{
    uint32_t before = or_current(task)->notice;
    or_current(task)->notice &= ~bits;
    return before;
}

BaseType_t xTaskNotifyStateClear(TaskHandle_t task)
{
    bool was_notified = or_current(task)->is_notified;
    or_current(task)->is_notified = false;
    return was_notified;
}
