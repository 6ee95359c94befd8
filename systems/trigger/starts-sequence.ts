import { defineComponent } from '../../ecs/component.ts'
import { ColonnadeError } from '../../ecs/errors.ts'
import type { CorePlugin, Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import { fixedSequencesPlugin, sequencesPlugin } from '../sequence/plugin.ts'
import type { Sequences } from '../sequence/sequences.ts'
import { Trigger, triggersPlugin } from './plugin.ts'

const startsSequencePlugin: CorePlugin = {
  name: 'starts-sequence',
  requires: [sequencesPlugin],
  start(app) {
    app.events.on('trigger.enter', ({ trigger, visitor }) => startSequence(app, 'enter', trigger, visitor))
    app.events.on('trigger.leave', ({ trigger, visitor, triggerStatus, visitorStatus }) => {
      // The id of one that has gone may be another entity's by now.
      if (triggerStatus === 'present')
        startSequence(app, 'leave', trigger, visitorStatus === 'despawned' ? null : visitor)
    })
  },
}

/** Makes a `Trigger` run a named sequence, with the parameters `trigger` and `visitor`. */
export const StartsSequence = /* @__PURE__ */ defineComponent(
  'StartsSequence',
  {
    /** A name from `sequences.define`. It is looked up as the trigger fires. */
    sequence: 'string',
    on: ['enter', 'leave'],
    /** Whether it does nothing while `started` is set. */
    once: 'bool',
    /** Set as it starts its sequence. Clear it to arm a `once` again. */
    started: 'bool',
  },
  {
    requires: [Trigger],
    plugin: startsSequencePlugin,
    validate: ({ sequence }) => (sequence === '' ? '"sequence" must be the name of a sequence.' : undefined),
  },
)

function startSequence(app: Runtime, moment: 'enter' | 'leave', trigger: Entity, visitor: Entity | null): void {
  const { world } = app
  if (!world.has(trigger, StartsSequence)) return
  const { sequence, on, once, started } = world.get(trigger, StartsSequence)
  if (on !== moment || (once && started)) return
  try {
    sequencesFor(app, sequence).run(sequence, { params: { trigger, visitor } })
    world.set(trigger, StartsSequence, { started: true })
  } catch (cause) {
    if (!(cause instanceof ColonnadeError)) throw cause
    const message = `The StartsSequence of ${world.describe(trigger)} cannot start. ${cause.message}`
    app.report(new ColonnadeError(cause.code, message, { cause }))
  }
}

/** Those of the fixed step if triggers are checked there too, unless only the frame's have the name. */
function sequencesFor(app: Runtime, sequence: string): Sequences {
  const byFrame = app.service(sequencesPlugin)
  const isFixed = (system: string) =>
    app.systems.list().some(({ name, phase }) => name === system && phase === 'fixedUpdate')
  if (!isFixed(triggersPlugin.name) || !isFixed(fixedSequencesPlugin.name)) return byFrame
  const fixed = app.service(fixedSequencesPlugin)
  return byFrame.isDefined(sequence) && !fixed.isDefined(sequence) ? byFrame : fixed
}
