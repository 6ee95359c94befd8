import { createApp, defineComponent, Interpolated, Transform } from 'colonnade'
import { defineProtocol, netPlugin, Replicated, replicate } from 'colonnade/net'
import { expect, test } from 'vitest'
import { createNetwork, STEP, useFakeTime } from './network.ts'

const Stick = defineComponent('Stick', { push: 'f32', jump: 'bool' })
const Motion = defineComponent('Motion', { speed: 'f32', jumps: 'u16' })
const exactly = (component, field) => replicate(component, { predicted: true, precision: { [field]: 0 } })
const protocol = defineProtocol('test', {
  components: [exactly(Transform, 'position'), exactly(Motion, 'speed')],
  input: Stick,
})

const drive = {
  name: 'drive',
  phase: 'fixedUpdate',
  sets: ['predicted'],
  run({ world, time }) {
    const { speed, jumps } = world.store(Motion)
    const { push, jump } = world.store(Stick)
    for (const e of world.query(Transform, Motion, Stick)) {
      speed[e] = 0.8 * speed[e] + push[e]
      jumps[e] += jump[e]
      world.store(Transform).position.x[e] += speed[e] * time.delta
    }
  },
}

useFakeTime()

async function start(options) {
  const network = createNetwork(protocol, options)
  const { server, world } = network
  server.addSystem(drive)
  const [own, other] = [1, 2].map((owner) => world.spawn(Transform, Motion, Stick, Replicated({ owner })))
  const [player, rival] = [1, 2].map(() => network.join({ app: createApp({ capacity: 16 }).addSystem(drive) }))
  await network.run(2)
  const steer = (values) => player.world.set(player.connection.entity, Stick, values)
  const shown = () => player.world.get(player.connection.entity, Transform).position[0]
  const truth = (entity = own) => world.get(entity, Transform).position[0]
  return { ...network, own, other, player, rival, steer, shown, truth }
}

test('one moves at once, and just as the server will', async () => {
  const { run, steer, shown, truth, other, rival } = await start({ oneWay: 0.15 })
  let [speed, x] = [0, 0]
  await run(3, (frame) => {
    expect(shown()).toBeCloseTo(x, 4)
    const push = frame < 100 ? Math.round(1000 * Math.sin(frame / 20)) / 1000 : 0
    steer({ push })
    speed = 0.8 * speed + push
    x += speed * STEP
  })
  expect(x).toBeGreaterThan(1)
  expect(truth()).toBeCloseTo(x, 4)
  expect(truth(other)).toBe(0)
  expect(rival.world.query(Replicated).map((e) => rival.world.get(e, Transform).position[0])).toEqual([
    expect.closeTo(x, 4),
    0,
  ])
})

test('it ends where the server says, with every press, after jitter and a break', async () => {
  const { run, steer, shown, truth, world, own, player } = await start({ oneWay: 0.15, jitter: 0.08 })
  await run(4, (frame) => {
    if (frame === 60) player.cable.cut()
    steer({ push: 1 })
  })
  await run(4, (frame) => steer({ jump: frame % 24 === 0 }))
  await run(3, () => steer({ push: 0 }))
  expect(shown()).toBe(truth())
  expect(world.get(own, Motion).jumps).toBe(10)
})

test.each([
  [0, 'fades in'],
  [1, 'is taken at once'],
])('with %i teleports, a push by the server %s', async (teleports) => {
  const { run, shown, world, own } = await start({ oneWay: 0.05 })
  world.set(own, Transform, { position: [2, 0, 0] })
  world.set(own, Replicated, { teleports })
  const path = []
  await run(2, () => path.push(shown()))
  const steps = path.slice(1).map((x, frame) => x - path[frame])
  expect(Math.min(...steps)).toBe(0)
  expect(Math.max(...steps)).toBeCloseTo(teleports ? 2 : 2 * (1 - Math.exp(-STEP / 0.08)), 4)
  expect(path.at(-1)).toBe(2)
})

test('a fast clock gains nothing, and silence stops the entity', async () => {
  const { run, steer, truth, player, world, own } = await start()
  steer({ push: 1 })
  await run(2, () => player.app.step(4 * STEP))
  expect(truth()).toBeLessThanOrEqual(2 * 5)
  expect(truth()).toBeGreaterThan(9)
  player.isFrozen = true
  await run(1.1)
  expect(world.get(own, Stick).push).toBe(0)
})

test('input that piled up in a stall does not delay the input after it for ever', async () => {
  const { run, steer, truth, player } = await start()
  player.isFrozen = true
  await run(0.4)
  player.isFrozen = false
  for (let step = 0; step < 24; step++) player.app.step(STEP)
  await run(3)
  steer({ push: 1 })
  await run(5 * STEP)
  expect(truth()).toBeGreaterThan(0)
})

test('only the owner has the input, and it can be handed on', async () => {
  const { run, world, own, other, player, rival } = await start()
  const steered = ({ world }) => [world.count(Stick), world.count(Interpolated)]
  expect([steered(player), steered(rival)].flat()).toEqual([1, 1, 1, 1])
  world.set(own, Replicated, { owner: 2 })
  await run(0.3)
  expect([steered(player), steered(rival)].flat()).toEqual([0, 0, 2, 2])
  expect(player.connection.entity).toBeNull()
  rival.world.set(rival.connection.entity, Stick, { push: 1 })
  await run(0.3)
  expect([own, other].map((entity) => world.get(entity, Stick).push)).toEqual([1, 1])
})

test('a predicted system can tell a replay from a step', async () => {
  const { run, player } = await start({ oneWay: 0.1 })
  const runs = { true: 0, false: 0 }
  const count = ({ service }) => runs[service(netPlugin).replaying]++
  player.app.addSystem({ name: 'count', phase: 'fixedUpdate', sets: ['predicted'], run: count })
  await run(1)
  expect(runs.false).toBe(60)
  // Twenty states, each a round trip of twelve steps old, and a little more.
  expect(runs.true / 20).toBeGreaterThanOrEqual(12)
  expect(runs.true / 20).toBeLessThan(16)
})
