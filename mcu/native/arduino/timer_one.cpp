#include <TimerOne.h>

#include "mcu/native/arduino/cores/waits.h"

TimerOne Timer1;

namespace
{

vmcu_alarm overflow;
segsim_ps period_ps = SEGSIM_S(1);
void (*sketch_handler)();

void on_overflow(void *)
{
    if (sketch_handler)
        segsim_arduino_run_handler([](void *) { sketch_handler(); }, nullptr);
}

} // namespace

void TimerOne::setPeriod(unsigned long us)
{
    period_ps = segsim_vmcu_times(us, SEGSIM_US(1));
    start();
}

void TimerOne::start()
{
    overflow.handler = on_overflow;
    segsim_vmcu_set_alarm(&overflow, segsim_vmcu_after(1, period_ps), period_ps);
}

void TimerOne::stop()
{
    segsim_vmcu_cancel_alarm(&overflow);
}

void TimerOne::attachInterrupt(void (*handler)(), unsigned long us)
{
    sketch_handler = handler;
    if (us > 0)
        setPeriod(us);
}
