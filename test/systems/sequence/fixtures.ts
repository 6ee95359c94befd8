import { defineComponent } from '../../../ecs/component.ts'
import { handle } from '../../../ecs/schema.ts'
import { sequencesPlugin } from '../../../systems/sequence/plugin.ts'
import { createRuntime } from '../../ecs/fixtures.ts'

export const Prop = defineComponent('Prop', {
  x: 'f64',
  level: 'u8',
  place: 'vec3',
  turn: 'quat',
  tint: 'color',
  lit: 'bool',
  owner: 'entity',
  data: handle(),
})

/** A runtime with sequences and one `Prop`. `mark(label)` is a step that notes its label and time in `trace`. */
export function createSet(options = {}) {
  const runtime = createRuntime({ capacity: 16, ...options })
  const { app, world } = runtime
  const sequences = app.use(sequencesPlugin).service(sequencesPlugin)
  const prop = world.spawn(Prop)
  const trace = []
  return {
    ...runtime,
    sequences,
    prop,
    trace,
    events: app.events,
    read: (entity = prop) => world.get(entity, Prop),
    mark: (label, at?) => call(({ time }) => trace.push(`${label}@${time}`), at),
    tween: (fields) => ({ do: 'tween', target: prop, component: Prop, field: 'x', duration: 1, ...fields }),
  }
}

export const call = (run, at?) => ({ do: 'call', run, at })

export function boom() {
  throw new Error('boom')
}
