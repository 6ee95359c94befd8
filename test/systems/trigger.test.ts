import fc from 'fast-check'
import { Box3, Matrix4, Vector3 } from 'three'
import { expect, onTestFinished, test, vi } from 'vitest'
import {
  Animator,
  Attachment,
  animationPlugin,
  box,
  createApp,
  createRandom,
  Mesh,
  Static,
  Transform,
  Trigger,
  trackPlugin,
  triggersPlugin,
  Visitor,
} from '../../index.ts'
import { Volume } from '../../systems/trigger/volume.ts'
import { expectError } from '../support/errors.ts'
import { createPuppet } from './animation/cast.ts'
import { lineOf, matrixInWorld } from './spatial/scene.ts'

function setUp() {
  const app = createApp({ capacity: 8000 })
  onTestFinished(() => app.dispose())
  const heard = []
  app.events.on('trigger', (payload, name) => void heard.push([name.slice(8), ...Object.values(payload)].join(' ')))
  const step = (seconds = undefined) => {
    app.step(seconds)
    return heard.splice(0)
  }
  return { app, world: app.world, step }
}

/** Poses here have no shear, so a box is a rigid frame with scaled sides. */
function touches(world, { entity, shape, size, radius, matrix }, visitor) {
  const center = new Vector3().setFromMatrixPosition(matrix)
  const scale = new Vector3().setFromMatrixScale(matrix)
  if (entity === visitor.entity || (world.store(Trigger).layers[entity] & visitor.layers) === 0) return false
  if (shape === 'sphere') return center.distanceTo(visitor.at) <= radius * Math.max(...scale) + visitor.radius
  const local = visitor.at.clone().sub(center).applyMatrix4(new Matrix4().extractRotation(matrix).transpose())
  const sides = new Box3().setFromCenterAndSize(new Vector3(), new Vector3(...size).multiply(scale))
  return sides.distanceToPoint(local) <= visitor.radius
}

function createEdits(world, random, onLoss) {
  const numbers = (count, min, max) => Array.from({ length: count }, () => random.range(min, max))
  const pose = () => ({ position: numbers(3, -5, 5), rotation: numbers(4, -1, 1) })
  const layers = () => random.pick([1, 1, 3, 2 ** 31 + 2])
  const trigger = () =>
    Trigger({
      shape: random.pick(['box', 'sphere']),
      size: numbers(3, 0, 7),
      radius: random.range(0, 3),
      layers: layers(),
    })
  const visitor = () => Visitor({ radius: random.pick([0, random.range(0, 2)]), layers: layers() })
  const scales = [1, -1.5, 0.6].map((size) => [size, size, size])
  const spawn = () => {
    const entity = world.spawn(
      Transform({ ...pose(), scale: random.pick(scales) }),
      random.pick([trigger, visitor, visitor])(),
    )
    // Only what has no children is scaled unevenly.
    if (random.next() < 0.3) stretched.add(world.ref(entity).generation)
    if (isStretched(entity)) world.set(entity, Transform, { scale: numbers(3, 0.5, 2) })
    return entity
  }
  const stretched = new Set()
  const isStretched = (entity) => stretched.has(world.ref(entity).generation)
  const anyone = () => (world.count() > 0 ? random.pick(world.query(Transform)) : spawn())
  const remove = (component) => (entity) => {
    if (world.has(entity, component)) onLoss(entity, component)
    world.remove(entity, component)
  }
  const edits = [
    spawn,
    spawn,
    (entity) => world.despawn(entity),
    (entity) => world.set(entity, Transform, pose()),
    (entity) => (world.store(Transform).position.x[entity] += 2),
    (entity) => world.add(entity, trigger()),
    (entity) => world.add(entity, visitor()),
    remove(Trigger),
    remove(Visitor),
    (entity) => (world.has(entity, Static) ? world.remove(entity, Static) : world.add(entity, Static)),
    (entity) => world.setParent(entity, null),
    (entity, parent = anyone()) => {
      if (!isStretched(parent) && !lineOf(world, parent).includes(entity)) world.setParent(entity, parent)
    },
  ]
  return { spawn, edit: () => random.pick(edits)(anyone()) }
}

function bruteForce(world) {
  const matrixOf = (entity) => new Matrix4().fromArray(matrixInWorld(world, entity))
  const visitors = world.query(Visitor).map((entity) => {
    return { entity, ...world.get(entity, Visitor), at: new Vector3().setFromMatrixPosition(matrixOf(entity)) }
  })
  return world.query(Trigger).flatMap((entity) => {
    const trigger = { entity, ...world.get(entity, Trigger), matrix: matrixOf(entity) }
    const inside = visitors.filter((visitor) => touches(world, trigger, visitor))
    return inside.map((visitor) => ({ trigger: world.ref(entity), visitor: world.ref(visitor.entity) }))
  })
}

test('events and contents agree with brute force under random edits', () => {
  const kinds = new Set()
  const property = (seed, size) => {
    const { app, world, step } = setUp()
    const triggers = app.use(triggersPlugin).service(triggersPlugin)
    const lost = new Set()
    const onLoss = (entity, { name }) => lost.add(`${world.ref(entity).generation} ${name}`)
    const { spawn, edit } = createEdits(world, createRandom(seed), onLoss)
    const statusOf = (ref, name) =>
      world.resolve(ref) === null ? 'despawned' : lost.has(`${ref.generation} ${name}`) ? 'removed' : 'present'
    const statuses = ({ trigger, visitor }) => `${statusOf(trigger, 'Trigger')} ${statusOf(visitor, 'Visitor')}`
    const pairOf = ({ trigger, visitor }) => `${trigger.entity} ${visitor.entity}`
    for (let each = 0; each < size; each++) spawn()
    let before = []
    for (let frame = 0; frame < 10; frame++) {
      for (let each = 0; each < 12; each++) edit()
      const now = bruteForce(world)
      const touching = new Set(now.map(pairOf))
      const kept = new Set(before.filter((each) => statuses(each) === 'present present').map(pairOf))
      const leaves = before.filter((each) => !kept.has(pairOf(each)) || !touching.has(pairOf(each)))
      const enters = now.filter((each) => !kept.has(pairOf(each)))
      expect(step()).toEqual([
        ...leaves.map((each) => `leave ${pairOf(each)} ${statuses(each)}`),
        ...enters.map((each) => `enter ${pairOf(each)}`),
      ])
      const all = world.query(Transform)
      expect(all.flatMap((a) => triggers.visitorsIn(a).map((b) => `${a} ${b}`))).toEqual([...touching])
      expect(all.filter((b) => triggers.contains(all[0], b))).toEqual(triggers.visitorsIn(all[0]))
      for (const each of leaves) kinds.add(statuses(each))
      before = now
      lost.clear()
    }
  }
  fc.assert(fc.property(fc.nat(), fc.constantFrom(4, 15, 15, 150), property), {
    seed: 1,
    numRuns: 25,
    endOnFailure: true,
  })
  expect(kinds.size).toBe(9)
})

test('a visitor whose id is reused on the spot leaves as despawned, and its heir enters; the floor never counts', () => {
  const { app, world, step } = setUp()
  const gate = world.spawn(Trigger)
  const first = world.spawn(Visitor)
  world.spawn(Mesh({ geometry: box() }))
  expect(step()).toEqual([`enter ${gate} ${first}`])
  world.despawn(first)
  expect(world.spawn(Visitor)).toBe(first)
  expect(app.service(triggersPlugin).contains(gate, first)).toBe(false)
  expect(step()).toEqual([`leave ${gate} ${first} present despawned`, `enter ${gate} ${first}`])
})

test('a coin that a handler despawns is taken once, and left once', () => {
  const { app, world, step } = setUp()
  const coin = world.spawn(Trigger)
  const [first] = [world.spawn(Visitor), world.spawn(Visitor)]
  app.events.on('trigger.enter', ({ trigger }) => world.despawn(trigger))
  expect([step(), step(), step()]).toEqual([
    [`enter ${coin} ${first}`],
    [`leave ${coin} ${first} despawned present`],
    [],
  ])
})

test('triggers run after tracks and animation that were added later', () => {
  const { app, world, step } = setUp()
  const bell = world.spawn(Transform({ position: [-1, 0, 0] }), Trigger({ shape: 'sphere', radius: 0.1 }))
  app.use(trackPlugin).use(animationPlugin)
  const hand = world.spawn(Attachment({ joint: 'hand' }), Visitor)
  world.setParent(hand, world.spawn(createPuppet(), Animator({ clip: 'wave', loop: 'once' })))
  expect([step(0), step(1)]).toEqual([[], [`enter ${bell} ${hand}`]])
  const order = app.systems.list().filter(({ phase }) => phase === 'postUpdate')
  expect(order.map(({ name }) => name)).toEqual(['tracks', 'animate', 'triggers'])
})

test('of thousands, each trigger tests only the visitors near it', () => {
  const { world, step } = setUp()
  for (let index = 0; index < 3000; index++) {
    const place = Transform({ position: [(index % 60) * 3, 0, Math.floor(index / 60) * 3] })
    world.spawn(place, Trigger)
    world.spawn(place, Visitor)
  }
  const tests = vi.spyOn(Volume.prototype, 'touches')
  onTestFinished(() => tests.mockRestore())
  expect([step().length, tests.mock.calls.length]).toEqual([3000, 3000])
})

test('a broken pose ends a visit, and negative sizes are refused', () => {
  const { world, step } = setUp()
  const [gate, other, guest, bystander] = [Trigger, Trigger, Visitor, Visitor].map((part) => world.spawn(part))
  step()
  world.store(Transform).position.x[gate] = NaN
  world.store(Transform).position.y[guest] = Infinity
  const pairs = [`${gate} ${guest}`, `${gate} ${bystander}`, `${other} ${guest}`]
  expect(step()).toEqual(pairs.map((pair) => `leave ${pair} present present`))
  expectError(() => world.spawn(Trigger({ size: [1, -1, 1] })), 'INVALID_VALUE', '"size"')
  expectError(() => world.set(guest, Visitor, { radius: -1 }), 'INVALID_VALUE', '"radius"')
})
