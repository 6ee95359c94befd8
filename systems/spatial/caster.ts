import { mat4, vec3 } from 'gl-matrix'
import { FARTHEST } from '../../geometry/triangle-tree/coordinates.ts'
import { createTriangleHit } from '../../geometry/triangle-tree/hits.ts'
import type { Candidates } from './candidates.ts'
import type { Question, RayOptions } from './questions.ts'
import { copyHit, Hit, type Hits, precedes } from './results.ts'
import type { TreeCache } from './tree-cache.ts'

/** Turns the candidates along a ray into hits. */
export class Caster {
  private readonly candidates: Candidates
  private readonly question: Question
  private readonly trees: TreeCache
  private readonly hit = new Hit()
  private readonly inverse = new Float64Array(16)
  // In the candidate's own space.
  private readonly localRay = { origin: new Float64Array(3), direction: new Float64Array(3) }
  private readonly localHit = createTriangleHit()
  private readonly limits: Required<Pick<RayOptions, 'far' | 'faces'>> = { far: Infinity, faces: 'both' }

  constructor(candidates: Candidates, question: Question, trees: TreeCache) {
    this.candidates = candidates
    this.question = question
    this.trees = trees
  }

  first(out: Hit, options: RayOptions): boolean {
    const { hit } = this
    let isFound = false
    while (this.next(options)) {
      if (isFound && !precedes(hit, out)) continue
      isFound = true
      copyHit(out, hit)
      this.candidates.search.stopAt(hit)
      this.question.far = hit.distance
    }
    return isFound
  }

  all(out: Hits, options: RayOptions): void {
    while (this.next(options)) out.add(this.hit)
  }

  private next(options: RayOptions): boolean {
    const { candidates, hit } = this
    while (candidates.next(options)) {
      if (options.exact === false) this.hitBounds()
      else if (!this.hitTriangles(options)) continue
      hit.entity = candidates.entity
      hit.placement = candidates.placement
      return true
    }
    return false
  }

  private hitBounds(): void {
    const { hit, candidates } = this
    hit.distance = candidates.search.distance
    hit.triangle = -1
    hit.backFace = hit.distance === 0
    vec3.zero(hit.barycentrics)
    this.writePoint()
    if (!hit.backFace) vec3.subtract(hit.normal, hit.point, candidates.sphere())
    if (hit.backFace || !normalize(hit.normal)) vec3.negate(hit.normal, this.question.direction)
  }

  private hitTriangles({ faces = 'both' }: RayOptions): boolean {
    const { candidates, hit, localHit, limits, inverse } = this
    if (!this.enterOwnSpace()) return false
    const tree = this.trees.treeOf(candidates.entity, candidates.posedBy?.vertices() ?? null)
    limits.far = this.question.far
    limits.faces = faces
    if (!tree?.closestHit(this.localRay, localHit, limits)) return false

    hit.distance = localHit.distance
    hit.triangle = localHit.triangle
    hit.backFace = localHit.backFace
    vec3.copy(hit.barycentrics, localHit.barycentrics)
    this.writePoint()
    // By the transpose of the inverse, a normal stays square to its surface, and outside it in a mirror.
    const { normal } = localHit
    for (let axis = 0, at = 0; axis < 3; axis++, at += 4) {
      hit.normal[axis] = inverse[at] * normal[0] + inverse[at + 1] * normal[1] + inverse[at + 2] * normal[2]
    }
    normalize(hit.normal)
    return true
  }

  /** The direction keeps the length that it gets, so distances stay metres. False if the mesh is scaled to nothing. */
  private enterOwnSpace(): boolean {
    const { inverse, localRay } = this
    const { origin, direction } = this.question
    if (!mat4.invert(inverse, this.candidates.matrix())) return false
    for (let axis = 0; axis < 3; axis++) {
      // biome-ignore format: one row of the matrix
      const x = inverse[axis], y = inverse[4 + axis], z = inverse[8 + axis]
      localRay.origin[axis] = x * origin[0] + y * origin[1] + z * origin[2] + inverse[12 + axis]
      localRay.direction[axis] = x * direction[0] + y * direction[1] + z * direction[2]
      if (!(Math.abs(localRay.origin[axis]) + Math.abs(localRay.direction[axis]) < FARTHEST)) return false
    }
    return true
  }

  private writePoint(): void {
    const { hit } = this
    const { origin, direction } = this.question
    for (let axis = 0; axis < 3; axis++) hit.point[axis] = origin[axis] + hit.distance * direction[axis]
  }
}

/** Tells whether it had a length. */
function normalize(vector: number[]): boolean {
  const length = Math.sqrt(vector[0] ** 2 + vector[1] ** 2 + vector[2] ** 2)
  for (let axis = 0; axis < 3; axis++) vector[axis] /= length
  return length > 0
}
