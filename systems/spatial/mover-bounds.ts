import type { Query } from '../../ecs/query.ts'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { Time } from '../../ecs/time.ts'
import type { World } from '../../ecs/world.ts'
import type { Placement } from '../transform/placement.ts'
import { worldMatrix } from '../transform/pose.ts'
import { toRows, transformSphere } from '../transform/rows.ts'
import { Mesh } from '../visibility/components.ts'
import type { Culler } from '../visibility/culler.ts'
import type { Poses } from './posing.ts'
import { SHAPE_WORDS, type Shape } from './shape.ts'
import sweepKernel from './sweep.as.ts?kernel'

/** The entities that one call of `sweep` looks at. */
export const SWEEP_LENGTH = 2048

/** Brings the culler's spheres up to date ahead of the frame, and sweeps them. */
export class MoverBounds {
  /** The latest frame to have reached its `visibility` phase. */
  drawnFrame = -1
  /** The result of the latest `sweep`. */
  readonly touched: Uint32Array
  private readonly world: World
  private readonly time: Time
  private readonly placement: Placement
  private readonly culler: Culler
  private readonly meshes: Store<typeof Mesh.schema>
  private readonly movers: Int32Array
  private readonly spheres: Culler['spheres']
  private readonly shapeWords: Int32Array
  private readonly sweeper: { sweep(start: number, end: number): number }
  private poses: Poses | null = null
  private posed: Query | null = null
  // Scratch space.
  private readonly local = new Float32Array(4)
  private readonly placed = new Float32Array(4)
  private readonly matrix = new Float64Array(16)
  private readonly rows = new Float32Array(12)

  constructor(world: World, time: Time, placement: Placement, culler: Culler) {
    const { kernelMemory: memory } = world
    this.world = world
    this.time = time
    this.placement = placement
    this.culler = culler
    this.meshes = world.store(Mesh)
    this.movers = culler.bindings.movers as Int32Array
    this.spheres = culler.spheres
    this.touched = memory.allocate(Uint32Array, SWEEP_LENGTH)
    this.shapeWords = memory.allocate(Int32Array, SHAPE_WORDS)
    const own = { layers: this.meshes.layers, shapeAddress: this.shapeWords, touched: this.touched }
    this.sweeper = memory.link(sweepKernel, { ...culler.bindings, ...own })
  }

  /** Which pose queries see. While a frame is being drawn from these spheres, it must be the one that is drawn. */
  get alpha(): number {
    return this.drawnFrame === this.time.frame && this.world.registry.turn.current !== 0 ? this.time.alpha : 1
  }

  follow(poses: Poses): void {
    this.poses = poses
    this.posed = this.world.registry.queries.find([poses.marker])
  }

  updateAll(): void {
    const { placement, poses, posed } = this
    placement.update(this.alpha, false)
    this.culler.updateSpheres()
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
    worldMatrix(this.world, entity, matrix, this.alpha)
    toRows(rows, 0, matrix)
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
