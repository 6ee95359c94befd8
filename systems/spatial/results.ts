import type { Entity, Vec3 } from '../../ecs/schema.ts'

/** The meshes in a volume, in no particular order. A query replaces the arrays if they are too short. */
export class Matches {
  /** How many entries of the arrays are in use. */
  count = 0
  entities = new Uint32Array(16)
  /** For each entity: which placement of its `Scatter`, or -1. */
  placements = new Int32Array(16)

  /** @internal */
  add(entity: Entity, placement: number): void {
    if (this.count === this.entities.length) this.grow()
    this.entities[this.count] = entity
    this.placements[this.count++] = placement
  }

  private grow(): void {
    const { entities, placements } = this
    this.entities = new Uint32Array(this.count * 2)
    this.entities.set(entities)
    this.placements = new Int32Array(this.count * 2)
    this.placements.set(placements)
  }
}

/** Where a ray met a mesh, in the world's space. */
export class Hit {
  entity: Entity = 0
  /** Which placement of the entity's `Scatter`, or -1. */
  placement = -1
  /** In metres from the start of the ray. */
  distance = Infinity
  readonly point: Vec3 = [NaN, NaN, NaN]
  /** Of unit length: that of the triangle's front, whichever side was hit, or of the bounding sphere. */
  readonly normal: Vec3 = [NaN, NaN, NaN]
  /** Its corners are the geometry's `indices[3 * triangle]` and the next two. -1 for a hit by bounds. */
  triangle = -1
  /** The weights of the three corners. Zeros for a hit by bounds. */
  readonly barycentrics: Vec3 = [NaN, NaN, NaN]
  /** Whether the ray came from behind the triangle, or began inside the sphere. */
  backFace = false
}

/** The hits along a ray, nearest first. */
export class Hits {
  /** How many entries of `list` are in use. */
  count = 0
  /** The next query overwrites these objects. */
  readonly list: Hit[] = []

  /** @internal Hits arrive nearly in order. */
  add(hit: Hit): void {
    const { list } = this
    if (this.count === list.length) list.push(new Hit())
    let place = this.count++
    const spare = list[place]
    for (; place > 0 && precedes(hit, list[place - 1]); place--) list[place] = list[place - 1]
    list[place] = spare
    copyHit(spare, hit)
  }
}

/** Makes the object that queries of a volume fill, to be used again and again. */
export function createMatches(): Matches {
  return new Matches()
}

/** Makes the object that `castRay` and `pick` fill, to be used again and again. */
export function createHit(): Hit {
  return new Hit()
}

/** Makes the object that `castRayAll` fills, to be used again and again. */
export function createHits(): Hits {
  return new Hits()
}

/** Ties are broken by number, so that the order does not depend on how the hits were found. */
export function precedes(a: Hit, b: Hit): boolean {
  if (a.distance !== b.distance) return a.distance < b.distance
  return a.entity === b.entity ? a.placement < b.placement : a.entity < b.entity
}

export function copyHit(out: Hit, hit: Hit): void {
  out.entity = hit.entity
  out.placement = hit.placement
  out.distance = hit.distance
  out.triangle = hit.triangle
  out.backFace = hit.backFace
  for (let axis = 0; axis < 3; axis++) {
    out.point[axis] = hit.point[axis]
    out.normal[axis] = hit.normal[axis]
    out.barycentrics[axis] = hit.barycentrics[axis]
  }
}
