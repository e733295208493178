/* In place of the library, whose own source needs lwIP. No request ever comes. */
#ifndef SEGSIM_ESP_ASYNC_WEB_SERVER_H
#define SEGSIM_ESP_ASYNC_WEB_SERVER_H

#include "../FS.h"
#include "../HTTP_Method.h"
#include "../WiFi.h"

enum { ON_STA_FILTER, ON_AP_FILTER };
enum AwsEventType { WS_EVT_CONNECT, WS_EVT_DISCONNECT, WS_EVT_PONG, WS_EVT_ERROR, WS_EVT_DATA };
enum AwsFrameType { WS_CONTINUATION, WS_TEXT, WS_BINARY };

struct AwsFrameInfo {
    uint8_t message_opcode, final, opcode;
    uint32_t num;
    uint64_t len, index;
};

struct AsyncWebParameter {
    String name() const { return ""; }
    String value() const { return ""; }
    bool isPost() const { return false; }
    bool isFile() const { return false; }
};

struct AsyncWebServerResponse : segsim_closed_stream<Stream> {
    SEGSIM_IGNORES(addHeader)
    SEGSIM_IGNORES(setCode)
};

typedef AsyncWebParameter AsyncWebHeader;
typedef AsyncWebServerResponse AsyncResponseStream;

struct AsyncWebServerRequest {
    SEGSIM_GIVES(String, url, "")
    SEGSIM_GIVES(String, host, "")
    SEGSIM_GIVES(int, method, HTTP_ANY)
    SEGSIM_GIVES(size_t, contentLength, 0)
    SEGSIM_GIVES(size_t, params, 0)
    SEGSIM_GIVES(bool, hasParam, false)
    SEGSIM_GIVES(AsyncWebParameter *, getParam, nullptr)
    SEGSIM_GIVES(bool, hasHeader, false)
    SEGSIM_GIVES(AsyncWebHeader *, getHeader, nullptr)
    SEGSIM_GIVES(size_t, args, 0)
    SEGSIM_GIVES(bool, hasArg, false)
    SEGSIM_GIVES(String, arg, "")
    SEGSIM_GIVES(String, argName, "")
    SEGSIM_GIVES(bool, authenticate, false)
    SEGSIM_GIVES(WiFiClient *, client, nullptr)
    SEGSIM_GIVES(AsyncWebServerResponse *, beginResponse, nullptr)
    SEGSIM_GIVES(AsyncWebServerResponse *, beginResponse_P, nullptr)
    SEGSIM_GIVES(AsyncResponseStream *, beginResponseStream, nullptr)
    SEGSIM_IGNORES(requestAuthentication)
    SEGSIM_IGNORES(onDisconnect)
    SEGSIM_IGNORES(redirect)
    SEGSIM_IGNORES(send)
    SEGSIM_IGNORES(send_P)
};

struct AsyncWebHandler {
    SEGSIM_CHAINS(setAuthentication)
    SEGSIM_CHAINS(setCacheControl)
    SEGSIM_CHAINS(setDefaultFile)
    SEGSIM_CHAINS(setFilter)
    SEGSIM_CHAINS(setTemplateProcessor)
};

struct AsyncWebSocketClient {
    SEGSIM_GIVES(uint32_t, id, 0)
    SEGSIM_GIVES(uint32_t, lastId, 0)
    SEGSIM_GIVES(IPAddress, remoteIP, {})
    SEGSIM_IGNORES(text)
    SEGSIM_IGNORES(send)
    SEGSIM_IGNORES(ping)
    SEGSIM_IGNORES(close)
};

struct AsyncWebSocket : AsyncWebHandler {
    SEGSIM_MADE_ANYHOW(AsyncWebSocket)
    SEGSIM_GIVES(size_t, count, 0)
    SEGSIM_IGNORES(onEvent)
    SEGSIM_IGNORES(onConnect)
    SEGSIM_IGNORES(cleanupClients)
    SEGSIM_IGNORES(text)
    SEGSIM_IGNORES(textAll)
    SEGSIM_IGNORES(binaryAll)
    SEGSIM_IGNORES(send)
    SEGSIM_IGNORES(closeAll)
};

typedef AsyncWebSocket AsyncEventSource;
typedef AsyncWebSocketClient AsyncEventSourceClient;

struct AsyncWebServer : private AsyncWebHandler {
    SEGSIM_MADE_ANYHOW(AsyncWebServer)
    SEGSIM_GIVES(void, begin, (void)segsim_arduino_stand_in("a web server"))
    SEGSIM_GIVES(AsyncWebHandler &, on, *this)
    SEGSIM_GIVES(AsyncWebHandler &, addHandler, *this)
    SEGSIM_GIVES(AsyncWebHandler &, serveStatic, *this)
    SEGSIM_IGNORES(onNotFound)
    SEGSIM_IGNORES(onFileUpload)
    SEGSIM_IGNORES(onRequestBody)
    SEGSIM_IGNORES(reset)
    SEGSIM_IGNORES(end)
};

struct DefaultHeaders {
    static AsyncWebServerResponse Instance() { return {}; }
};

#endif
