/* Part of segsim_hal.h: the watchdogs, flash, power control, and units that are only stood in for.
 */

typedef struct segsim_no_registers IWDG_TypeDef, WWDG_TypeDef, CRC_TypeDef, DAC_TypeDef;
#define IWDG ((IWDG_TypeDef *)0x40003000)
#define WWDG ((WWDG_TypeDef *)0x40002c00)
#define CRC  ((CRC_TypeDef *)0x40023000)
#define DAC  ((DAC_TypeDef *)0x40007400)
#define DAC1 DAC

/* clang-format off */
enum {
    IWDG_PRESCALER_4, IWDG_PRESCALER_8, IWDG_PRESCALER_16, IWDG_PRESCALER_32, IWDG_PRESCALER_64,
    IWDG_PRESCALER_128, IWDG_PRESCALER_256, IWDG_WINDOW_DISABLE = 0xfff,
};

enum {
    FLASH_TYPEPROGRAM_BYTE = 0, FLASH_TYPEPROGRAM_HALFWORD, FLASH_TYPEPROGRAM_WORD,
    FLASH_TYPEPROGRAM_DOUBLEWORD, FLASH_TYPEERASE_PAGES = 0, FLASH_TYPEERASE_SECTORS = 0,
    FLASH_BANK_1 = 1, FLASH_VOLTAGE_RANGE_3 = 2, SEGSIM_0_TO_16(FLASH_SECTOR_, SEGSIM_ITSELF),
    FLASH_ACR_LATENCY = 7, FLASH_ACR_LATENCY_0 = 1, FLASH_ACR_LATENCY_1 = 2, FLASH_ACR_LATENCY_2 = 4,
    FLASH_ACR_LATENCY_2WS = 2, FLASH_ACR_LATENCY_3WS, FLASH_ACR_LATENCY_5WS = 5,
    FLASH_ACR_PRFTBE = 0x10, FLASH_ACR_PRFTEN = 0x100, FLASH_ACR_ICEN = 0x200, FLASH_ACR_DCEN = 0x400,
};

/* These change nothing here. */
enum {
    PWR_REGULATOR_VOLTAGE_SCALE0, PWR_REGULATOR_VOLTAGE_SCALE1, PWR_REGULATOR_VOLTAGE_SCALE2,
    PWR_REGULATOR_VOLTAGE_SCALE3, PWR_REGULATOR_VOLTAGE_SCALE1_BOOST, WWDG_PRESCALER_1,
    WWDG_PRESCALER_2, WWDG_PRESCALER_4, WWDG_PRESCALER_8, WWDG_EWI_DISABLE, WWDG_EWI_ENABLE,
    DEFAULT_POLYNOMIAL_ENABLE, DEFAULT_INIT_VALUE_ENABLE, CRC_INPUTDATA_INVERSION_NONE,
    CRC_OUTPUTDATA_INVERSION_DISABLE, CRC_INPUTDATA_FORMAT_BYTES, DAC_TRIGGER_NONE,
    DAC_OUTPUTBUFFER_ENABLE, DAC_OUTPUTBUFFER_DISABLE, DAC_CHANNEL_1, DAC_CHANNEL_2, DAC_ALIGN_12B_R,
};
/* clang-format on */

/* The independent watchdog runs. When it would reset the MCU, the firmware has crashed. */
typedef struct {
    IWDG_TypeDef *Instance;
    struct {
        uint32_t Prescaler, Reload, Window;
    } Init;
} IWDG_HandleTypeDef;

HAL_StatusTypeDef HAL_IWDG_Init(IWDG_HandleTypeDef *watchdog);
HAL_StatusTypeDef HAL_IWDG_Refresh(IWDG_HandleTypeDef *watchdog);

typedef struct {
    WWDG_TypeDef *Instance;
    struct {
        uint32_t Prescaler, Window, Counter, EWIMode;
    } Init;
} WWDG_HandleTypeDef;

#define HAL_WWDG_Init(watchdog)       segsim_stand_in("the window watchdog")
#define HAL_WWDG_Refresh(watchdog)    segsim_accept()
#define HAL_WWDG_IRQHandler(watchdog) segsim_accept()

typedef struct {
    CRC_TypeDef *Instance;
    struct {
        uint32_t DefaultPolynomialUse, DefaultInitValueUse, InputDataInversionMode,
            OutputDataInversionMode;
    } Init;
    uint32_t InputDataFormat;
} CRC_HandleTypeDef;

#define HAL_CRC_Init(crc) segsim_accept()

typedef struct {
    DAC_TypeDef *Instance;
} DAC_HandleTypeDef;

typedef struct {
    uint32_t DAC_Trigger, DAC_OutputBuffer;
} DAC_ChannelConfTypeDef;

#define HAL_DAC_Init(dac)                           segsim_stand_in("the DAC")
#define HAL_DAC_ConfigChannel(dac, config, channel) ((void)(config), segsim_accept())
#define HAL_DAC_Start(dac, channel)                 segsim_accept()
#define HAL_DAC_Stop(dac, channel)                  segsim_accept()
#define HAL_DAC_SetValue(dac, channel, how, value)  ((void)(value), segsim_accept())
#define HAL_DAC_IRQHandler(dac)                     segsim_accept()

/* USB. Its device library is in usbd_def.h. */
typedef struct {
    void *pData;
} PCD_HandleTypeDef;

#define HAL_PCD_IRQHandler(usb) segsim_accept()

/* Flash is at its own address, and starts erased. The MCU's unique number is 0. */
#define FLASH_BASE      0x08000000UL
#define UID_BASE        SEGSIM_F4_OR(0x1fff7a10UL, 0x1ffff7e8UL)
#define FLASHSIZE_BASE  SEGSIM_F4_OR(0x1fff7a22UL, 0x1ffff7e0UL)
#define FLASH_PAGE_SIZE SEGSIM_F1_OR(0x400U, 0x800U)
#define HAL_GetUIDw0()  0U
#define HAL_GetUIDw1()  0U
#define HAL_GetUIDw2()  0U

typedef struct {
    volatile uint32_t ACR;
} FLASH_TypeDef;

extern FLASH_TypeDef segsim_flash;
#define FLASH (&segsim_flash)

typedef struct {
    uint32_t TypeErase, Banks, PageAddress, Page, NbPages, Sector, NbSectors, VoltageRange;
} FLASH_EraseInitTypeDef;

HAL_StatusTypeDef HAL_FLASH_Unlock(void);
HAL_StatusTypeDef HAL_FLASH_Lock(void);
HAL_StatusTypeDef HAL_FLASH_Program(uint32_t type, uint32_t address, uint64_t data);
HAL_StatusTypeDef HAL_FLASHEx_Erase(const FLASH_EraseInitTypeDef *erase, uint32_t *failed);
#define __HAL_FLASH_SET_LATENCY(latency)     segsim_accept()
#define __HAL_FLASH_CLEAR_FLAG(flags)        segsim_accept()
#define __HAL_FLASH_PREFETCH_BUFFER_ENABLE() segsim_accept()

#define HAL_PWR_EnterSLEEPMode(...)            __WFI()
#define HAL_PWR_EnterSTOPMode(...)             (segsim_stand_in("stop mode, by sleep"), __WFI())
#define HAL_PWR_EnableBkUpAccess()             segsim_accept()
#define HAL_PWR_DisableBkUpAccess()            segsim_accept()
#define HAL_PWREx_ControlVoltageScaling(scale) segsim_accept()
#define HAL_PWREx_EnableOverDrive()            segsim_accept()
#define HAL_PWREx_EnableVddIO2()               segsim_accept()
#define HAL_PWREx_DisableUCPDDeadBattery()     segsim_accept()
#define HAL_SYSCFG_StrobeDBattpinsConfig(pins) segsim_accept()
#define __HAL_PWR_VOLTAGESCALING_CONFIG(scale) segsim_accept()
#define __HAL_PWR_CLEAR_FLAG(flag)             segsim_accept()

/* The part's number is 0 too. Its own address may be the host's, so it is put beside the other. */
#define DBGMCU_BASE    0x1fff0000UL
#define HAL_GetDEVID() 0U
#define HAL_GetREVID() 0U

/* The debugger's console is serial output too. */
uint32_t ITM_SendChar(uint32_t letter);
