// Prints what is around the MCU, ten times a second, and sends the chip a command.
#include <Wire.h>

void pull(int pin, int level)
{
    pinMode(pin, level ? INPUT : OUTPUT);
    delayMicroseconds(10);
}

void setup()
{
    Serial.begin(115200);
    Wire.begin();
    pinMode(7, INPUT_PULLUP);
    pull(3, LOW);
    for (int bit = 0; bit < 9; bit++) {
        pull(2, LOW);
        pull(3, 0x140 >> bit & 1);
        pull(2, HIGH);
    }
    pull(2, LOW);
    pull(3, LOW);
    pull(2, HIGH);
    pull(3, HIGH);
}

void loop()
{
    Wire.beginTransmission(0x68);
    Wire.write(0);
    if (Wire.endTransmission() == 0 && Wire.requestFrom(0x68, 7) == 7)
        while (Wire.available()) {
            Serial.print(Wire.read(), HEX);
            Serial.print(' ');
        }
    Wire.beginTransmission(0x3c);
    Serial.print(Wire.endTransmission() == 0 ? "ack " : "nack ");
    Serial.print(digitalRead(7) ? "high " : "low ");
    while (Serial.available())
        Serial.write(Serial.read());
    Serial.println();
    delay(100);
}
