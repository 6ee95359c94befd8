import { createRandom, defineComponent, Name, Transform, worldPosition } from 'colonnade'
import { defineProtocol, Replicated, replicate } from 'colonnade/net'
import { describe, expect, test } from 'vitest'
import { createNetwork, STEP, useFakeTime } from './network.ts'

const Stats = defineComponent(
  'Stats',
  { small: 'i8', large: 'u32', exact: 'f32', double: 'f64', mood: ['calm', 'wild'], motto: 'string', secret: 'u8' },
  { defaults: { small: -3, double: 0.1, motto: 'none' } },
)
const Target = defineComponent('Target', { entity: 'entity' }, { requires: [Stats] })
const sentStats = { fields: ['small', 'large', 'exact', 'double', 'mood', 'motto'], precision: { exact: 0 } }
const protocol = defineProtocol('test', {
  components: [replicate(Transform, { precision: { position: 0.25 } }), Name, Target, replicate(Stats, sentStats)],
})

useFakeTime()

const nameOf = (world, entity) => world.get(entity, Name).value
const xOf = (world, name) => world.get(world.find(name), Transform).position[0]

/** What a client should have of `entities`, by names and through the public API alone. */
function portray(world, entities) {
  const name = (entity) => (entities.includes(entity) ? nameOf(world, entity) : null)
  const portrait = (entity) => ({
    owner: world.get(entity, Replicated).owner,
    parent: name(world.parentOf(entity)),
    position: world.has(entity, Transform) && world.get(entity, Transform).position.map((x) => Math.round(4 * x) + 0),
    stats: world.has(entity, Stats) && { ...world.get(entity, Stats), secret: 0 },
    target: world.has(entity, Target) && name(world.get(entity, Target).entity),
  })
  return Object.fromEntries(entities.map((entity) => [nameOf(world, entity), portrait(entity)]))
}

/** Returns a function that makes one random change. Roots are near the origin or far from it, and never between. */
function createMeddler(world, random) {
  let serial = 0
  const pick = (list) => list[Math.floor(random.next() * list.length)]
  const place = () => [pick([0, 0, 500]) + 9 * random.next(), random.next(), -random.next()]
  const spawn = () => world.spawn(Name({ value: `n${serial++}` }), Transform({ position: place() }), Replicated)
  const isAbove = (a, b) => b !== null && (a === b || isAbove(a, world.parentOf(b)))
  const changes = [
    spawn,
    spawn,
    (e) => world.despawn(e),
    (e) => world.add(e, Transform({ position: place() })),
    (e) => {
      if (world.has(e, Transform)) world.store(Transform).position.y[e] += random.next()
    },
    (e) => world.remove(e, Transform),
    (e) =>
      world.add(e, Stats({ small: pick([-128, 127]), large: pick([1, 2 ** 32 - 1]), exact: random.next(), secret: 9 })),
    (e) => world.add(e, Stats({ double: 1e200 * random.next(), mood: 'wild', motto: pick(['', 'é', 'none']) })),
    (e) => {
      world.remove(e, Target)
      world.remove(e, Stats)
    },
    (e, other) => world.add(e, Target({ entity: other })),
    (e, other) => world.setParent(e, isAbove(e, other) ? null : other),
    (e) => world.remove(e, Replicated),
    (e) => world.add(e, Replicated({ owner: pick([0, 0, 99]), everywhere: random.next() < 0.2 })),
  ]
  return () => (world.count() === 0 ? spawn() : pick(changes)(pick(world.query(Name)), pick(world.query(Name))))
}

test.each([1, 2, 3, 4, 5, 6])('clients converge through delay, jitter, breaks and stalls (seed %i)', async (seed) => {
  const { world, players, join, run } = createNetwork(protocol, { oneWay: 0.15, jitter: 0.06, radius: 100, seed })
  const random = createRandom(seed)
  const meddle = createMeddler(world, random)
  const isNear = (entity) => {
    let root = entity
    while (world.parentOf(root) !== null) root = world.parentOf(root)
    if (world.get(entity, Replicated).everywhere || !world.has(root, Transform)) return true
    return world.get(root, Transform).position[0] < 100
  }
  const [, broken, stalled] = [join(), join(), join()]
  broken.world.spawn()
  for (let round = 0; round < 3; round++) {
    await run(4, (frame) => {
      for (let change = 0; change < 4; change++) meddle()
      if (frame === 30) join()
      if (frame === 100) broken.cable.cut()
      stalled.isFrozen = frame < 200
    })
    await run(1.5)
    const expected = portray(world, world.query(Replicated).filter(isNear))
    expect(Object.keys(expected).length).toBeGreaterThan(3)
    for (const player of players) expect(portray(player.world, player.world.query(Replicated))).toEqual(expected)
  }
  for (const entity of broken.world.query(Stats)) expect(broken.world.get(entity, Stats).secret).toBe(0)
})

describe('bytes', () => {
  async function measure(count, moving) {
    const { world, join, run } = createNetwork(protocol, { capacity: 1000 })
    const entities = Array.from({ length: count }, () => world.spawn(Transform, Stats, Replicated))
    const player = join()
    await run(1)
    const before = player.connection.bytesReceived
    await run(1, () => {
      for (const entity of entities.slice(0, moving)) world.store(Transform).position.x[entity] += 1
      for (const entity of entities) world.store(Transform).position.y[entity] += 0.0001
    })
    expect(player.world.count()).toBe(count)
    return player.connection.bytesReceived - before
  }

  test('none for entities that changed by less than their precision, and four for a step', async () => {
    const idle = await measure(0, 0)
    expect(await measure(1000, 0)).toBe(idle)
    expect((await measure(1000, 10)) - idle).toBe(20 * 10 * 4)
  })

  test('a client that has stopped reading is sent no more, however long it lasts', async () => {
    const { world, join, run } = createNetwork(protocol)
    const entity = world.spawn(Transform, Replicated, Name({ value: 'runner' }))
    const player = join()
    const move = () => world.store(Transform).position.x[entity]++
    await run(0.5)
    player.isFrozen = true
    await run(3, move)
    const { backlog } = player.client
    await run(20, move)
    expect(player.client.backlog).toBe(backlog)
    player.isFrozen = false
    await run(0.5)
    expect(xOf(player.world, 'runner')).toBe(23 * 60)
  })
})

describe('nearness', () => {
  test('follows what the client owns, or its focus, and is slow to let go', async () => {
    const { world, join, run } = createNetwork(protocol, { radius: 10 })
    const player = join()
    const at = (value, x, owner = 0) =>
      world.spawn(Name({ value }), Transform({ position: [x, 0, 0] }), Replicated({ owner }))
    const [own, post, tower] = [at('own', 100, 1), at('post', 110.5), at('tower', 0)]
    const seenAfter = async (change) => {
      change()
      await run(0.3)
      return player.world
        .query(Replicated)
        .map((entity) => nameOf(player.world, entity))
        .sort()
    }
    const move = (entity, x) => () => world.set(entity, Transform, { position: [x, 0, 0] })
    expect(await seenAfter(() => {})).toEqual(['own'])
    expect(await seenAfter(move(post, 109.5))).toEqual(['own', 'post'])
    expect(await seenAfter(move(post, 110.5))).toEqual(['own', 'post'])
    expect(await seenAfter(move(own, 99))).toEqual(['own'])
    expect(await seenAfter(() => (player.client.focus = tower))).toEqual(['own', 'tower'])
  })

  test("a replica takes the client's own children with it", async () => {
    const { world, join, run } = createNetwork(protocol)
    const entity = world.spawn(Transform({ position: [2, 0, 0] }), Replicated)
    const player = join()
    await run(0.3)
    const hat = player.world.spawn(Transform)
    player.world.setParent(hat, player.world.first(Replicated))
    expect(worldPosition(player.world, hat, [0, 0, 0])).toEqual([2, 0, 0])
    world.despawn(entity)
    await run(0.3)
    expect(player.world.count()).toBe(0)
  })
})

describe('interpolation', () => {
  const fine = defineProtocol('fine', { components: [Transform, Name] })

  test('moves and turns evenly in each frame, through jitter', async () => {
    const { server, world, join, run } = createNetwork(fine, { oneWay: 0.15, jitter: 0.04 })
    const entity = world.spawn(Transform, Replicated, Name({ value: 'runner' }))
    server.addSystem({
      name: 'run',
      phase: 'fixedUpdate',
      run({ time: { elapsed, tick } }) {
        // Both signs are the same rotation.
        const sign = tick % 2 ? 1 : -1
        const rotation = [0, sign * Math.sin(elapsed / 2), 0, sign * Math.cos(elapsed / 2)]
        world.set(entity, Transform, { position: [6 * elapsed, 0, 0], rotation })
      },
    })
    const player = join()
    await run(4)
    const poses = []
    await run(3, () => poses.push(player.world.get(player.world.find('runner'), Transform)))
    poses.slice(1).forEach(({ position: [x], rotation: [, y, , w] }, frame) => {
      expect(Math.abs((x - poses[frame].position[0]) / (6 * STEP) - 1)).toBeLessThan(0.12)
      expect(Math.abs(y * Math.sin(x / 12) + w * Math.cos(x / 12))).toBeCloseTo(1, 5)
    })
    expect((xOf(world, 'runner') - xOf(player.world, 'runner')) / 6).toBeLessThan(0.35)
  })

  test.each([
    [0, true],
    [1, false],
  ])('with %i teleports, glides: %s', async (teleports, glides) => {
    const { world, join, run } = createNetwork(fine)
    const entity = world.spawn(Transform, Replicated, Name({ value: 'jumper' }))
    const player = join()
    await run(0.5)
    world.add(entity, Transform({ position: [50, 0, 0] }), Replicated({ teleports }))
    const places = new Set()
    await run(0.5, () => places.add(xOf(player.world, 'jumper')))
    expect(places.has(50)).toBe(true)
    expect(places.size > 2).toBe(glides)
  })

  test('a paused server still sends what changes, and values out of range are clamped', async () => {
    const { server, world, join, run } = createNetwork(fine)
    const player = join()
    await run(0.3)
    server.time.paused = true
    const entity = world.spawn(Transform({ position: [1e30, 0, 0] }), Replicated)
    world.store(Transform).position.y[entity] = Number.NaN
    await run(0.3)
    expect(player.world.get(player.world.first(Replicated), Transform).position).toEqual([
      Math.fround(2 ** 31 / 1000),
      0,
      0,
    ])
  })
})
