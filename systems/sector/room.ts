import { mat4 } from 'gl-matrix'
import type { Entity } from '../../ecs/schema.ts'
import { Polygon } from './polygon.ts'
import { Windows } from './windows.ts'

/** Something whose pose in the world is worked out only when it is asked for. */
export interface Posed {
  readonly entity: Entity
  readonly toWorld: Float64Array
  /** The moment for which it was worked out. */
  posedAt: number
  /** If it is static: how many changes there had been to static things by then. */
  restedAt: number
  /** Works out what follows from `toWorld`. */
  place(): void
}

/** What is cached of a sector. */
export class Room implements Posed {
  readonly entity: Entity
  readonly links: Link[] = []
  readonly toWorld = new Float64Array(16)
  readonly fromWorld = new Float64Array(16)
  posedAt = -1
  restedAt = -1
  /** Its box, in its own space. */
  readonly min = new Float64Array(3)
  readonly max = new Float64Array(3)
  isMeasured = false
  hasScenery = false
  /** The parts of the screen in which it is seen. */
  readonly windows = new Windows()
  /** For walks of the graph: the latest that came here, and the room that waits after this one. */
  visit = 0
  next: Room | null = null
  isWaiting = false
  /** Its share in the fog at the camera. */
  weight = 0

  constructor(entity: Entity) {
    this.entity = entity
  }

  place(): void {
    if (!mat4.invert(this.fromWorld, this.toWorld)) mat4.identity(this.fromWorld)
  }
}

/** What is cached of a portal. */
export class Doorway implements Posed {
  readonly entity: Entity
  readonly points: readonly number[]
  readonly to: Entity | null
  readonly isTwoWay: boolean
  readonly polygon: Polygon
  readonly toWorld = new Float64Array(16)
  posedAt = -1
  restedAt = -1
  /** What it covers of the screen, and the frame for which that holds. */
  readonly outline = new Float64Array(4)
  outlinedAt = -1

  constructor(entity: Entity, points: readonly number[], to: Entity | null, isTwoWay: boolean) {
    this.entity = entity
    this.points = points
    this.to = to
    this.isTwoWay = isTwoWay
    this.polygon = new Polygon(points)
  }

  place(): void {
    this.polygon.place(this.toWorld, mat4.determinant(this.toWorld) < 0)
  }
}

/** A doorway, as one of its two rooms has it. */
export interface Link {
  readonly doorway: Doorway
  readonly beyond: Room
  /** 1 if this room is in front of the polygon, and -1 if behind. */
  readonly side: number
  /** False at the back of a one-way portal. Things and light still reach across there. */
  readonly leads: boolean
}
