/* In a file of its own, so that a program with its own main() leaves it out. */
#include <Arduino.h>

#include "mcu/native/virtual_mcu/loops.h"

int main()
{
    setup();
    for (;;) {
        loop();
        segsim_vmcu_turn();
    }
}
