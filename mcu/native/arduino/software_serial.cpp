#include <SoftwareSerial.h>

#include "mcu/native/virtual_mcu/diagnostics.h"

void SoftwareSerial::report_stand_in()
{
    segsim_vmcu_stand_in("SoftwareSerial");
}
