import type { KernelBindings } from '../../ecs/kernel-memory.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Placement } from '../transform/placement.ts'
import boundsKernel from './bounds.as.ts?kernel'
import { Mesh } from './components.ts'
import cullKernel from './cull.as.ts?kernel'

/** What a view asks of the culler. */
export interface Sight {
  /** Six planes, as `frustumPlanes` writes them. */
  readonly planes: Float32Array
  readonly layers: number
  /** Whether it is a light's, and wants only what casts shadows. */
  readonly isShadow: boolean
}

/** Keeps a bounding sphere for every mesh that may move, and finds those inside a frustum. */
export class Culler {
  /** What kernels that read the spheres or the visible list are linked with. */
  readonly bindings: KernelBindings
  /** The result of the latest `cull`: the first `visibleCount` entries, ascending. */
  readonly visible: Uint32Array
  visibleCount = 0
  /** By entity: each mover's sphere in the world. */
  readonly spheres: Readonly<Record<'centerX' | 'centerY' | 'centerZ' | 'radius', Float32Array>>
  private readonly world: World
  private readonly placement: Placement
  private readonly planeLanes: Float32Array
  private readonly movers: Int32Array
  private readonly bounds: { updateSpheres(end: number, placedCount: number): void }
  private readonly frustum: { cull(end: number, layerMask: number, castersOnly: boolean): number }

  constructor(world: World, placement: Placement) {
    const { kernelMemory: memory, columnLength } = world
    const meshes = world.store(Mesh)
    const column = () => memory.allocate(Float32Array, columnLength)
    this.world = world
    this.placement = placement
    this.visible = memory.allocate(Uint32Array, columnLength)
    this.planeLanes = memory.allocate(Float32Array, 24 * 4)
    this.movers = memory.allocate(Int32Array, Math.ceil(columnLength / 32))
    this.spheres = { centerX: column(), centerY: column(), centerZ: column(), radius: column() }
    this.bindings = {
      ...placement.bindings,
      ...this.spheres,
      movers: this.movers,
      geometryIds: meshes.geometry.ids as Uint32Array,
      visible: this.visible,
    }

    const geometrySpheres = memory.allocate(Float32Array, columnLength * 4)
    geometrySpheres[3] = -Infinity
    meshes.geometry.watch((id) => {
      const bounds = meshes.geometry.values[id]?.bounds
      if (bounds) geometrySpheres.set([...bounds.center, bounds.radius], id * 4)
    })
    this.bounds = memory.link(boundsKernel, { ...this.bindings, geometrySpheres, isVisible: meshes.visible })

    const packedLanes = memory.allocate(Uint32Array, 16 * 4)
    for (let mask = 0; mask < 16; mask++) {
      const setLanes = [0, 1, 2, 3].filter((lane) => mask & (1 << lane))
      packedLanes.set(setLanes, mask * 4)
    }
    const { planeLanes } = this
    this.frustum = memory.link(cullKernel, {
      ...this.bindings,
      layers: meshes.layers,
      castsShadow: meshes.castShadow,
      planeLanes,
      packedLanes,
    })
    world.registry.queries.find([Mesh]).watchers.push({ changed: (entity, hasMesh) => this.setMover(entity, hasMesh) })
  }

  /** Each mesh starts as a mover. One that is static is culled elsewhere. */
  setMover(entity: Entity, isMover: boolean): void {
    const word = entity >> 5
    if (((this.movers[word] >> entity) & 1) === Number(isMover)) return
    this.movers[word] ^= 1 << entity
    // It has no sphere before the next update.
    if (isMover) this.spheres.radius[entity] = -Infinity
  }

  updateSpheres(): void {
    this.bounds.updateSpheres(this.world.registry.entities.end, this.placement.count)
  }

  cull({ planes, layers, isShadow }: Sight): void {
    for (let index = 0; index < 24 * 4; index++) this.planeLanes[index] = planes[index >> 2]
    this.visibleCount = this.frustum.cull(this.world.registry.entities.end, layers | 0, isShadow)
  }
}
