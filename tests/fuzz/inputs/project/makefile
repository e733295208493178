MCU = atmega8a
F_CPU := 8000000
OPT = s
