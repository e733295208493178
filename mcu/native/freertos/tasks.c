#include "mcu/native/freertos/tasks.h"

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "mcu/native/virtual_mcu/tasks.h"

/* Defined by the header, in each of the firmware's files. */
extern uint32_t segsim_ticks_per_second;

static int critical_depth, suspension_depth;
static bool scheduler_started;

static segsim_ps tick_ps(void)
{
    return SEGSIM_S(1) / segsim_ticks_per_second;
}

segsim_ps segsim_freertos_after_ticks(TickType_t ticks)
{
    if (ticks == portMAX_DELAY)
        return SEGSIM_NEVER;
    segsim_ps time_ps = segsim_vmcu_after(ticks, tick_ps());
    return time_ps == SEGSIM_NEVER ? time_ps
                                   : time_ps - (time_ps - segsim_vmcu.booted_ps) % tick_ps();
}

static void update_hold(void)
{
    bool running = scheduler_started || !segsim_vmcu_platform.starts_own_scheduler;
    segsim_vmcu_tasks_hold(!running || suspension_depth > 0);
}

static TaskHandle_t or_current(TaskHandle_t task)
{
    return task ? task : segsim_vmcu_task_current();
}

BaseType_t xTaskCreate(TaskFunction_t entry, const char *name, uint32_t stack, void *argument,
                       UBaseType_t priority, TaskHandle_t *task)
{
    (void)name;
    (void)stack;
    update_hold();
    TaskHandle_t made = segsim_vmcu_task_create(entry, argument, priority);
    if (task)
        *task = made;
    return pdPASS;
}

void vTaskStartScheduler(void)
{
    scheduler_started = true;
    update_hold();
    vTaskDelete(NULL);
}

void vTaskDelete(TaskHandle_t task)
{
    segsim_vmcu_task_end(or_current(task));
}

void vTaskSuspend(TaskHandle_t task)
{
    segsim_vmcu_task_suspend(or_current(task), true);
}

void vTaskResume(TaskHandle_t task)
{
    segsim_vmcu_task_suspend(or_current(task), false);
}

void vTaskSuspendAll(void)
{
    suspension_depth++;
    update_hold();
}

BaseType_t xTaskResumeAll(void)
{
    suspension_depth--;
    update_hold();
    return pdFALSE;
}

TaskHandle_t xTaskGetCurrentTaskHandle(void)
{
    return segsim_vmcu_task_current();
}

TickType_t xTaskGetTickCount(void)
{
    return (TickType_t)(segsim_vmcu_read_clock(tick_ps()) / tick_ps());
}

void vTaskDelay(TickType_t ticks)
{
    segsim_vmcu_task_sleep_until(segsim_freertos_after_ticks(ticks));
}

BaseType_t xTaskDelayUntil(TickType_t *previous, TickType_t ticks)
{
    TickType_t passed = xTaskGetTickCount() - *previous;
    *previous += ticks;
    vTaskDelay(passed < ticks ? ticks - passed : 0);
    return passed < ticks;
}

BaseType_t xTaskNotifyGive(TaskHandle_t task)
{
    ++*segsim_vmcu_task_word(task);
    segsim_vmcu_tasks_signal();
    return pdPASS;
}

uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t timeout)
{
    uint32_t *count = segsim_vmcu_task_word(segsim_vmcu_task_current());
    segsim_ps deadline_ps = segsim_freertos_after_ticks(timeout);
    while (*count == 0)
        if (!segsim_vmcu_task_await(deadline_ps))
            return 0;
    uint32_t taken = *count;
    *count = clears ? 0 : taken - 1;
    return taken;
}

void segsim_enter_critical(void)
{
    critical_depth++;
    segsim_vmcu_mask_interrupts(true);
}

void segsim_exit_critical(void)
{
    if (critical_depth > 0 && --critical_depth == 0)
        segsim_vmcu_mask_interrupts(false);
}
