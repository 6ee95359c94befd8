// Compiled by types.test.ts and never run. There are no casts here: every type comes from a schema.
import { defineComponent } from '../../ecs/component.ts'
import { definePrefab } from '../../ecs/prefab.ts'
import { anyOf, noneOf } from '../../ecs/query.ts'
import { defineResource } from '../../ecs/resource.ts'
import { Runtime } from '../../ecs/runtime.ts'
import { handle } from '../../ecs/schema.ts'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
declare function typeOf<Actual>(value: Actual): { is<Expected>(proof: Same<Actual, Expected>): void }

const Tag = defineComponent('Tag')
const Unit = defineComponent(
  'Unit',
  {
    speed: 'f32',
    armed: 'bool',
    mode: ['idle', 'run'],
    at: 'vec3',
    tint: 'color',
    foe: 'entity',
    born: handle<Date>(),
  },
  { defaults: { mode: 'run' }, requires: [Tag], validate: ({ speed }) => (speed < 0 ? 'Too slow.' : undefined) },
)
const Score = defineResource('Score', () => ({ points: 0 }))
const clock = { name: 'clock', start: () => ({ hour: 12 }) }

const app = new Runtime().use(clock)
const { world } = app
const entity = world.spawn(definePrefab({ children: [[Tag]] }), Tag, Unit({ at: new Float32Array(3), tint: '#fff' }))
world.query(Unit, anyOf(Tag, Unit), noneOf(Tag))

const unit = world.get(entity, Unit)
world.set(entity, Unit, unit)
typeOf(unit.speed).is<number>(true)
typeOf(unit.armed).is<boolean>(true)
typeOf(unit.mode).is<'idle' | 'run'>(true)
typeOf(unit.at).is<[number, number, number]>(true)
typeOf(unit.foe).is<number | null>(true)
typeOf(unit.born).is<Date | null>(true)

const store = world.store(Unit)
typeOf(store.speed).is<Float32Array>(true)
typeOf(store.mode).is<Uint8Array>(true)
typeOf(store.tint.r).is<Float32Array>(true)
typeOf(store.born.get(entity)).is<Date | null>(true)
typeOf(world.resource(Score).points).is<number>(true)
app.addSystem({ name: 'tell', run: ({ service }) => typeOf(service(clock).hour).is<number>(true) })

// @ts-expect-error the check itself can fail
typeOf(unit.speed).is<string>(true)
// @ts-expect-error a misspelt field
Unit({ sped: 1 })
// @ts-expect-error a misspelt field beside a right one
world.set(entity, Unit, { speed: 1, armd: true })
// @ts-expect-error a misspelt column
store.sped
// @ts-expect-error a lane that a vec3 lacks
store.at.w
// @ts-expect-error columns never move
store.speed = new Float32Array(1)
// @ts-expect-error a wrong enum name
Unit({ mode: 'walk' })
// @ts-expect-error a string for a number
Unit({ speed: '1' })
// @ts-expect-error a number for a bool
world.set(entity, Unit, { armed: 1 })
// @ts-expect-error a number for a vector
Unit({ at: 1 })
// @ts-expect-error the wrong kind of object
Unit({ born: /now/ })
// @ts-expect-error an unknown type name
defineComponent('Bad', { x: 'float' })
// @ts-expect-error a default for no field
defineComponent('Bad', { x: 'f32' }, { defaults: { y: 1 } })
// @ts-expect-error values where the component is wanted
world.query(Unit())
// @ts-expect-error a query's result is shared
world.query(Unit).sort()
// @ts-expect-error the wrong type for a resource
world.setResource(Score, { points: 'none' })
// @ts-expect-error an unknown phase
app.addSystem({ name: 'late', phase: 'lateUpdate', run() {} })
