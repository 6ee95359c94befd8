import type { KernelBindings } from '../../ecs/kernel-memory.ts'
import type { World } from '../../ecs/world.ts'
import type { Placement } from '../transform/placement.ts'
import boundsKernel from './bounds.as.ts?kernel'
import { Mesh } from './components.ts'
import cullKernel from './cull.as.ts?kernel'

/** Keeps a bounding sphere for every entity with a mesh, and finds those inside a frustum. */
export class Culler {
  /** What kernels that read the spheres or the visible list are linked with. */
  readonly bindings: KernelBindings
  /** The result of the latest `cull`: the first `visibleCount` entries, ascending. */
  readonly visible: Uint32Array
  visibleCount = 0
  private readonly world: World
  private readonly placement: Placement
  private readonly planeLanes: Float32Array
  private readonly bounds: { updateSpheres(end: number, placedCount: number): void }
  private readonly frustum: { cull(end: number, layerMask: number, castersOnly: boolean): number }
  /** How far the spheres reach. Entities that were spawned since have none yet. */
  private end = 0

  constructor(world: World, placement: Placement) {
    const { kernelMemory: memory, columnLength } = world
    const meshes = world.store(Mesh)
    const column = () => memory.allocate(Float32Array, columnLength)
    this.world = world
    this.placement = placement
    this.visible = memory.allocate(Uint32Array, columnLength)
    this.planeLanes = memory.allocate(Float32Array, 24 * 4)
    this.bindings = {
      ...placement.bindings,
      centerX: column(),
      centerY: column(),
      centerZ: column(),
      radius: column(),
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
  }

  updateSpheres(): void {
    this.end = this.world.registry.entities.end
    this.bounds.updateSpheres(this.end, this.placement.count)
  }

  /** `planes` is six planes as `frustumPlanes` writes them. */
  cull(planes: Float32Array, layerMask: number, castersOnly = false): void {
    for (let index = 0; index < 24 * 4; index++) this.planeLanes[index] = planes[index >> 2]
    this.visibleCount = this.frustum.cull(this.end, layerMask | 0, castersOnly)
  }
}
