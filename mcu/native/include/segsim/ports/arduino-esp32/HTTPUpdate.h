/* No update can be fetched. */
#ifndef SEGSIM_HTTP_UPDATE_H
#define SEGSIM_HTTP_UPDATE_H

#include "HTTPClient.h"
#include "Update.h"

enum t_httpUpdate_return { HTTP_UPDATE_FAILED, HTTP_UPDATE_NO_UPDATES, HTTP_UPDATE_OK };
typedef t_httpUpdate_return HTTPUpdateResult;

inline struct HTTPUpdate {
    SEGSIM_GIVES(HTTPUpdateResult, update, (segsim_fail_to_connect("OTA"), HTTP_UPDATE_FAILED))
    SEGSIM_GIVES(int, getLastError, HTTPC_ERROR_CONNECTION_REFUSED)
    SEGSIM_GIVES(String, getLastErrorString, "HTTP error: connection refused")
    SEGSIM_IGNORES(rebootOnUpdate)
    SEGSIM_IGNORES(setFollowRedirects)
    SEGSIM_IGNORES(setLedPin)
    SEGSIM_IGNORES(onStart)
    SEGSIM_IGNORES(onEnd)
    SEGSIM_IGNORES(onError)
    SEGSIM_IGNORES(onProgress)
} httpUpdate;

#endif
