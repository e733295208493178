/* The SHA unit, for libraries that would use it once a peer connects. It works nothing out. */
#ifndef SEGSIM_SHA_PARALLEL_ENGINE_H
#define SEGSIM_SHA_PARALLEL_ENGINE_H

#include "../esp_err.h"

#define esp_sha(kind, bytes, size, digest) ((void)segsim_esp_stand_in("SHA", ESP_OK))

#endif
