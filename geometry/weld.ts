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

  // Open addressing, under half full, by a hash's top bits. A Map with string keys would take far more of everything.
  const shift = Math.clz32(vertexCount) - 1
  const table = new Int32Array(2 ** (32 - shift)).fill(-1)
  const firsts = new Uint32Array(vertexCount)
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let slot = hashOf(vertex) >>> shift
    while (table[slot] >= 0 && !equal(table[slot], vertex)) slot = (slot + 1) & (table.length - 1)
    if (table[slot] < 0) table[slot] = vertex
    firsts[vertex] = table[slot]
  }
  return firsts
}
