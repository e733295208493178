#!/usr/bin/env bash
# What only arduino-esp32 has: the network, storage and timers.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# stands_in NAME...: the last report lists each as only stood in for.
stands_in() {
    for name; do json ".stand_ins | any(contains(\"$name\"))" true; done
}

# Wi-Fi joins after a moment. Only then is there a date, by SNTP or by NTP over UDP.
put clock/clock.ino <<'END'
#include <WiFi.h>
WiFiUDP udp;
struct tm now;
void ask(int port) {
    uint8_t packet[48] = {0x23};
    udp.beginPacket("time.example", port); udp.write(packet, sizeof packet); udp.endPacket();
    Serial.print(udp.parsePacket()); delay(100);
    if (udp.parsePacket() == 48 && udp.read(packet, sizeof packet) == 48)
        Serial.printf("=%u", (packet[40] << 24 | packet[41] << 16 | packet[42] << 8 | packet[43]) / 60U);
    Serial.print(' ');
}
void setup() {
    Serial.begin(115200);
    WiFi.onEvent([](WiFiEvent_t, WiFiEventInfo_t info) { Serial.print(IPAddress(info.got_ip.ip_info.ip.addr)); },
                 ARDUINO_EVENT_WIFI_STA_GOT_IP);
    configTime(5 * 3600 + 1800, 0, "time.example");
    ask(123);
    Serial.print(getLocalTime(&now, 500));
    Serial.print(WiFi.begin("home", "secret")); Serial.print(' ');
    while (WiFi.status() != WL_CONNECTED);
    getLocalTime(&now); delay(20);
    Serial.print(&now, " %F %H:%M ");
    configTzTime("CET-1CEST,M3.5.0,M10.5.0/3", "time.example");
    getLocalTime(&now); Serial.print(&now, "%H:%M ");
    ask(123); ask(124);
    WiFi.disconnect(); Serial.print(WiFi.status()); Serial.print(WiFi.localIP());
}
void loop() {}
END
printf 'chip et1651\ndate 2031-05-06 12:34:00\nwait 10s\n' >date.scn
says '0 06 192.168.1.100 2031-05-06 18:04 14:34 0=69080434 0 60.0.0.0' date.scn clock --mcu esp32
stands_in Wi-Fi

# The rest of the network builds, and fails or waits as it does with nobody there.
put services/services.ino <<'END'
#include <ArduinoOTA.h>
#include <BLEDevice.h>
#include <BluetoothSerial.h>
#include <ESPAsyncWebServer.h>
#include <ESPmDNS.h>
#include <HTTPUpdate.h>
#include <SD.h>
#include <WiFiManager.h>
WebServer server(80);
AsyncWebServer other(81);
BluetoothSerial radio;
void page() { server.send(200, "text/plain", server.arg("name")); Serial.print("served"); }
void setup() {
    Serial.begin(115200);
    WiFiManager manager;
    WiFiManagerParameter zone("zone", "Time zone", "UTC0", 40);
    manager.addParameter(&zone);
    Serial.print(manager.autoConnect("clock")); Serial.print(zone.getValue());
    WiFiClientSecure client;
    HTTPClient http;
    client.setInsecure(); http.begin(client, "https://weather.example/");
    Serial.printf(" %d %d", client.connect("broker.example", 1883), http.GET());
    Serial.printf(" %d %d", MDNS.begin("clock"), SD.begin(5));
    server.on("/", HTTP_GET, page); server.begin();
    other.on("/", HTTP_GET, [](AsyncWebServerRequest *request) { request->send(200); }); other.begin();
    ArduinoOTA.onStart([] {}).onError([](ota_error_t) {}); ArduinoOTA.begin();
    radio.begin("clock"); BLEDevice::init("clock");
    BLEDevice::createServer()->createService("180f")->start();
    BLEScanResults *found = BLEDevice::getScan()->start(1, false);
    Serial.printf(" %d %d", radio.available(), found->getCount());
}
void loop() { server.handleClient(); ArduinoOTA.handle(); }
END
put WiFiManager/WiFiManager.h <<<'#error "the real library needs lwIP"'
says '1UTC0 0 -1 1 0 0 0' services --library WiFiManager --mcu esp32 --for 5s
stands_in WiFiManager TCP HTTP mDNS 'an SD card' 'a web server' OTA Bluetooth

put storage/storage.ino <<'END'
#include <EEPROM.h>
#include <LittleFS.h>
#include <Preferences.h>
template <class T> void say(T value) { Serial.print(value); Serial.print(' '); }
void setup() {
    Serial.begin(115200);
    Preferences saved;
    say(saved.begin("clock", true)); say(saved.getInt("level", 3));
    saved.begin("clock"); saved.putInt("level", -7); saved.putString("zone", "CET"); saved.putFloat("trim", 1.5);
    saved.end(); saved.begin("clock", true);
    say(saved.getInt("level", 3)); say(saved.getUChar("level", 9)); say(saved.getString("zone", "none"));
    say(saved.getFloat("trim")); say(saved.putInt("level", 1)); say(saved.isKey("zone")); say(saved.isKey("ssid"));
    EEPROM.write(0, 5); say(EEPROM.read(0));
    EEPROM.begin(16); EEPROM.writeString(1, "abc"); say(EEPROM.readString(1)); say(EEPROM.read(16));
    say(bool(LittleFS.open("/early", FILE_WRITE)));
    LittleFS.begin(true);
    LittleFS.open("/logs/a.txt", FILE_WRITE, true).print("12,");
    LittleFS.open("/logs/a.txt", FILE_APPEND).print(34);
    LittleFS.rename("/logs/a.txt", "/logs/b.txt");
    File folder = LittleFS.open("/logs"), file = folder.openNextFile();
    say(file.name()); say(file.size()); say(file.readStringUntil(',')); say(file.parseInt());
    say(bool(folder.openNextFile())); say(LittleFS.exists("/logs/a.txt")); say(file.write('x'));
}
void loop() {}
END
says '0 3 -7 9 CET 1.50 0 1 0 0 abc 0 0 b.txt 5 12 34 0 0 0 ' storage --mcu esp32
stands_in NVS EEPROM LittleFS

put timers/timers.ino <<'END'
#include <Ticker.h>
Ticker ticker, single;
volatile int alarms;
void IRAM_ATTR count() { alarms++; }
void letter(char which) { Serial.print(which); }
void setup() {
    Serial.begin(115200);
    ticker.attach_ms(30, letter, 't'); single.once(0.045, [] { delay(1); letter('s'); });
    hw_timer_t *timer = timerBegin(1000000);
    timerAttachInterrupt(timer, count); timerAlarm(timer, 9000, true, 0);
    delay(100); ticker.detach(); timerStop(timer); delay(100);
    Serial.printf(" %d %d", alarms, single.active());
    hw_timer_t *old = timerBegin(1, 80, true);
    timerAttachInterrupt(old, count, true); timerAlarmWrite(old, 20000, false); timerAlarmEnable(old);
    delay(15); timerRestart(old); delay(15); Serial.printf(" %d", alarms);
    delay(50); Serial.printf(" %d %d", alarms, (int)timerReadMillis(old) / 10);
    ledcAttach(4, 5000, 8); ledcWrite(4, 99); Serial.printf(" %u %d", ledcRead(4), !timerBegin(1000));
    pinMode(0, INPUT); Serial.printf(" %d", digitalRead(0)); // the BOOT button is not pressed
}
void loop() {}
END
says 'tstt 11 0 11 12 6 99 1 1' timers --mcu esp32
stands_in LEDC
