#!/usr/bin/env bash
# What FreeRTOS and ESP-IDF assert on or abort for, beside the lawful way to do each.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# Each program is built once, and a typed letter chooses what it does.
# does STATUS LETTER ARGUMENT...
does() {
    printf '%s\n' 'chip et1651' 'wait 200ms' "type \"$2\"" 'wait 50ms' "set pin $BUTTON high" 'wait 600ms' >letter.scn
    exits "$1" segsim run letter.scn "${@:3}" --allow stuck --pins "$PINS" --json -
}
# crashes LETTER LINE WORDS ARGUMENT...: the line is the first to hold that text.
crashes() {
    does 1 "$1" "${@:4}"
    finding crash ".message | test(\"$3\")" true
    at crash "$4:$(grep -m1 -nF -- "$2" "$4" | cut -d: -f1)"
}
# survives LETTER OUTPUT ARGUMENT...
survives() {
    does 0 "$1" "${@:3}"
    json .serial "\"$2\""
}

PINS=clk=PB6,dio=PB7 BUTTON=PA3
cat >cortex.c <<'END'
#include <stdio.h>
#include HAL
#include "cmsis_os.h"
static uint8_t job;
static QueueHandle_t queue;
static SemaphoreHandle_t mutex;
static osTimerId_t timer;
static UART_HandleTypeDef uart = {.Instance = USART1, .Init = {.BaudRate = 9600, .Mode = UART_MODE_TX_RX}};
void HAL_GPIO_EXTI_Callback(uint16_t pin) {
    BaseType_t woken = pdFALSE;
    if (job == 'q') xQueueSend(queue, "q", 0);
    if (job == 'c') taskENTER_CRITICAL();
    if (job == 'm') xSemaphoreGiveFromISR(mutex, NULL);
    if (job == 'i' || job == 'I' || job == 'g') { xQueueSendFromISR(queue, "i", &woken); printf("%d", woken); }
    if (job == 'o' || job == 'O') osMessageQueuePut(queue, "o", 0, 0);
    if (job == 'o') printf("%d", osTimerStart(timer, 1) == osErrorISR);
    if (job == 'L') printf("%d", (int)osMessageQueueGetCount(queue));
}
void EXTI3_IRQHandler(void) { HAL_GPIO_EXTI_IRQHandler(GPIO_PIN_3); }
void EXTI2_3_IRQHandler(void) { HAL_GPIO_EXTI_IRQHandler(GPIO_PIN_3); }
static TIM_HandleTypeDef ticker = {.Instance = TIM3, .Init = {.Prescaler = 15, .Period = 999}};
void TIM3_IRQHandler(void) { putchar('k'); HAL_NVIC_DisableIRQ(TIM3_IRQn); }
static void reader(void *unused) { for (char letter; xQueueReceive(queue, &letter, portMAX_DELAY);) putchar(letter); }
static void first(void *unused) {
    HAL_UART_Receive(&uart, &job, 1, 1000);
    xSemaphoreTake(mutex, 0);
    if (job == 'p') vTaskPrioritySet(NULL, 56);
    if (job == 'n') xTaskCreate(reader, "", 128, NULL, 56, NULL);
    if (job == 's') xTaskCreate(reader, "tiny", 15, NULL, 1, NULL);
    if (job == 'w') xQueueOverwrite(queue, "w");
    if (job == 'a') { vTaskSuspendAll(); xQueueSend(queue, "a", 1); }
    if (job == 'g') HAL_NVIC_SetPriorityGrouping(NVIC_PRIORITYGROUP_3);
    HAL_NVIC_SetPriority(IRQ, job < 'a' ? 4 : 5, 0); HAL_NVIC_EnableIRQ(IRQ);
    HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){GPIO_PIN_3, GPIO_MODE_IT_RISING});
    if (job == 'K') {
        taskENTER_CRITICAL();
        __HAL_RCC_TIM3_CLK_ENABLE(); HAL_TIM_Base_Init(&ticker); HAL_TIM_Base_Start_IT(&ticker); HAL_NVIC_EnableIRQ(TIM3_IRQn);
        while (!HAL_GPIO_ReadPin(GPIOA, GPIO_PIN_3)) continue;
        putchar('-');
        taskEXIT_CRITICAL();
    }
    osThreadExit();
}
int main(void) {
    HAL_Init(); __HAL_RCC_GPIOA_CLK_ENABLE(); __HAL_RCC_USART1_CLK_ENABLE(); __HAL_RCC_SYSCFG_CLK_ENABLE(); HAL_UART_Init(&uart);
    queue = xQueueCreate(2, 1); mutex = xSemaphoreCreateMutex(); timer = osTimerNew(reader, osTimerOnce, NULL, NULL);
    osThreadNew(first, NULL, NULL); osThreadNew(reader, NULL, &(osThreadAttr_t){.priority = osPriorityHigh});
    osKernelStart();
}
END
f4=(cortex.c --define 'HAL="stm32f4xx_hal.h"' --define IRQ=EXTI3_IRQn)
crashes q '"q"' 'xQueueSend.. is called in an interrupt' "${f4[@]}"
crashes c taskENTER 'taskENTER_CRITICAL.. is called in an interrupt' "${f4[@]}"
crashes m GiveFromISR 'a mutex' "${f4[@]}"
crashes I SendFromISR 'xQueueSendFromISR.*EXTI3_IRQn, whose priority is 4; give it 5' "${f4[@]}"
crashes O osMessageQueuePut 'whose priority is 4' "${f4[@]}"
crashes g SendFromISR subpriorities "${f4[@]}"
crashes p vTaskPrioritySet 'priority 56, and the highest is 55' "${f4[@]}"
crashes s tiny 'tiny.*15 words' "${f4[@]}"
crashes w xQueueOverwrite 'length is not 1' "${f4[@]}"
crashes a vTaskSuspendAll 'scheduler is suspended' "${f4[@]}"
survives i 1i "${f4[@]}"
survives o 1o "${f4[@]}"
survives L 0 "${f4[@]}"
survives n '' "${f4[@]}"
json '.assumptions | any(test("priority of 56 was lowered to 55"))' true

# An urgent interrupt breaks into a critical section, but not on a Cortex-M0.
f0=(cortex.c --define 'HAL="stm32f0xx_hal.h"' --define IRQ=EXTI2_3_IRQn)
survives K k- "${f4[@]}"
survives K -k "${f0[@]}"

# A Cortex-M0's port does not check a handler's calls, and nor does a project with no configASSERT().
survives q q "${f0[@]}"
put lax/main.c <cortex.c
echo '#define configMAX_SYSCALL_INTERRUPT_PRIORITY 0x40' >lax/FreeRTOSConfig.h
survives q q lax "${f4[@]:1}"
json '.assumptions | any(test("configASSERT.. off.*xQueueSend"))' true
survives I 1i lax "${f4[@]:1}"
json '.assumptions | any(test("configASSERT"))' false

PINS=clk=18,dio=19 BUTTON=4
cat >xtensa.c <<'END'
#include <driver/gpio.h>
#include <driver/uart.h>
#include <esp_log.h>
#include <freertos/FreeRTOS.h>
static int job;
static QueueHandle_t queue;
static portMUX_TYPE lock = portMUX_INITIALIZER_UNLOCKED;
static void work(void *unused) {
    if (job == 'f' || job == 'F') printf("%d", job);
    if (job == 'l') ESP_LOGW("tag", "text");
    if (job == 'u') uart_write_bytes(1, (char[200]){0}, 200);
    if (job == 'r') { ESP_LOGD("tag", "unseen"); ets_printf("rom"); xQueueSend(queue, "r", 0); }
    if (job == 'E') ESP_DRAM_LOGE("tag", "%d", 7);
}
static void hog(void *unused) { for (;;) esp_rom_delay_us(1000); }
void app_main(void) {
    while ((job = getchar()) < 0) { clearerr(stdin); vTaskDelay(1); }
    queue = xQueueCreate(1, 1);
    uart_driver_install(1, 256, 0, 0, NULL, 0); uart_param_config(1, &(uart_config_t){.baud_rate = 9600});
    if (job == 'p') xTaskCreate(hog, "", 2048, NULL, configMAX_PRIORITIES, NULL);
    if (job == 's') xTaskCreate(hog, "tiny", 256, NULL, 1, NULL);
    if (job == 'h') xTaskCreatePinnedToCore(hog, "hog", 2048, NULL, 24, NULL, 0);
    if (job < 'a') { portENTER_CRITICAL(&lock); work(NULL); portEXIT_CRITICAL(&lock); return; }
    gpio_install_isr_service(0); gpio_set_intr_type(4, GPIO_INTR_POSEDGE); gpio_isr_handler_add(4, work, NULL);
}
END
crashes f 'printf("%d"' 'printf.*in an interrupt.*esp_rom_printf' xtensa.c
crashes F 'printf("%d"' 'in a critical section' xtensa.c
crashes l ESP_LOGW 'ESP_LOGx.*ESP_EARLY_LOGx' xtensa.c
crashes u uart_write_bytes 'full serial port blocks in an interrupt' xtensa.c
crashes p configMAX_PRIORITIES 'priority 25, and the highest is 24' xtensa.c
crashes s tiny '256 bytes' xtensa.c
survives r rom xtensa.c
json '.assumptions | any(test("watchdog"))' false
does 0 E xtensa.c
json '.serial | test("^E .[0-9]+. tag: 7\n$")' true
survives h '' xtensa.c
json '.assumptions | any(test("hog.*500 ms or more. After 5 s"))' true
