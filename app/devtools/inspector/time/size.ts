import { isRecord } from '../../../../ecs/plain-data.ts'
import { Piece } from '../../../../ecs/saved-state.ts'
import type { Snapshot } from '../../../saves/snapshot.ts'

const WORD = 8
/** About what an object or array takes before its contents. */
const HEADER = 32

/** The bytes that a snapshot holds: exact for its columns, and about right for plain data. What it shares is free. */
export function sizeOf({ population, tables, states }: Snapshot): number {
  const seen = new Set<object>()
  const pending: unknown[] = [population, states]
  let bytes = 0
  for (const { entities, fields } of tables) {
    pending.push(entities)
    for (const { lanes, values = [] } of fields) {
      pending.push(lanes)
      bytes += values.length * WORD
    }
  }
  while (pending.length > 0) {
    const value = pending.pop()
    bytes += typeof value === 'string' ? WORD + value.length : WORD
    if (typeof value !== 'object' || value === null || seen.has(value)) continue
    seen.add(value)
    bytes += HEADER
    if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) bytes += value.byteLength
    else for (const part of partsOf(value)) pending.push(part)
  }
  return bytes
}

function partsOf(value: object): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return value
  return isRecord(value) || value instanceof Piece ? Object.values(value) : []
}
