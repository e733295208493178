/* TCP. No socket is ever opened: nothing can be reached, and nobody connects. */
#ifndef SEGSIM_WIFI_CLIENT_H
#define SEGSIM_WIFI_CLIENT_H

#include "segsim_stand_in.h"

/* Lists the stand-in, and takes a moment to fail, so that a loop of retries gets on. */
int segsim_fail_to_connect(const char *name);

class WiFiClient : public segsim_closed_stream<Client>
{
public:
    using segsim_closed_stream::read;
    int connect(IPAddress, uint16_t) override { return segsim_fail_to_connect("TCP"); }
    int connect(const char *, uint16_t) override { return segsim_fail_to_connect("TCP"); }
    SEGSIM_GIVES(int, connect, segsim_fail_to_connect("TCP"))
    int read(uint8_t *, size_t) override { return -1; }
    void stop() override {}
    uint8_t connected() override { return 0; }
    operator bool() override { return false; }
    SEGSIM_GIVES(IPAddress, remoteIP, {})
    SEGSIM_GIVES(IPAddress, localIP, {})
    SEGSIM_GIVES(uint16_t, remotePort, 0)
    SEGSIM_IGNORES(setNoDelay)
    SEGSIM_IGNORES(setConnectionTimeout)
    SEGSIM_IGNORES(clear)
};

struct WiFiClientSecure : WiFiClient {
    SEGSIM_IGNORES(setInsecure)
    SEGSIM_IGNORES(setCACert)
    SEGSIM_IGNORES(setCACertBundle)
    SEGSIM_IGNORES(setCertificate)
    SEGSIM_IGNORES(setPrivateKey)
    SEGSIM_IGNORES(setHandshakeTimeout)
    SEGSIM_GIVES(bool, verify, false)
    SEGSIM_GIVES(int, lastError, -1)
};

struct WiFiServer {
    SEGSIM_MADE_ANYHOW(WiFiServer)
    SEGSIM_GIVES(void, begin, (void)segsim_arduino_stand_in("TCP"))
    SEGSIM_GIVES(WiFiClient, available, {})
    SEGSIM_GIVES(WiFiClient, accept, {})
    SEGSIM_GIVES(bool, hasClient, false)
    SEGSIM_IGNORES(setNoDelay)
    SEGSIM_IGNORES(end)
    SEGSIM_IGNORES(close)
    SEGSIM_IGNORES(stop)
};

typedef WiFiClient NetworkClient;
typedef WiFiClientSecure NetworkClientSecure;
typedef WiFiServer NetworkServer;

#endif
