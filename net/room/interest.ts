import type { Entity, Vec3 } from '../../ecs/schema.ts'
import type { ByteWriter } from '../link/bytes.ts'
import { CHANGED, DESPAWNED, REPLACED, SPAWNED } from '../state/sheet.ts'
import type { Capture } from './capture.ts'

/** An entity stays until it is this much farther than where it came, so that one on the edge does not flicker. */
const LEAVING = 1.1

/** Which entities one client has, and as of which state. That is all that a client who falls behind costs. */
export class Interest {
  readonly centre: Vec3 = [0, 0, 0]
  private readonly known: Uint8Array
  private readonly capture: Capture
  private sentSerial = 0

  constructor(capture: Capture) {
    this.capture = capture
    this.known = new Uint8Array(capture.seenIn.length)
  }

  has(entity: Entity): boolean {
    return this.known[entity] === 1 && this.capture.bornIn[entity] <= this.sentSerial
  }

  /** Writes what brings the client from the last state that it was sent to the latest. */
  writeNews(out: ByteWriter, radius: number, owners: Uint32Array, owner: number): void {
    const { capture, known, sentSerial } = this
    const { serial, end, seenIn, bornIn, changedIn, places } = capture
    const [x, y, z] = this.centre
    const entering = radius * radius
    const leaving = entering * LEAVING * LEAVING
    let previous = 0
    for (let entity = 1; entity < end; entity++) {
      const dx = places[3 * entity] - x
      const dy = places[3 * entity + 1] - y
      const dz = places[3 * entity + 2] - z
      const wasKnown = known[entity] === 1
      // False for the NaN of one that is everywhere.
      const isFar = dx * dx + dy * dy + dz * dz > (wasKnown ? leaving : entering)
      let news: number
      if ((isFar && owners[entity] !== owner) || seenIn[entity] !== serial) {
        if (!wasKnown) continue
        news = DESPAWNED
      } else if (!wasKnown || bornIn[entity] > sentSerial) {
        news = SPAWNED
      } else {
        if (changedIn[entity] <= sentSerial) continue
        news = sentSerial === serial - 1 ? CHANGED : REPLACED
      }
      out.count(4 * (entity - previous) + news)
      previous = entity
      known[entity] = news === DESPAWNED ? 0 : 1
      if (news === CHANGED) capture.writeChange(out, entity)
      else if (news !== DESPAWNED) capture.writeWhole(out, entity)
    }
    this.sentSerial = serial
  }
}
