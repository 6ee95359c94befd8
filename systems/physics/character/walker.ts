import { vec3 } from 'gl-matrix'
import type { Vec3 } from '../../../ecs/schema.ts'
import type { Probe } from './probe.ts'
import type { Shover } from './shover.ts'

/** In metres: the gap that is kept to everything. It is within Rapier's 2 cm, so it counts as contact. */
const SKIN = 0.01
/** In metres. Less is no movement, and leaving it out keeps a character that stands perfectly still. */
const NEGLIGIBLE = 1e-4
const MOST_SLIDES = 4
const UP: Vec3 = [0, 1, 0]
const DOWN: Vec3 = [0, -1, 0]

/**
 * Moves a capsule by casting it and sliding along what it meets: across, and then up or down. Rapier has a controller
 * of its own, but that stalls now and then on flat ground, crawls up steps and slips on moving platforms.
 */
export class Walker {
  /** The capsule's centre. */
  readonly position: Vec3 = [0, 0, 0]
  /** The handle of the collider that it stands on. */
  ground: number | null = null
  readonly groundNormal: Vec3 = [0, 1, 0]
  /** The cosine of the steepest slope. */
  leastUpward = 0
  stepHeight = 0
  private readonly probe: Probe
  private readonly shover: Shover
  private readonly rest: Vec3 = [0, 0, 0]
  private readonly direction: Vec3 = [0, 0, 0]
  private readonly wall: Vec3 = [0, 0, 0]
  private readonly start: Vec3 = [0, 0, 0]
  private readonly blockedAt: Vec3 = [0, 0, 0]

  constructor(probe: Probe, shover: Shover) {
    this.probe = probe
    this.shover = shover
  }

  /** Gets out of whatever has moved into it. */
  escape(): void {
    const { position, probe } = this
    for (let tries = 0; tries < MOST_SLIDES && probe.overlaps(position); tries++) {
      vec3.scaleAndAdd(position, position, probe.normal, probe.distance + SKIN)
    }
  }

  /** Goes along with its ground. */
  drift(motion: Vec3): void {
    vec3.copy(this.rest, motion)
    for (let slides = 0; slides < MOST_SLIDES && this.advance(); slides++) this.deflect(this.probe.normal)
  }

  /** Goes across by `motion`, whose y is 0. */
  walk(motion: Vec3, isGrounded: boolean): void {
    const { position, start, blockedAt } = this
    vec3.copy(start, position)
    const isBlocked = this.slide(motion, isGrounded ? this.groundNormal : UP, true)
    if (!isBlocked || !isGrounded || this.stepHeight === 0) return
    vec3.copy(blockedAt, position)
    if (!this.stepUp(motion)) vec3.copy(position, blockedAt)
  }

  /** Goes up by `motion`, and tells whether a ceiling stopped it. */
  rise(motion: Vec3): boolean {
    const { normal } = this.probe
    vec3.copy(this.rest, motion)
    for (let slides = 0; slides < MOST_SLIDES && this.advance(); slides++) {
      if (normal[1] < -Math.SQRT1_2) return true
      this.deflect(normal)
    }
    return false
  }

  /** Steps down onto ground that is near, after walking `across` metres. Tells whether there was any. */
  cling(across: Vec3): boolean {
    const { leastUpward, probe } = this
    const drop = this.stepHeight + (vec3.length(across) * Math.sqrt(1 - leastUpward * leastUpward)) / leastUpward
    if (!probe.cast(this.position, DOWN, drop + 3 * SKIN) || !this.isFooting()) return false
    this.land()
    return true
  }

  /** Goes down by `motion`, sliding off what is too steep. */
  fall(motion: Vec3): void {
    const { probe, position, rest } = this
    const from = position[1]
    vec3.copy(rest, motion)
    for (let slides = 0; slides < MOST_SLIDES; slides++) {
      if (!this.advance()) return
      if (this.isFooting(0)) {
        this.ground = probe.handle
        return
      }
      this.deflect(probe.normal)
    }
    // Wedged between steep faces, it would otherwise fall for ever, and could never jump out.
    if (from - position[1] > NEGLIGIBLE) return
    this.ground = probe.handle
    vec3.copy(this.groundNormal, UP)
  }

  /** Tells whether it met a wall that it might step onto. */
  private slide(motion: Vec3, floor: Vec3, shoves: boolean): boolean {
    const { rest, wall, probe, shover } = this
    const { normal } = probe
    let isBlocked = false
    vec3.copy(rest, motion)
    vec3.zero(wall)
    this.follow(floor)
    for (let slides = 0; slides < MOST_SLIDES && this.advance(); slides++) {
      if (normal[1] >= this.leastUpward) {
        this.follow(normal)
        continue
      }
      if (shoves) shover.shove()
      isBlocked ||= !shover.isLight()
      // What is too steep counts as upright, so that sliding along it gains no height.
      const earlierX = wall[0]
      const earlierZ = wall[2]
      rest[1] = 0
      this.deflect(vec3.normalize(wall, vec3.set(wall, normal[0], 0, normal[2])) as Vec3)
      const isCornered = rest[0] * earlierX + rest[2] * earlierZ < -NEGLIGIBLE
      if (isCornered || vec3.dot(rest, motion) <= 0) break
    }
    return isBlocked
  }

  /** Tries the same way again from a step higher, and tells whether that led further, and onto ground. */
  private stepUp(motion: Vec3): boolean {
    const { position, start, probe, blockedAt } = this
    vec3.copy(position, start)
    vec3.scale(this.rest, UP, this.stepHeight)
    this.advance()
    this.slide(motion, UP, false)
    const gain = (position[0] - blockedAt[0]) * motion[0] + (position[2] - blockedAt[2]) * motion[2]
    if (gain <= NEGLIGIBLE * vec3.length(motion)) return false
    if (!probe.cast(position, DOWN, position[1] - start[1] + 3 * SKIN) || !this.isFooting()) return false
    if (probe.point[1] - (start[1] - probe.halfAxis - probe.radius - SKIN) > this.stepHeight + SKIN / 2) return false
    this.land()
    return true
  }

  /** Moves by `rest` until something is in the way, and tells whether anything was. What is left stays in `rest`. */
  private advance(): boolean {
    const { position, rest, direction, probe } = this
    const length = vec3.length(rest)
    if (length < NEGLIGIBLE) return false
    vec3.scale(direction, rest, 1 / length)
    const isNear = probe.cast(position, direction, length + 2 * SKIN)
    const approach = isNear ? -vec3.dot(direction, probe.normal) : 1
    // Moving along a surface, rounding can make a cast meet it. The way on is to back off.
    const room = !isNear ? length : approach > 1e-3 ? probe.distance - SKIN / approach : 0
    const gone = Math.min(Math.max(room, 0), length)
    vec3.scaleAndAdd(position, position, direction, gone)
    if (gone === length) return false
    const lacking = SKIN - (probe.distance - gone) * Math.max(approach, 0)
    if (lacking > NEGLIGIBLE) vec3.scaleAndAdd(position, position, probe.normal, lacking)
    vec3.scale(rest, direction, length - gone)
    return true
  }

  private deflect(normal: Vec3): void {
    vec3.scaleAndAdd(this.rest, this.rest, normal, -Math.min(vec3.dot(this.rest, normal), 0))
  }

  /** Tilts `rest` along a slope. Seen from above, its speed and direction stay. */
  private follow(normal: Vec3): void {
    const { rest } = this
    rest[1] = -(rest[0] * normal[0] + rest[2] * normal[2]) / normal[1]
  }

  /** Whether it can stand on what the probe has met, `below` metres down. If so, that gives `groundNormal`. */
  private isFooting(below = this.probe.distance): boolean {
    const { probe, leastUpward } = this
    let { normal } = probe
    if (normal[1] < leastUpward) {
      // The round end meets the edge of a step at a steep angle, though its top is flat.
      const feet = this.position[1] - below - probe.halfAxis - probe.radius
      if (normal[1] <= 0 || probe.point[1] - feet > this.stepHeight || !probe.findTop()) return false
      normal = probe.surfaceNormal
      if (normal[1] < leastUpward) return false
    }
    vec3.copy(this.groundNormal, normal)
    return true
  }

  /** Ends a cast straight down. */
  private land(): void {
    const { probe } = this
    const drop = probe.distance - SKIN / Math.max(probe.normal[1], 0.25)
    if (Math.abs(drop) > SKIN / 10) this.position[1] -= drop
    this.ground = probe.handle
  }
}
