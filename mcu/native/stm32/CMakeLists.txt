segsim_port_code(segsim_stm32_code HEADERS stm32 SOURCES
  adc.c core.c dma.c exti.c family.c flash.c gpio.c gpio_calls.c i2c.c nvic.c rcc.c registers.c
  routes.c rtc.c setup.c spi.c tick.c timer_calls.c timers.c uart.c watchdog.c)
