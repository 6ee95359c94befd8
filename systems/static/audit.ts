import type { Log } from '../../ecs/log.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { mix } from '../../render/passes/caster-digest.ts'
import { Transform } from '../transform/components.ts'
import { Mesh } from '../visibility/components.ts'
import type { Tracker } from './tracker.ts'

/** A large world is checked a part at a time, so that it can still be played. */
const IDS_IN_FRAME = 65_536

/** Under `debug`: finds raw writes to columns whose values the scenery has cached. */
export class Audit {
  private readonly world: World
  private readonly tracker: Tracker
  private readonly poseColumns: readonly (Uint32Array | Uint8Array)[]
  private readonly meshColumns: readonly (Uint32Array | Uint8Array)[]
  /** By entity: hashes of its values when they were cached. */
  private readonly poses: Int32Array
  private readonly looks: Int32Array
  /** By entity: the generation that has been warned of. */
  private readonly warned: Uint32Array
  private next = 0

  constructor(world: World, tracker: Tracker) {
    const { position, rotation, scale } = world.store(Transform)
    const { color, layers, visible, castShadow, receiveShadow } = world.store(Mesh)
    this.world = world
    this.tracker = tracker
    this.poseColumns = [position, rotation, scale].flatMap(bitsOf)
    this.meshColumns = [...bitsOf(color), layers, visible, castShadow, receiveShadow]
    this.poses = new Int32Array(world.columnLength)
    this.looks = new Int32Array(world.columnLength)
    this.warned = new Uint32Array(world.columnLength)
    tracker.onRelied = (entity) => {
      this.poses[entity] = hashOf(this.poseColumns, entity)
      this.looks[entity] = hashOf(this.meshColumns, entity)
    }
  }

  /** The scenery must be up to date. */
  check(log: Log): void {
    const { end, generations } = this.world.registry.entities
    const stop = Math.min(end, this.next + IDS_IN_FRAME)
    let first = ''
    let count = 0
    for (let entity = this.next; entity < stop; entity++) {
      if (!this.tracker.isReliedOn(entity) || this.warned[entity] === generations[entity]) continue
      const complaint = this.complaintAbout(entity)
      if (complaint === '') continue
      this.warned[entity] = generations[entity]
      if (count++ === 0) first = complaint
    }
    this.next = stop === end ? 0 : stop
    if (count > 0) log.warn(count > 1 ? `${first} The same goes for ${count - 1} more.` : first)
  }

  private complaintAbout(entity: Entity): string {
    const isStill = this.tracker.isStill(entity)
    const hasMoved = this.poses[entity] !== hashOf(this.poseColumns, entity)
    if (!hasMoved && (!isStill || this.looks[entity] === hashOf(this.meshColumns, entity))) return ''
    if (!isStill && !this.carriesStill(entity)) return ''
    return (
      `The ${hasMoved ? 'Transform' : 'Mesh'} of ${this.world.describe(entity)} was changed through its columns, ` +
      `but ${isStill ? 'it is static' : 'it has static descendants'}, so the change is not drawn. ` +
      'Use world.set, or do not make static what moves.'
    )
  }

  private carriesStill(root: Entity): boolean {
    const { hierarchy } = this.world.registry
    for (let entity = root; entity !== 0; entity = hierarchy.following(entity, root)) {
      if (this.tracker.isStill(entity)) return true
    }
    return false
  }
}

function bitsOf(lanes: Readonly<Record<string, Float32Array>>): Uint32Array[] {
  return Object.values(lanes).map(({ buffer, byteOffset, length }) => new Uint32Array(buffer, byteOffset, length))
}

function hashOf(columns: readonly (Uint32Array | Uint8Array)[], entity: Entity): number {
  let hash = 0
  for (let index = 0; index < columns.length; index++) hash = mix(hash, columns[index][entity])
  return hash
}
