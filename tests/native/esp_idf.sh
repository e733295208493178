#!/usr/bin/env bash
# The ESP-IDF port.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

cat >pins.c <<'END'
#include "driver/gpio.h"
static void show(void) { printf("%d", gpio_get_level(5)); }
static void on_edge(void *name) { ets_printf("%s", (char *)name); }
void app_main(void) {
    gpio_set_level(5, 1); show();
    gpio_set_direction(5, GPIO_MODE_OUTPUT); show();
    gpio_set_direction(5, GPIO_MODE_INPUT_OUTPUT); show();
    gpio_set_direction(5, GPIO_MODE_INPUT_OUTPUT_OD); show();
    gpio_reset_pin(5); show();
    gpio_set_direction(5, GPIO_MODE_INPUT); show();
    gpio_install_isr_service(0); gpio_set_intr_type(5, GPIO_INTR_NEGEDGE); gpio_isr_handler_add(5, on_edge, " edge");
    gpio_set_pull_mode(5, GPIO_FLOATING);
    ESP_ERROR_CHECK(gpio_set_direction(35, GPIO_MODE_OUTPUT));
}
END
exits 1 segsim run --chip et1651 pins.c --json -
json .serial '"001001 edge"'
finding crash '.message | test("ESP_ERR_INVALID_ARG: gpio_set_direction")' true
at crash pins.c:13

# A tick is 10 ms, so a delay of 9 ms is none. Tasks of a higher priority cut into one that spins.
cat >tasks.cpp <<'END'
#include <esp_log.h>
#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#include <freertos/queue.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>
static QueueHandle_t queue;
static int ms() { return esp_timer_get_time() / 1000; }
static void consumer(void *) {
    for (int item; xQueueReceive(queue, &item, pdMS_TO_TICKS(100));) printf("%d@%d ", item, ms());
    ESP_LOGD("quiet", "no"); ESP_LOGW("queue", "empty at %d", ms());
    sleep(2);
    timeval now; gettimeofday(&now, nullptr); tm *date = localtime(&now.tv_sec);
    printf("%d:%d", date->tm_hour, date->tm_sec);
    vTaskDelete(nullptr);
}
extern "C" void app_main() {
    vTaskDelay(pdMS_TO_TICKS(9)); printf("%d ", ms());
    esp_rom_delay_us(4000); vTaskDelay(1); printf("%d ", ms());
    queue = xQueueCreate(2, sizeof(int));
    xTaskCreatePinnedToCore(consumer, "consumer", 2048, nullptr, 5, nullptr, 0);
    static esp_timer_handle_t timer;
    esp_timer_create_args_t settings = {[](void *) {
        static int count;
        xQueueSend(queue, &++count, 0);
        if (count == 2) esp_timer_stop(timer);
    }};
    esp_timer_create(&settings, &timer); esp_timer_start_periodic(timer, 25000);
    while (true) {}
}
END
TZ=JST-9 says '0 10 1@35 2@60 W (160) queue: empty at 160|0:2' tasks.cpp --for 3s

cat >i2c.c <<'END'
#include "driver/i2c.h"
void app_main(void) {
    uint8_t key, one = 0x06;
#ifdef OLD
    i2c_param_config(0, &(i2c_config_t){I2C_MODE_MASTER, 25, 26, true, true, {100000}});
    i2c_driver_install(0, I2C_MODE_MASTER, 0, 0, 0);
    i2c_cmd_handle_t link = i2c_cmd_link_create();
    i2c_master_start(link); i2c_master_write_byte(link, 0x4f, true);
    i2c_master_read_byte(link, &key, I2C_MASTER_NACK); i2c_master_stop(link);
    printf("%d ", i2c_master_cmd_begin(0, link, 10)); vTaskDelay(10);
    printf("%d ", i2c_master_cmd_begin(0, link, 10));
    i2c_cmd_link_delete(link);
    i2c_master_write_to_device(0, 0x34, &one, 1, 10);
#else
    i2c_master_bus_handle_t bus;
    i2c_master_dev_handle_t keys, digit;
    i2c_new_master_bus(&(i2c_master_bus_config_t){.sda_io_num = 25, .scl_io_num = 26}, &bus);
    i2c_master_bus_add_device(bus, &(i2c_device_config_t){0, 0x27, 400000}, &keys);
    i2c_master_bus_add_device(bus, &(i2c_device_config_t){0, 0x34, 400000}, &digit);
    printf("%s ", esp_err_to_name(i2c_master_probe(bus, 0x24, 10))); vTaskDelay(10);
    printf("%d ", i2c_master_receive(keys, &key, 1, 10));
    i2c_master_transmit(digit, &one, 1, 10);
#endif
    printf("%02x", key);
}
END
says '-1 0 2e' --chip et6226 i2c.c --define OLD --boot-time 0
json .state.ram '[6,null,null,null]'
says 'ESP_ERR_NOT_FOUND 0 2e' --chip et6226 i2c.c --boot-time 0
json .state.ram '[6,null,null,null]'

cat >spi.c <<'END'
#include "driver/spi_master.h"
void app_main(void) {
    spi_device_handle_t chip;
    spi_bus_initialize(SPI2_HOST, &(spi_bus_config_t){13, -1, 14}, SPI_DMA_DISABLED);
    spi_bus_add_device(SPI2_HOST, &(spi_device_interface_config_t){.mode = 3, .cs_ena_posttrans = 1,
        .clock_speed_hz = 250000, .spics_io_num = 15, .queue_size = 1,
        .flags = SPI_DEVICE_BIT_LSBFIRST | SPI_DEVICE_3WIRE | SPI_DEVICE_HALFDUPLEX}, &chip);
    spi_transaction_t read = {SPI_TRANS_USE_TXDATA | SPI_TRANS_USE_RXDATA, .length = 8, .rxlength = 16, .tx_data = {0x42}};
    spi_device_polling_transmit(chip, &read);
    printf("%02x %02x", read.rx_data[0], read.rx_data[1]);
}
END
printf 'chip et6202\nvdd 3.3\npress ks4 k2\nwait 400ms\n' >key.scn
says '00 10' key.scn spi.c --boot-time 200ms
finds

# A queued transaction takes time, and sends what its buffer holds by then.
cat >queued.c <<'END'
#include "driver/i2c_master.h"
#include "driver/spi_master.h"
#include "esp_timer.h"
static uint8_t bytes[] = {0xc0, 1, 2};
static void spi(void) {
    spi_device_handle_t chip;
    spi_bus_initialize(SPI2_HOST, &(spi_bus_config_t){13, -1, 14}, SPI_DMA_CH_AUTO);
    spi_bus_add_device(SPI2_HOST, &(spi_device_interface_config_t){.mode = 3, .cs_ena_posttrans = 1, .queue_size = 2,
        .clock_speed_hz = 100000, .spics_io_num = 15, .flags = SPI_DEVICE_BIT_LSBFIRST}, &chip);
    spi_device_transmit(chip, &(spi_transaction_t){SPI_TRANS_USE_TXDATA, .length = 8, .tx_data = {0x40}});
    spi_transaction_t write = {.length = 24, .tx_buffer = bytes}, *done;
    int64_t start = esp_timer_get_time();
    spi_device_queue_trans(chip, &write, 0); printf("%d ", (int)(esp_timer_get_time() - start) / 100);
    esp_rom_delay_us(140); bytes[1] = bytes[2] = 7;
    spi_device_get_trans_result(chip, &done, portMAX_DELAY); printf("%d", (int)(esp_timer_get_time() - start) / 100);
}
static void i2c(void) {
    i2c_master_bus_handle_t bus;
    i2c_master_dev_handle_t digit;
    i2c_new_master_bus(&(i2c_master_bus_config_t){.sda_io_num = 25, .scl_io_num = 26, .trans_queue_depth = 4}, &bus);
    i2c_master_bus_add_device(bus, &(i2c_device_config_t){0, 0x34, 100000}, &digit);
    i2c_master_transmit(digit, bytes, 1, -1); bytes[0] = 9;
    printf("%d", i2c_master_bus_wait_all_done(bus, 10));
}
void app_main(void) { BUS(); }
END
says '0 2' --chip et6202 queued.c --define BUS=spi --boot-time 250ms
json '.state.ram[0:2]' '[1,7]'
says 0 --chip et6226 queued.c --define BUS=i2c
json '.state.ram[0]' 9

# The clock is ESP-IDF's default. A pin that is missing is refused, and JTAG's must be taken first.
cat >board.c <<'END'
#include "driver/gptimer.h"
#include "driver/ledc.h"
#include "driver/uart.h"
#include "esp_adc/adc_oneshot.h"
#include "soc/gpio_reg.h"
static int rings;
static bool ring(gptimer_handle_t timer, const gptimer_alarm_event_data_t *event, void *unused) { return ++rings; }
void app_main(void) {
    printf("%d %d ", (int)esp_rom_get_cpu_ticks_per_us(), gpio_set_direction(24, GPIO_MODE_OUTPUT) == ESP_ERR_INVALID_ARG);
    gpio_reset_pin(13); gpio_set_direction(13, GPIO_MODE_OUTPUT);
    gpio_set_direction(14, GPIO_MODE_OUTPUT);
    GPIO.enable_w1ts = BIT5; GPIO.out_w1ts = BIT5; printf("%d", gpio_get_level(5));
    REG_WRITE(GPIO_OUT_W1TC_REG, BIT5); printf("%d ", (int)(GPIO.in >> 5 & 1));
    gptimer_handle_t timer;
    gptimer_new_timer(&(gptimer_config_t){.resolution_hz = 1000000}, &timer);
    gptimer_register_event_callbacks(timer, &(gptimer_event_callbacks_t){ring}, NULL);
    gptimer_set_alarm_action(timer, &(gptimer_alarm_config_t){3000, 0, {true}});
    gptimer_enable(timer); gptimer_start(timer); vTaskDelay(10); gptimer_stop(timer); printf("%d ", rings);
    adc1_config_channel_atten(ADC1_CHANNEL_6, ADC_ATTEN_DB_6); printf("%d ", adc1_get_raw(ADC1_CHANNEL_6));
    char line[8];
    uart_driver_install(UART_NUM_2, 256, 0, 0, NULL, 0);
    uart_write_bytes(UART_NUM_2, line, uart_read_bytes(UART_NUM_2, line, sizeof line, 20));
}
END
printf 'chip et1651\nset pin 34 0.55V\nwait 350ms\ntype "hello"\nwait 500ms\n' >board.scn
says '160 1 10 33 1024 hello' board.scn board.c
json '[.findings[] | select(.rule == "missing-setup")] | map([.source, .count])' '[["board.c:9",2]]'
finding missing-setup '.message | test("has no GPIO24")' true
exits 2 segsim run --chip et1651 board.c --pins clk=24,dio=25
complains "esp32 has no such pin"

# A read of the input register is a sample, however it is written. The flash's pins are no outputs.
cat >registers.c <<'END'
#include "soc/gpio_reg.h"
static void put(int pin, int level) { gpio_set_level(pin, level); esp_rom_delay_us(2); }
void app_main(void) {
    const int pins[] = {18, DIO, 21};
    for (int i = 0; i < 3; i++) { put(pins[i], 1); gpio_set_direction(pins[i], GPIO_MODE_INPUT_OUTPUT_OD); }
    esp_rom_delay_us(50000);
    put(21, 0);
    for (int bit = 0; bit < 8; bit++) { put(18, 0); put(DIO, 0x42 >> bit & 1); put(18, 1); }
    put(DIO, 1);
    for (int bit = 0; bit < 8; bit++) { GPIO.out_w1tc = BIT18; (void)READ; esp_rom_delay_us(2); put(18, 1); }
    put(21, 1);
}
END
registers() { exits 1 segsim run --chip et6202 registers.c --vdd 3.3 --define DIO="$1" --define "READ=$2" --json -; }
registers 19 GPIO.in
at early-sample registers.c:10
registers 32 'REG_READ(GPIO_IN1_REG)'
at early-sample registers.c:10
registers 7 0
at crash registers.c:5
