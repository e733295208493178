/* Nobody hears what is sent, and no packet arrives. */
#ifndef SEGSIM_ASYNC_UDP_H
#define SEGSIM_ASYNC_UDP_H

#include "WiFi.h"

struct AsyncUDPPacket : segsim_closed_stream<Stream> {
    SEGSIM_GIVES(uint8_t *, data, nullptr)
    SEGSIM_GIVES(size_t, length, 0)
    SEGSIM_GIVES(bool, isBroadcast, false)
    SEGSIM_GIVES(bool, isMulticast, false)
    SEGSIM_GIVES(IPAddress, remoteIP, {})
    SEGSIM_GIVES(IPAddress, localIP, {})
    SEGSIM_GIVES(uint16_t, remotePort, 0)
    SEGSIM_GIVES(uint16_t, localPort, 0)
};

struct AsyncUDP : Print {
    using Print::write;
    size_t write(uint8_t) override { return 1; }
    SEGSIM_GIVES(bool, listen, segsim_arduino_stand_in("UDP"))
    SEGSIM_GIVES(bool, listenMulticast, listen())
    SEGSIM_GIVES(bool, connect, listen())
    SEGSIM_GIVES(bool, connected, true)
    SEGSIM_GIVES(size_t, writeTo, 0)
    SEGSIM_GIVES(size_t, broadcast, 0)
    SEGSIM_GIVES(size_t, broadcastTo, 0)
    SEGSIM_IGNORES(onPacket)
    SEGSIM_IGNORES(close)
};

#endif
