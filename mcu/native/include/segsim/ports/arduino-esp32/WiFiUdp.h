/* UDP. No socket is ever opened: a request to NTP's port is answered, and all else is lost. */
#ifndef SEGSIM_WIFI_UDP_H
#define SEGSIM_WIFI_UDP_H

#include "segsim_stand_in.h"

class WiFiUDP : public UDP
{
public:
    uint8_t begin(uint16_t) override { return segsim_arduino_stand_in("UDP"); }
    uint8_t begin(IPAddress, uint16_t own_port) { return begin(own_port); }
    uint8_t beginMulticast(IPAddress, uint16_t own_port) { return begin(own_port); }
    void stop() override { is_awaited = false, flush(); }

    int beginPacket(IPAddress address, uint16_t port) override;
    int beginPacket(const char *host, uint16_t port) override;
    using UDP::write;
    size_t write(uint8_t value) override;
    int endPacket() override;

    int parsePacket() override;
    int available() override { return NTP_BYTES - taken; }
    int peek() override { return available() ? answer[taken] : -1; }
    int read() override { return available() ? answer[taken++] : -1; }
    int read(unsigned char *bytes, size_t size) override;
    int read(char *text, size_t size) override;
    void flush() override { taken = NTP_BYTES; }
    void clear() { flush(); }
    IPAddress remoteIP() override { return remote_address; }
    uint16_t remotePort() override { return remote_port; }

private:
    static constexpr int NTP_BYTES = 48;

    IPAddress remote_address;
    uint16_t remote_port = 0;
    uint8_t request[NTP_BYTES] = {}, answer[NTP_BYTES] = {};
    int written = 0, taken = NTP_BYTES;
    bool is_awaited = false;
    unsigned long sent_ms = 0;
};

typedef WiFiUDP NetworkUDP;

#endif
