import { ColonnadeError, messageOf, show } from '../../ecs/errors.ts'
import type { Log } from '../../ecs/log.ts'
import type { Frame } from '../frame.ts'
import { NO_FLOAT_TARGETS, type TargetBinder } from '../gl/device.ts'
import type { FramePasses } from '../passes/frame-passes.ts'
import { offeredSamples } from '../passes/post.ts'
import type { Quality } from '../quality.ts'
import copyShader from '../shaders/post/copy.glsl'
import { type Destination, type Router, wholeCanvas } from './destination.ts'
import { RunningFrame } from './running-frame.ts'
import { type Judge, Schedule } from './schedule.ts'
import type { Step } from './step.ts'
import type { NamedTarget } from './target.ts'

const COPY = { shader: copyShader, samplers: ['source'] }

/** Draws a view pass by pass, whenever it needs more than the fixed passes give. */
export class Graph implements Judge, TargetBinder {
  readonly schedule = new Schedule()
  /** Whether it drew the latest view. */
  isDrawing = false
  /** Only in a world with viewports. */
  router: Router | null = null
  private running!: RunningFrame
  private canvas!: Destination
  private mostSamples = 0
  private drawsFullFloats = false
  /** How many textures of materials stand for targets. */
  private readers = 0
  private readonly log: Log
  private readonly report: (failure: ColonnadeError) => void

  constructor(log: Log, report: (failure: ColonnadeError) => void) {
    this.log = log
    this.report = report
  }

  /** Tells whether it has drawn the view. If not, that is left to `passes`. */
  draw(passes: FramePasses, frame: Frame, quality: Quality): boolean {
    if (this.running?.passes !== passes) this.moveTo(passes)
    this.schedule.plan(frame.drawList, quality, this)
    const isSpecial = this.schedule.isSpecial || this.readers > 0
    const destination = this.router?.begin(passes.context) ?? null
    this.isDrawing = isSpecial || destination !== null
    if (destination && !isSpecial && this.needsNoTargets(quality)) drawDirectly(passes, frame, quality, destination)
    else if (this.isDrawing) this.drawView(frame, quality, destination ?? this.canvas)
    if (this.router?.end(passes.context) ?? true) this.running.trim()
    return this.isDrawing
  }

  canDraw({ format }: NamedTarget): boolean {
    const can = format === 'rgba32f' ? this.drawsFullFloats : this.running.device.drawsFloats || !format.endsWith('f')
    if (!can) this.log.warnOnce(NO_FLOAT_TARGETS)
    return can
  }

  fail(step: Step, error: unknown): void {
    // A context can be lost between any two calls, after which anything may fail.
    if (this.running.device.gl.isContextLost()) throw error
    step.enabled = step.runs = false
    const message = `The pass ${show(step.pass.name)} has failed, and is disabled: ${messageOf(error)}`
    this.report(new ColonnadeError('PASS_FAILED', message, { cause: error }))
  }

  bindTarget(name: string, unit: number): boolean {
    const target = this.schedule.find(name)
    if (!target) this.log.warnOnce(`A material reads the target ${show(name)}, which no pass brings. It is black.`)
    if (!target?.isWritten || !this.running.step) return false
    this.running.read(target).bind(unit)
    return true
  }

  countReader(change: number): void {
    this.readers += change
  }

  /** Starts on a new device: at first, and after a lost context. */
  private moveTo(passes: FramePasses): void {
    const { device } = passes.context
    this.running = new RunningFrame(passes, this.schedule, (this.running?.generation ?? 0) + 1)
    this.canvas = wholeCanvas(passes.context)
    this.mostSamples = device.drawsFloats ? offeredSamples(device.gl) : 0
    this.drawsFullFloats = device.gl.getExtension('EXT_color_buffer_float') !== null
    this.readers = 0
    this.schedule.color.format = device.drawsFloats ? 'rgba16f' : 'srgba8'
    device.targetBinder = this
  }

  /** Whether meshes may tone map their own output, and nothing more is drawn after them. */
  private needsNoTargets({ hdr }: Quality): boolean {
    const { steps, lastWithDepth } = this.schedule
    return !(hdr && this.running.device.drawsFloats) && isRoutine(steps[lastWithDepth], 'blended')
  }

  /** Runs what the schedule has planned. */
  private drawView(frame: Frame, quality: Quality, destination: Destination): void {
    const { running, schedule } = this
    const { color, depth, targets } = schedule
    running.scene = frame
    running.quality = quality
    running.width = destination.width
    running.height = destination.height
    this.prepareSteps()
    running.passes.dropPost()
    running.passes.prepare(frame, quality, running.width, running.height, false)

    const wantsSamples = quality.hdr && quality.antialias === 'msaa' && schedule.mayMultisample
    color.samples = depth.samples = wantsSamples ? this.mostSamples : 0
    for (let lane = 0; lane < 4; lane++) color.clear[lane] = frame.surroundings.background[lane] ?? 1
    try {
      this.runSteps(destination)
    } finally {
      for (let index = 0; index < targets.length; index++) targets[index].release(running)
    }
  }

  private prepareSteps(): void {
    const { steps } = this.schedule
    for (let place = 0; place < steps.length; place++) {
      try {
        if (steps[place].runs) steps[place].pass.prepare?.(this.running)
      } catch (error) {
        this.fail(steps[place], error)
      }
    }
  }

  private runSteps(destination: Destination): void {
    const { running, schedule } = this
    const { color, display, steps, targets } = schedule
    let last = -1
    for (let place = 0; place < steps.length; place++) {
      if (color.samples > 0 && isRoutine(steps[place], 'fxaa')) steps[place].runs = false
      if (steps[place].runs) last = place
    }
    // These two need no target of their own to draw into, which saves a copy.
    const endsThere = isRoutine(steps[last], 'tone-map') || isRoutine(steps[last], 'fxaa')

    for (let place = 0; place <= last; place++) {
      if (!steps[place].runs) continue
      if (color.samples > 0 && place > schedule.lastWithDepth) color.flatten(running)
      try {
        running.run(steps[place], endsThere && place === last ? destination : null)
      } catch (error) {
        this.fail(steps[place], error)
      }
      for (let index = 0; index < targets.length; index++) {
        if (targets[index].lastUse === place) targets[index].release(running)
      }
    }
    if (endsThere) return
    running.aimAt(destination)
    running.cover(COPY, display)
  }
}

function drawDirectly(passes: FramePasses, frame: Frame, quality: Quality, destination: Destination): void {
  passes.dropPost()
  passes.prepare(frame, quality, destination.width, destination.height, true)
  destination.bind()
  passes.forward.run(frame, passes.sky, true)
}

function isRoutine(step: Step | undefined, name: string): boolean {
  return step?.pass.name === name && step.isRoutine
}
