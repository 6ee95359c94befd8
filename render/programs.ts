import { ColonnadeError } from '../ecs/errors.ts'
import { BLOCKS, FIRST_FREE_UNIT, SAMPLERS } from './bindings.ts'
import type { Device } from './gl/device.ts'
import { Program } from './gl/program.ts'
import { Identities } from './identities.ts'
import { preprocess } from './preprocessor/preprocess.ts'
import type { Shader, ShaderDefines } from './preprocessor/shader.ts'

/** One way to compile a shader. */
export interface VariantDescriptor {
  readonly shader: Shader
  readonly defines?: ShaderDefines
  /** What `#include <name>` finds. */
  readonly library?: Readonly<Record<string, Shader>>
  /** Its own samplers, in the order of their units. */
  readonly samplers?: readonly string[]
  /** Called whenever its program is put to use. */
  readonly onUse?: () => void
}

/** A compiled shader that follows edits to its files. A broken edit is reported, and leaves the last good program. */
export class Variant {
  /** Why it last failed to compile. */
  failure: ColonnadeError | undefined
  private good: Program | null = null
  private pending: Program | null = null
  private files: Shader[] = []
  private compiledVersion = 0
  private readonly device: Device
  private readonly descriptor: VariantDescriptor
  private readonly programs: Programs
  private readonly report: (failure: ColonnadeError) => void

  constructor(
    device: Device,
    descriptor: VariantDescriptor,
    report: (failure: ColonnadeError) => void,
    programs: Programs,
  ) {
    this.programs = programs
    this.device = device
    this.descriptor = descriptor
    this.report = report
    this.compile()
  }

  get isCompiling(): boolean {
    return this.pending?.isCompiling ?? false
  }

  /** `null` if it has never compiled. */
  get program(): Program | null {
    if (this.pending) this.adopt(this.pending)
    return this.good
  }

  /** Compiles again if a file has changed, and tells whether one has. */
  refresh(): boolean {
    if (this.version === this.compiledVersion) return false
    this.compile()
    return true
  }

  private get version(): number {
    let sum = this.programs.extend ? 1 : 0
    for (let index = 0; index < this.files.length; index++) sum += this.files[index].version
    return sum
  }

  private compile(): void {
    const {
      shader,
      defines,
      library = {},
      samplers = [],
      onUse,
    } = this.programs.extend?.(this.descriptor) ?? this.descriptor
    // Found apart from preprocessing, so that the edit that mends a preprocessor error is noticed too.
    const files = new Set([shader, ...Object.values(library)])
    for (const file of files) for (const included of Object.values(file.includes)) files.add(included)
    this.files = [...files]
    this.compiledVersion = this.version
    this.pending?.dispose()
    this.pending = null
    this.attempt(() => {
      this.pending = new Program(this.device, {
        name: shader.name,
        vertex: preprocess(shader, 'vertex', { defines, library }),
        fragment: preprocess(shader, 'fragment', { defines, library }),
        samplers: {
          ...SAMPLERS,
          ...Object.fromEntries(samplers.map((name, index) => [name, FIRST_FREE_UNIT + index])),
        },
        blocks: BLOCKS,
        onUse,
      })
    })
  }

  /** Apart from `program`, since a function that holds a closure allocates on every call. */
  private adopt(pending: Program): void {
    this.pending = null
    this.attempt(() => {
      pending.finish()
      this.good?.dispose()
      this.good = pending
    })
  }

  private attempt(action: () => void): void {
    try {
      action()
    } catch (error) {
      if (!(error instanceof ColonnadeError)) throw error
      this.failure = error
      this.report(error)
    }
  }
}

/** Every variant that was asked for. They are kept for good: there are few, and compiling one stalls a frame. */
export class Programs {
  /** Goes up whenever a shader is edited. */
  edits = 0
  /** Adds a feature's code to variants. Setting it, which is for good, compiles them all again. */
  declare extend?: (descriptor: VariantDescriptor) => VariantDescriptor
  private readonly variants: Variant[] = []
  private readonly byKey = new Map<string, Variant>()
  private readonly identities = new Identities()
  private readonly device: Device
  private readonly report: (failure: ColonnadeError) => void

  constructor(device: Device, report: (failure: ColonnadeError) => void) {
    this.device = device
    this.report = report
  }

  /** Builds a key, so hold on to the result. */
  variant(descriptor: VariantDescriptor): Variant {
    const key = this.identities.keyOf(descriptor)
    let variant = this.byKey.get(key)
    if (!variant) {
      variant = new Variant(this.device, descriptor, this.report, this)
      this.byKey.set(key, variant)
      this.variants.push(variant)
    }
    return variant
  }

  refresh(): void {
    for (let index = 0; index < this.variants.length; index++) {
      if (this.variants[index].refresh()) this.edits++
    }
  }
}
