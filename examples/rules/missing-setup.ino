// Sends command 40 through Wire twice. The first comes before Wire.begin(), and is lost.
#include <Wire.h>

void send_command()
{
    Wire.beginTransmission(0x01); // the chip takes the address byte's bits in reverse
    Wire.endTransmission();
}

void setup()
{
    send_command();
    Wire.begin();
    send_command();
}

void loop() {}
