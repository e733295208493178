// Uses I2C with no Wire.begin().
#include <Wire.h>

void setup()
{
    Wire.beginTransmission(0x24);
    Wire.endTransmission();
}

void loop() {}
