import type { Vec3 } from '../../../ecs/schema.ts'
import type { Site } from '../../terrain/site.ts'
import type { HeightField } from '../../terrain/surface/height-field.ts'
import type { Bodies } from '../bodies.ts'
import type { Colliders } from '../colliders.ts'
import type { Columns } from '../columns.ts'
import { DYNAMIC } from '../fields.ts'
import type { Link } from '../links.ts'
import { POSITION } from '../poses.ts'
import { BODY, type BodyLink, CHARACTER } from '../rows.ts'
import { digestOf } from '../shapes.ts'
import type { Solver } from '../solver.ts'
import { siteOf } from './site.ts'
import { centerOf, createTileShape, forEachTile, heightsOf, QUARTER_TURN } from './tile.ts'

/** In metres around a body, beyond where it can get in a step. */
const MARGIN = 2
/** In steps: how often tiles that nothing has needed since the last time are freed. */
const SWEEP_EVERY = 120

interface Tile {
  readonly handle: number
  digest: number
  isNeeded: boolean
}

/** The tiles of one terrain. */
interface Patch {
  readonly link: Link
  readonly tiles: Map<number, Tile>
  /** What the tiles are known to agree with. */
  field: HeightField | null
}

/** Keeps height-field colliders under all dynamic bodies and characters. They are made in the step, and need no camera. */
export class Tiles {
  /** In order of entity. */
  readonly patches: Patch[] = []
  private readonly columns: Columns
  private readonly solver: Solver
  private readonly bodies: Bodies
  private readonly colliders: Colliders
  private readonly place: Vec3 = [0, 0, 0]
  private current!: Patch

  constructor(columns: Columns, solver: Solver, bodies: Bodies, colliders: Colliders) {
    this.columns = columns
    this.solver = solver
    this.bodies = bodies
    this.colliders = colliders
  }

  /** Before a step. */
  lay(): void {
    const { patches, colliders } = this
    for (let index = patches.length - 1; index >= 0; index--) {
      if (!colliders.removed.has(patches[index].link.entity)) continue
      for (const tile of patches.splice(index, 1)[0].tiles.values()) this.free(tile)
    }
    if (patches.length < colliders.terrains.size) for (const link of colliders.terrains) this.patchOf(link)
    for (let index = 0; index < patches.length; index++) this.cover(patches[index])
  }

  /** After a step, when any contacts that such tiles had are known to have ended. */
  sweep(): void {
    if (this.columns.app.time.tick % SWEEP_EVERY !== 0) return
    for (const { tiles } of this.patches) {
      for (const [key, tile] of tiles) {
        if (!tile.isNeeded && tiles.delete(key)) this.free(tile)
        tile.isNeeded = false
      }
    }
  }

  /** For each tile: | entity | key | handle | digest | isNeeded | */
  save(): Float64Array {
    const rowsOf = ({ link, tiles }: Patch) =>
      [...tiles].flatMap(([key, { handle, digest, isNeeded }]) => [link.entity, key, handle, digest, Number(isNeeded)])
    return Float64Array.from(this.patches.flatMap(rowsOf))
  }

  /** Tells whether each row is of a terrain, and of a collider that Rapier has. */
  restore(rows: Float64Array): boolean {
    for (const link of this.colliders.terrains) this.patchOf(link)
    for (let at = 0; at < rows.length; at += 5) {
      const [entity, key, handle, digest, isNeeded] = rows.subarray(at)
      const link = this.colliders.links[entity]
      if (!link || !this.colliders.terrains.has(link) || !this.solver.colliders.contains(handle)) return false
      this.patchOf(link).tiles.set(key | 0, { handle, digest, isNeeded: isNeeded === 1 })
      this.colliders.linkOf.set(handle, link)
    }
    return true
  }

  private patchOf(link: Link): Patch {
    const known = this.patches.find((patch) => patch.link === link)
    if (known) return known
    const patch = { link, tiles: new Map(), field: null }
    this.patches.push(patch)
    this.patches.sort((a, b) => a.link.entity - b.link.entity)
    return patch
  }

  private cover(patch: Patch): void {
    const { place, bodies } = this
    const { app } = this.columns
    const { field } = (siteOf(app, patch.link.entity) as Site).description
    if (patch.field !== field) this.reshape(patch, field)
    this.current = patch
    const members = bodies.members.snapshot()
    for (let index = 0; index < members.length; index++) {
      const { handle, told } = bodies.links[members[index]] as BodyLink
      if (handle === null || (told[BODY.kind] !== DYNAMIC && told[BODY.kind] !== CHARACTER)) continue
      const speed = Math.max(Math.abs(told[BODY.velocity]), Math.abs(told[BODY.velocity + 2]))
      place[0] = told[POSITION]
      place[1] = told[BODY.reach] + speed * app.time.fixedStep + MARGIN
      place[2] = told[POSITION + 2]
      forEachTile(field, place, this.need)
    }
  }

  private readonly need = (key: number): void => {
    const known = this.current.tiles.get(key)
    if (known) known.isNeeded = true
    else this.add(this.current, key)
  }

  private add(patch: Patch, key: number): void {
    const { solver, colliders } = this
    const field = patch.field as HeightField
    const heights = heightsOf(field, key)
    const shape = createTileShape(solver.rapier, field, heights)
    const handle = solver.addCollider(shape, null)
    shape.free()
    solver.colliders.coSetTranslation(handle, ...centerOf(field, key))
    solver.colliders.coSetRotation(handle, ...QUARTER_TURN)
    colliders.setSurface(handle, patch.link.told)
    colliders.linkOf.set(handle, patch.link)
    patch.tiles.set(key, { handle, digest: digestOf(heights), isNeeded: true })
  }

  /** The Terrain was written, or restored. Only tiles whose heights differ are touched, so a rewind stays exact. */
  private reshape(patch: Patch, field: HeightField): void {
    patch.field = field
    for (const [key, tile] of patch.tiles) {
      const heights = heightsOf(field, key)
      if (digestOf(heights) === tile.digest) continue
      tile.digest = digestOf(heights)
      const shape = createTileShape(this.solver.rapier, field, heights)
      this.solver.colliders.coSetShape(tile.handle, shape)
      shape.free()
    }
  }

  private free({ handle }: Tile): void {
    this.solver.removeCollider(handle)
    this.colliders.linkOf.delete(handle)
  }
}
