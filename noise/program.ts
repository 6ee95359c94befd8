import { type Operation, sharedMachine } from './machine.ts'

/** The samples that pass through the steps together: enough to make a call cheap, and few enough to stay in cache. */
export const BLOCK = 256

/** A place for a block of values: its distance in bytes from the start of a program's memory. */
export type Register = number

export type Point = readonly [x: Register, y: Register, z: Register]

/** What a user's module gives at a point. `inputs` holds the values of its sources there. */
export type NoiseSampler = (x: number, y: number, z: number, inputs: readonly number[]) => number

type Step = (base: number, bytes: number) => void

const REGISTER_BYTES = BLOCK * 4

/** Where the caller puts the coordinates. */
export const INPUT: Point = [0, REGISTER_BYTES, 2 * REGISTER_BYTES]

/** Steps, each of which fills one register from earlier ones. A step that is asked for twice is made once. */
export class Program {
  readonly machine = sharedMachine()
  readonly steps: Step[] = []
  /** The memory that it needs. */
  bytes = INPUT.length * REGISTER_BYTES
  private readonly known = new Map<string, Register>()

  /** Adds a call of the kernel, and returns the register that will hold its result. */
  emit(operation: Operation, inputs: readonly Register[], ...numbers: number[]): Register {
    return this.add(`${operation} ${inputs} ${numbers}`, (out) => {
      const call = this.machine.kernel[operation]
      const [a, b, c] = inputs
      const [n0, n1, n2, n3, n4, n5, n6] = numbers
      // Spelt out, since spreading a list into a kernel would take longer than most of them do for one sample.
      if (inputs.length === 0) return (base, bytes) => call(bytes, base + out, n0)
      if (inputs.length === 1) return (base, bytes) => call(bytes, base + out, base + a, n0, n1, n2)
      if (inputs.length === 2) return (base, bytes) => call(bytes, base + out, base + a, base + b)
      return (base, bytes) => call(bytes, base + out, base + a, base + b, base + c, n0, n1, n2, n3, n4, n5, n6)
    })
  }

  /** `pieces` are laid out as in operators.as.ts. */
  emitPiecewise(source: Register, pieces: readonly number[]): Register {
    return this.add(`piecewise ${source} ${pieces}`, (out) => {
      const { heap, kernel } = this.machine
      const values = Float32Array.from(pieces)
      const table = this.reserve(Math.ceil(values.byteLength / 16) * 16)
      return (base, bytes) => {
        heap.floats.set(values, (base + table) >> 2)
        kernel.piecewise(bytes, base + out, base + source, base + table, values.length / 6)
      }
    })
  }

  /** `name` is equal for samplers that give the same values. */
  emitSampler(name: string, sample: NoiseSampler, [x, y, z]: Point, sources: readonly Register[]): Register {
    return this.add(`sampler ${x},${y},${z} ${sources} ${name}`, (out) => {
      const { heap } = this.machine
      const inputs = sources.map(() => 0.5)
      return (base, bytes) => {
        for (let at = base; at < base + bytes; at += 4) {
          const { floats } = heap
          for (let index = 0; index < sources.length; index++) inputs[index] = floats[(at + sources[index]) >> 2]
          const value = sample(floats[(at + x) >> 2], floats[(at + y) >> 2], floats[(at + z) >> 2], inputs)
          // Asked for anew: the sampler may have made the heap grow.
          heap.floats[(at + out) >> 2] = value
        }
      }
    })
  }

  /** Works out the first `count` values of every register. Kernels round that up to four, and samplers do not. */
  run(base: number, count: number): void {
    const { steps } = this
    for (let index = 0; index < steps.length; index++) steps[index](base, count * 4)
  }

  private add(key: string, create: (out: Register) => Step): Register {
    const known = this.known.get(key)
    if (known !== undefined) return known
    const out = this.reserve(REGISTER_BYTES)
    this.steps.push(create(out))
    this.known.set(key, out)
    return out
  }

  private reserve(bytes: number): number {
    this.bytes += bytes
    return this.bytes - bytes
  }
}
