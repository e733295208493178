/* Part of segsim_hal.h: I2C and SPI as controllers, and UARTs. */

/* These have no registers here, but for one that STM32CubeMX's handlers read: it holds 0. */
typedef struct {
    uint32_t ISR;
} I2C_TypeDef, SPI_TypeDef, USART_TypeDef;

enum { SEGSIM_CONTROLLERS = 3, SEGSIM_UARTS = 7 };
extern I2C_TypeDef segsim_i2cs[SEGSIM_CONTROLLERS];
extern SPI_TypeDef segsim_spis[SEGSIM_CONTROLLERS];
extern USART_TypeDef segsim_uarts[SEGSIM_UARTS];
#define I2C1    (&segsim_i2cs[0])
#define I2C2    (&segsim_i2cs[1])
#define I2C3    (&segsim_i2cs[2])
#define SPI1    (&segsim_spis[0])
#define SPI2    (&segsim_spis[1])
#define SPI3    (&segsim_spis[2])
#define LPUART1 (&segsim_uarts[0])
#define USART1  (&segsim_uarts[1])
#define USART2  (&segsim_uarts[2])
#define USART3  (&segsim_uarts[3])
#define UART4   (&segsim_uarts[4])
#define UART5   (&segsim_uarts[5])
#define USART6  (&segsim_uarts[6])

/* I2C */

/* clang-format off */
enum {
    I2C_MEMADD_SIZE_8BIT = 1, I2C_MEMADD_SIZE_16BIT = 0x10,
    HAL_I2C_ERROR_NONE = 0, HAL_I2C_ERROR_BERR = 1, HAL_I2C_ERROR_ARLO = 2, HAL_I2C_ERROR_AF = 4,
    HAL_I2C_ERROR_OVR = 8, HAL_I2C_ERROR_DMA = 0x10, HAL_I2C_ERROR_TIMEOUT = 0x20,
    I2C_DUTYCYCLE_2 = 0, I2C_DUTYCYCLE_16_9 = 0x4000, I2C_ADDRESSINGMODE_7BIT = 0x4000,
    I2C_DUALADDRESS_DISABLE = 0, I2C_DUALADDRESS_DISABLED = 0, I2C_GENERALCALL_DISABLE = 0,
    I2C_GENERALCALL_DISABLED = 0, I2C_NOSTRETCH_DISABLE = 0, I2C_NOSTRETCH_DISABLED = 0,
    I2C_NOSTRETCH_ENABLE = 0x80, I2C_OA2_NOMASK = 0,
    I2C_ANALOGFILTER_ENABLE = 0, I2C_ANALOGFILTER_DISABLE = 0x10,
    I2C_FLAG_BERR = 0x10100, I2C_FLAG_ARLO = 0x10200, I2C_FLAG_OVR = 0x10800,
};

typedef enum {
    HAL_I2C_STATE_RESET = 0, HAL_I2C_STATE_READY = 0x20, HAL_I2C_STATE_BUSY_TX,
    HAL_I2C_STATE_BUSY_RX, HAL_I2C_STATE_BUSY = 0x24, HAL_I2C_STATE_TIMEOUT = 0xa0,
    HAL_I2C_STATE_ERROR = 0xe0,
} HAL_I2C_StateTypeDef;
/* clang-format on */

typedef struct {
    uint32_t ClockSpeed, DutyCycle, OwnAddress1, AddressingMode, DualAddressMode, OwnAddress2,
        GeneralCallMode, NoStretchMode, Timing, OwnAddress2Masks;
} I2C_InitTypeDef;

typedef struct __I2C_HandleTypeDef {
    I2C_TypeDef *Instance;
    I2C_InitTypeDef Init;
    DMA_HandleTypeDef *hdmatx, *hdmarx;
    HAL_LockTypeDef Lock;
    volatile HAL_I2C_StateTypeDef State;
    volatile uint32_t ErrorCode;
} I2C_HandleTypeDef;

/* Who moves a transfer's bytes: the call itself, the firmware's interrupt handler, or DMA. */
typedef enum { SEGSIM_BLOCKING, SEGSIM_BY_INTERRUPT, SEGSIM_BY_DMA } segsim_manner;

/* Behind every transfer. The place is an address in the device, and may have a size of 0. */
HAL_StatusTypeDef segsim_i2c_write(segsim_manner manner, I2C_HandleTypeDef *i2c, uint16_t address,
                                   uint16_t place, uint16_t place_size, const uint8_t *bytes,
                                   uint16_t size, uint32_t timeout);
HAL_StatusTypeDef segsim_i2c_read(segsim_manner manner, I2C_HandleTypeDef *i2c, uint16_t address,
                                  uint16_t place, uint16_t place_size, uint8_t *bytes,
                                  uint16_t size, uint32_t timeout);

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c);
HAL_StatusTypeDef HAL_I2C_DeInit(I2C_HandleTypeDef *i2c);
HAL_I2C_StateTypeDef HAL_I2C_GetState(const I2C_HandleTypeDef *i2c);
HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *i2c, uint16_t address, uint32_t trials,
                                        uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *i2c, uint16_t address,
                                          const uint8_t *bytes, uint16_t size, uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *i2c, uint16_t address, uint8_t *bytes,
                                         uint16_t size, uint32_t timeout);
void HAL_I2C_EV_IRQHandler(I2C_HandleTypeDef *i2c);
void HAL_I2C_ER_IRQHandler(I2C_HandleTypeDef *i2c);

#define HAL_I2C_Mem_Write(...)                    segsim_i2c_write(SEGSIM_BLOCKING, __VA_ARGS__)
#define HAL_I2C_Mem_Write_IT(...)                 segsim_i2c_write(SEGSIM_BY_INTERRUPT, __VA_ARGS__, 0)
#define HAL_I2C_Mem_Write_DMA(...)                segsim_i2c_write(SEGSIM_BY_DMA, __VA_ARGS__, 0)
#define HAL_I2C_Mem_Read(...)                     segsim_i2c_read(SEGSIM_BLOCKING, __VA_ARGS__)
#define HAL_I2C_Mem_Read_IT(...)                  segsim_i2c_read(SEGSIM_BY_INTERRUPT, __VA_ARGS__, 0)
#define HAL_I2C_Mem_Read_DMA(...)                 segsim_i2c_read(SEGSIM_BY_DMA, __VA_ARGS__, 0)
#define HAL_I2C_Master_Transmit_IT(i2c, to, ...)  HAL_I2C_Mem_Write_IT(i2c, to, 0, 0, __VA_ARGS__)
#define HAL_I2C_Master_Transmit_DMA(i2c, to, ...) HAL_I2C_Mem_Write_DMA(i2c, to, 0, 0, __VA_ARGS__)
#define HAL_I2C_Master_Receive_IT(i2c, from, ...) HAL_I2C_Mem_Read_IT(i2c, from, 0, 0, __VA_ARGS__)
#define HAL_I2C_Master_Receive_DMA(i2c, from, ...) \
    HAL_I2C_Mem_Read_DMA(i2c, from, 0, 0, __VA_ARGS__)
#define HAL_I2C_GetError(i2c)                      ((i2c)->ErrorCode)
#define HAL_I2CEx_ConfigAnalogFilter(i2c, filter)  segsim_accept()
#define HAL_I2CEx_ConfigDigitalFilter(i2c, filter) segsim_accept()

/* The firmware's own, if it has them. */
void HAL_I2C_MspInit(I2C_HandleTypeDef *i2c);
void HAL_I2C_MspDeInit(I2C_HandleTypeDef *i2c);
void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_MasterRxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_MemTxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_MemRxCpltCallback(I2C_HandleTypeDef *i2c);
void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *i2c);

/* SPI */

/* clang-format off */
enum {
    SPI_MODE_SLAVE = 0, SPI_MODE_MASTER = 0x104,
    SPI_DIRECTION_2LINES = 0, SPI_DIRECTION_2LINES_RXONLY = 0x400, SPI_DIRECTION_1LINE = 0x8000,
    SPI_DATASIZE_8BIT = 0, SPI_DATASIZE_4BIT = 0x300, SPI_DATASIZE_16BIT = 0x800,
    SPI_POLARITY_LOW = 0, SPI_POLARITY_HIGH = 2, SPI_PHASE_1EDGE = 0, SPI_PHASE_2EDGE = 1,
    SPI_NSS_HARD_INPUT = 0, SPI_NSS_SOFT = 0x200, SPI_NSS_HARD_OUTPUT = 0x40000,
    SPI_BAUDRATEPRESCALER_2 = 0, SPI_BAUDRATEPRESCALER_4 = 0x08, SPI_BAUDRATEPRESCALER_8 = 0x10,
    SPI_BAUDRATEPRESCALER_16 = 0x18, SPI_BAUDRATEPRESCALER_32 = 0x20,
    SPI_BAUDRATEPRESCALER_64 = 0x28, SPI_BAUDRATEPRESCALER_128 = 0x30,
    SPI_BAUDRATEPRESCALER_256 = 0x38, SPI_FIRSTBIT_MSB = 0, SPI_FIRSTBIT_LSB = 0x80,
    SPI_TIMODE_DISABLE = 0, SPI_TIMODE_DISABLED = 0, SPI_CRCCALCULATION_DISABLE = 0,
    SPI_CRCCALCULATION_DISABLED = 0, SPI_CRC_LENGTH_DATASIZE = 0, SPI_NSS_PULSE_DISABLE = 0,
    SPI_NSS_PULSE_ENABLE = 8, HAL_SPI_ERROR_NONE = 0,
};

typedef enum {
    HAL_SPI_STATE_RESET, HAL_SPI_STATE_READY, HAL_SPI_STATE_BUSY, HAL_SPI_STATE_BUSY_TX,
    HAL_SPI_STATE_BUSY_RX, HAL_SPI_STATE_BUSY_TX_RX, HAL_SPI_STATE_ERROR,
} HAL_SPI_StateTypeDef;
/* clang-format on */

typedef struct {
    uint32_t Mode, Direction, DataSize, CLKPolarity, CLKPhase, NSS, BaudRatePrescaler, FirstBit,
        TIMode, CRCCalculation, CRCPolynomial, CRCLength, NSSPMode;
} SPI_InitTypeDef;

typedef struct __SPI_HandleTypeDef {
    SPI_TypeDef *Instance;
    SPI_InitTypeDef Init;
    DMA_HandleTypeDef *hdmatx, *hdmarx;
    volatile HAL_SPI_StateTypeDef State;
    volatile uint32_t ErrorCode;
} SPI_HandleTypeDef;

/* A transfer leaves nothing behind in the registers. */
enum { SPI_FLAG_RXNE = 1, SPI_FLAG_TXE = 2, SPI_FLAG_BSY = 0x80 };
#define __HAL_SPI_GET_FLAG(spi, flag) ((flag) == SPI_FLAG_TXE)

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *spi);
HAL_StatusTypeDef HAL_SPI_DeInit(SPI_HandleTypeDef *spi);
HAL_SPI_StateTypeDef HAL_SPI_GetState(const SPI_HandleTypeDef *spi);
HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *spi, const uint8_t *words, uint16_t count,
                                   uint32_t timeout);
HAL_StatusTypeDef HAL_SPI_Receive(SPI_HandleTypeDef *spi, uint8_t *words, uint16_t count,
                                  uint32_t timeout);
HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *spi, const uint8_t *output,
                                          uint8_t *input, uint16_t count, uint32_t timeout);
void HAL_SPI_IRQHandler(SPI_HandleTypeDef *spi);

/* Behind the other transfers. Either buffer may be NULL. */
HAL_StatusTypeDef segsim_spi_start(segsim_manner manner, SPI_HandleTypeDef *spi,
                                   const uint8_t *output, uint8_t *input, uint16_t count);
void segsim_spi_enable(SPI_HandleTypeDef *spi, bool on);

#define HAL_SPI_TransmitReceive_IT(...)         segsim_spi_start(SEGSIM_BY_INTERRUPT, __VA_ARGS__)
#define HAL_SPI_TransmitReceive_DMA(...)        segsim_spi_start(SEGSIM_BY_DMA, __VA_ARGS__)
#define HAL_SPI_Transmit_IT(spi, words, count)  HAL_SPI_TransmitReceive_IT(spi, words, NULL, count)
#define HAL_SPI_Transmit_DMA(spi, words, count) HAL_SPI_TransmitReceive_DMA(spi, words, NULL, count)
#define HAL_SPI_Receive_IT(spi, words, count)   HAL_SPI_TransmitReceive_IT(spi, NULL, words, count)
#define HAL_SPI_Receive_DMA(spi, words, count)  HAL_SPI_TransmitReceive_DMA(spi, NULL, words, count)
#define HAL_SPI_GetError(spi)                   ((spi)->ErrorCode)
#define __HAL_SPI_ENABLE(spi)                   segsim_spi_enable(spi, true)
#define __HAL_SPI_DISABLE(spi)                  segsim_spi_enable(spi, false)

/* The firmware's own, if it has them. */
void HAL_SPI_MspInit(SPI_HandleTypeDef *spi);
void HAL_SPI_MspDeInit(SPI_HandleTypeDef *spi);
void HAL_SPI_TxCpltCallback(SPI_HandleTypeDef *spi);
void HAL_SPI_RxCpltCallback(SPI_HandleTypeDef *spi);
void HAL_SPI_TxRxCpltCallback(SPI_HandleTypeDef *spi);
void HAL_SPI_ErrorCallback(SPI_HandleTypeDef *spi);

/* UARTs. Each sends to the run's serial output, and receives what the scenario types. */

/* clang-format off */
enum {
    UART_WORDLENGTH_8B = 0, UART_WORDLENGTH_9B = 0x1000, UART_STOPBITS_1 = 0,
    UART_STOPBITS_2 = 0x2000, UART_PARITY_NONE = 0, UART_PARITY_EVEN = 0x400,
    UART_PARITY_ODD = 0x600, UART_MODE_RX = 4, UART_MODE_TX = 8, UART_MODE_TX_RX = 12,
    UART_HWCONTROL_NONE = 0, UART_OVERSAMPLING_16 = 0, UART_OVERSAMPLING_8 = 0x8000,
    UART_ONE_BIT_SAMPLE_DISABLE = 0, UART_PRESCALER_DIV1 = 0, UART_ADVFEATURE_NO_INIT = 0,
    UART_FIFOMODE_DISABLE = 0, HAL_UART_ERROR_NONE = 0,
};

typedef enum {
    HAL_UART_STATE_RESET = 0, HAL_UART_STATE_READY = 0x20, HAL_UART_STATE_BUSY_TX,
    HAL_UART_STATE_BUSY_RX, HAL_UART_STATE_BUSY_TX_RX, HAL_UART_STATE_BUSY,
} HAL_UART_StateTypeDef;
/* clang-format on */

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
    uint32_t FifoMode;
    const uint8_t *pTxBuffPtr;
    uint8_t *pRxBuffPtr;
    uint16_t TxXferSize, RxXferSize;
    volatile uint16_t TxXferCount, RxXferCount;
    DMA_HandleTypeDef *hdmatx, *hdmarx;
    volatile HAL_UART_StateTypeDef gState, RxState;
    volatile uint32_t ErrorCode;
} UART_HandleTypeDef;

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef *uart);
HAL_StatusTypeDef HAL_UART_DeInit(UART_HandleTypeDef *uart);
HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *uart, const void *bytes, uint16_t size,
                                    uint32_t timeout);
HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *uart, void *bytes, uint16_t size,
                                   uint32_t timeout);
HAL_StatusTypeDef HAL_UART_AbortReceive(UART_HandleTypeDef *uart);
void HAL_UART_IRQHandler(UART_HandleTypeDef *uart);

/* Behind the other transfers. */
HAL_StatusTypeDef segsim_uart_send(segsim_manner manner, UART_HandleTypeDef *uart,
                                   const void *bytes, uint16_t size);
HAL_StatusTypeDef segsim_uart_listen(segsim_manner manner, bool until_idle,
                                     UART_HandleTypeDef *uart, void *bytes, uint16_t size);

#define HAL_UART_Transmit_IT(...)                  segsim_uart_send(SEGSIM_BY_INTERRUPT, __VA_ARGS__)
#define HAL_UART_Transmit_DMA(...)                 segsim_uart_send(SEGSIM_BY_DMA, __VA_ARGS__)
#define HAL_UART_Receive_IT(...)                   segsim_uart_listen(SEGSIM_BY_INTERRUPT, false, __VA_ARGS__)
#define HAL_UART_Receive_DMA(...)                  segsim_uart_listen(SEGSIM_BY_DMA, false, __VA_ARGS__)
#define HAL_UARTEx_ReceiveToIdle_IT(...)           segsim_uart_listen(SEGSIM_BY_INTERRUPT, true, __VA_ARGS__)
#define HAL_UARTEx_ReceiveToIdle_DMA(...)          segsim_uart_listen(SEGSIM_BY_DMA, true, __VA_ARGS__)
#define HAL_UART_AbortReceive_IT                   HAL_UART_AbortReceive
#define HAL_UART_DMAStop                           HAL_UART_AbortReceive
#define HAL_UART_GetState(uart)                    ((HAL_UART_StateTypeDef)((uart)->gState | (uart)->RxState))
#define HAL_UART_GetError(uart)                    ((uart)->ErrorCode)
#define HAL_UARTEx_SetTxFifoThreshold(uart, level) segsim_accept()
#define HAL_UARTEx_SetRxFifoThreshold(uart, level) segsim_accept()
#define HAL_UARTEx_DisableFifoMode(uart)           segsim_accept()
#define __HAL_UART_CLEAR_OREFLAG(uart)             segsim_accept()

/* The firmware's own, if it has them. */
void HAL_UART_MspInit(UART_HandleTypeDef *uart);
void HAL_UART_MspDeInit(UART_HandleTypeDef *uart);
void HAL_UART_TxCpltCallback(UART_HandleTypeDef *uart);
void HAL_UART_RxCpltCallback(UART_HandleTypeDef *uart);
void HAL_UART_RxHalfCpltCallback(UART_HandleTypeDef *uart);
void HAL_UART_ErrorCallback(UART_HandleTypeDef *uart);
void HAL_UARTEx_RxEventCallback(UART_HandleTypeDef *uart, uint16_t size);
