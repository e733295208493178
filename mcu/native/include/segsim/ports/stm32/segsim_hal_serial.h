/* Part of segsim_hal.h: I2C and SPI as controllers, and UARTs, which only send. */

/* A peripheral has no registers here. */
typedef struct {
    int number;
} I2C_TypeDef, SPI_TypeDef, USART_TypeDef;

extern I2C_TypeDef segsim_instances[7];
#define I2C1    (&segsim_instances[1])
#define I2C2    (&segsim_instances[2])
#define I2C3    (&segsim_instances[3])
#define SPI1    (&segsim_instances[1])
#define SPI2    (&segsim_instances[2])
#define SPI3    (&segsim_instances[3])
#define LPUART1 (&segsim_instances[0])
#define USART1  (&segsim_instances[1])
#define USART2  (&segsim_instances[2])
#define USART3  (&segsim_instances[3])
#define UART4   (&segsim_instances[4])
#define UART5   (&segsim_instances[5])
#define USART6  (&segsim_instances[6])

/* clang-format off */
enum {
    I2C_MEMADD_SIZE_8BIT = 1, I2C_MEMADD_SIZE_16BIT,
    HAL_I2C_ERROR_NONE = 0, HAL_I2C_ERROR_AF = 0x04, HAL_I2C_ERROR_TIMEOUT = 0x20,
    I2C_DUTYCYCLE_2 = 0, I2C_DUTYCYCLE_16_9, I2C_ADDRESSINGMODE_7BIT, I2C_DUALADDRESS_DISABLE,
    I2C_GENERALCALL_DISABLE, I2C_NOSTRETCH_DISABLE, I2C_NOSTRETCH_ENABLE, I2C_OA2_NOMASK,
    I2C_ANALOGFILTER_ENABLE, I2C_ANALOGFILTER_DISABLE,
};

enum {
    SEGSIM_POWERS(SPI_BAUDRATEPRESCALER_),
    SPI_POLARITY_LOW = 0, SPI_POLARITY_HIGH, SPI_PHASE_1EDGE = 0, SPI_PHASE_2EDGE,
    SPI_FIRSTBIT_MSB = 0, SPI_FIRSTBIT_LSB, SPI_DIRECTION_2LINES = 0, SPI_DIRECTION_1LINE,
    SPI_DATASIZE_8BIT = 0, SPI_DATASIZE_16BIT,
    SPI_MODE_MASTER = 0, SPI_NSS_SOFT, SPI_TIMODE_DISABLE, SPI_CRCCALCULATION_DISABLE,
    SPI_CRC_LENGTH_DATASIZE, SPI_NSS_PULSE_DISABLE, SPI_NSS_PULSE_ENABLE,
};

enum {
    UART_WORDLENGTH_8B, UART_STOPBITS_1, UART_STOPBITS_2, UART_PARITY_NONE, UART_MODE_TX,
    UART_MODE_TX_RX, UART_HWCONTROL_NONE, UART_OVERSAMPLING_8, UART_OVERSAMPLING_16,
    UART_ONE_BIT_SAMPLE_DISABLE, UART_PRESCALER_DIV1, UART_ADVFEATURE_NO_INIT,
};
/* clang-format on */

typedef enum {
    HAL_I2C_STATE_RESET,
    HAL_I2C_STATE_READY,
    HAL_I2C_STATE_BUSY,
} HAL_I2C_StateTypeDef;

typedef struct {
    uint32_t ClockSpeed, Timing, DutyCycle, OwnAddress1, AddressingMode, DualAddressMode,
        OwnAddress2, OwnAddress2Masks, GeneralCallMode, NoStretchMode;
} I2C_InitTypeDef;

typedef struct __I2C_HandleTypeDef {
    I2C_TypeDef *Instance;
    I2C_InitTypeDef Init;
    volatile HAL_I2C_StateTypeDef State;
    volatile uint32_t ErrorCode;
} I2C_HandleTypeDef;

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c);
HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *i2c);
HAL_I2C_StateTypeDef HAL_I2C_GetState(const I2C_HandleTypeDef *i2c);
HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials,
                                        uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address,
                                          const uint8_t *bytes, uint16_t size, uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *bytes,
                                         uint16_t size, uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Master_Transmit_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                             const uint8_t *bytes, uint16_t size);
HAL_StatusTypeDef HAL_I2C_Master_Receive_IT(I2C_HandleTypeDef *i2c, uint16_t address,
                                            uint8_t *bytes, uint16_t size);
HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place,
                                    uint16_t place_size, const uint8_t *bytes, uint16_t size,
                                    uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t address, uint16_t place,
                                   uint16_t place_size, uint8_t *bytes, uint16_t size,
                                   uint32_t timeout);
#define HAL_I2C_GetError(i2c)                      ((i2c)->ErrorCode)
#define HAL_I2C_EV_IRQHandler(i2c)                 ((void)(i2c))
#define HAL_I2C_ER_IRQHandler(i2c)                 ((void)(i2c))
#define HAL_I2CEx_ConfigAnalogFilter(i2c, filter)  segsim_accept()
#define HAL_I2CEx_ConfigDigitalFilter(i2c, filter) segsim_accept()

typedef enum { HAL_SPI_STATE_RESET, HAL_SPI_STATE_READY } HAL_SPI_StateTypeDef;

typedef struct {
    uint32_t Mode, Direction, DataSize, CLKPolarity, CLKPhase, NSS, BaudRatePrescaler, FirstBit,
        TIMode, CRCCalculation, CRCPolynomial, CRCLength, NSSPMode;
} SPI_InitTypeDef;

typedef struct __SPI_HandleTypeDef {
    SPI_TypeDef *Instance;
    SPI_InitTypeDef Init;
    volatile HAL_SPI_StateTypeDef State;
} SPI_HandleTypeDef;

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi);
HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *spi, const uint8_t *words, uint16_t count,
                                   uint32_t timeout);
HAL_StatusTypeDef HAL_SPI_Receive(SPI_HandleTypeDef *spi, uint8_t *words, uint16_t count,
                                  uint32_t timeout);
HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *output,
                                          uint8_t *input, uint16_t count, uint32_t timeout);
#define HAL_SPI_GetState(spi)   ((spi)->State)
#define HAL_SPI_IRQHandler(spi) ((void)(spi))

typedef struct {
    uint32_t BaudRate, WordLength, StopBits, Parity, Mode, HwFlowCtl, OverSampling, OneBitSampling,
        ClockPrescaler;
} UART_InitTypeDef;

typedef struct __UART_HandleTypeDef {
    USART_TypeDef *Instance;
    UART_InitTypeDef Init;
    struct {
        uint32_t AdvFeatureInit;
    } AdvancedInit;
} UART_HandleTypeDef;

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef *uart);
HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const void *bytes, uint16_t size,
                                    uint32_t timeout);
HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, void *bytes, uint16_t size,
                                   uint32_t timeout);
#define HAL_UART_Receive_IT(uart, bytes, size)     segsim_accept()
#define HAL_UART_IRQHandler(uart)                  ((void)(uart))
#define HAL_UARTEx_SetTxFifoThreshold(uart, level) segsim_accept()
#define HAL_UARTEx_SetRxFifoThreshold(uart, level) segsim_accept()
#define HAL_UARTEx_DisableFifoMode(uart)           segsim_accept()

/* The firmware's own, if it has them. */
void HAL_I2C_MspInit(I2C_HandleTypeDef *i2c);
void HAL_I2C_MspDeInit(I2C_HandleTypeDef *i2c);
void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_MasterRxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *i2c);
void HAL_SPI_MspInit(SPI_HandleTypeDef *spi);
void HAL_UART_MspInit(UART_HandleTypeDef *uart);
