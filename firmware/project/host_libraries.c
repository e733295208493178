#include "firmware/project/host_libraries.h"

#include "firmware/project/files.h"

/* Of Mbed TLS, only the ciphers and digests are linked, as the rest could open a socket. */
static const host_library libraries[] = {
    {"cJSON.h", "/usr/include/cjson", "-lcjson", "libcjson-dev"},
    {"mbedtls/*", "/usr/include", "-lmbedcrypto", "libmbedtls-dev"},
};

const host_library *host_library_with(const char *header)
{
    for (size_t i = 0; i < sizeof libraries / sizeof *libraries; i++)
        if (file_matches_exactly(header, libraries[i].headers))
            return &libraries[i];
    return NULL;
}
