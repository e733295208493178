/* FNV-1a, to tell cheaply whether two things are the same. */
#ifndef SEGSIM_SUPPORT_DIGEST_H
#define SEGSIM_SUPPORT_DIGEST_H

#include <stdint.h>

#define DIGEST_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t digest_number(uint64_t digest, uint64_t number)
{
    return (digest ^ number) * UINT64_C(0x100000001b3);
}

static inline uint64_t digest_text(uint64_t digest, const char *text)
{
    do
        digest = digest_number(digest, (unsigned char)*text);
    while (*text++);
    return digest;
}

#endif
