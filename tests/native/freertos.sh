#!/usr/bin/env bash
# FreeRTOS: who runs when, on one core and on two, and what its objects do.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

cat >rtos.h <<'END'
#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#define TASK(name) static void name(void *argument)
#define START(name, priority, core) xTaskCreatePinnedToCore(name, #name, 2048, NULL, priority, &last, core)
#define END_TASK vTaskDelete(NULL)
static TaskHandle_t last;
static int64_t began;
static void say(const char *what) { esp_rom_printf("%s@%d ", what, (int)(esp_timer_get_time() - began + 500) / 1000); }
static void next(void) { vTaskDelay(20); began = xTaskGetTickCount() * 10000; puts(""); }
END

# A tick is 10 ms.
cat >schedule.c <<'END'
#include "rtos.h"
TASK(high) { say("high"); esp_rom_delay_us(25000); say("done"); END_TASK; }
TASK(peer) { say("peer"); END_TASK; }
TASK(anywhere) { printf("core%d", xPortGetCoreID()); say(""); END_TASK; }
static portMUX_TYPE lock = portMUX_INITIALIZER_UNLOCKED;
TASK(locker) { esp_rom_delay_us(1000); portENTER_CRITICAL(&lock); say("locked"); portEXIT_CRITICAL(&lock); END_TASK; }
TASK(sleeper) { vTaskDelay(1); say("woke"); END_TASK; }
TASK(hog) { for (;;) vTaskDelay(0); }
void app_main(void) {
    START(high, 5, 0); say("main"); next();
    START(high, 5, 1); esp_rom_delay_us(3000); say("main"); next();
    START(peer, 1, 0); esp_rom_delay_us(15000); say("main"); next();
    START(peer, 1, 0); taskYIELD(); say("main"); next();
    START(anywhere, 1, tskNO_AFFINITY); esp_rom_delay_us(3000); next();
    START(locker, 1, 1); portENTER_CRITICAL(&lock); esp_rom_delay_us(7000); portEXIT_CRITICAL(&lock); next();
    START(sleeper, 5, 0); vTaskSuspendAll(); esp_rom_delay_us(14000); xTaskResumeAll(); next();
    START(hog, 2, 0); say("starved");
}
END
says 'high@0 done@25 main@25 |high@0 main@3 done@25 |peer@10 main@15 |peer@0 main@0 |core1@0 |locked@7 |woke@14 |' \
    schedule.c --for 10s
grep -q 'the task "main" has been ready for 500 ms and has not run: "hog"' stderr || fail "no word of starving"
grep -q 'task watchdog' stderr || fail "no word of the watchdog"

cat >objects.c <<'END'
#include "rtos.h"
static SemaphoreHandle_t mutex;
static EventGroupHandle_t events;
TASK(urgent) { xSemaphoreTake(mutex, portMAX_DELAY); say("urgent"); xSemaphoreGive(mutex); END_TASK; }
TASK(middling) { say("middling"); END_TASK; }
TASK(listener) { printf("%x", (int)xEventGroupWaitBits(events, 3, pdTRUE, pdTRUE, 5)); say(""); END_TASK; }
TASK(notified) { for (uint32_t value; xTaskNotifyWait(0, ~0, &value, 3);) printf("%d ", (int)value); say("none"); END_TASK; }
static void ring(TimerHandle_t timer) { static int count; say(pcTaskGetName(NULL)); if (++count == 2) xTimerStop(timer, 0); }
void app_main(void) {
    mutex = xSemaphoreCreateMutex(); xSemaphoreTake(mutex, 0);
    START(urgent, 9, 0); START(middling, 5, 0); printf("lent%d ", uxTaskPriorityGet(NULL)); xSemaphoreGive(mutex); next();

    events = xEventGroupCreate(); START(listener, 1, 0);
    xEventGroupSetBits(events, 5); vTaskDelay(2); xEventGroupSetBits(events, 2); xEventGroupClearBits(events, 2);
    printf("left%x ", (int)xEventGroupGetBits(events)); next();

    START(notified, 2, 0); xTaskNotify(last, 6, eSetBits); xTaskNotifyGive(last); next();

    QueueHandle_t queue = xQueueCreate(2, 1);
    xQueueSend(queue, "a", 0); xQueueSendToFront(queue, "b", 0); if (!xQueueSend(queue, "c", 4)) say("full");
    for (char letter; xQueueReceive(queue, &letter, 0);) putchar(letter);
    next();

    xTimerStart(xTimerCreate("", 3, pdTRUE, NULL, ring), 0); next();
}
END
says 'lent9 urgent@0 middling@0 |left4 7@20 |6 1 none@30 |full@40 ba|Tmr Svc@30 Tmr Svc@60 |' objects.c --for 2s

# What FreeRTOS does not allow.
cat >faults.c <<'END'
#include "rtos.h"
TASK(returns) {}
static portMUX_TYPE lock = portMUX_INITIALIZER_UNLOCKED;
void app_main(void) {
    if (FAULT == 1) START(returns, 1, 1);
    if (FAULT == 2) { portENTER_CRITICAL(&lock); vTaskDelay(1); }
    if (FAULT == 3) xSemaphoreGive(NULL);
    if (FAULT == 4) { portENTER_CRITICAL(&lock); esp_rom_delay_us(301000); portEXIT_CRITICAL(&lock); }
}
END
for fault in '1 crash 2 returned' '2 stuck 6 interrupts.are.off' '3 crash 7 NULL.handle' \
    '4 crash 8 interrupt.watchdog'; do
    read -r number rule line words <<<"$fault"
    exits 1 segsim run --chip et1651 faults.c --define FAULT="$number" --json -
    finding "$rule" ".message | test(\"$words\")" true
    at "$rule" "faults.c:$line"
done

# Under the STM32 HAL nothing runs until the kernel starts. Both versions of CMSIS-RTOS are there.
cat >cmsis.c <<'END'
#include <stdio.h>
#include "stm32f1xx_hal.h"
#include "cmsis_os.h"
static osMessageQueueId_t queue;
static osThreadId old_thread;
static void say(const char *what) { printf("%s@%d ", what, (int)osKernelGetTickCount()); }
static void old(void const *unused) { for (;;) if (osSignalWait(1, osWaitForever).status == osEventSignal) say("old"); }
static void ring(void *word) { osMessageQueuePut(queue, word, 0, 0); }
static void reader(void *unused) {
    char word[4];
    while (osMessageQueueGet(queue, word, NULL, 20) == osOK) { osSignalSet(old_thread, 1); say(word); }
    say("end");
    osThreadExit();
}
int main(void) {
    HAL_Init(); osKernelInitialize(); HAL_Delay(50);
    queue = osMessageQueueNew(2, 4, NULL);
    osThreadNew(reader, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    osThreadDef(old, old, osPriorityNormal, 0, 128); old_thread = osThreadCreate(osThread(old), NULL);
    if (IS_LATE) HAL_Delay(50); say("main");
    osTimerStart(osTimerNew(ring, osTimerOnce, "one", NULL), 7);
    osKernelStart();
    say("never");
}
END
says 'main@0 one@7 old@7 end@27 ' cmsis.c --define IS_LATE=0

# From its first object until it starts, FreeRTOS masks a tick of the usual priority.
exits 1 segsim run --chip et1651 cmsis.c --define IS_LATE=1 --json -
at stuck cmsis.c:20
put urgent/Src/main.c <cmsis.c
echo '#define  TICK_INT_PRIORITY  ((uint32_t)0U) /*!< tick */' | put urgent/Inc/stm32f1xx_hal_conf.h
echo '#include "main.h"
void SysTick_Handler(void) { HAL_IncTick(); }' >urgent/Src/stm32f1xx_it.c
says 'main@0 one@7 old@7 end@27 ' urgent --define IS_LATE=1

# A lock around each frame mends a collision, whichever core the other task is on.
sed 's/^    put(19, LOW);/    xSemaphoreTake(lock, portMAX_DELAY);\n&/
     /^void send()/,/^}/s/^}/    xSemaphoreGive(lock);\n}/
     1a SemaphoreHandle_t lock = xSemaphoreCreateMutex();' "$ROOT/examples/rules/bus-collision.ino" >locked.ino
exits 0 segsim run --chip et1651 --mcu esp32 locked.ino --for 400ms --json -
json '[.findings[].rule] | index("bus-collision")' null

# A sketch's task on core 0, with a sound driver.
cat >cores.ino <<'END'
#include <WebServer.h>
#include <Wire.h>
void put(int pin, int level) { digitalWrite(pin, level); delayMicroseconds(3); }
void send() {
    put(4, LOW);
    for (int bit = 0; bit < 8; bit++) { put(18, LOW); put(19, bit == 6); put(18, HIGH); }
    put(4, HIGH);
}
QueueHandle_t queue = xQueueCreate(1, 1);
int job;
void work(void *) {
    for (WebServer server(80); job == 's';) server.handleClient();
    for (char item; job != 't';) job == 'w' ? Wire.requestFrom(0x3c, 1) : xQueueReceive(queue, &item, 0);
    for (;;) { delay(10); send(); }
}
void setup() {
    const int pins[] = {18, 19, 4};
    for (int pin : pins) { pinMode(pin, OUTPUT); put(pin, HIGH); }
    Wire.begin();
    delay(100);
    job = Serial.read();
    if (job == 'd') disableCore0WDT();
    xTaskCreatePinnedToCore(work, "work", 4096, NULL, 1, NULL, 0);
}
void loop() { delay(10); send(); }
END
sed -i 's/^    Wire.begin();/& Serial.begin(115200);/' cores.ino
cores() {
    printf 'chip et6202\nwait 200ms\ntype "%s"\n' "$2" >cores.scn
    exits "$1" segsim run cores.scn cores.ino --mcu esp32 --vdd 3.3 --pins clk=18,dio=19,stb=4 --for "$3" \
        --define CONFIG_ESP_TASK_WDT_TIMEOUT_S=1 --json -
}
# What it polls does not shorten the other core's pauses. It never rests, so the watchdog resets.
cores 0 p 1s
finds
cores 1 p 1500ms
finding crash '.message | test("work.*task watchdog resets")' true
cores 0 d 1500ms
cores 0 w 1500ms
cores 0 s 1500ms
# Both cores send the same frame, in step.
cores 1 t 400ms
finding bus-collision '.message | test("task")' true
