import * as bitecs from 'bitecs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { defineComponent } from '../../ecs/component.ts'
import { anyOf, noneOf } from '../../ecs/query.ts'
import { expectError } from '../support/errors.ts'
import { ascending, createRuntime, inSystem } from './fixtures.ts'

const DEFAULT = 7
const COMPONENTS = ['A', 'B', 'C', 'D'].map((name, index) =>
  defineComponent(name, { value: 'i32' }, { defaults: { value: DEFAULT }, kernel: index % 2 === 0 }),
)

/** A world kept in step with the plainest model of one: a map from entity to its values, parent and children. */
class Mirror {
  model = new Map()
  gone = []

  constructor(world) {
    this.world = world
    for (const component of COMPONENTS) world.store(component)
  }

  spawn({ component, value, direct }) {
    const part = component({ value })
    const entity = direct ? bitecs.addEntity(this.world, part) : this.world.spawn(part)
    expect(this.model.has(entity)).toBe(false)
    this.model.set(entity, { values: new Map([[component, value ?? DEFAULT]]), parent: null, children: [] })
  }

  despawn({ entity, direct }) {
    const doomed = this.subtree(entity)
    this.gone.push(...doomed.map((each) => this.world.ref(each)))
    if (direct) bitecs.removeEntity(this.world, entity)
    else this.world.despawn(entity)
    this.link(entity, null)
    for (const each of doomed) this.model.delete(each)
  }

  add({ entity, component, value, direct }) {
    const { values } = this.model.get(entity)
    if (direct) bitecs.addComponent(this.world, entity, component({ value }))
    else this.world.add(entity, component({ value }))
    // Where the component is there already, bitecs sets and the world replaces.
    values.set(component, value ?? (direct ? values.get(component) : undefined) ?? DEFAULT)
  }

  remove({ entity, component, direct }) {
    if (direct) bitecs.removeComponent(this.world, entity, component)
    else this.world.remove(entity, component)
    this.model.get(entity).values.delete(component)
  }

  set({ entity, component, value = 0 }) {
    const { values } = this.model.get(entity)
    const action = () => this.world.set(entity, component, { value })
    if (!values.has(component)) return expectError(action, 'MISSING_COMPONENT')
    action()
    values.set(component, value)
  }

  setParent({ entity, other, value }) {
    const parent = value === undefined ? null : other
    const action = () => this.world.setParent(entity, parent)
    if (this.subtree(entity).includes(parent)) return expectError(action, 'PARENT_CYCLE')
    action()
    this.link(entity, parent)
  }

  link(entity, parent) {
    const record = this.model.get(entity)
    const siblings = this.model.get(record.parent)?.children
    siblings?.splice(siblings.indexOf(entity), 1)
    record.parent = parent
    this.model.get(parent)?.children.push(entity)
  }

  subtree(entity) {
    return [entity, ...this.model.get(entity).children.flatMap((child) => this.subtree(child))]
  }

  apply(change) {
    const alive = [...this.model.keys()]
    const [entity, other] = change.picks.map((pick) => alive[pick % alive.length])
    this[alive.length === 0 ? 'spawn' : change.kind]({ ...change, entity, other })
  }

  matching({ all, any, none }) {
    const matches = ({ values }) =>
      all.every((each) => values.has(each)) &&
      (any.length === 0 || any.some((each) => values.has(each))) &&
      !none.some((each) => values.has(each))
    return ascending([...this.model.keys()].filter((entity) => matches(this.model.get(entity))))
  }

  checkQuery(pattern) {
    const terms = [...pattern.all, ...(pattern.any.length > 0 ? [anyOf(...pattern.any)] : []), noneOf(...pattern.none)]
    const expected = this.matching(pattern)
    expect(this.world.first(...terms)).toBe(expected[0] ?? null)
    expect(this.world.count(...terms)).toBe(expected.length)
    expect(this.world.query(...terms)).toEqual(expected)
  }

  checkBitecsQuery(pattern) {
    const { all, any, none } = pattern
    const found = bitecs.query(this.world, [...all, bitecs.Or(...any), bitecs.Not(NOBODY_HAS, ...none)])
    expect(ascending(found)).toEqual(this.matching(pattern))
  }

  checkEntities() {
    const { world, model } = this
    const read = (entity) => ({
      values: new Map(
        COMPONENTS.filter((each) => world.has(entity, each)).map((each) => [each, world.get(entity, each).value]),
      ),
      parent: world.parentOf(entity),
      children: world.childrenOf(entity),
    })
    expect(world.count()).toBe(model.size)
    expect(world.query().map(read)).toEqual(ascending(model.keys()).map((entity) => model.get(entity)))
    expect(this.gone.filter((ref) => world.resolve(ref) !== null)).toEqual([])
  }
}

// bitecs offers a new entity only to queries with a Not.
const NOBODY_HAS = {}

const some = fc.subarray(COMPONENTS, { maxLength: 2 })
const pattern = fc.record({ all: some, any: some, none: some })
const change = fc.record({
  kind: fc.constantFrom('spawn', 'spawn', 'despawn', 'add', 'add', 'remove', 'set', 'setParent'),
  picks: fc.tuple(fc.nat(999), fc.nat(999)),
  component: fc.constantFrom(...COMPONENTS),
  value: fc.option(fc.integer(), { nil: undefined }),
  direct: fc.boolean(),
  ask: fc.boolean(),
})
const batch = fc.record({ changes: fc.array(change, { maxLength: 16 }), asSystem: fc.boolean() })

test('random changes, through the world or bitecs, in systems or outside, agree with a model and with bitecs', () => {
  const property = (population, batches, patterns) => {
    const { app, world } = createRuntime()
    const mirror = new Mirror(world)
    // Enough to spread over several words of a query's bit set.
    for (let index = 0; index < population; index++) mirror.spawn({ component: COMPONENTS[index % 4] })
    for (const { changes, asSystem } of batches) {
      const run = () => {
        for (const each of changes) {
          mirror.apply(each)
          if (each.ask) mirror.checkQuery(patterns[each.picks[0] % patterns.length])
        }
        mirror.checkEntities()
      }
      if (asSystem) inSystem(app, run)
      else run()
      for (const each of patterns) mirror.checkBitecsQuery(each)
    }
    for (const each of patterns) mirror.checkQuery(each)
  }
  const inputs = [fc.constantFrom(0, 5, 70), fc.array(batch, { maxLength: 8 }), fc.array(pattern, { minLength: 1 })]
  fc.assert(fc.property(...inputs, property), { seed: 1, numRuns: 150 })
})
