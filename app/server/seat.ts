import type { Client as ColyseusClient } from '@colyseus/core'
import type { WebSocket } from 'ws'
import { Breach } from '../../net/link/breach.ts'
import { unwrap, wrap } from '../../net/link/envelope.ts'
import { LARGEST_PACKET, type Wire } from '../../net/link/link.ts'
import type { Client } from '../../net/room/client.ts'

/** For the farewell to get out. */
export const CLOSING_MILLISECONDS = 1000

/** One of Colyseus' sockets, as the wire of a client. */
export class Seat implements Wire {
  readonly client: Client
  private readonly theirs: ColyseusClient
  private readonly socket: WebSocket

  /** `occupy` attaches the new wire to a client, and returns that. */
  constructor(theirs: ColyseusClient, occupy: (wire: Wire) => Client) {
    this.theirs = theirs
    this.socket = theirs.ref as WebSocket
    this.client = occupy(this)
    // Only a broken frame is an error here; a broken network is a close.
    this.socket.on('error', ({ code }: Error & { code?: string }) => {
      const isOversized = code?.endsWith('_LENGTH')
      if (isOversized) this.client.refuse(new Breach('oversized', `A packet is over ${LARGEST_PACKET} bytes.`))
      else this.client.refuse(new Breach('malformed', 'A WebSocket frame is broken.'))
    })
    this.socket.on('pong', (data) => this.charge(data))
    this.socket.on('ping', (data) => {
      this.charge(data)
      if (this.buffered === 0) this.socket.pong(data)
    })
  }

  get buffered(): number {
    return this.socket.bufferedAmount
  }

  send(packet: Uint8Array): void {
    this.theirs.enqueueRaw(wrap(packet))
  }

  close(): void {
    this.socket.close()
    setTimeout(() => this.cut(), CLOSING_MILLISECONDS).unref()
  }

  cut(): void {
    this.socket.terminate()
  }

  hear(bytes: Uint8Array): void {
    const packet = unwrap(bytes)
    if (packet) this.client.hear(this, packet)
    else this.client.refuse(new Breach('malformed', 'A packet is not of this protocol.'))
  }

  private charge(frame: Uint8Array): void {
    try {
      this.client.link.charge(frame.length)
    } catch (error) {
      this.client.refuse(error)
    }
  }
}
