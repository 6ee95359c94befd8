import { ColonnadeError, show } from '../ecs/errors.ts'
import { BLOCK, type Program, type Register } from './program.ts'
import {
  type CylinderRegion,
  cylinderRows,
  type PlaneRegion,
  planeRows,
  type Rows,
  type SphereRegion,
  sphereRows,
  type VolumeRegion,
  volumeRows,
} from './regions.ts'

/**
 * A compiled graph. `at` and the fills run the same code, and agree to the bit. A fill writes row after row to the start
 * of `out`, and returns it.
 */
export class Noise {
  private readonly program: Program
  private readonly result: Register

  /** @internal */
  constructor(program: Program, result: Register) {
    this.program = program
    this.result = result
  }

  /** The value at a point. For many, a fill is several times quicker. */
  at(x: number, y: number, z: number): number {
    const { program } = this
    const { machine } = program
    const base = machine.enter(program.bytes >> 2)
    try {
      const { floats } = machine.heap
      floats[base >> 2] = x
      floats[(base >> 2) + BLOCK] = y
      floats[(base >> 2) + 2 * BLOCK] = z
      program.run(base, 1)
      return machine.heap.floats[(base + this.result) >> 2]
    } finally {
      machine.leave()
    }
  }

  /** `points` holds x, y, z for each. */
  fillPoints(out: Float32Array, points: ArrayLike<number>): Float32Array {
    if (!Number.isInteger(points?.length / 3)) {
      throw new ColonnadeError('INVALID_ARGUMENT', `fillPoints takes x, y, z for each point; got ${show(points)}.`)
    }
    return this.fill(out, points.length / 3, (floats, input, first, count) => {
      for (let index = 0, from = first * 3; index < count; index++, from += 3) {
        floats[input + index] = points[from]
        floats[input + BLOCK + index] = points[from + 1]
        floats[input + 2 * BLOCK + index] = points[from + 2]
      }
    })
  }

  fillPlane(out: Float32Array, region: PlaneRegion): Float32Array {
    this.fillRows(out, planeRows(region))
    if (!region.seamless) return out
    const { width, height } = region
    const tileAt = (x: number, z: number) => this.fillRows(new Float32Array(width * height), planeRows(region, x, z))
    const [right, below, beyond] = [tileAt(1, 0), tileAt(0, 1), tileAt(1, 1)]
    // The first sample of a row is wholly the next tile's, which is where the last leads.
    for (let index = 0; index < width * height; index++) {
      const across = (index % width) / width
      const down = Math.floor(index / width) / height
      const own = right[index] + (out[index] - right[index]) * across
      const next = beyond[index] + (below[index] - beyond[index]) * across
      out[index] = next + (own - next) * down
    }
    return out
  }

  fillCylinder(out: Float32Array, region: CylinderRegion): Float32Array {
    return this.fillRows(out, cylinderRows(region))
  }

  fillSphere(out: Float32Array, region: SphereRegion): Float32Array {
    return this.fillRows(out, sphereRows(region))
  }

  fillVolume(out: Float32Array, region: VolumeRegion): Float32Array {
    return this.fillRows(out, volumeRows(region))
  }

  private fillRows(out: Float32Array, { xs, zs, count: rowCount, rowAt }: Rows): Float32Array {
    return this.fill(out, xs.length * rowCount, (floats, input, first, count) => {
      for (let index = 0; index < count; ) {
        const { radius, y, z } = rowAt(Math.floor((first + index) / xs.length))
        for (let column = (first + index) % xs.length; column < xs.length && index < count; column++, index++) {
          floats[input + index] = xs[column] * radius
          floats[input + BLOCK + index] = y
          floats[input + 2 * BLOCK + index] = zs[column] * radius + z
        }
      }
    })
  }

  /** `place` writes the coordinates of `count` samples from `first` on: their x at `input`, and y and z a block apart. */
  private fill(
    out: Float32Array,
    total: number,
    place: (floats: Float32Array, input: number, first: number, count: number) => void,
  ): Float32Array {
    if (!(out instanceof Float32Array) || out.length < total) {
      const got = out instanceof Float32Array ? `one of ${out.length}` : show(out)
      throw new ColonnadeError('INVALID_ARGUMENT', `This fill needs a Float32Array of ${total} values; got ${got}.`)
    }
    const { program } = this
    const { machine } = program
    const base = machine.enter(program.bytes >> 2)
    const result = (base + this.result) >> 2
    try {
      for (let first = 0; first < total; first += BLOCK) {
        const count = Math.min(BLOCK, total - first)
        place(machine.heap.floats, base >> 2, first, count)
        program.run(base, count)
        out.set(machine.heap.floats.subarray(result, result + count), first)
      }
    } finally {
      machine.leave()
    }
    return out
  }
}
