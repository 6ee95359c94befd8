/** Words of Shape, in shape.as.ts. */
export const SHAPE = { a: 0, b: 4, kind: 8, layers: 9, planeCount: 10, radius: 11, slack: 12, far: 13, planes: 16 }

export const ROUNDED_BOX = 0
export const PLANES = 1
export const RAY = 2

export const MOST_PLANES = 256
export const SHAPE_WORDS = 16 + MOST_PLANES * 4

/** What a query looks for, as kernels read it. */
export class Shape {
  readonly floats = new Float32Array(SHAPE_WORDS)
  readonly words = new Int32Array(this.floats.buffer)

  /** Starts a shape with no radius, slack or planes. Its corners are left as they are. */
  reset(kind: number, layers: number): void {
    const { words } = this
    words[SHAPE.kind] = kind
    words[SHAPE.layers] = layers
    for (let word = SHAPE.planeCount; word < SHAPE.planes; word++) words[word] = 0
  }

  copyTo(memory: Int32Array, start: number): void {
    const { words } = this
    const length = SHAPE.planes + words[SHAPE.planeCount] * 4
    for (let word = 0; word < length; word++) memory[start + word] = words[word]
  }
}
