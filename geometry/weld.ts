/** For each vertex, the first that is exactly equal to it in every one of `attributes`. */
export function weld(vertexCount: number, attributes: readonly Float32Array[]): Uint32Array {
  const columns = attributes.map((values) => ({
    values,
    bits: new Int32Array(values.buffer, values.byteOffset, values.length),
    size: values.length / vertexCount,
  }))

  function hashOf(vertex: number): number {
    let hash = 0
    for (const { values, bits, size } of columns) {
      for (let at = vertex * size; at < (vertex + 1) * size; at++) {
        // 0 and -0 are equal, but their bits are not.
        hash = Math.imul(hash ^ (hash >>> 15) ^ (values[at] === 0 ? 0 : bits[at]), 0x9e3779b1)
      }
    }
    return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1)
  }

  function equal(a: number, b: number): boolean {
    for (const { values, size } of columns) {
      for (let part = 0; part < size; part++) if (values[a * size + part] !== values[b * size + part]) return false
    }
    return true
  }

  return firstOfEquals(vertexCount, hashOf, equal)
}

/**
 * For each of `count` items, the first that is equal to it. The table is open-addressed by the top bits of a 32-bit
 * hash, and under half full. A `Map` would need a string for each item, and stops at 2²⁴.
 */
export function firstOfEquals(
  count: number,
  hashOf: (item: number) => number,
  equal: (a: number, b: number) => boolean,
): Uint32Array {
  const shift = Math.clz32(count) - 1
  const table = new Int32Array(2 ** (32 - shift)).fill(-1)
  const firsts = new Uint32Array(count)
  for (let item = 0; item < count; item++) {
    let slot = hashOf(item) >>> shift
    while (table[slot] >= 0 && !equal(table[slot], item)) slot = (slot + 1) & (table.length - 1)
    if (table[slot] < 0) table[slot] = item
    firsts[item] = table[slot]
  }
  return firsts
}
