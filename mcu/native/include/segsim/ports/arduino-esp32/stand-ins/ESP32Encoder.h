/* In place of the library, which needs the pulse counter: the encoder is never turned. */
#ifndef SEGSIM_ESP32_ENCODER_H
#define SEGSIM_ESP32_ENCODER_H

#include "../segsim_stand_in.h"

enum class puType { up, down, none };

class ESP32Encoder
{
public:
    SEGSIM_MADE_ANYHOW(ESP32Encoder)
    SEGSIM_GIVES(void, attachHalfQuad, (void)segsim_arduino_stand_in("ESP32Encoder"))
    SEGSIM_GIVES(void, attachFullQuad, attachHalfQuad())
    SEGSIM_GIVES(void, attachSingleEdge, attachHalfQuad())
    SEGSIM_GIVES(int64_t, getCount, count)
    SEGSIM_GIVES(int64_t, clearCount, count = 0)
    SEGSIM_GIVES(bool, isAttached, true)
    SEGSIM_IGNORES(pauseCount)
    SEGSIM_IGNORES(resumeCount)
    SEGSIM_IGNORES(setFilter)
    SEGSIM_IGNORES(detach)
    void setCount(int64_t value) { count = value; }

    static inline puType useInternalWeakPullResistors;

private:
    int64_t count = 0;
};

#endif
