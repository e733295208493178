#ifndef SEGSIM_HTTP_METHOD_H
#define SEGSIM_HTTP_METHOD_H

enum HTTPMethod {
    HTTP_DELETE,
    HTTP_GET,
    HTTP_HEAD,
    HTTP_POST,
    HTTP_PUT,
    HTTP_OPTIONS = 6,
    HTTP_PATCH = 28,
    HTTP_ANY = 255,
};

#endif
