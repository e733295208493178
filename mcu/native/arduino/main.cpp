/* In a file of its own, so that a program with its own main() leaves it out. */
#include <Arduino.h>

#include "mcu/native/mcu/mcu.h"

int main()
{
    setup();
    for (;;) {
        loop();
        vmcu_turn();
    }
}
