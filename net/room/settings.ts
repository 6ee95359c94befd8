import { checkNumber, checkOptions } from '../../ecs/errors.ts'

/** What one client may cost a room. */
export interface RoomLimits {
  /** Bytes a second from each client, 16,384 or more. Default 65,536. */
  upload?: number
  /** Bytes a second to each client, 16,384 or more. Default 1,048,576. */
  download?: number
  /** Messages a second from each client, with bursts of five seconds' worth. Default 60. */
  messageRate?: number
  /** Bytes that may wait for one connection. Default 8 MiB. */
  maxBacklog?: number
  /** The seconds of silence after which a connection counts as broken, 1 or more. Default 10. */
  timeout?: number
  /** The seconds for which its seat is then kept. Default 20. */
  reconnectTime?: number
}

/** How a room sends. */
export interface SendOptions {
  /** States a second, rounded to a whole number of fixed steps. Default 20. */
  sendRate?: number
  /** How near an entity must be to a client's focus to be sent. Default: no limit. */
  radius?: number
  limits?: RoomLimits
}

export type RoomSettings = Readonly<Required<RoomLimits & Omit<SendOptions, 'limits'>>>

/** Input, acknowledgements and pings must fit, with room to spare. */
const BANDWIDTH = { min: 16_384 }
const HOUR = 3600

export function toSettings({ sendRate = 20, radius = Infinity, limits = {} }: SendOptions): RoomSettings {
  checkOptions('limits', limits, ['upload', 'download', 'messageRate', 'maxBacklog', 'timeout', 'reconnectTime'])
  return {
    sendRate: checkNumber('sendRate', sendRate, { min: 1 }),
    radius: radius === Infinity ? radius : checkNumber('radius', radius, { above: 0 }),
    upload: checkNumber('limits.upload', limits.upload ?? 2 ** 16, BANDWIDTH),
    download: checkNumber('limits.download', limits.download ?? 2 ** 20, BANDWIDTH),
    messageRate: checkNumber('limits.messageRate', limits.messageRate ?? 60, { min: 1 }),
    maxBacklog: checkNumber('limits.maxBacklog', limits.maxBacklog ?? 2 ** 23, { min: 1024 }),
    timeout: checkNumber('limits.timeout', limits.timeout ?? 10, { min: 1, max: HOUR }),
    reconnectTime: checkNumber('limits.reconnectTime', limits.reconnectTime ?? 20, { min: 0, max: HOUR }),
  }
}
