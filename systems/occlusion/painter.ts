import type { Log } from '../../ecs/log.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity, HandleColumn, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { Material } from '../../render/materials/material.ts'
import type { Sieve } from '../detail/sieve.ts'
import type { Catalog } from '../draw/catalog.ts'
import { Scatter } from '../static/plugin.ts'
import { Mesh } from '../visibility/components.ts'
import { DepthBuffer } from './depth-buffer.ts'
import { flawOf } from './occlusion.ts'
import { type Roster, shareOf } from './roster.ts'
import { certainLevel, isSolid, lastWindowOrder } from './solidity.ts'
import { fitsInside, isSeenFromOutside } from './stand-in.ts'

/** The triangles that are tried in a frame. */
const TRIANGLE_BUDGET = 16_384

/** Draws into the depth buffer those occluders that are sure to hide what is behind them. */
export class Painter {
  readonly buffer: DepthBuffer
  /** What the latest `paint` drew. */
  occluders = 0
  triangles = 0
  private readonly world: World
  private readonly log: Log
  private readonly sieve: Sieve
  private readonly catalog: Catalog
  private readonly roster: Roster
  private readonly meshes: Store<typeof Mesh.schema>
  private readonly ownGeometries: HandleColumn<Geometry | null>
  private budget = 0
  private windowOrder = 0

  constructor(app: Runtime, sieve: Sieve, catalog: Catalog, roster: Roster, own: HandleColumn<Geometry | null>) {
    this.world = app.world
    this.log = app.log
    this.sieve = sieve
    this.catalog = catalog
    this.roster = roster
    this.meshes = app.world.store(Mesh)
    this.ownGeometries = own
    this.buffer = new DepthBuffer(sieve.heap)
  }

  /** Returns the buffer's address, or 0 if none of the entities was drawn. */
  paint(entities: readonly Entity[]): number {
    const { buffer, roster, world } = this
    const { view } = this.sieve
    this.occluders = this.triangles = 0
    const count = roster.choose(entities, view)
    if (count === 0) return 0
    this.budget = TRIANGLE_BUDGET
    this.windowOrder = lastWindowOrder(this.catalog.ranked)
    buffer.clear(view)
    for (let index = 0; index < count; index++) {
      const entity = roster.chosen[index]
      if (this.sieve.partition?.occludes(entity) === false) continue
      if (world.has(entity, Mesh)) this.paintMesh(entity)
      else if (this.windowOrder < 0)
        this.draw(this.ownGeometries.get(entity) as Geometry, roster.matrixOf(entity), false)
    }
    if (this.occluders === 0) return 0
    buffer.finish()
    return buffer.address
  }

  private paintMesh(entity: Entity): void {
    const { meshes, roster } = this
    const { view, settings } = this.sieve
    const geometry = meshes.geometry.get(entity)
    const { pipeline } = this.catalog.materials[meshes.material.ids[entity]] as Material
    if (!geometry || !meshes.visible[entity] || (meshes.layers[entity] & view.layers) === 0) return
    if (!isSolid(pipeline) || pipeline.order <= this.windowOrder) return

    const own = this.ownGeometries.get(entity)
    roster.locate(entity)
    const pixels = shareOf(roster.sphere, view) * view.height * settings.bias
    const level = certainLevel(geometry, pixels, settings, own !== null)
    if (level?.topology !== 'triangles' || 'deformer' in level) return
    const flaw = this.flawIn(entity, level, own)
    if (flaw) {
      this.log.warnOnce(`An Occluder is ignored: ${flaw}`)
      return
    }
    const matrix = roster.matrixOf(entity)
    if (!own || isSeenFromOutside(geometry.bounds, matrix, view)) this.draw(own ?? level, matrix, pipeline.doubleSided)
  }

  private flawIn(entity: Entity, level: Geometry, own: Geometry | null): string | undefined {
    if (this.world.has(entity, Scatter)) return 'the placements of a Scatter do not occlude. Use entities for them.'
    if (!own) return flawOf(level)
    return fitsInside(own.bounds, level.bounds) ? undefined : 'its "geometry" reaches outside its Mesh. Shrink it.'
  }

  private draw(geometry: Geometry, matrix: Float64Array, doubleSided: boolean): void {
    const triangles = geometry.indices.length / 3
    if (triangles === 0 || triangles > this.budget) return
    this.budget -= triangles
    if (!this.buffer.draw(geometry, matrix, doubleSided, this.sieve.view)) return
    this.occluders++
    this.triangles += triangles
  }
}
