#!/usr/bin/env bash
# What applications have beside their displays builds, runs and is listed.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

stands_in() {
    for name; do
        json "any(.assumptions[]; startswith(\"Only stood in\") and contains(\"$name\"))" true
    done
}

cat >idf.c <<'END'
#include "driver/pulse_cnt.h"
#include "driver/timer.h"
#include "esp_adc/adc_oneshot.h"
#include "esp_https_ota.h"
#include "esp_pm.h"
#include "esp_smartconfig.h"
#include "esp_spiffs.h"
#include "esp_timer.h"
#include "nvs_flash.h"
#include "protocol_examples_common.h"
static bool tick(void *count) { ++*(int *)count; return false; }
void app_main(void) {
    _Static_assert(ESP_INTR_FLAG_LOWMED == 14, "the three lowest levels");
    esp_pm_config_t power;
    esp_pm_get_configuration(&power);
    ESP_ERROR_CHECK(esp_pm_configure(&power));
    nvs_flash_init(); esp_netif_init(); esp_event_loop_create_default();
    ESP_ERROR_CHECK(example_connect());
    printf("%s/%d ", esp_netif_get_desc(esp_netif_next(NULL)), (int)esp_netif_get_nr_of_ifs());
    printf("%d %d ", power.max_freq_mhz, esp_timer_get_time() >= 100000);

    adc_unit_t adc; adc_channel_t channel;
    ESP_ERROR_CHECK(adc_oneshot_io_to_channel(25, &adc, &channel));
    printf("%d/%d ", adc + 1, channel);

    static int ticks;
    timer_config_t timer = {.divider = 80, .alarm_en = TIMER_ALARM_EN, .auto_reload = true};
    printf("%d ", timer_start(TIMER_GROUP_1, TIMER_0) == ESP_ERR_INVALID_ARG);
    timer_init(TIMER_GROUP_1, TIMER_0, &timer);
    timer_set_counter_value(TIMER_GROUP_1, TIMER_0, 1000);
    timer_set_alarm_value(TIMER_GROUP_1, TIMER_0, 3000);
    timer_isr_callback_add(TIMER_GROUP_1, TIMER_0, tick, &ticks, 0);
    timer_start(TIMER_GROUP_1, TIMER_0);
    esp_rom_delay_us(11000);
    timer_pause(TIMER_GROUP_1, TIMER_0);
    esp_rom_delay_us(11000);
    printf("%d ", ticks);

    esp_vfs_spiffs_conf_t files = {.base_path = "/no-such-folder"}, ours = {.base_path = HERE};
    printf("%d %d ", esp_vfs_spiffs_register(&files), esp_vfs_spiffs_register(&ours) != ESP_OK);
    pcnt_unit_handle_t unit = NULL;
    ESP_ERROR_CHECK(pcnt_new_unit(&(pcnt_unit_config_t){.high_limit = 9}, &unit));
    ESP_ERROR_CHECK(esp_now_init());
    printf("%s %d", esp_ota_get_running_partition()->label, esp_https_ota(&(esp_https_ota_config_t){0}) != ESP_OK);
}
END
says 'sta/1 160 1 2/8 1 5 0 1 factory 1' idf.c --define "HERE=\"$PWD\"" --for 30s
stands_in 'power management' 'file system' 'pulse counter' ESP-NOW OTA

cat >esp.ino <<'END'
#include <AsyncUDP.h>
#include <BlynkSimpleEsp32.h>
#include <ESP32Encoder.h>
#include <ESPAsyncWiFiManager.h>
#include <FastLED.h>
#include <NimBLEDevice.h>
#include <SoftwareSerial.h>
#include <esp_now.h>
struct Written : NimBLECharacteristicCallbacks {
    void onWrite(NimBLECharacteristic *, NimBLEConnInfo &) override {}
};
CRGB leds[2];
BlynkTimer timer;
AsyncUDP udp;
ESP32Encoder knob;
SoftwareSerial player(4, 5);
BLYNK_WRITE(V12) { knob.setCount(param.asInt()); }
void received(const uint8_t *, const uint8_t *, int) {}
void setup() {
    Serial.begin(115200);
    player.begin(9600);
    player.print("p");
    FastLED.addLeds<WS2812B, 4, GRB>(leds, 2).setCorrection(TypicalLEDStrip);
    fill_solid(leds, 2, CRGB::Orange);
    leds[0] = CHSV(0, 255, 255);
    knob.attachHalfQuad(25, 26);
    knob.setCount(leds[1].g);
    NimBLEDevice::init("clock");
    NimBLEDevice::createServer()->createService("1")->createCharacteristic("2", NIMBLE_PROPERTY::READ)->setCallbacks(new Written);
    esp_now_init();
    esp_now_register_recv_cb(received);
    Blynk.begin("token", "name", "password");
    udp.listen(1234);
    udp.onPacket([](AsyncUDPPacket packet) { packet.print(packet.length()); });
    Serial.printf("%d %d ", (int)knob.getCount(), WiFi.status() == WL_CONNECTED);
    timer.setInterval(100, [] { Serial.print("i"); });
    timer.setTimeout(150, [] { Serial.print("t"); });
}
void loop() {
    static unsigned long start = millis();
    if (millis() - start > 350) return;
    Blynk.run();
    timer.run();
    EVERY_N_MILLISECONDS(250) { Serial.print("e"); }
}
END
says 'p165 1 itiei' esp.ino --mcu esp32 --for 1500ms
stands_in FastLED ESP32Encoder Bluetooth ESP-NOW Blynk UDP SoftwareSerial

cat >timer.ino <<'END'
HardwareTimer timer(TIM2);
volatile int ticks;
void setup() {
    Serial.begin(115200);
    timer.setOverflow(100, HERTZ_FORMAT);
    timer.attachInterrupt([] { ticks++; });
    timer.resume();
    delay(55);
    timer.pause();
    delay(30);
    Serial.printf("%d %d %d ", ticks, (int)timer.getPrescaleFactor(), (int)(timer.getCount(MICROSEC_FORMAT) + 500) / 1000);
    timer.setPrescaleFactor(7200);
    timer.setOverflow(20);
    timer.refresh();
    timer.resume();
    delay(9);
    Serial.print(ticks);
    timer.detachInterrupt();
    timer.setMode(1, TIMER_OUTPUT_COMPARE_PWM1, PA0);
}
void loop() {}
END
says '5 11 5 9' timer.ino --mcu stm32f103 --for 200ms
stands_in PWM

cat >cube.c <<'END'
#include "stm32f405xx.h"
#include "usbd_cdc.h"
USBD_HandleTypeDef usb;
CAN_HandleTypeDef can = {.Instance = CAN1, .Init.TimeSeg1 = CAN_BS1_13TQ};
int main(void) {
    __nop();
    if (HAL_CAN_Init(&can) != HAL_OK || USBD_Init(&usb, &FS_Desc, DEVICE_FS) != USBD_OK) return 1;
    if (((USBD_CDC_HandleTypeDef *)usb.pClassData)->TxState != 0) return 1;
    USBD_CDC_SetTxBuffer(&usb, (uint8_t *)"hello", 4);
    USBD_CDC_TransmitPacket(&usb);
}
END
says hell cube.c --for 10ms
stands_in CAN USB

cat >cycles.c <<'END'
#include "stm32f1xx_hal.h"
#define CYCLES (*((volatile unsigned long *)0xE0001004UL))
int main(void) {
    *(volatile unsigned long *)0xE000EDFC |= 1 << 24;
    *(volatile uint32_t *)0xe0001000 |= 1;
    CYCLES = 0;
    while (CYCLES < 80000) {}
    ITM_SendChar('x');
}
END
says '' cycles.c --for 11ms
says x cycles.c --for 14ms

[[ -e /usr/include/cjson/cJSON.h && -e /usr/include/mbedtls/base64.h ]] ||
    skip "the last check needs libcjson-dev and libmbedtls-dev"
cat >json.c <<'END'
#include <stdio.h>
#include "cJSON.h"
#include "mbedtls/base64.h"
void app_main(void) {
    unsigned char text[8]; size_t size;
    mbedtls_base64_encode(text, sizeof text, &size, (const unsigned char *)"abc", 3);
    printf("%d %s", cJSON_GetObjectItem(cJSON_Parse("{\"a\": 21}"), "a")->valueint, text);
}
END
says '21 YWJj' json.c --for 300ms
