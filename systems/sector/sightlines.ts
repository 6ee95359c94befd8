import { vec3 } from 'gl-matrix'
import type { View } from '../camera/view.ts'
import type { Locator } from './locator.ts'
import { Outliner } from './outliner.ts'
import type { Plan } from './plan.ts'
import type { Link, Room } from './room.ts'
import { Tracer } from './tracer.ts'

/** The times that a frame narrows a view. After that, each further sector that is seen gets the whole screen. */
const MOST_NARROWINGS = 4096

/** Finds the rooms that a view sees, and their windows, by spreading them through portals until none grows. */
export class Sightlines {
  /** The first `count` are seen. */
  readonly seen: Room[] = []
  count = 0
  private readonly plan: Plan
  private readonly locator: Locator
  private readonly tracer: Tracer
  private readonly outliner = new Outliner()
  private readonly wholeScreen = new Float64Array(4).fill(-1)
  private readonly narrowed = new Float64Array(4)
  private readonly corner = new Float64Array(3)
  /** The sphere about the eye that holds the picture's rectangle on the near plane. */
  private readonly eye = new Float64Array(4)
  private firstWaiting: Room | null = null
  private lastWaiting: Room | null = null
  private narrowings = 0
  private frame = 0

  constructor(plan: Plan, locator: Locator) {
    this.plan = plan
    this.locator = locator
    this.tracer = new Tracer(plan)
  }

  /** The room that a view's eye is in. Its box has the last word if the eye has come there through a wall. */
  locate(view: View): Room | null {
    const followed = this.follow(view)
    if (followed && this.locator.holds(followed, view.position)) return followed
    return view.camera === null ? null : (this.locator.roomAt(view.position) ?? followed)
  }

  clear(): void {
    for (let index = 0; index < this.count; index++) this.seen[index].windows.count = 0
    this.count = this.narrowings = 0
  }

  /** Call `clear` first. If it cannot tell where the view's rays start, it sees none. */
  look(view: View): void {
    this.frame++
    if (view.camera === null) return
    if (view.projection[15] === 0) this.startAtEye(view)
    else this.startAtNearPlane(view)
    for (let room = this.firstWaiting; room; room = this.firstWaiting) {
      this.firstWaiting = room.next
      room.isWaiting = false
      for (let index = 0; index < room.links.length; index++) this.lookThrough(room, room.links[index], view)
    }
    for (let index = 0; index < this.count; index++) this.seen[index].windows.project(view.viewProjection)
  }

  /** Where portals have led the camera, if it has InSector. */
  private follow({ camera, position }: View): Room | null {
    const { plan } = this
    return camera === null || plan.roomOf(plan.owners.of[camera]) ? null : this.tracer.follow(camera, position)
  }

  private startAtEye(view: View): void {
    const { position, projection } = view
    vec3.copy(this.eye, position)
    this.eye[3] = view.near * Math.sqrt(1 + projection[0] ** -2 + projection[5] ** -2) + 1e-3
    const followed = this.follow(view)
    if (followed) this.reveal(followed, this.wholeScreen)
    if (!followed || !this.locator.holds(followed, position)) this.startAround(position, 0)
  }

  /** Parallel rays start all over the near plane. Any that start outside the camera's room may see anything. */
  private startAtNearPlane(view: View): void {
    const { position, forward, projection, viewMatrix, near } = view
    const { corner } = this
    const room = this.locate(view)
    for (let index = 0; index < 4; index++) {
      const right = (index & 1 ? 1 : -1) / projection[0]
      const up = (index & 2 ? 1 : -1) / projection[5]
      for (let axis = 0; axis < 3; axis++) {
        corner[axis] =
          position[axis] + forward[axis] * near + viewMatrix[axis * 4] * right + viewMatrix[axis * 4 + 1] * up
      }
      if (!room || !this.locator.holds(room, corner)) return
    }
    this.startAround(position, vec3.distance(position, corner))
  }

  private startAround(point: vec3, reach: number): void {
    const { rooms } = this.plan
    for (let index = 0; index < rooms.length; index++) {
      if (this.locator.holds(rooms[index], point, reach)) this.reveal(rooms[index], this.wholeScreen)
    }
  }

  private lookThrough({ windows }: Room, link: Link, view: View): void {
    if (!link.leads || !this.plan.isOpen(link)) return
    const outline = this.outlineOf(link, view)
    if (!outline) return
    const { narrowed } = this
    for (let at = 0; at < windows.count * 4; at += 4) {
      for (let side = 0; side < 4; side++) narrowed[side] = Math.max(windows.sides[at + side], outline[side])
      if (!(narrowed[0] + narrowed[2] < 0 && narrowed[1] + narrowed[3] < 0)) continue
      this.reveal(link.beyond, ++this.narrowings > MOST_NARROWINGS ? this.wholeScreen : narrowed)
    }
  }

  /** None if the portal faces away. */
  private outlineOf(link: Link, view: View): Float64Array | null {
    const { doorway, side } = link
    const polygon = this.plan.polygonOf(link)
    if (view.projection[15] === 0) {
      // In a doorway, neither the side that the eye is on nor the outline can be trusted.
      if (polygon.touches(this.eye)) return this.wholeScreen
      if (polygon.heightOf(this.eye) * side <= 0) return null
    } else if (vec3.dot(polygon.plane, view.forward) * side >= 0) return null
    if (doorway.outlinedAt !== this.frame) this.outliner.outline(doorway.outline, polygon, view.viewProjection)
    doorway.outlinedAt = this.frame
    return doorway.outline
  }

  private reveal(room: Room, rectangle: Float64Array): void {
    if (room.windows.count === 0) this.seen[this.count++] = room
    if (!room.windows.add(rectangle) || room.isWaiting) return
    room.isWaiting = true
    room.next = null
    if (this.firstWaiting && this.lastWaiting) this.lastWaiting.next = room
    else this.firstWaiting = room
    this.lastWaiting = room
  }
}
