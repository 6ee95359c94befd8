import type { AnyComponent } from '../../ecs/component.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { Time } from '../../ecs/time.ts'
import type { World } from '../../ecs/world.ts'
import { particleMaterial } from '../../render/particles/material.ts'
import { worldMatrix } from '../transform/pose.ts'
import { Births, ROUNDING } from './births.ts'
import { MOST_PARTICLES } from './check-effect.ts'
import { particleEffect } from './effect.ts'
import type { Emitters } from './fields.ts'
import { Machine } from './machine.ts'
import { POOL, Pool } from './pool.ts'

/** Keeps a pool for each emitter, and takes them all through a frame. */
export class Simulation {
  readonly machine = new Machine()
  /** Oldest first, with those that linger. */
  readonly pools: Pool[] = []
  readonly poolOf = new Map<Entity, Pool>()
  readonly component: AnyComponent
  private readonly world: World
  private readonly time: Time
  private readonly emitters: Emitters
  private readonly births: Births
  private readonly plainEffect = particleEffect()
  private readonly plainMaterial = particleMaterial()
  private readonly matrix = new Float32Array(16)

  constructor({ world, time, log }: Runtime, component: AnyComponent, emitters: Emitters) {
    this.world = world
    this.time = time
    this.component = component
    this.emitters = emitters
    this.births = new Births(this.machine, emitters, time, log)
    world.registry.watch(component, (entity) => {
      if (!world.has(entity, component)) this.abandon(entity)
    })
  }

  get count(): number {
    let count = 0
    for (let index = 0; index < this.pools.length; index++) count += this.pools[index].count
    return count
  }

  update(): void {
    const { world } = this
    this.births.room = Math.max(0, MOST_PARTICLES - this.count)
    this.updateOrphans()
    const entities = world.query(this.component)
    for (let index = 0; index < entities.length; index++) {
      // One that despawns itself takes its children along.
      if (world.isAlive(entities[index])) this.updateEmitter(entities[index])
    }
  }

  private abandon(entity: Entity): void {
    const pool = this.poolOf.get(entity)
    if (!pool) return
    this.poolOf.delete(entity)
    pool.isOrphan = true
    pool.entity = 0
    if (!this.emitters.linger[entity]) pool.clear()
  }

  private updateOrphans(): void {
    const { pools, machine } = this
    let kept = 0
    for (let index = 0; index < pools.length; index++) {
      const pool = pools[index]
      if (pool.isOrphan) {
        this.advance(pool)
        machine.kernel.settle(pool.address)
      }
      if (pool.isOrphan && pool.count === 0) machine.heap.free(pool.address)
      else pools[kept++] = pool
    }
    if (kept < pools.length) pools.length = kept
  }

  private updateEmitter(entity: Entity): void {
    const { time, emitting, despawn } = this.emitters
    const pool = this.poolOf.get(entity) ?? this.createPool(entity)
    this.readFields(pool, entity)
    const hasJumped = time[entity] !== pool.time
    if (hasJumped) this.restart(pool, entity)
    this.readPose(pool, entity, hasJumped)
    this.advance(pool)
    this.births.run(pool, entity, hasJumped)
    this.machine.kernel.settle(pool.address)
    time[entity] = pool.time
    const hasEnded = !emitting[entity] || pool.time - ROUNDING > pool.recipe.end
    if (despawn[entity] && hasEnded && pool.count === 0) this.world.despawn(entity)
  }

  private createPool(entity: Entity): Pool {
    const pool = new Pool(this.machine.heap)
    pool.entity = entity
    this.pools.push(pool)
    this.poolOf.set(entity, pool)
    return pool
  }

  private readFields(pool: Pool, entity: Entity): void {
    const { effect, material, color, layers, seed } = this.emitters
    // Not from the app's random numbers, which an effect must not disturb.
    seed[entity] ||= this.world.registry.entities.generations[entity]
    pool.seed = seed[entity] | 0
    pool.effect = effect.get(entity) ?? this.plainEffect
    pool.material = material.get(entity) ?? this.plainMaterial
    pool.layers = layers[entity] | 0
    pool.tint[0] = color.r[entity]
    pool.tint[1] = color.g[entity]
    pool.tint[2] = color.b[entity]
    pool.tint[3] = color.a[entity]
  }

  private restart(pool: Pool, entity: Entity): void {
    const time = this.emitters.time[entity]
    pool.clear()
    pool.time = Number.isFinite(time) ? time : 0
    pool.phase = pool.time * pool.effect.recipe.data.turbulenceRate
    pool.flow = pool.manualBursts = 0
  }

  private readPose(pool: Pool, entity: Entity, hasJumped: boolean): void {
    const { floats } = this.machine.heap
    const { base } = pool
    const matrix = worldMatrix(this.world, entity, this.matrix, this.time.alpha)
    let sum = 0
    for (let index = 0; index < 16; index++) sum += matrix[index]
    // A pose that is not finite would spoil particles for life, so the last good one stands.
    const isFinitePose = Number.isFinite(sum)
    for (let index = 0; index < 16; index++) {
      const earlier = floats[base + POOL.matrix + index]
      const current = isFinitePose ? matrix[index] : earlier
      floats[base + POOL.earlierMatrix + index] = hasJumped ? current : earlier
      floats[base + POOL.matrix + index] = current
    }
  }

  private advance(pool: Pool): void {
    const { heap, kernel } = this.machine
    const { delta } = this.time
    pool.followEffect()
    pool.phase += delta * pool.recipe.data.turbulenceRate
    pool.phase -= Math.floor(pool.phase)
    heap.floats[pool.base + POOL.phase] = pool.phase
    heap.floats[pool.base + POOL.delta] = delta
    if (delta > 0) kernel.advance(pool.address)
  }
}
