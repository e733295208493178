/* Part of segsim_hal.h: the ADCs' regular conversions, of the voltages that the scenario sets. */

typedef struct {
    volatile uint32_t DR;
} ADC_TypeDef;

enum { SEGSIM_ADCS = 3 };
extern ADC_TypeDef segsim_adcs[SEGSIM_ADCS];
#define ADC1 (&segsim_adcs[0])
#define ADC2 (&segsim_adcs[1])
#define ADC3 (&segsim_adcs[2])

/* clang-format off */
enum {
    SEGSIM_0_TO_16(ADC_CHANNEL_, SEGSIM_ITSELF), ADC_CHANNEL_17, ADC_CHANNEL_18,
    ADC_CHANNEL_TEMPSENSOR, ADC_CHANNEL_VREFINT, ADC_CHANNEL_VBAT,
    SEGSIM_1_TO_16(ADC_REGULAR_RANK_, SEGSIM_ITSELF), ADC_RANK_CHANNEL_NUMBER = 0x1000, ADC_RANK_NONE,
    ADC_RESOLUTION_12B = 0, ADC_RESOLUTION_10B = 1 << 24, ADC_RESOLUTION_8B = 2 << 24,
    ADC_RESOLUTION_6B = 3 << 24, ADC_DATAALIGN_RIGHT = 0, ADC_DATAALIGN_LEFT = 0x800,
    ADC_SCAN_DISABLE = 0, ADC_SCAN_ENABLE = 0x100, ADC_SCAN_DIRECTION_FORWARD, ADC_SCAN_SEQ_FIXED,
    ADC_EOC_SEQ_CONV = 0, ADC_EOC_SINGLE_CONV = 1, ADC_SOFTWARE_START = SEGSIM_F4_OR(0xf000001, 0xe0000),
    ADC_OVERSAMPLING_RATIO_2 = 0, ADC_OVERSAMPLING_RATIO_4, ADC_OVERSAMPLING_RATIO_8,
    ADC_OVERSAMPLING_RATIO_16, ADC_OVERSAMPLING_RATIO_32, ADC_OVERSAMPLING_RATIO_64,
    ADC_OVERSAMPLING_RATIO_128, ADC_OVERSAMPLING_RATIO_256,
    ADC_RIGHTBITSHIFT_NONE = 0, ADC_RIGHTBITSHIFT_1, SEGSIM_2_TO_8(ADC_RIGHTBITSHIFT_, SEGSIM_ITSELF),

    /* A timer is taken to trigger every millisecond. */
    ADC_EXTERNALTRIGCONV_T1_CC1 = 1, ADC_EXTERNALTRIGCONV_T1_TRGO, ADC_EXTERNALTRIGCONV_T2_CC2,
    ADC_EXTERNALTRIGCONV_T2_TRGO, ADC_EXTERNALTRIGCONV_T3_TRGO, ADC_EXTERNALTRIGCONV_T4_CC4,
    ADC_EXTERNALTRIG_T1_TRGO, ADC_EXTERNALTRIG_T2_TRGO, ADC_EXTERNALTRIG_T3_TRGO,
    ADC_EXTERNALTRIG_T6_TRGO, SEGSIM_ADC_TRIGGERS,
};

/* These change nothing here. */
enum {
    ADC_EXTERNALTRIGCONVEDGE_NONE, ADC_EXTERNALTRIGCONVEDGE_RISING, ADC_CLOCK_ASYNC_DIV1,
    ADC_CLOCK_ASYNC_DIV2, ADC_CLOCK_ASYNC_DIV4, ADC_CLOCK_ASYNC_DIV8, ADC_CLOCK_ASYNC_DIV16,
    ADC_CLOCK_ASYNC_DIV6, ADC_CLOCK_ASYNC_DIV10, ADC_CLOCK_ASYNC_DIV12, ADC_CLOCK_ASYNC_DIV32,
    ADC_CLOCK_ASYNC_DIV64, ADC_CLOCK_ASYNC_DIV128, ADC_CLOCK_ASYNC_DIV256,
    ADC_CLOCK_SYNC_PCLK_DIV1, ADC_CLOCK_SYNC_PCLK_DIV2, ADC_CLOCK_SYNC_PCLK_DIV4,
    ADC_CLOCK_SYNC_PCLK_DIV6, ADC_CLOCK_SYNC_PCLK_DIV8, ADC_OVR_DATA_PRESERVED,
    ADC_OVR_DATA_OVERWRITTEN, ADC_MODE_INDEPENDENT, ADC_SINGLE_ENDED, ADC_OFFSET_NONE,
    ADC_TRIGGEREDMODE_SINGLE_TRIGGER, ADC_REGOVERSAMPLING_CONTINUED_MODE, ADC_TRIGGER_FREQ_HIGH,
    ADC_SAMPLINGTIME_COMMON_1, ADC_SAMPLINGTIME_COMMON_2, ADC_SAMPLETIME_1CYCLE_5,
    ADC_SAMPLETIME_2CYCLES_5, ADC_SAMPLETIME_3CYCLES_5, ADC_SAMPLETIME_4CYCLES_5,
    ADC_SAMPLETIME_6CYCLES_5, ADC_SAMPLETIME_7CYCLES_5, ADC_SAMPLETIME_12CYCLES_5,
    ADC_SAMPLETIME_13CYCLES_5, ADC_SAMPLETIME_19CYCLES_5, ADC_SAMPLETIME_24CYCLES_5,
    ADC_SAMPLETIME_28CYCLES_5, ADC_SAMPLETIME_39CYCLES_5, ADC_SAMPLETIME_41CYCLES_5,
    ADC_SAMPLETIME_47CYCLES_5, ADC_SAMPLETIME_55CYCLES_5, ADC_SAMPLETIME_61CYCLES_5,
    ADC_SAMPLETIME_71CYCLES_5, ADC_SAMPLETIME_79CYCLES_5, ADC_SAMPLETIME_92CYCLES_5,
    ADC_SAMPLETIME_160CYCLES_5, ADC_SAMPLETIME_181CYCLES_5, ADC_SAMPLETIME_239CYCLES_5,
    ADC_SAMPLETIME_247CYCLES_5, ADC_SAMPLETIME_601CYCLES_5, ADC_SAMPLETIME_640CYCLES_5,
    ADC_SAMPLETIME_3CYCLES, ADC_SAMPLETIME_15CYCLES, ADC_SAMPLETIME_28CYCLES,
    ADC_SAMPLETIME_56CYCLES, ADC_SAMPLETIME_84CYCLES, ADC_SAMPLETIME_112CYCLES,
    ADC_SAMPLETIME_144CYCLES, ADC_SAMPLETIME_480CYCLES,
};
/* clang-format on */

typedef struct {
    uint32_t ClockPrescaler, Resolution, DataAlign, GainCompensation, ScanConvMode, EOCSelection,
        LowPowerAutoWait, LowPowerAutoPowerOff, LowPowerFrequencyMode, ContinuousConvMode,
        NbrOfConversion, DiscontinuousConvMode, NbrOfDiscConversion, ExternalTrigConv,
        ExternalTrigConvEdge, DMAContinuousRequests, Overrun, SamplingTime, SamplingTimeCommon,
        SamplingTimeCommon1, SamplingTimeCommon2, TriggerFrequencyMode, OversamplingMode;
    struct {
        uint32_t Ratio, RightBitShift, TriggeredMode, OversamplingStopReset;
    } Oversampling;
} ADC_InitTypeDef;

typedef struct __ADC_HandleTypeDef {
    ADC_TypeDef *Instance;
    ADC_InitTypeDef Init;
    DMA_HandleTypeDef *DMA_Handle;
    volatile uint32_t State, ErrorCode;
} ADC_HandleTypeDef;

typedef struct {
    uint32_t Channel, Rank, SamplingTime, SingleDiff, OffsetNumber, Offset;
} ADC_ChannelConfTypeDef;

typedef struct {
    uint32_t Mode, DMAAccessMode, TwoSamplingDelay;
} ADC_MultiModeTypeDef;

HAL_StatusTypeDef HAL_ADC_Init(ADC_HandleTypeDef *adc);
HAL_StatusTypeDef HAL_ADC_DeInit(ADC_HandleTypeDef *adc);
HAL_StatusTypeDef HAL_ADC_ConfigChannel(ADC_HandleTypeDef *adc,
                                        const ADC_ChannelConfTypeDef *config);
HAL_StatusTypeDef HAL_ADC_Start(ADC_HandleTypeDef *adc);
HAL_StatusTypeDef HAL_ADC_Start_IT(ADC_HandleTypeDef *adc);
HAL_StatusTypeDef HAL_ADC_Start_DMA(ADC_HandleTypeDef *adc, void *results, uint32_t count);
HAL_StatusTypeDef HAL_ADC_Stop(ADC_HandleTypeDef *adc);
HAL_StatusTypeDef HAL_ADC_PollForConversion(ADC_HandleTypeDef *adc, uint32_t timeout);
uint32_t HAL_ADC_GetValue(ADC_HandleTypeDef *adc);
void HAL_ADC_IRQHandler(ADC_HandleTypeDef *adc);
#define HAL_ADC_Stop_IT                               HAL_ADC_Stop
#define HAL_ADC_Stop_DMA                              HAL_ADC_Stop
#define HAL_ADCEx_Calibration_Start(...)              segsim_accept()
#define HAL_ADCEx_MultiModeConfigChannel(adc, config) ((void)(config), segsim_accept())

/* The firmware's own, if it has them. */
void HAL_ADC_MspInit(ADC_HandleTypeDef *adc);
void HAL_ADC_MspDeInit(ADC_HandleTypeDef *adc);
void HAL_ADC_ConvCpltCallback(ADC_HandleTypeDef *adc);
void HAL_ADC_ConvHalfCpltCallback(ADC_HandleTypeDef *adc);
