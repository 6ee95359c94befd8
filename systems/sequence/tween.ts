import { quat } from 'gl-matrix'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { NumberArray } from '../../ecs/kernel-memory.ts'
import type { Entity } from '../../ecs/schema.ts'
import { Task } from './task.ts'
import type { Cursor } from './timeline.ts'

export interface TweenPlan {
  readonly columns: readonly NumberArray[]
  /** 1 where an entity has the component. */
  readonly present: Uint8Array
  readonly isRotation: boolean
  readonly curve: (progress: number) => number
}

/** Takes the time of a tween whose target has gone, or that is skipped, so that what follows keeps its place. */
export class Pause extends Task {
  readonly path: string

  constructor(parent: Cursor, duration: number) {
    super(parent.player, parent.run, parent)
    this.path = parent.path
    // Ahead of every run, so that steps at the time of a tween's end see its last value.
    this.rank.unshift(-1)
    this.schedule(parent.time + duration, 0)
  }

  fire(): void {
    this.finish()
  }
}

/** Moves a field of one entity. A later tween of the same numbers takes them over. */
export class Tween extends Pause {
  /** Where it is in the list of running tweens, or -1. */
  listIndex = -1
  readonly entity: Entity
  /** `null` where a later tween has taken over. */
  readonly columns: (NumberArray | null)[]
  /** @internal @friend */
  readonly plan: TweenPlan
  /** @internal @friend */
  generation: number
  /** @internal @friend */
  start: number
  /** @internal @friend */
  from: number[]
  /** @internal @friend */
  to: number[]
  private readonly value: number[]
  /** @internal @friend */
  progress = -1

  constructor(parent: Cursor, duration: number, plan: TweenPlan, entity: Entity, from: number[] | null, to: number[]) {
    super(parent, duration)
    this.plan = plan
    this.entity = entity
    this.generation = this.player.world.registry.entities.generations[entity]
    this.columns = [...plan.columns]
    this.start = parent.time
    this.from = from ?? plan.columns.map((column) => column[entity])
    this.to = to
    this.value = [...to]
    if (plan.isRotation) for (const end of [this.from, this.to]) quat.normalize(end, end)
  }

  /** Takes over its numbers, and writes their first value. */
  begin(): void {
    this.player.tweens.add(this)
    this.apply()
  }

  /** Writes the value for the clock's time. While the clock is wound back, it waits where it is. */
  apply(): void {
    const now = this.player.time
    const { plan, entity, columns, from, to, value } = this
    const progress = now >= this.time ? 1 : (now - this.start) / (this.time - this.start)
    if (progress <= this.progress || progress < 0) return
    this.progress = progress
    if (this.player.world.registry.entities.generations[entity] !== this.generation || !plan.present[entity]) return

    const share = progress === 1 ? 1 : plan.curve(progress)
    if (!Number.isFinite(share)) {
      throw new ColonnadeError('NOT_FINITE', `The easing must give a finite number; got ${show(share)}.`)
    }
    // To go the short way round, slerp may end on the negative of `to`.
    const turns = plan.isRotation && progress < 1
    if (turns) quat.slerp(value, from, to, share)
    for (let lane = 0; lane < columns.length; lane++) {
      const column = columns[lane]
      if (!column) continue
      const mixed = turns ? value[lane] : from[lane] * (1 - share) + to[lane] * share
      const holdsFractions = column instanceof Float32Array || column instanceof Float64Array
      column[entity] = holdsFractions ? mixed : wholeBetween(mixed, from[lane], to[lane])
    }
  }

  override fire(): void {
    this.apply()
    super.fire()
  }

  override release(): void {
    super.release()
    this.player.tweens.remove(this)
  }
}

/** An easing that overshoots must not wrap an integer round. */
function wholeBetween(value: number, a: number, b: number): number {
  return Math.min(Math.max(Math.round(value), Math.min(a, b)), Math.max(a, b))
}

/** The tweens that are running, and which of them moves each number. */
export class Tweens {
  readonly list: Tween[] = []
  private readonly owners = new Map<NumberArray, Map<Entity, Tween>>()

  ownerOf(column: NumberArray, entity: Entity): Tween | undefined {
    return this.owners.get(column)?.get(entity)
  }

  add(tween: Tween): void {
    tween.listIndex = this.list.push(tween) - 1
    for (const column of tween.columns) {
      if (!column) continue
      const owners = this.owners.get(column) ?? new Map<Entity, Tween>()
      const earlier = owners.get(tween.entity)
      if (earlier) earlier.columns[earlier.columns.indexOf(column)] = null
      this.owners.set(column, owners.set(tween.entity, tween))
    }
  }

  remove(tween: Tween): void {
    if (tween.listIndex < 0) return
    const last = this.list.pop() as Tween
    if (last !== tween) this.list[tween.listIndex] = last
    last.listIndex = tween.listIndex
    tween.listIndex = -1
    for (const column of tween.columns) {
      if (column) this.owners.get(column)?.delete(tween.entity)
    }
  }
}
