import { ColonnadeError, show, suggest } from '../../ecs/errors.ts'
import type { Batch, DrawList } from '../draw-list.ts'
import type { Pipeline } from '../materials/pipeline.ts'
import { countSolids } from '../passes/forward.ts'
import type { Quality } from '../quality.ts'
import { kindOf, type MaterialKind } from './material-kind.ts'
import type { MeshFilter } from './pass.ts'
import type { Step } from './step.ts'
import { NamedTarget } from './target.ts'
import { targetsReadBy } from './target-texture.ts'

/** What the schedule asks of those around it. */
export interface Judge {
  canDraw(target: NamedTarget): boolean
  /** A pass has thrown. */
  fail(step: Step, error: unknown): void
}

interface Traits {
  readonly kind: MaterialKind
  readonly reads: readonly string[]
}

/** Decides, for one view, which passes run, which of them draws each batch, and how long each target lives. */
export class Schedule {
  readonly color = new NamedTarget('color', {})
  readonly depth = new NamedTarget('depth', { format: 'depth24', clear: [1, 0, 0, 0] })
  readonly display = new NamedTarget('display', { format: 'rgba8' })
  readonly standing = [this.color, this.depth, this.display]
  /** In running order. */
  steps: readonly Step[] = []
  targets: readonly NamedTarget[] = this.standing
  /** Whether one of the routine passes is disabled or gone. */
  lacksRoutine = false
  /** Whether the view needs more than the fixed passes. */
  isSpecial = false
  /** Whether colour and depth are drawn into only with each other, as multisampling needs. */
  mayMultisample = true
  /** The index of the last pass that has the depth bound. */
  lastWithDepth = -1
  private readonly takers: (Step | null)[] = []
  private readonly traits = new WeakMap<Pipeline, Traits>()
  private solidCount = 0

  plan(drawList: DrawList, quality: Quality, judge: Judge): void {
    const { steps, targets, standing } = this
    for (let index = 0; index < targets.length; index++) {
      const isStanding = index < standing.length
      targets[index].isRead = targets[index].isWritten = isStanding
      targets[index].lastUse = isStanding ? steps.length : -1
    }
    this.isSpecial = this.lacksRoutine
    this.mayMultisample = true
    this.lastWithDepth = -1
    this.surveyMaterials(drawList)
    for (let index = 0; index < steps.length; index++) {
      try {
        steps[index].runs = this.admit(steps[index], drawList, quality, judge)
      } catch (error) {
        judge.fail(steps[index], error)
      }
    }
    for (let index = steps.length - 1; index >= 0; index--) this.keepIfRead(index)
  }

  find(name: string): NamedTarget | undefined {
    for (let index = 0; index < this.targets.length; index++) {
      if (this.targets[index].name === name) return this.targets[index]
    }
  }

  /** `user` begins the error's sentence. */
  require(name: string, user: string): NamedTarget {
    const target = this.find(name)
    if (target) return target
    const hint = suggest(name, this.targets.map(nameOf))
    throw new ColonnadeError('UNKNOWN_TARGET', `${user} uses the target ${show(name)}, which no pass brings. ${hint}`)
  }

  /** Whether it falls to a pass to draw the batch of that index. */
  owns(step: Step, batch: number): boolean {
    const taker = this.takers[batch]
    return taker?.runs ? taker === step : step.pass.name === (batch < this.solidCount ? 'opaque' : 'blended')
  }

  meets(filter: MeshFilter, { pipeline, geometry }: Batch): boolean {
    return filter(this.traitsOf(pipeline).kind, geometry)
  }

  private surveyMaterials(drawList: DrawList): void {
    this.solidCount = countSolids(drawList)
    for (let batch = 0; batch < drawList.batchCount; batch++) {
      this.takers[batch] = null
      const { kind, reads } = this.traitsOf(drawList.batches[batch].pipeline)
      for (let index = 0; index < reads.length; index++) {
        this.isSpecial = true
        const target = this.find(reads[index])
        if (target) markRead(target, this.steps.length)
        // A depth test of its own, made once for all samples, would leave a fringe around what is solid.
        if (target === this.depth && kind.depth === 'none') this.mayMultisample = false
      }
    }
  }

  /** Going forwards: a pass can run if it wants to, if what it reads will be there, and if it has meshes to draw. */
  private admit(step: Step, drawList: DrawList, quality: Quality, judge: Judge): boolean {
    const { pass, reads, writes, own } = step
    if (!step.enabled || (pass.runIf && !pass.runIf(quality))) return false
    for (let index = 0; index < own.length; index++) if (!judge.canDraw(own[index])) return false
    step.needed.length = reads.length
    for (let index = 0; index < reads.length; index++) {
      step.needed[index] = pass.needs?.(reads[index].name) ?? true
      if (step.needed[index] && !reads[index].isWritten && !own.includes(reads[index])) return false
    }
    for (let index = 0; index < writes.length; index++) {
      if (!writes[index].isWritten && !own.includes(writes[index])) return false
    }
    // Whatever is in view, since leaving the fixed passes changes how things blend.
    if (!step.isRoutine && !this.onlySupplies(step)) this.isSpecial = true
    if (pass.takes && !this.handOver(drawList, step, pass.takes)) return false
    for (let index = 0; index < own.length; index++) own[index].isWritten = true
    return true
  }

  /** Whether it merely fills targets of its own, so that the view is special only if something reads them. */
  private onlySupplies({ pass, writes, own }: Step): boolean {
    for (let index = 0; index < writes.length; index++) {
      if (writes[index] !== this.depth && !own.includes(writes[index])) return false
    }
    return !pass.takes && own.includes(writes[0])
  }

  /** Tells whether there was anything to take. */
  private handOver({ batches, batchCount }: DrawList, step: Step, takes: MeshFilter): boolean {
    let hasTaken = false
    for (let batch = 0; batch < batchCount; batch++) {
      if (this.takers[batch]?.runs || !this.meets(takes, batches[batch])) continue
      this.takers[batch] = step
      hasTaken = true
    }
    return hasTaken
  }

  /** Going backwards: a pass is dropped if nothing reads what it makes. */
  private keepIfRead(place: number): void {
    const step = this.steps[place]
    if (!step.runs) return
    const { reads, writes, own } = step
    const hasDepth = writes[writes.length - 1] === this.depth
    const colorCount = writes.length - (hasDepth ? 1 : 0)
    step.runs = colorCount === 0
    for (let index = 0; index < colorCount; index++) step.runs ||= writes[index].isRead
    for (let index = 0; index < own.length; index++) step.runs ||= own[index].isRead
    if (!step.runs) return

    for (let index = 0; index < reads.length; index++) if (step.needed[index]) markRead(reads[index], place)
    for (let index = 0; index < writes.length; index++) markUsed(writes[index], place)
    for (let index = 0; index < own.length; index++) markUsed(own[index], place)
    if (!hasDepth) return
    this.lastWithDepth = Math.max(this.lastWithDepth, place)
    if (colorCount > 1 || (colorCount === 1 && writes[0] !== this.color)) this.mayMultisample = false
  }

  private traitsOf(pipeline: Pipeline): Traits {
    let traits = this.traits.get(pipeline)
    if (!traits) {
      traits = { kind: kindOf(pipeline), reads: targetsReadBy(pipeline) }
      this.traits.set(pipeline, traits)
    }
    return traits
  }
}

function nameOf(target: NamedTarget): string {
  return target.name
}

function markUsed(target: NamedTarget, place: number): void {
  target.lastUse = Math.max(target.lastUse, place)
}

function markRead(target: NamedTarget, place: number): void {
  target.isRead = true
  markUsed(target, place)
}
