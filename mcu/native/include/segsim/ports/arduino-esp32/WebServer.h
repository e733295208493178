/* It starts, and no request ever comes. */
#ifndef SEGSIM_WEB_SERVER_H
#define SEGSIM_WEB_SERVER_H

#include "FS.h"
#include "HTTP_Method.h"
#include "WiFi.h"

#define CONTENT_LENGTH_UNKNOWN SIZE_MAX

enum HTTPAuthMethod { BASIC_AUTH, DIGEST_AUTH };

enum HTTPUploadStatus {
    UPLOAD_FILE_START,
    UPLOAD_FILE_WRITE,
    UPLOAD_FILE_END,
    UPLOAD_FILE_ABORTED,
};

struct HTTPUpload {
    HTTPUploadStatus status;
    String filename, name, type;
    size_t totalSize, currentSize;
    uint8_t buf[1];
};

class WebServer
{
public:
    typedef std::function<void()> THandlerFunction;

    SEGSIM_MADE_ANYHOW(WebServer)
    SEGSIM_GIVES(void, begin, (void)segsim_arduino_stand_in("a web server"))
    SEGSIM_GIVES(String, uri, "")
    SEGSIM_GIVES(HTTPMethod, method, HTTP_ANY)
    SEGSIM_GIVES(WiFiClient &, client, nobody)
    SEGSIM_GIVES(HTTPUpload &, upload, nothing)
    SEGSIM_GIVES(int, args, 0)
    SEGSIM_GIVES(bool, hasArg, false)
    SEGSIM_GIVES(String, arg, "")
    SEGSIM_GIVES(String, argName, "")
    SEGSIM_GIVES(String, pathArg, "")
    SEGSIM_GIVES(int, headers, 0)
    SEGSIM_GIVES(bool, hasHeader, false)
    SEGSIM_GIVES(String, header, "")
    SEGSIM_GIVES(String, headerName, "")
    SEGSIM_GIVES(String, hostHeader, "")
    SEGSIM_GIVES(bool, authenticate, false)
    SEGSIM_GIVES(size_t, streamFile, 0)
    static String urlDecode(const String &text) { return text; }
    void handleClient() { delay(1); } /* as with no client, which lets the idle task run */
    SEGSIM_IGNORES(on)
    SEGSIM_IGNORES(onNotFound)
    SEGSIM_IGNORES(onFileUpload)
    SEGSIM_IGNORES(serveStatic)
    SEGSIM_IGNORES(collectHeaders)
    SEGSIM_IGNORES(enableCORS)
    SEGSIM_IGNORES(enableDelay)
    SEGSIM_IGNORES(requestAuthentication)
    SEGSIM_IGNORES(setContentLength)
    SEGSIM_IGNORES(send)
    SEGSIM_IGNORES(send_P)
    SEGSIM_IGNORES(sendHeader)
    SEGSIM_IGNORES(sendContent)
    SEGSIM_IGNORES(sendContent_P)
    SEGSIM_IGNORES(close)
    SEGSIM_IGNORES(stop)

private:
    WiFiClient nobody;
    HTTPUpload nothing = {};
};

struct HTTPUpdateServer {
    SEGSIM_MADE_ANYHOW(HTTPUpdateServer)
    SEGSIM_IGNORES(setup)
};

#endif
