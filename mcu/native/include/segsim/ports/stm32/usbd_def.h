/*
 * ST's USB device library, for a virtual serial port. What is sent is serial output, and nothing
 * arrives. The project's usbd_conf.c and usbd_desc.c are not called, and so are not linked.
 */
#ifndef SEGSIM_USBD_DEF_H
#define SEGSIM_USBD_DEF_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "segsim_hal.h"

typedef enum { USBD_OK, USBD_BUSY, USBD_EMEM, USBD_FAIL } USBD_StatusTypeDef;

/* clang-format off */
enum {
    CDC_SEND_ENCAPSULATED_COMMAND, CDC_GET_ENCAPSULATED_RESPONSE, CDC_SET_COMM_FEATURE,
    CDC_GET_COMM_FEATURE, CDC_CLEAR_COMM_FEATURE, CDC_SET_LINE_CODING = 0x20, CDC_GET_LINE_CODING,
    CDC_SET_CONTROL_LINE_STATE, CDC_SEND_BREAK, CDC_DATA_FS_MAX_PACKET_SIZE = 64,
    USBD_STATE_CONFIGURED = 3,
};
/* clang-format on */

typedef struct USBD_DescriptorsTypeDef USBD_DescriptorsTypeDef;

typedef struct {
    uint8_t *TxBuffer;
    uint32_t TxLength, TxState, RxState;
} USBD_CDC_HandleTypeDef;

typedef struct {
    uint8_t dev_state;
    void *pClassData;
    USBD_CDC_HandleTypeDef segsim_port;
} USBD_HandleTypeDef;

typedef struct {
    int8_t (*Init)(void);
    int8_t (*DeInit)(void);
    int8_t (*Control)(uint8_t request, uint8_t *bytes, uint16_t size);
    int8_t (*Receive)(uint8_t *bytes, uint32_t *size);
    int8_t (*TransmitCplt)(uint8_t *bytes, uint32_t *size, uint8_t endpoint);
} USBD_CDC_ItfTypeDef;

static inline USBD_StatusTypeDef segsim_usb_init(USBD_HandleTypeDef *usb)
{
    segsim_stand_in("USB");
    usb->dev_state = USBD_STATE_CONFIGURED;
    usb->pClassData = &usb->segsim_port;
    return USBD_OK;
}

static inline uint8_t USBD_CDC_SetTxBuffer(USBD_HandleTypeDef *usb, uint8_t *bytes, uint32_t size)
{
    usb->segsim_port.TxBuffer = bytes;
    usb->segsim_port.TxLength = size;
    return USBD_OK;
}

static inline uint8_t USBD_CDC_TransmitPacket(USBD_HandleTypeDef *usb)
{
    for (uint32_t i = 0; i < usb->segsim_port.TxLength; i++)
        ITM_SendChar(usb->segsim_port.TxBuffer[i]);
    return USBD_OK;
}

#define USBD_Init(usb, descriptors, number)    segsim_usb_init(usb)
#define USBD_RegisterClass(usb, kind)          USBD_OK
#define USBD_CDC_RegisterInterface(usb, calls) USBD_OK
#define USBD_Start(usb)                        USBD_OK
#define USBD_CDC_SetRxBuffer(usb, bytes)       USBD_OK
#define USBD_CDC_ReceivePacket(usb)            USBD_OK

#endif
