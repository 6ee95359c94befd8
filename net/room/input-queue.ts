import { messageOf } from '../../ecs/errors.ts'
import type { Entity } from '../../ecs/schema.ts'
import { SCRATCH_ROW } from '../../ecs/table.ts'
import { Breach } from '../link/breach.ts'
import type { ByteReader } from '../link/bytes.ts'
import { InputRing } from '../state/input-ring.ts'
import { BLANK_ROW, type RowShape } from '../state/rows.ts'
import type { Section } from '../state/section.ts'

/** In seconds: the most input that may wait, and for how long the last is repeated when none comes. */
const PATIENCE = 0.5

/**
 * One client's inputs, of which each fixed step uses one. A step that finds none makes the later ones wait longer, so
 * the queue grows until it rides out the jitter. What it has not needed for a whole period is then skipped.
 */
export class InputQueue {
  /** How many were used or skipped. The client replays those after. */
  used = 0
  private received = 0
  private starvedSteps = 0
  private steps = 0
  private leastWaiting = Infinity
  private surplus = 0
  private readonly rows: InputRing
  private readonly section: Section

  constructor(section: Section, shape: RowShape, fixedStep: number) {
    this.section = section
    this.rows = new InputRing(shape, Math.ceil(PATIENCE / fixedStep))
  }

  /** Each input is a change from the one before. */
  read(reader: ByteReader): void {
    const { rows } = this
    if (this.received - this.used === rows.capacity) this.used++
    const row = rows.rowOf(this.received + 1)
    rows.copy(row, rows, rows.rowOf(this.received))
    rows.readChange(reader, row)
    reader.finish()
    if (!rows.equals(row, rows, rows.rowOf(this.received))) this.check(row)
    this.received++
  }

  /** Moves on by one fixed step. */
  advance(): void {
    const { rows } = this
    const waiting = this.received - this.used
    this.leastWaiting = Math.min(this.leastWaiting, waiting)
    this.starvedSteps = waiting === 0 ? this.starvedSteps + 1 : 0
    if (waiting > 0) this.used++
    // Skipping one of two that are alike loses no press.
    if (this.surplus > 0 && waiting > 1 && rows.equals(rows.rowOf(this.used), rows, rows.rowOf(this.used + 1))) {
      this.used++
      this.surplus--
    }
    if (++this.steps % (2 * rows.capacity) === 0) this.endPeriod()
  }

  apply(entity: Entity): void {
    const { rows } = this
    this.section.write(entity, rows, this.starvedSteps > rows.capacity ? BLANK_ROW : rows.rowOf(this.used))
  }

  private endPeriod(): void {
    const spare = Math.max(0, this.leastWaiting - 2)
    const overdue = Math.min(this.surplus, spare)
    this.used = Math.min(this.used + overdue, this.received)
    this.surplus = spare - overdue
    this.leastWaiting = Infinity
  }

  /** By the checks of `world.set`, so that systems meet no value that game code could not have set. */
  private check(row: number): void {
    const { section, rows } = this
    const { table } = section
    section.write(SCRATCH_ROW, rows, row)
    const values = table.read(SCRATCH_ROW)
    table.writeDefaults(SCRATCH_ROW)
    try {
      for (const [field, value] of Object.entries(values)) {
        if (value === undefined) throw new Error(`${table.component.name}.${field} is out of range.`)
      }
      table.checkFields(values)
      table.checkRule(values, null)
    } catch (error) {
      throw new Breach('malformed', messageOf(error))
    }
  }
}
