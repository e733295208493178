/* In place of the library, whose begin() would wait for ever for its server. Its timers run. */
#ifndef SEGSIM_BLYNK_H
#define SEGSIM_BLYNK_H

#include "../WiFi.h"

#define SEGSIM_BLYNK_PINS(tens)                                                         \
    V##tens##0, V##tens##1, V##tens##2, V##tens##3, V##tens##4, V##tens##5, V##tens##6, \
        V##tens##7, V##tens##8, V##tens##9

enum {
    SEGSIM_BLYNK_PINS(),
    SEGSIM_BLYNK_PINS(1),
    SEGSIM_BLYNK_PINS(2),
    SEGSIM_BLYNK_PINS(3),
    SEGSIM_BLYNK_PINS(4),
    SEGSIM_BLYNK_PINS(5),
};

struct BlynkParam {
    SEGSIM_GIVES(int, asInt, 0)
    SEGSIM_GIVES(long, asLong, 0)
    SEGSIM_GIVES(float, asFloat, 0)
    SEGSIM_GIVES(double, asDouble, 0)
    SEGSIM_GIVES(const char *, asStr, "")
    SEGSIM_GIVES(const char *, asString, "")
    BlynkParam &operator[](int) { return *this; }
};

/* The server calls these, so nothing does. */
#define SEGSIM_BLYNK_HANDLER(kind, pin) void segsim_blynk_##kind##_##pin(BlynkParam &param)
#define BLYNK_WRITE(pin)                SEGSIM_BLYNK_HANDLER(write, pin)
#define BLYNK_READ(pin)                 SEGSIM_BLYNK_HANDLER(read, pin)
#define BLYNK_CONNECTED()               SEGSIM_BLYNK_HANDLER(on, connect)
#define BLYNK_DISCONNECTED()            SEGSIM_BLYNK_HANDLER(on, disconnect)

inline struct BlynkClass {
    SEGSIM_GIVES(void, config, (void)segsim_arduino_stand_in("Blynk"))
    SEGSIM_GIVES(void, begin, (config(), (void)WiFiMulti().run()))
    SEGSIM_GIVES(bool, connect, false)
    SEGSIM_GIVES(bool, connected, false)
    SEGSIM_GIVES(bool, run, false)
    SEGSIM_IGNORES(disconnect)
    SEGSIM_IGNORES(virtualWrite)
    SEGSIM_IGNORES(setProperty)
    SEGSIM_IGNORES(syncAll)
    SEGSIM_IGNORES(syncVirtual)
    SEGSIM_IGNORES(logEvent)
    SEGSIM_IGNORES(notify)
    SEGSIM_IGNORES(email)
} Blynk;

class BlynkTimer
{
public:
    int setInterval(unsigned long ms, std::function<void()> call) { return add(ms, call, true); }
    int setTimeout(unsigned long ms, std::function<void()> call) { return add(ms, call, false); }
    void enable(int number) { timers.at(number).is_on = true; }
    void disable(int number) { timers.at(number).is_on = false; }
    void deleteTimer(int number) { disable(number); }

    /* A callback may add a timer, which moves the others. */
    void run()
    {
        for (size_t i = 0; i < timers.size(); i++) {
            unsigned long waited_ms = millis() - timers[i].since_ms;
            if (!timers[i].is_on || waited_ms < timers[i].period_ms)
                continue;
            timers[i].since_ms += waited_ms - waited_ms % max(timers[i].period_ms, 1UL);
            timers[i].is_on = timers[i].repeats;
            auto call = timers[i].call;
            call();
        }
    }

private:
    struct timer {
        std::function<void()> call;
        unsigned long period_ms, since_ms;
        bool repeats, is_on;
    };

    int add(unsigned long ms, const std::function<void()> &call, bool repeats)
    {
        timers.push_back({call, ms, millis(), repeats, true});
        return static_cast<int>(timers.size()) - 1;
    }

    std::vector<timer> timers;
};

typedef BlynkTimer SimpleTimer;

#endif
