import { ColonnadeError, show } from '../../ecs/errors.ts'
import { FIRST_FREE_UNIT } from '../bindings.ts'
import type { Frame } from '../frame.ts'
import type { Device } from '../gl/device.ts'
import type { Framebuffer, Image } from '../gl/framebuffer.ts'
import type { GpuTexture } from '../gl/texture.ts'
import type { FramePasses } from '../passes/frame-passes.ts'
import type { Variant, VariantDescriptor } from '../programs.ts'
import type { Quality } from '../quality.ts'
import { type AnyPassShader, BoundShader, type TargetAccess } from './bound-shader.ts'
import type { Destination } from './destination.ts'
import type { MeshStyle } from './mesh-style.ts'
import type { MeshFilter, PassFrame } from './pass.ts'
import { recoverState } from './recover.ts'
import type { Schedule } from './schedule.ts'
import type { ScreenShader } from './screen-shader.ts'
import type { Step } from './step.ts'
import type { NamedTarget, Stock } from './target.ts'
import { TargetPool } from './target-pool.ts'
import type { TriangleShader } from './triangle-shader.ts'

/** Carries out what passes ask for, on one device. */
export class RunningFrame implements PassFrame, Stock, TargetAccess {
  readonly generation: number
  readonly passes: FramePasses
  readonly device: Device
  readonly pool: TargetPool
  width = 0
  height = 0
  quality!: Quality
  scene!: Frame
  /** `null` between passes. */
  step: Step | null = null
  private readonly schedule: Schedule
  private readonly mostOutputs: number
  private readonly shaders = new Map<AnyPassShader, BoundShader>()
  private readonly variants = new Map<VariantDescriptor, Variant>()
  /** A list of each length, since resizing one would make garbage. */
  private readonly chosen: NamedTarget[][] = []
  private readonly images: Image[] = []
  private attached: readonly NamedTarget[] = []
  private bound: Framebuffer | Destination | null = null
  private isRaw = false

  constructor(passes: FramePasses, schedule: Schedule, generation: number) {
    this.generation = generation
    this.passes = passes
    this.device = passes.context.device
    this.pool = new TargetPool(this.device)
    this.schedule = schedule
    this.mostOutputs = this.device.gl.getParameter(this.device.gl.MAX_DRAW_BUFFERS)
  }

  get gl(): WebGL2RenderingContext {
    // Otherwise the pass's attributes would go into the vertex array of the last mesh.
    if (!this.isRaw) this.device.state.bindVertexArray(null)
    this.isRaw = true
    return this.device.gl
  }

  /** Runs a pass, into its `writes` unless it is given somewhere else. */
  run(step: Step, destination: Destination | null): void {
    this.step = step
    try {
      if (destination) this.aimAt(destination)
      else this.attach(step.writes)
      step.pass.run(this)
    } finally {
      this.settle()
      this.step = null
      this.isRaw = false
    }
  }

  fill(shader: ScreenShader, source?: string): void {
    this.settle()
    this.boundFor(shader, 'screen').fill(source)
  }

  drawMeshes(style?: MeshStyle, filter?: MeshFilter): void {
    const { schedule, passes } = this
    const { batches, batchCount } = this.scene.drawList
    const step = this.settle()
    const bound = style && this.boundFor(style, 'mesh')
    for (let index = 0; index < batchCount; index++) {
      if (filter ? schedule.meets(filter, batches[index]) : schedule.owns(step, index)) {
        passes.context.drawer.draw(batches[index], passes.forward.instances, bound)
      }
    }
    if (this.isRaw) this.device.state.bindVertexArray(null)
  }

  drawTriangles(shader: TriangleShader, count: number, table?: Float32Array): void {
    this.settle()
    if (!Number.isInteger(count) || count < 0 || (table !== undefined && !(table instanceof Float32Array))) {
      const got = `${show(count)} and ${show(table)}`
      throw new ColonnadeError('INVALID_ARGUMENT', `drawTriangles takes a count and a Float32Array; got ${got}.`)
    }
    this.boundFor(shader, 'triangle').drawTriangles(count, table)
  }

  drawInto(names?: string | readonly string[]): void {
    const step = this.settle()
    if (names === undefined) {
      this.attach(step.writes)
      return
    }
    const count = typeof names === 'string' ? 1 : names.length
    this.chosen[count] ??= []
    for (let index = 0; index < count; index++) {
      this.chosen[count][index] = this.listed(typeof names === 'string' ? names : names[index], 'writes')
    }
    this.attach(this.chosen[count])
  }

  textureOf(name: string): WebGLTexture {
    this.settle()
    return this.read(this.listed(name, 'reads')).handle
  }

  isRead(name: string): boolean {
    return this.schedule.find(name)?.isRead ?? false
  }

  holdsIntegers(name: string): boolean {
    return this.listed(name, 'reads').format.endsWith('ui')
  }

  bindRead(name: string, unit: number): void {
    this.read(this.listed(name, 'reads')).bind(unit)
  }

  /** A texture of what a target holds now. What was bound for drawing stays so. */
  read(target: NamedTarget): GpuTexture {
    const texture = target.textureIn(this, this.attached.includes(target))
    this.bound?.bind()
    return texture
  }

  aimAt(destination: Destination): void {
    this.attached = NOTHING
    this.bound = destination
    destination.bind()
  }

  /** Covers what is bound with one of the engine's own programs, which reads `target` as `source`. */
  cover(program: VariantDescriptor, target: NamedTarget): void {
    const { context } = this.passes
    const variant = this.variants.get(program) ?? context.programs.variant(program)
    this.variants.set(program, variant)
    this.read(target).bind(FIRST_FREE_UNIT)
    context.fill(variant)
  }

  /** Frees all that no view has used since the last call. */
  trim(): void {
    this.bound = null
    this.pool.trim()
    this.shaders.forEach(trimShader)
  }

  private attach(targets: readonly NamedTarget[]): void {
    const { length } = targets
    const outputs = targets[length - 1] === this.schedule.depth ? length - 1 : length
    if (outputs > this.mostOutputs) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `This device draws into at most ${this.mostOutputs} targets at once; got ${outputs}.`,
      )
    }
    for (let index = 0; index < length; index++) this.images[index] = targets[index].imageIn(this)
    this.attached = targets
    this.bound = length > 0 ? this.pool.framebufferOfAll(this.images, length) : null
    this.bound?.bind()
  }

  /** Takes account of all that the pass has done so far, through the frame or behind its back. */
  private settle(): Step {
    if (!this.step) throw new ColonnadeError('WRONG_MOMENT', "A pass's frame works only while its run function does.")
    for (let index = 0; index < this.attached.length; index++) this.attached[index].noteDrawn()
    if (this.isRaw) {
      recoverState(this.device)
      this.passes.bindPrepared(this.scene)
      this.bound?.bind()
    }
    return this.step
  }

  private listed(name: string, list: 'reads' | 'writes'): NamedTarget {
    const target = this.schedule.require(name, 'It')
    if (this.step?.[list].includes(target) || this.step?.own.includes(target)) return target
    throw new ColonnadeError('UNKNOWN_TARGET', `It uses the target ${show(name)}. List that in its "${list}".`)
  }

  private boundFor(shader: AnyPassShader, kind: AnyPassShader['kind']): BoundShader {
    if (shader?.kind !== kind) {
      const maker = kind === 'mesh' ? 'meshStyle' : `${kind}Shader`
      throw new ColonnadeError('INVALID_ARGUMENT', `Expected what ${maker} makes; got ${show(shader)}.`)
    }
    const bound = this.shaders.get(shader) ?? new BoundShader(this.passes.context, shader, this)
    this.shaders.set(shader, bound)
    bound.isUsed = true
    return bound
  }
}

const NOTHING: readonly NamedTarget[] = []

function trimShader(bound: BoundShader, shader: AnyPassShader, all: Map<object, BoundShader>): void {
  if (!bound.isUsed) {
    bound.dispose()
    all.delete(shader)
  }
  bound.isUsed = false
}
