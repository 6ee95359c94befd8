import type { KernelBindings } from '../../ecs/kernel-memory.ts'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Interpolated, Transform } from './components.ts'
import placeKernel from './place.as.ts?kernel'

/**
 * World matrices, for the entities that need one stored: those in a tree, and those drawn between two poses. Any other
 * entity's Transform is its world pose already, so its matrix is composed only if it turns out to be seen.
 */
export class Placement {
  /** What kernels that import pose.as.ts are linked with. */
  readonly bindings: KernelBindings
  /** The length of the `placed` list. */
  count = 0
  /** 1 where neither the entity nor any below it needs a matrix, being static. Call `relist` after a change. */
  readonly isResting: Uint8Array
  private readonly world: World
  private readonly placed: Uint32Array
  private readonly placedParents: Uint32Array
  private readonly isPlaced: Uint8Array
  private readonly kernel: { place(count: number, alpha: number): void }
  private listedVersion = 0

  constructor(world: World) {
    const { kernelMemory: memory, columnLength } = world
    const earlier = world.store(Interpolated)
    this.world = world
    this.isResting = new Uint8Array(columnLength)
    this.placed = memory.allocate(Uint32Array, columnLength)
    this.placedParents = memory.allocate(Uint32Array, columnLength)
    this.isPlaced = memory.allocate(Uint8Array, columnLength)
    this.bindings = {
      ...laneBindings(world.store(Transform), { position: 'position', rotation: 'rotation', scale: 'scale' }),
      matrices: memory.allocate(Float32Array, columnLength * 12),
      placed: this.placed,
      isPlaced: this.isPlaced,
    }
    this.kernel = memory.link(placeKernel, {
      ...this.bindings,
      ...laneBindings(earlier, { position: 'earlierPosition', rotation: 'earlierRotation', scale: 'earlierScale' }),
      remembered: earlier.remembered,
      placedParents: this.placedParents,
    })
  }

  update(alpha: number, interpolatedChanged: boolean): void {
    if (interpolatedChanged || this.listedVersion !== this.world.registry.hierarchy.version) this.list()
    if (this.count > 0) this.kernel.place(this.count, alpha)
  }

  relist(): void {
    this.listedVersion = -1
  }

  private list(): void {
    const { hierarchy } = this.world.registry
    for (let index = 0; index < this.count; index++) this.isPlaced[this.placed[index]] = 0
    this.count = 0
    for (const root of hierarchy.parents.snapshot()) {
      if (hierarchy.parent[root] !== 0) continue
      for (let entity = root; entity !== 0; ) {
        if (this.isResting[entity]) {
          entity = hierarchy.past(entity, root)
        } else {
          this.append(entity, hierarchy.parent[entity])
          entity = hierarchy.following(entity, root)
        }
      }
    }
    for (const entity of this.world.query(Interpolated)) {
      if (this.isPlaced[entity] === 0) this.append(entity, 0)
    }
    this.placed.fill(0, this.count, this.count + 3)
    this.listedVersion = hierarchy.version
  }

  private append(entity: Entity, parent: Entity): void {
    this.placed[this.count] = entity
    this.placedParents[this.count++] = parent
    this.isPlaced[entity] = 1
  }
}

type Pose = Store<typeof Transform.schema>

/** Names each column of a pose as kernels know it: `position.x` becomes `${names.position}X`. */
function laneBindings(pose: Pose, names: Record<keyof Pose, string>): KernelBindings {
  return Object.fromEntries(
    Object.entries(names).flatMap(([field, name]) =>
      Object.entries(pose[field as keyof Pose]).map(([lane, column]) => [name + lane.toUpperCase(), column]),
    ),
  )
}
