# The STM32 port's headers that are only lists of names.

set(hal_modules def conf cortex exti gpio gpio_ex i2c i2c_ex rcc rcc_ex pwr pwr_ex spi tim tim_ex
  uart usart adc adc_ex dma rtc rtc_ex flash flash_ex iwdg wwdg crc dac can pcd pcd_ex)
set(ll_modules bus cortex crs dma exti gpio pwr rcc system tim utils)
set(f0_devices stm32f030x6 stm32f030x8 stm32f042x6 stm32f051x8 stm32f070xb stm32f072xb stm32f091xc)
set(f1_devices stm32f100xb stm32f103x6 stm32f103xb stm32f103xe stm32f105xc stm32f107xc)
set(f3_devices stm32f302x8 stm32f303x8 stm32f303xc stm32f303xe stm32f334x8)
set(f4_devices stm32f401xc stm32f401xe stm32f405xx stm32f407xx stm32f410rx stm32f411xe stm32f429xx
  stm32f446xx)
set(g0_devices stm32g030xx stm32g031xx stm32g070xx stm32g071xx)
set(g4_devices stm32g431xx stm32g474xx)
set(l0_devices stm32l031xx stm32l053xx stm32l073xx)
set(l4_devices stm32l432xx stm32l452xx stm32l476xx)

foreach(family c0 f0 f1 f2 f3 f4 f7 g0 g4 h5 h7 l0 l1 l4 l5 u0 u5 wb wl)
  string(TOUPPER STM32${family} macro)
  set(prefix stm32${family}xx)
  string(CONCAT first "#ifndef SEGSIM_HAL_H\n#ifndef ${macro}\n#define ${macro}\n#endif\n"
    "#define SEGSIM_HAL_CONF <${prefix}_hal_conf.h>\n#endif\n")
  list(TRANSFORM hal_modules PREPEND ${prefix}_hal_ OUTPUT_VARIABLE names)
  segsim_aliases(stm32/segsim_hal.h FIRST "${first}"
    NAMES ${prefix} ${prefix}_hal system_${prefix} ${names} ${${family}_devices})
  list(TRANSFORM ll_modules PREPEND ${prefix}_ll_ OUTPUT_VARIABLE names)
  segsim_aliases(stm32/segsim_ll.h FIRST "${first}" NAMES ${names})
endforeach()

segsim_aliases(stm32/usbd_def.h NAMES usbd_core usbd_cdc)

# Each peripheral's clock, in the HAL, in the LL library and in the RCC's registers.
set(gpio_ports A B C D E F G H)
list(TRANSFORM gpio_ports PREPEND GPIO OUTPUT_VARIABLE units)
list(APPEND units I2C1 I2C2 I2C3 SPI1 SPI2 SPI3 LPUART1 USART1 USART2 USART3 UART4 UART5 USART6 ADC
  ADC1 ADC2 ADC3 ADC12 DMA1 DMA2 DMAMUX1 AFIO SYSCFG PWR BKP RTCAPB CRC DAC DAC1 WWDG)
foreach(number RANGE 1 17)
  list(APPEND units TIM${number})
endforeach()

set(hal "")
set(ll "")
foreach(unit ${units})
  string(APPEND hal
    "#define __HAL_RCC_${unit}_CLK_ENABLE() segsim_rcc_gate(SEGSIM_${unit}, true)\n"
    "#define __HAL_RCC_${unit}_CLK_DISABLE() segsim_rcc_gate(SEGSIM_${unit}, false)\n"
    "#define __HAL_RCC_${unit}_IS_CLK_ENABLED() segsim_rcc_is_on(SEGSIM_${unit})\n"
    "#define __HAL_RCC_${unit}_IS_CLK_DISABLED() (!segsim_rcc_is_on(SEGSIM_${unit}))\n"
    "#define __HAL_RCC_${unit}_FORCE_RESET() segsim_stand_in(\"the reset of ${unit}\")\n"
    "#define __HAL_RCC_${unit}_RELEASE_RESET() segsim_accept()\n"
    "#define __${unit}_CLK_ENABLE __HAL_RCC_${unit}_CLK_ENABLE\n"
    "#define __${unit}_CLK_DISABLE __HAL_RCC_${unit}_CLK_DISABLE\n")
endforeach()
foreach(bus AHB1_GRP1 AHB2_GRP1 IOP_GRP1 APB1_GRP1 APB1_GRP2 APB2_GRP1)
  string(APPEND ll "#define LL_${bus}_EnableClock(units) segsim_ll_gate(units, true)\n"
    "#define LL_${bus}_DisableClock(units) segsim_ll_gate(units, false)\n")
  foreach(unit ${units})
    string(APPEND ll "#define LL_${bus}_PERIPH_${unit} (UINT64_C(1) << SEGSIM_${unit})\n")
  endforeach()
endforeach()

set(number 0)
foreach(port ${gpio_ports})
  math(EXPR channel "8 + ${number}")
  string(APPEND hal
    "#define RCC_APB2ENR_IOP${port}EN (4U << ${number})\n"
    "#define RCC_AHBENR_GPIO${port}EN (0x20000U << ${number})\n"
    "#define RCC_AHB1ENR_GPIO${port}EN (1U << ${number})\n"
    "#define RCC_AHB2ENR_GPIO${port}EN (1U << ${number})\n"
    "#define RCC_IOPENR_GPIO${port}EN (1U << ${number})\n")
  foreach(kind Channel Stream)
    string(APPEND hal "#define DMA1_${kind}${number} (&segsim_dma_channels[${number}])\n"
      "#define DMA2_${kind}${number} (&segsim_dma_channels[${channel}])\n")
  endforeach()
  math(EXPR number "${number} + 1")
endforeach()
foreach(bit APB1ENR_TIM2:0 APB1ENR_TIM3:1 APB1ENR_TIM4:2 APB1ENR_TIM5:3 APB1ENR_TIM6:4
    APB1ENR_TIM7:5 APB1ENR_SPI2:14 APB1ENR_USART2:17 APB1ENR_I2C1:21 APB1ENR_I2C2:22 APB1ENR_PWR:28
    APB2ENR_AFIO:0 APB2ENR_SPI1:12 "APB2ENR_TIM1:SEGSIM_F4_OR(0, 11)"
    "APB2ENR_SYSCFG:SEGSIM_F4_OR(14, 0)")
  string(REPLACE ":" "EN (1U << " definition "${bit}")
  string(APPEND hal "#define RCC_${definition})\n")
endforeach()

# The F1's remappings of pins that the port does not follow.
foreach(remap USART1_ENABLE USART2_ENABLE USART3_ENABLE USART3_PARTIAL TIM1_PARTIAL TIM1_ENABLE
    TIM2_PARTIAL_1 TIM2_PARTIAL_2 TIM2_ENABLE TIM3_PARTIAL TIM3_ENABLE TIM4_ENABLE PD01_ENABLE
    CAN1_2 CAN1_3)
  string(APPEND hal "#define __HAL_AFIO_REMAP_${remap}() segsim_accept()\n")
endforeach()
file(CONFIGURE OUTPUT ${ports}/stm32/segsim_hal_gates.h CONTENT "${hal}")
file(CONFIGURE OUTPUT ${ports}/stm32/segsim_ll_gates.h CONTENT "${ll}")

# Each pin's field in the GPIO registers.
set(bits "")
macro(segsim_gpio_field name width place)
  math(EXPR at "${place}")
  math(EXPR mask "((1 << ${width}) - 1) << ${at}" OUTPUT_FORMAT HEXADECIMAL)
  string(APPEND bits "#define GPIO_${name} ${mask}U\n#define GPIO_${name}_Msk ${mask}U\n"
    "#define GPIO_${name}_Pos ${at}U\n")
  if(${width} GREATER 1)
    string(APPEND bits "#define GPIO_${name}_0 (1U << ${at})\n#define GPIO_${name}_1 (2U << ${at})\n")
  endif()
endmacro()
foreach(pin RANGE 15)
  set(half L)
  if(pin GREATER 7)
    set(half H)
  endif()
  segsim_gpio_field(CR${half}_MODE${pin} 2 "${pin} % 8 * 4")
  segsim_gpio_field(CR${half}_CNF${pin} 2 "${pin} % 8 * 4 + 2")
  segsim_gpio_field(AFR${half}_AFSEL${pin} 4 "${pin} % 8 * 4")
  foreach(field MODER_MODER MODER_MODE OSPEEDR_OSPEED OSPEEDER_OSPEEDR PUPDR_PUPD PUPDR_PUPDR)
    segsim_gpio_field(${field}${pin} 2 "${pin} * 2")
  endforeach()
  foreach(field OTYPER_OT OTYPER_OT_ IDR_IDR IDR_IDR_ IDR_ID ODR_ODR ODR_ODR_ ODR_OD BSRR_BS BSRR_BS_
      BRR_BR)
    segsim_gpio_field(${field}${pin} 1 ${pin})
  endforeach()
  foreach(field BSRR_BR BSRR_BR_)
    segsim_gpio_field(${field}${pin} 1 "${pin} + 16")
  endforeach()
endforeach()
file(CONFIGURE OUTPUT ${ports}/stm32/segsim_hal_gpio_bits.h CONTENT "${bits}")
