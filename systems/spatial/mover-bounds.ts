import type { Query } from '../../ecs/query.ts'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Placement } from '../transform/placement.ts'
import { worldMatrix } from '../transform/pose.ts'
import { transformSphere } from '../transform/sphere.ts'
import boundsKernel from '../visibility/bounds.as.ts?kernel'
import { Mesh } from '../visibility/components.ts'
import type { Culler } from '../visibility/culler.ts'
import type { Poses } from './posing.ts'
import { SHAPE_WORDS, type Shape } from './shape.ts'
import sweepKernel from './sweep.as.ts?kernel'

/** The entities that one call of `sweep` looks at. */
export const SWEEP_LENGTH = 2048

/**
 * A sphere for each mover, in its current pose. The culler's kernels work them out, but into other columns: its own
 * hold the interpolated pose, and a frame may be in the middle of drawing it.
 */
export class MoverBounds {
  readonly placement: Placement
  /** The result of the latest `sweep`. */
  readonly touched: Uint32Array
  private readonly world: World
  private readonly meshes: Store<typeof Mesh.schema>
  private readonly movers: Int32Array
  private readonly spheres: Culler['spheres']
  private readonly shapeWords: Int32Array
  private readonly bounds: { updateSpheres(end: number, placedCount: number): void }
  private readonly sweeper: { sweep(start: number, end: number): number }
  private poses: Poses | null = null
  private posed: Query | null = null
  // Scratch space.
  private readonly local = new Float32Array(4)
  private readonly placed = new Float32Array(4)
  private readonly matrix = new Float64Array(16)
  private readonly rows = new Float32Array(12)

  constructor(world: World, drawn: Placement, culler: Culler) {
    const { kernelMemory: memory, columnLength } = world
    const column = () => memory.allocate(Float32Array, columnLength)
    this.world = world
    this.meshes = world.store(Mesh)
    this.movers = culler.bindings.movers as Int32Array
    this.placement = new Placement(world, drawn.isResting)
    this.spheres = { centerX: column(), centerY: column(), centerZ: column(), radius: column() }
    this.touched = memory.allocate(Uint32Array, SWEEP_LENGTH)
    this.shapeWords = memory.allocate(Int32Array, SHAPE_WORDS)
    const { visible: isVisible, layers } = this.meshes
    const bindings = { ...culler.bindings, ...this.placement.bindings, ...this.spheres, isVisible, layers }
    this.bounds = memory.link(boundsKernel, bindings)
    this.sweeper = memory.link(sweepKernel, { ...bindings, shapeAddress: this.shapeWords, touched: this.touched })
  }

  follow(poses: Poses): void {
    this.poses = poses
    this.posed = this.world.registry.queries.find([poses.marker])
  }

  updateAll(): void {
    const { placement, poses, posed } = this
    placement.update(1, false)
    this.bounds.updateSpheres(this.world.registry.entities.end, placement.count)
    if (!poses || !posed) return
    const meshes = posed.members.snapshot()
    const matrices = placement.bindings.matrices as Float32Array
    for (let index = 0; index < meshes.length; index++) {
      const mesh = meshes[index]
      // A posed mesh is below its character, and so has a matrix.
      if (this.isShown(mesh) && poses.reachOf(mesh, this.local)) this.place(mesh, matrices, mesh * 12)
    }
  }

  update(entity: Entity): void {
    const { local, matrix, rows } = this
    const geometry = this.meshes.geometry.get(entity)
    this.spheres.radius[entity] = -Infinity
    if (!geometry || !this.isShown(entity)) return
    if (!(this.posed?.members.has(entity) && this.poses?.reachOf(entity, local))) {
      local.set(geometry.bounds.center)
      local[3] = geometry.bounds.radius
    }
    worldMatrix(this.world, entity, matrix)
    for (let word = 0; word < 12; word++) rows[word] = matrix[(word & 3) * 4 + (word >> 2)]
    this.place(entity, rows, 0)
  }

  /** Writes an entity's sphere, and tells whether it is a mover that can be found: one with a broken pose is not. */
  read(entity: Entity, out: Float32Array, start: number): boolean {
    if (!this.isMover(entity)) return false
    const { centerX, centerY, centerZ, radius } = this.spheres
    out[start] = centerX[entity]
    out[start + 1] = centerY[entity]
    out[start + 2] = centerZ[entity]
    out[start + 3] = radius[entity]
    return Number.isFinite(centerX[entity] + centerY[entity] + centerZ[entity] + radius[entity])
  }

  aim(shape: Shape): void {
    shape.copyTo(this.shapeWords, 0)
  }

  /** Lists the movers from `start` on that touch the shape given to `aim`, and returns how many there are. */
  sweep(start: number): number {
    return this.sweeper.sweep(start, Math.min(start + SWEEP_LENGTH, this.world.registry.entities.end))
  }

  private isMover(entity: Entity): boolean {
    return (this.movers[entity >> 5] & (1 << entity)) !== 0
  }

  private isShown(entity: Entity): boolean {
    return this.isMover(entity) && this.meshes.visible[entity] !== 0
  }

  private place(entity: Entity, matrices: Float32Array, start: number): void {
    const { placed, spheres } = this
    transformSphere(placed, 0, this.local, matrices, start)
    spheres.centerX[entity] = placed[0]
    spheres.centerY[entity] = placed[1]
    spheres.centerZ[entity] = placed[2]
    spheres.radius[entity] = placed[3]
  }
}
