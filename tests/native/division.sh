#!/usr/bin/env bash
# A division by zero gives what the MCU's instruction or its library does.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"
[ "$(uname -m)" = x86_64 ] || skip "only an x86 faults on a division"

cat >divide.ino <<'END'
volatile int zero, minus_one = -1, seven = 7, lowest = INT32_MIN;
int divisors[80];
template <typename T> void show(T dividend, T divisor) {
    Serial.print((long)(T)(dividend / divisor)); Serial.print('r'); Serial.print((long)(T)(dividend % divisor)); Serial.print(' ');
}
void setup() {
    Serial.begin(115200);
    show<int>(lowest, minus_one);
    show<int>(seven, zero); show<int>(-seven, divisors[seven * 10]); show<long>(-seven, zero);
    show<uint32_t>(seven, zero); show<uint16_t>(seven, zero); show<uint8_t>(seven, zero);
    if (seven) show<int>(zero, zero);
}
void loop() {}
END
says '-2147483648r0 0r7 0r-7 0r-7 0r7 0r7 0r7 0r0 ' divide.ino --mcu stm32f103
json '.assumptions | any(test("divided an integer by zero"))' true
says '-2147483648r0 2147483647r0 -2147483648r0 -2147483648r0 4294967295r0 65535r0 255r0 0r0 ' divide.ino --mcu rp2040
says '-2147483648r0 -1r7 1r-7 1r-7 4294967295r7 65535r7 255r7 -1r0 ' divide.ino --mcu uno
exits 1 segsim run --chip et1651 divide.ino --mcu esp32 --json -
json .serial '"-2147483648r0 "'
finding crash '.message | test("divided by zero")' true
at crash divide.ino:4
