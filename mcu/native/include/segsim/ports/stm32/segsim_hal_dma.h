/* Part of segsim_hal.h: DMA between memory and an I2C, an SPI, a UART or an ADC. */

/* Of its registers, a channel or a stream has only the count of items that are left. */
typedef union {
    volatile uint32_t CNDTR, NDTR;
} DMA_Channel_TypeDef, DMA_Stream_TypeDef;

enum { SEGSIM_DMA_CHANNELS = 16 };
extern DMA_Channel_TypeDef segsim_dma_channels[SEGSIM_DMA_CHANNELS];

/* clang-format off */
#define SEGSIM_DMA_CHANNEL(n) ((n) << 25)
enum {
    DMA_PERIPH_TO_MEMORY = 0, DMA_MEMORY_TO_PERIPH = SEGSIM_F4_OR(0x40, 0x10),
    DMA_MEMORY_TO_MEMORY = SEGSIM_F4_OR(0x80, 0x4000),
    DMA_PINC_DISABLE = 0, DMA_PINC_ENABLE = SEGSIM_F4_OR(0x200, 0x40),
    DMA_MINC_DISABLE = 0, DMA_MINC_ENABLE = SEGSIM_F4_OR(0x400, 0x80),
    DMA_PDATAALIGN_BYTE = 0, DMA_PDATAALIGN_HALFWORD = SEGSIM_F4_OR(0x800, 0x100),
    DMA_PDATAALIGN_WORD = 2 * DMA_PDATAALIGN_HALFWORD,
    DMA_MDATAALIGN_BYTE = 0, DMA_MDATAALIGN_HALFWORD = SEGSIM_F4_OR(0x2000, 0x400),
    DMA_MDATAALIGN_WORD = 2 * DMA_MDATAALIGN_HALFWORD,
    DMA_NORMAL = 0, DMA_CIRCULAR = SEGSIM_F4_OR(0x100, 0x20),
    DMA_PRIORITY_LOW = 0, DMA_PRIORITY_MEDIUM = SEGSIM_F4_OR(0x10000, 0x1000),
    DMA_PRIORITY_HIGH = 2 * DMA_PRIORITY_MEDIUM, DMA_PRIORITY_VERY_HIGH = 3 * DMA_PRIORITY_MEDIUM,
    DMA_IT_TC = SEGSIM_F4_OR(0x10, 2), DMA_IT_HT = SEGSIM_F4_OR(8, 4),
    DMA_FIFOMODE_DISABLE = 0, DMA_FIFOMODE_ENABLE = 4, DMA_FIFO_THRESHOLD_FULL = 3,
    DMA_MBURST_SINGLE = 0, DMA_PBURST_SINGLE = 0,
    DMA_CHANNEL_0 = 0, DMA_CHANNEL_1 = 1 << 25, SEGSIM_2_TO_8(DMA_CHANNEL_, SEGSIM_DMA_CHANNEL),
    SEGSIM_0_TO_16(DMA_REQUEST_, SEGSIM_ITSELF),
    DMA_REQUEST_ADC1, DMA_REQUEST_I2C1_RX, DMA_REQUEST_I2C1_TX, DMA_REQUEST_SPI1_RX,
    DMA_REQUEST_SPI1_TX, DMA_REQUEST_USART1_RX, DMA_REQUEST_USART1_TX, DMA_REQUEST_USART2_RX,
    DMA_REQUEST_USART2_TX,
};
/* clang-format on */

typedef enum { HAL_DMA_STATE_RESET, HAL_DMA_STATE_READY, HAL_DMA_STATE_BUSY } HAL_DMA_StateTypeDef;

typedef struct {
    uint32_t Channel, Request, Direction, PeriphInc, MemInc, PeriphDataAlignment, MemDataAlignment,
        Mode, Priority, FIFOMode, FIFOThreshold, MemBurst, PeriphBurst;
} DMA_InitTypeDef;

typedef struct __DMA_HandleTypeDef {
    DMA_Channel_TypeDef *Instance;
    DMA_InitTypeDef Init;
    volatile HAL_DMA_StateTypeDef State;
    void *Parent;
} DMA_HandleTypeDef;

HAL_StatusTypeDef HAL_DMA_Init(DMA_HandleTypeDef *dma);
HAL_StatusTypeDef HAL_DMA_DeInit(DMA_HandleTypeDef *dma);
HAL_StatusTypeDef HAL_DMA_Abort(DMA_HandleTypeDef *dma);
void HAL_DMA_IRQHandler(DMA_HandleTypeDef *dma);
void segsim_dma_mute(DMA_HandleTypeDef *dma, bool half, bool whole);
#define __HAL_DMA_DISABLE_IT(dma, its)    segsim_dma_mute(dma, (its)&DMA_IT_HT, (its)&DMA_IT_TC)
#define HAL_DMA_GetState(dma)             ((dma)->State)
#define __HAL_DMA_GET_COUNTER(dma)        ((dma)->Instance->CNDTR)
#define __HAL_LINKDMA(handle, field, dma) ((handle)->field = &(dma), (dma).Parent = (handle))
