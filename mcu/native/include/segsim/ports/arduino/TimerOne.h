/* The periodic interrupt of the TimerOne library, whose own source needs an AVR's registers. */
#ifndef TimerOne_h_
#define TimerOne_h_

#include "Arduino.h"

class TimerOne
{
public:
    void initialize(unsigned long us = 1000000) { setPeriod(us); }
    void setPeriod(unsigned long us);
    void start();
    void restart() { start(); }
    void stop();
    void attachInterrupt(void (*handler)(), unsigned long us = 0);
    void detachInterrupt() { attachInterrupt(nullptr); }
};

extern TimerOne Timer1;

#endif
