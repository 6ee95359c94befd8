import type { Runtime } from '../../ecs/runtime.ts'
import type { Schedule } from '../../ecs/schedule.ts'
import type { ScheduledSystem } from '../../ecs/scheduled-system.ts'
import type { Entity } from '../../ecs/schema.ts'
import { ByteWriter } from '../link/bytes.ts'
import { ENGINE_CHANNEL, type Outbox } from '../link/channels.ts'
import { PREDICTED } from '../plugin.ts'
import { InputRing } from '../state/input-ring.ts'
import { Rows } from '../state/rows.ts'
import type { Section } from '../state/section.ts'
import { GENERATION, type Sheet, TELEPORTS } from '../state/sheet.ts'
import type { Replicas } from './replicas.ts'
import { Smoothing } from './smoothing.ts'
import type { Timeline } from './timeline.ts'

/** In seconds. While the server is more input behind than this, no more is sent. */
const MEMORY = 2
const SAMPLE = 0
const NO_REFERENCES = /* @__PURE__ */ new Uint8Array(0)

/** An entity that the client steers. */
interface Steered {
  readonly id: number
  readonly entity: Entity
  readonly generation: number
  teleports: number
}

/** Sends input, and keeps the steered entities ahead of the server by the input that it has not yet used. */
export class Prediction {
  replaying = false
  private sent = 0
  private correctedTo = 0
  private steered: readonly Steered[] = []
  private systems: readonly ScheduledSystem[] = []
  private systemsOf: unknown
  private readonly history: InputRing
  private readonly sample: Rows
  private readonly out = new ByteWriter()
  private readonly smoothing: Smoothing | null
  private readonly sections: readonly Section[]
  private readonly input: Section
  private readonly app: Runtime
  private readonly replicas: Replicas
  private readonly timeline: Timeline

  constructor(app: Runtime, sheet: Sheet, input: Section, replicas: Replicas, timeline: Timeline) {
    const { fixedStep } = app.time
    this.app = app
    this.input = input
    this.replicas = replicas
    this.timeline = timeline
    this.sections = sheet.sections.filter(({ replication }) => replication.predicted)
    this.history = new InputRing(sheet.inputShape, Math.ceil(MEMORY / fixedStep))
    this.sample = new Rows(sheet.inputShape)
    this.smoothing = replicas.predictsPose ? new Smoothing(app.world, fixedStep) : null
  }

  /** Before the predicted systems. Without an `outbox`, they run on a guess that the server will never hear of. */
  beginStep(outbox: Outbox | null): void {
    this.findSteered()
    const { steered, timeline } = this
    if (steered.length === 0) return
    for (const { entity } of steered) this.smoothing?.takeOut(entity)
    this.input.read(steered[0].entity, this.sample, SAMPLE, NO_REFERENCES)
    if (this.correctedTo !== timeline.statesRead && this.sections.length > 0) this.correct()
    // The rounded input, which is what the server will see.
    this.steer(this.sample, SAMPLE)
    if (outbox && this.sent - timeline.inputsUsed < this.history.capacity) this.send(outbox)
  }

  endStep(): void {
    for (const { entity } of this.steered) this.smoothing?.putBack(entity)
  }

  private send(outbox: Outbox): void {
    this.sample.writeChange(this.out.clear(), SAMPLE, this.history, this.history.rowOf(this.sent))
    outbox.write(ENGINE_CHANNEL, this.out.front())
    this.history.copy(this.history.rowOf(++this.sent), this.sample, SAMPLE)
  }

  private correct(): void {
    const { steered, smoothing, timeline } = this
    const { newest } = timeline
    this.correctedTo = timeline.statesRead
    // One that the server has despawned is still shown for a moment, with nothing to go back to.
    for (const { id, generation } of steered) if (newest.get(id, GENERATION) !== generation) return

    for (const { id, entity } of steered) {
      smoothing?.measure(entity, 1)
      for (const section of this.sections) {
        if (newest.get(id, section.presence) === 1 && section.table.present[entity]) section.write(entity, newest, id)
      }
    }
    this.replay()
    for (const each of steered) {
      smoothing?.measure(each.entity, -1)
      if (each.teleports !== newest.get(each.id, TELEPORTS)) smoothing?.forget(each.entity)
      each.teleports = newest.get(each.id, TELEPORTS)
    }
  }

  private replay(): void {
    const systems = this.findSystems()
    this.replaying = true
    for (let number = this.timeline.inputsUsed + 1; number <= this.sent; number++) {
      this.steer(this.history, this.history.rowOf(number))
      for (let index = 0; index < systems.length; index++) {
        const failure = systems[index].enabled ? systems[index].run() : undefined
        if (failure) this.app.report(failure)
      }
    }
    this.replaying = false
  }

  private steer(rows: Rows, row: number): void {
    for (const { entity } of this.steered) this.input.write(entity, rows, row)
  }

  private findSystems(): readonly ScheduledSystem[] {
    const schedule = this.app.systems as Schedule
    if (this.systemsOf === schedule.registered) return this.systems
    this.systemsOf = schedule.registered
    const inOrder = schedule.list() as ScheduledSystem[]
    this.systems = inOrder.filter((system) => system.phase === 'fixedUpdate' && system.answersTo(PREDICTED))
    return this.systems
  }

  private findSteered(): void {
    const ids = this.replicas.steered
    if (this.steered.length === ids.length && this.steered.every(this.isCurrent, this)) return
    this.steered = ids.flatMap(this.takeOn, this)
  }

  private isCurrent({ id, entity, generation }: Steered): boolean {
    return this.replicas.steered.includes(id) && this.replicas.fromWire(id, generation) === entity
  }

  private takeOn(id: number): Steered[] {
    const { replicas } = this
    const entity = replicas.entityOf(id)
    if (entity === null) return []
    const known = this.steered.find((each) => each.id === id && this.isCurrent(each))
    if (known) return [known]
    // It was placed where it stood a while ago, so its first correction is a jump, and no wrong guess.
    this.smoothing?.forget(entity)
    this.correctedTo = 0
    return [{ id, entity, generation: replicas.shown.get(id, GENERATION), teleports: -1 }]
  }
}
