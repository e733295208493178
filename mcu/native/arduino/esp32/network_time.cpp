/* The date from the network: by SNTP, or by a sketch's own NTP over UDP. */
#include <WiFi.h>
#include <esp_sntp.h>

#include "mcu/native/virtual_mcu/connection.h"

namespace
{

const uint16_t NTP_PORT = 123;
const unsigned long ROUND_TRIP_MS = 20;
const int64_t SECONDS_FROM_1900_TO_1970 = 2208988800, US_PER_SECOND = 1000000;

/* Where an NTP packet has its fields. */
enum {
    FLAGS,
    STRATUM,
    REFERENCE = 16,
    ORIGINATE = 24,
    RECEIVE = 32,
    TRANSMIT = 40,
    STAMP_BYTES = 8
};
const uint8_t VERSION_BITS = 0x38, MODE_BITS = 0x07, CLIENT_MODE = 3, SERVER_MODE = 4;

void put_stamp(uint8_t *bytes, int64_t date_us)
{
    uint64_t stamp = static_cast<uint64_t>(date_us / US_PER_SECOND + SECONDS_FROM_1900_TO_1970)
                         << 32 |
                     (static_cast<uint64_t>(date_us % US_PER_SECOND) << 32) / US_PER_SECOND;
    for (int at = STAMP_BYTES - 1; at >= 0; at--, stamp >>= 8)
        bytes[at] = static_cast<uint8_t>(stamp);
}

/* POSIX counts a zone's offset westwards. */
String zone_offset(long east_s)
{
    long size_s = labs(east_s);
    return String(east_s > 0 ? "-" : "") + size_s / 3600 + ':' + size_s / 60 % 60 + ':' +
           size_s % 60;
}

} // namespace

void configTzTime(const char *zone, const char *server, const char *, const char *)
{
    if (esp_sntp_enabled())
        esp_sntp_stop();
    esp_sntp_setservername(0, server);
    esp_sntp_init();
    setenv("TZ", zone, 1);
    tzset();
}

/* The core gives no dates for summer time, and its C library then takes those of the USA. */
void configTime(long offset_s, int daylight_s, const char *server, const char *, const char *)
{
    String zone = "UTC" + zone_offset(offset_s) + "DST" + zone_offset(offset_s + daylight_s) +
                  ",M3.2.0,M11.1.0";
    configTzTime(zone.c_str(), server);
}

bool getLocalTime(struct tm *now, uint32_t timeout_ms)
{
    for (unsigned long start_ms = millis(); millis() - start_ms <= timeout_ms; delay(10)) {
        time_t seconds = time(nullptr);
        if (localtime_r(&seconds, now) && now->tm_year > 2016 - 1900)
            return true;
    }
    return false;
}

/* WiFiUDP */

int WiFiUDP::beginPacket(IPAddress address, uint16_t port)
{
    remote_address = address;
    remote_port = port;
    written = 0;
    return port != 0;
}

int WiFiUDP::beginPacket(const char *host, uint16_t port)
{
    IPAddress address;
    return WiFi.hostByName(host, address) && beginPacket(address, port);
}

size_t WiFiUDP::write(uint8_t value)
{
    if (written < NTP_BYTES)
        request[written++] = value;
    return 1;
}

int WiFiUDP::endPacket()
{
    if (!WiFi.isConnected())
        return 0;
    if (remote_port == NTP_PORT && written == NTP_BYTES &&
        (request[FLAGS] & MODE_BITS) == CLIENT_MODE) {
        is_awaited = segsim_arduino_stand_in("network time");
        sent_ms = millis();
    }
    return 1;
}

int WiFiUDP::parsePacket()
{
    if (available() || !is_awaited || millis() - sent_ms < ROUND_TRIP_MS)
        return 0;
    is_awaited = false;
    int64_t waited_us = static_cast<int64_t>(millis() - sent_ms - ROUND_TRIP_MS / 2) * 1000;
    int64_t date_us = segsim_vmcu_date_us() - waited_us;
    answer[FLAGS] = (request[FLAGS] & VERSION_BITS) | SERVER_MODE;
    answer[STRATUM] = 1;
    memcpy(answer + ORIGINATE, request + TRANSMIT, STAMP_BYTES);
    for (int field : {REFERENCE, RECEIVE, TRANSMIT})
        put_stamp(answer + field, date_us);
    taken = 0;
    return NTP_BYTES;
}

int WiFiUDP::read(unsigned char *bytes, size_t size)
{
    int count = static_cast<int>(min(size, static_cast<size_t>(available())));
    std::copy_n(answer + taken, count, bytes);
    taken += count;
    return count;
}

int WiFiUDP::read(char *text, size_t size)
{
    return read(reinterpret_cast<unsigned char *>(text), size);
}
