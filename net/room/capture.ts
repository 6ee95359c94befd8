import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Transform } from '../../systems/transform/components.ts'
import { ByteWriter } from '../link/bytes.ts'
import { Replicated } from '../protocol/replicated.ts'
import { BLANK_ROW, Rows } from '../state/rows.ts'
import { GENERATION, PARENT, type Sheet, STEERED } from '../state/sheet.ts'

/**
 * The replicated world as of the latest state. Columns are compared with it, so a raw write is seen, and each change
 * is encoded once, however many clients are then sent it. The arrays are indexed by entity.
 */
export class Capture {
  /** The number of the latest state, from 1. */
  serial = 0
  /** One past the highest id that was ever captured. */
  end = 1
  /** The states in which each entity was last there, first there, and last changed. */
  readonly seenIn: Uint32Array
  readonly bornIn: Uint32Array
  readonly changedIn: Uint32Array
  /** Where its root is, as x, y, z. An x of NaN means everywhere. */
  readonly places: Float32Array
  private readonly rows: Rows
  private readonly scratch: Rows
  private readonly changes = new ByteWriter()
  /** Where its change starts and ends in `changes`. */
  private readonly spans: Uint32Array
  private readonly world: World
  private readonly sheet: Sheet

  constructor(world: World, sheet: Sheet) {
    const { columnLength } = world
    this.world = world
    this.sheet = sheet
    this.rows = new Rows(sheet)
    this.scratch = new Rows(sheet)
    this.seenIn = new Uint32Array(columnLength)
    this.bornIn = new Uint32Array(columnLength)
    this.changedIn = new Uint32Array(columnLength)
    this.places = new Float32Array(3 * columnLength)
    this.spans = new Uint32Array(2 * columnLength)
  }

  update(): void {
    const entities = this.world.query(Replicated)
    this.serial++
    this.changes.clear()
    this.end = Math.max(this.end, (entities.at(-1) ?? 0) + 1)
    this.rows.reserve(this.end - 1)
    const isSent = this.sheet.sections[0].table.present
    for (let index = 0; index < entities.length; index++) {
      this.read(entities[index], isSent)
      this.compare(entities[index])
    }
    this.locate(entities)
  }

  /** How the entity changed in the latest state. */
  writeChange(out: ByteWriter, entity: Entity): void {
    out.copy(this.changes, this.spans[2 * entity], this.spans[2 * entity + 1])
  }

  writeWhole(out: ByteWriter, entity: Entity): void {
    this.rows.writeChange(out, entity, this.rows, BLANK_ROW)
  }

  private read(entity: Entity, isSent: Uint8Array): void {
    const { scratch } = this
    const { sections, input } = this.sheet
    const { entities, hierarchy } = this.world.registry
    const parent = hierarchy.parent[entity]
    scratch.set(0, GENERATION, entities.generations[entity])
    scratch.set(0, PARENT, isSent[parent] * parent)
    scratch.set(0, STEERED, input ? input.table.present[entity] : 0)
    for (let index = 0; index < sections.length; index++) sections[index].read(entity, scratch, 0, isSent)
  }

  private compare(entity: Entity): void {
    const { rows, scratch, changes, serial } = this
    const isNew = this.seenIn[entity] !== serial - 1 || rows.get(entity, GENERATION) !== scratch.get(0, GENERATION)
    this.seenIn[entity] = serial
    if (isNew) {
      this.bornIn[entity] = serial
    } else {
      if (rows.equals(entity, scratch, 0)) return
      this.spans[2 * entity] = changes.length
      scratch.writeChange(changes, 0, rows, entity)
      this.spans[2 * entity + 1] = changes.length
    }
    this.changedIn[entity] = serial
    rows.copy(entity, scratch, 0)
  }

  /** By its root, so that a tree of entities comes and goes as one. */
  private locate(entities: readonly Entity[]): void {
    const { world, places } = this
    const { parent } = world.registry.hierarchy
    const hasTransform = world.registry.table(Transform).present
    const { position } = world.store(Transform)
    const { everywhere } = world.store(Replicated)
    for (let index = 0; index < entities.length; index++) {
      const entity = entities[index]
      let root = entity
      while (parent[root] !== 0) root = parent[root]
      places[3 * entity] = everywhere[entity] || !hasTransform[root] ? Number.NaN : position.x[root]
      places[3 * entity + 1] = position.y[root]
      places[3 * entity + 2] = position.z[root]
    }
  }
}
