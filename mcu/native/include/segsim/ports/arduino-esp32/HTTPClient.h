/* Every request fails, as it does when the server cannot be reached. */
#ifndef SEGSIM_HTTP_CLIENT_H
#define SEGSIM_HTTP_CLIENT_H

#include "WiFi.h"

#define HTTPC_ERROR_CONNECTION_REFUSED (-1)
#define HTTPC_ERROR_NOT_CONNECTED      (-4)
#define HTTPC_ERROR_CONNECTION_LOST    (-5)
#define HTTPC_ERROR_READ_TIMEOUT       (-11)

enum t_http_codes {
    HTTP_CODE_OK = 200,
    HTTP_CODE_CREATED,
    HTTP_CODE_ACCEPTED,
    HTTP_CODE_NO_CONTENT = 204,
    HTTP_CODE_MOVED_PERMANENTLY = 301,
    HTTP_CODE_FOUND,
    HTTP_CODE_NOT_MODIFIED = 304,
    HTTP_CODE_TEMPORARY_REDIRECT = 307,
    HTTP_CODE_BAD_REQUEST = 400,
    HTTP_CODE_UNAUTHORIZED,
    HTTP_CODE_FORBIDDEN = 403,
    HTTP_CODE_NOT_FOUND,
    HTTP_CODE_TOO_MANY_REQUESTS = 429,
    HTTP_CODE_INTERNAL_SERVER_ERROR = 500,
};

enum followRedirects_t {
    HTTPC_DISABLE_FOLLOW_REDIRECTS,
    HTTPC_STRICT_FOLLOW_REDIRECTS,
    HTTPC_FORCE_FOLLOW_REDIRECTS,
};

class HTTPClient
{
public:
    SEGSIM_GIVES(bool, begin, true)
    SEGSIM_GIVES(int, sendRequest, (segsim_fail_to_connect("HTTP"), HTTPC_ERROR_CONNECTION_REFUSED))
    SEGSIM_GIVES(int, GET, sendRequest())
    SEGSIM_GIVES(int, POST, sendRequest())
    SEGSIM_GIVES(int, PUT, sendRequest())
    SEGSIM_GIVES(int, PATCH, sendRequest())
    SEGSIM_GIVES(bool, connected, false)
    SEGSIM_GIVES(int, getSize, -1)
    SEGSIM_GIVES(String, getString, "")
    SEGSIM_GIVES(String, getLocation, "")
    SEGSIM_GIVES(String, header, "")
    SEGSIM_GIVES(bool, hasHeader, false)
    SEGSIM_GIVES(WiFiClient &, getStream, client)
    SEGSIM_GIVES(WiFiClient *, getStreamPtr, nullptr)
    SEGSIM_GIVES(int, writeToStream, HTTPC_ERROR_NOT_CONNECTED)
    static String errorToString(int) { return "connection refused"; }
    SEGSIM_IGNORES(end)
    SEGSIM_IGNORES(addHeader)
    SEGSIM_IGNORES(collectHeaders)
    SEGSIM_IGNORES(setAuthorization)
    SEGSIM_IGNORES(setConnectTimeout)
    SEGSIM_IGNORES(setFollowRedirects)
    SEGSIM_IGNORES(setReuse)
    SEGSIM_IGNORES(setTimeout)
    SEGSIM_IGNORES(setUserAgent)
    SEGSIM_IGNORES(useHTTP10)

private:
    WiFiClient client;
};

#endif
