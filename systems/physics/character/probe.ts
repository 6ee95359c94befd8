import { vec3 } from 'gl-matrix'
import type { Vec3 } from '../../../ecs/schema.ts'
import type { Link } from '../links.ts'
import { take } from '../poses.ts'
import { COLLIDER } from '../rows.ts'
import { NO_CALLBACK, type RawShape, type Solver } from '../solver.ts'

/** A contact whose normal agrees this well with the surface's is on a face, and not on an edge. */
const SAME_NORMAL = 0.999
/** In metres: how far past an edge, and from how far above, its top is looked for. */
const PAST_EDGE = 0.02
const ABOVE_EDGE = 0.1
/** In metres: a cast that a ray mends by less than this was right. */
const SURE = 1e-3
const DOWN: Vec3 = [0, -1, 0]

/** Asks Rapier what a character's capsule meets. Each answer is left in the fields. */
export class Probe {
  radius = 0
  /** From its centre to that of either round end. */
  halfAxis = 0
  /** The collider that was met. */
  handle: number | null = null
  /** For a cast, how far the capsule gets until it touches. For an overlap, how deep it is. */
  distance = 0
  readonly point: Vec3 = [0, 0, 0]
  /** Out of what was met. */
  readonly normal: Vec3 = [0, 0, 0]
  /** Of the surface that the latest ray met. */
  readonly surfaceNormal: Vec3 = [0, 0, 0]
  /** A body that casts pass through. */
  ignored: number | null = null
  private readonly solver: Solver
  /** Rapier's are fetched once for each size. */
  private readonly shapes = new Map<Link, { shape: RawShape; radius: number; halfAxis: number }>()
  private shape!: RawShape
  private own!: Link
  private readonly origin: Vec3 = [0, 0, 0]
  private readonly direction: Vec3 = [0, 0, 0]
  private rayLength = 0
  private faceGap = 0
  private readonly cuboid: number

  constructor(solver: Solver) {
    this.solver = solver
    this.cuboid = solver.rapier.ShapeType.Cuboid
  }

  /** Takes on the shape and the layers of a character's collider. */
  become(collider: Link): void {
    const { told } = collider
    this.own = collider
    this.radius = told[COLLIDER.extents]
    this.halfAxis = Math.max(0, told[COLLIDER.extents + 1] - this.radius)
    let known = this.shapes.get(collider)
    if (known?.radius !== this.radius || known.halfAxis !== this.halfAxis) {
      known?.shape.free()
      const shape = this.solver.colliders.coShape(collider.handle as number)
      known = { shape, radius: this.radius, halfAxis: this.halfAxis }
      this.shapes.set(collider, known)
    }
    this.shape = known.shape
  }

  /** Frees the shapes of colliders that have gone, or all. */
  release(all: boolean): void {
    for (const [link, { shape }] of this.shapes)
      if ((all || link.handle === null) && this.shapes.delete(link)) shape.free()
  }

  /** Whether the capsule meets anything on its way from `from`. What it is moving out of does not count. */
  cast(from: Vec3, direction: Vec3, length: number): boolean {
    const isHit = this.castCapsule(from, direction, length)
    const isSure = isHit && Math.abs(this.faceGap) < SURE
    if (isSure || direction[1] > -SAME_NORMAL) return isHit
    return this.plumb(from, isHit ? this.distance : length) || isHit
  }

  /** Whether the capsule is inside anything that will not get out of its way. */
  overlaps(center: Vec3): boolean {
    const { solver } = this
    const { told } = this.own
    const position = solver.vector(center)
    const handle = solver.broadPhase.intersectionWithShape(
      solver.narrowPhase,
      solver.bodies,
      solver.colliders,
      position,
      solver.upright,
      this.shape,
      solver.rapier.QueryFilterFlags.EXCLUDE_DYNAMIC,
      told[COLLIDER.groups],
      undefined,
      told[COLLIDER.ownerHandle],
      NO_CALLBACK,
    )
    if (handle === undefined) return false
    const contact = solver.colliders.coContactShape(handle, this.shape, position, solver.upright, 0)
    if (!contact) return false
    contact.getComponents(solver.answer)
    contact.free()
    this.handle = handle
    this.distance = -solver.answer[0]
    take(this.point, solver.answer, 1)
    take(this.normal, solver.answer, 7)
    if (this.meetsFace(vec3.copy(this.origin, center) as Vec3)) this.distance = -this.faceGap
    return this.distance > 0
  }

  /** Whether what was met is an edge with a top, whose normal is then `surfaceNormal`. */
  findTop(): boolean {
    const { origin, normal } = this
    vec3.normalize(origin, vec3.set(origin, normal[0], 0, normal[2]))
    vec3.scaleAndAdd(origin, this.point, origin, -PAST_EDGE)
    origin[1] += ABOVE_EDGE
    return this.castRay(origin, DOWN, 2 * ABOVE_EDGE)
  }

  private castCapsule(from: Vec3, direction: Vec3, length: number): boolean {
    const { solver, origin } = this
    const { told } = this.own
    const hit = solver.broadPhase.castShape(
      solver.narrowPhase,
      solver.bodies,
      solver.colliders,
      solver.vector(from),
      solver.upright,
      solver.vector(direction, 1),
      this.shape,
      0,
      length,
      false,
      0,
      told[COLLIDER.groups],
      undefined,
      told[COLLIDER.ownerHandle],
      this.ignored === null ? NO_CALLBACK : this.isNotIgnored,
    )
    if (!hit) return false
    this.handle = hit.colliderHandle()
    hit.getComponents(solver.answer)
    hit.free()
    this.distance = solver.answer[0]
    take(this.point, solver.answer, 1)
    take(this.normal, solver.answer, 7)
    if (!this.meetsFace(vec3.scaleAndAdd(origin, from, direction, this.distance) as Vec3)) return true
    const approach = -vec3.dot(direction, this.normal)
    if (approach > 1e-3) this.distance = Math.max(0, this.distance + this.faceGap / approach)
    return this.distance <= length
  }

  /** A cast that is out may miss the floor, or report a wall in its place. A ray straight down does neither. */
  private plumb(from: Vec3, length: number): boolean {
    const { solver, origin, radius } = this
    const { told } = this.own
    vec3.scaleAndAdd(origin, from, DOWN, this.halfAxis)
    const hit = solver.broadPhase.castRayAndGetNormal(
      solver.narrowPhase,
      solver.bodies,
      solver.colliders,
      solver.vector(origin),
      solver.vector(DOWN, 1),
      radius + length - SURE,
      true,
      0,
      told[COLLIDER.groups],
      undefined,
      told[COLLIDER.ownerHandle],
      this.ignored === null ? NO_CALLBACK : this.isNotIgnored,
    )
    if (!hit) return false
    const depth = hit.time_of_impact()
    const handle = hit.colliderHandle()
    hit.normal(solver.answer)
    hit.free()
    if (depth === 0) return false
    this.handle = handle
    this.distance = Math.max(0, depth - radius / take(this.normal, solver.answer, 0)[1])
    vec3.scaleAndAdd(this.point, origin, DOWN, depth)
    return true
  }

  /**
   * Shape casts are iterative, and against a floor 1 km wide may be a hand's breadth out. Rays are exact, so one from
   * the capsule's axis mends the normal and the point, and finds the gap that is left. It overwrites `center`.
   */
  private meetsFace(center: Vec3): boolean {
    const { normal, point, surfaceNormal, direction, halfAxis } = this
    this.faceGap = Infinity
    center[1] += Math.min(Math.max(point[1] - center[1], -halfAxis), halfAxis)
    if (!this.castRay(center, vec3.negate(direction, normal) as Vec3, this.radius + 1)) return false
    const agreement = vec3.dot(normal, surfaceNormal)
    const gap = this.rayLength * agreement - this.radius
    // A ray that slips past an edge of a mesh may find a parallel face behind it. A box has none.
    const isBehind = gap > PAST_EDGE && this.solver.colliders.coShapeType(this.handle as number) !== this.cuboid
    if (agreement < SAME_NORMAL || isBehind) return false
    this.faceGap = gap
    vec3.copy(normal, surfaceNormal)
    vec3.scaleAndAdd(point, center, normal, -gap - this.radius)
    return true
  }

  private castRay(origin: Vec3, direction: Vec3, length: number): boolean {
    const { solver } = this
    const from = solver.vector(origin)
    const hit = solver.colliders.coCastRayAndGetNormal(
      this.handle as number,
      from,
      solver.vector(direction, 1),
      length,
      true,
    )
    if (!hit) return false
    this.rayLength = hit.time_of_impact()
    hit.normal(solver.answer)
    hit.free()
    take(this.surfaceNormal, solver.answer, 0)
    return this.rayLength > 0
  }

  private readonly isNotIgnored = (handle: number): boolean => this.solver.colliders.coParent(handle) !== this.ignored
}
