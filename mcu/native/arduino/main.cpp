/* In a file of its own, so that a program with its own main() leaves it out. */
#include <Arduino.h>

#include "mcu/native/arduino/cores/waits.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "mcu/native/virtual_mcu/tasks.h"

const bool segsim_arduino_has_main = true;

VMCU_WEAK void serialEvent();
VMCU_WEAK void setup1();
VMCU_WEAK void loop1();

static void run_second_core(void *)
{
    if (setup1)
        setup1();
    while (loop1) {
        loop1();
        segsim_vmcu_turn();
    }
    segsim_vmcu_task_end(segsim_vmcu_task_current());
}

int main()
{
    segsim_arduino_init();
    if (segsim_arduino_core()->has_second_core && (setup1 || loop1)) {
        const vmcu_task_settings second = {run_second_core, nullptr, "core 1", 1, VMCU_SECOND_CORE};
        segsim_vmcu_task_create(&second);
    }
    setup();
    for (;;) {
        loop();
        if (serialEvent && Serial.available())
            serialEvent();
        segsim_vmcu_turn();
    }
}
