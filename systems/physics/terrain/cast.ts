import { vec3 } from 'gl-matrix'
import type { Vec3 } from '../../../ecs/schema.ts'
import type { Site } from '../../terrain/site.ts'
import { take } from '../poses.ts'
import { reachOf } from '../shapes.ts'
import type { RawShape, Solver } from '../solver.ts'
import { CELLS, centerOf, createTileShape, forEachTile, heightsOf, QUARTER_TURN } from './tile.ts'

interface Cast {
  readonly origin: Vec3
  readonly direction: Vec3
  readonly shape: RawShape
  readonly rotation: Solver['upright']
  /** That describes the shape. */
  readonly row: Float64Array
  readonly far: number
}

/**
 * Casts a shape at the tiles along its way that are not `laid`, making each for the purpose. A hit is left in the
 * solver's `answer`, as Rapier's own casts leave it.
 */
export function castAtTerrain(solver: Solver, site: Site, laid: ReadonlyMap<number, unknown>, cast: Cast): boolean {
  const { rapier, answer } = solver
  const { field, settings } = site.description
  const { origin, direction, shape, rotation } = cast
  const tried = new Set<number>()
  let far = Math.min(cast.far, settings.viewDistance)
  let isHit = false

  function tryTile(key: number): void {
    if (laid.has(key) || tried.has(key)) return
    tried.add(key)
    const center = centerOf(field, key)
    const tile = createTileShape(rapier, field, heightsOf(field, key))
    const [x, y, z, w] = QUARTER_TURN
    const turn = rapier.RotationOps.intoRaw({ x, y, z, w })
    const zero = rapier.VectorOps.intoRaw(rapier.VectorOps.zeros())
    const from = solver.vector(vec3.subtract([0, 0, 0], origin, center))
    const hit = tile.castShape(zero, turn, zero, shape, from, rotation, solver.vector(direction, 1), 0, far, true)
    hit?.getComponents(answer)
    for (const each of [tile, turn, zero, hit]) each?.free()
    if (!hit) return
    isHit = true
    far = answer[0]
    // The point and the normal are in the tile's own space.
    const turned = (start: number) => vec3.transformQuat([0, 0, 0], take([0, 0, 0], answer, start), QUARTER_TURN)
    answer.set(vec3.add(center, center, turned(1)), 1)
    answer.set(turned(7), 7)
  }

  const stride = (CELLS * field.cellSize) / 4
  for (let gone = 0; gone <= far; gone += stride) {
    const place = vec3.scaleAndAdd([0, 0, 0], origin, direction, gone + stride / 2) as Vec3
    place[1] = reachOf(cast.row, null) + stride / 2
    forEachTile(field, place, tryTile)
  }
  return isHit
}
