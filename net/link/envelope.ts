/** Colyseus' header for raw bytes of type 0. All that the engine sends goes under it. */
const HEADER = [17, 0]

export const ENVELOPE_BYTES = 2

/** A copy, as sockets hold on to what they are given. */
export function wrap(packet: Uint8Array): Uint8Array {
  const wrapped = new Uint8Array(ENVELOPE_BYTES + packet.length)
  wrapped.set(HEADER)
  wrapped.set(packet, ENVELOPE_BYTES)
  return wrapped
}

export function unwrap(bytes: Uint8Array): Uint8Array | null {
  return bytes[0] === HEADER[0] && bytes[1] === HEADER[1] ? bytes.subarray(ENVELOPE_BYTES) : null
}
