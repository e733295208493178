/* Part of segsim_hal.h: CAN. Every message is taken, nobody hears it, and none arrives. */

typedef struct segsim_no_registers CAN_TypeDef;
#define CAN1 ((CAN_TypeDef *)0x40006400)
#define CAN2 ((CAN_TypeDef *)0x40006800)

/* clang-format off */
#define SEGSIM_CAN_QUANTA(name) name##_1TQ, name##_2TQ, name##_3TQ, name##_4TQ
enum { CAN_ID_STD = 0, CAN_ID_EXT = 4, CAN_RTR_DATA = 0, CAN_RTR_REMOTE = 2, GPIO_AF9_CAN1 = 9 };

/* These change nothing here. */
enum {
    CAN_MODE_NORMAL, CAN_MODE_LOOPBACK, CAN_MODE_SILENT, CAN_MODE_SILENT_LOOPBACK,
    SEGSIM_CAN_QUANTA(CAN_SJW), SEGSIM_CAN_QUANTA(CAN_BS1), CAN_BS1_5TQ, CAN_BS1_6TQ, CAN_BS1_7TQ,
    CAN_BS1_8TQ, CAN_BS1_9TQ, CAN_BS1_10TQ, CAN_BS1_11TQ, CAN_BS1_12TQ, CAN_BS1_13TQ, CAN_BS1_14TQ,
    CAN_BS1_15TQ, CAN_BS1_16TQ, SEGSIM_CAN_QUANTA(CAN_BS2), CAN_BS2_5TQ, CAN_BS2_6TQ, CAN_BS2_7TQ,
    CAN_BS2_8TQ, CAN_FILTERMODE_IDMASK, CAN_FILTERMODE_IDLIST, CAN_FILTERSCALE_16BIT,
    CAN_FILTERSCALE_32BIT, CAN_FILTER_DISABLE, CAN_FILTER_ENABLE, CAN_FILTER_FIFO0,
    CAN_FILTER_FIFO1, CAN_RX_FIFO0, CAN_RX_FIFO1, CAN_TX_MAILBOX0, CAN_TX_MAILBOX1, CAN_TX_MAILBOX2,
    CAN_IT_TX_MAILBOX_EMPTY, CAN_IT_RX_FIFO0_MSG_PENDING, CAN_IT_RX_FIFO1_MSG_PENDING,
    CAN_IT_ERROR, CAN_IT_BUSOFF, CAN_IT_LAST_ERROR_CODE,
};
/* clang-format on */

typedef struct {
    CAN_TypeDef *Instance;
    struct {
        uint32_t Prescaler, Mode, SyncJumpWidth, TimeSeg1, TimeSeg2, TimeTriggeredMode, AutoBusOff,
            AutoWakeUp, AutoRetransmission, ReceiveFifoLocked, TransmitFifoPriority;
    } Init;
    uint32_t ErrorCode;
} CAN_HandleTypeDef;

typedef struct {
    uint32_t StdId, ExtId, IDE, RTR, DLC, TransmitGlobalTime, Timestamp, FilterMatchIndex;
} CAN_TxHeaderTypeDef, CAN_RxHeaderTypeDef;

typedef struct {
    uint32_t FilterIdHigh, FilterIdLow, FilterMaskIdHigh, FilterMaskIdLow, FilterFIFOAssignment,
        FilterBank, FilterMode, FilterScale, FilterActivation, SlaveStartFilterBank;
} CAN_FilterTypeDef;

#define HAL_CAN_Init(can)                                 segsim_stand_in("CAN")
#define HAL_CAN_ConfigFilter(can, filter)                 ((void)(filter), segsim_accept())
#define HAL_CAN_Start(can)                                segsim_accept()
#define HAL_CAN_Stop(can)                                 segsim_accept()
#define HAL_CAN_ActivateNotification(can, events)         segsim_accept()
#define HAL_CAN_AddTxMessage(can, header, bytes, mailbox) ((void)(header), segsim_accept())
#define HAL_CAN_GetRxMessage(can, fifo, header, bytes)    ((void)(header), HAL_ERROR)
#define HAL_CAN_GetTxMailboxesFreeLevel(can)              3U
#define HAL_CAN_GetRxFifoFillLevel(can, fifo)             0U
#define HAL_CAN_IsTxMessagePending(can, mailboxes)        0U
#define HAL_CAN_GetError(can)                             0U
#define HAL_CAN_IRQHandler(can)                           segsim_accept()
#define __HAL_RCC_CAN1_CLK_ENABLE()                       segsim_accept()
#define __HAL_RCC_CAN1_CLK_DISABLE()                      segsim_accept()
