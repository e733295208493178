/* Callbacks from the esp_timer task. */
#ifndef TICKER_H
#define TICKER_H

#include "segsim_stand_in.h"

class Ticker
{
public:
    typedef std::function<void()> callback_function_t;

    Ticker() = default;
    Ticker(const Ticker &) = delete;
    ~Ticker() { detach(); }

    /* After the time come a function, and its argument if it has one. */
#define SEGSIM_TICKER_CALL(name, Time, unit_us, repeats)                             \
    template <class... Call> void name(Time time, Call... call)                      \
    {                                                                                \
        start(static_cast<uint64_t>(time * (unit_us)), repeats, std::bind(call...)); \
    }

    SEGSIM_TICKER_CALL(attach, float, 1e6, true)
    SEGSIM_TICKER_CALL(attach_ms, uint64_t, 1000, true)
    SEGSIM_TICKER_CALL(attach_us, uint64_t, 1, true)
    SEGSIM_TICKER_CALL(once, float, 1e6, false)
    SEGSIM_TICKER_CALL(once_ms, uint64_t, 1000, false)
    SEGSIM_TICKER_CALL(once_us, uint64_t, 1, false)

    bool active() const
    {
        return timer && esp_timer_is_active(timer);
    }
    void detach();

private:
    void start(uint64_t us, bool repeats, callback_function_t wanted);

    esp_timer_handle_t timer = nullptr;
    callback_function_t callback;
};

#endif
