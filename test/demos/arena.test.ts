import { type App, createApp, type Entity, Transform } from 'colonnade'
import { expect, onTestFinished, test } from 'vitest'
import { RESULTS_SECONDS, ROUND_SECONDS } from '../../demos/arena/rules/match.ts'
import { rules } from '../../demos/arena/rules/plugin.ts'
import { CRAFT_RADIUS, TOP_SPEED } from '../../demos/arena/shared/flight.ts'
import { ARENA_RADIUS, COVER, clearance, PADS, STARTS } from '../../demos/arena/shared/map.ts'
import { Bolt, Controls, Craft, Hull, Match, Pickup, Pilot } from '../../demos/arena/shared/protocol.ts'

const [EAST, SOUTH, WEST] = [-Math.PI / 2, Math.PI, Math.PI / 2]

function open(places: number) {
  const app = createApp({ capacity: 1024 }).use(rules)
  onTestFinished(() => app.dispose())
  const arena = app.service(rules)
  arena.places = places
  const impacts: string[] = []
  app.events.on('arena.impact', ({ kind }) => void impacts.push(kind))
  function place(x: number, z: number): Entity {
    const craft = arena.enter('')
    app.world.set(craft, Transform, { position: [x, 0, z] })
    app.world.set(craft, Hull, { grace: 0 })
    return craft
  }
  return { app, world: app.world, arena, impacts, place }
}

function run(app: App, seconds: number, each = () => {}): void {
  for (let step = 0; step < seconds * 60; step++) {
    app.step()
    each()
  }
}

test('clearance agrees with points sampled along every wall, and starts and pads are free', () => {
  const { random } = open(0).app
  for (let trial = 0; trial < 100; trial++) {
    const [x, z] = [random.range(-30, 30), random.range(-30, 30)]
    const distances = COVER.flatMap(({ from, to, radius }) =>
      Array.from({ length: 201 }, (_, i) => {
        const [atX, atZ] = [0, 2].map((axis) => from[axis] + ((to[axis] - from[axis]) * i) / 200)
        return Math.hypot(x - atX, z - atZ) - radius
      }),
    )
    expect(clearance(x, z)).toBeCloseTo(Math.min(ARENA_RADIUS - Math.hypot(x, z), ...distances), 1)
  }
  for (const [x, , z] of [...STARTS, ...PADS.map((pad) => pad.position)]) expect(clearance(x, z)).toBeGreaterThan(2)
})

test('no input, however large, makes a craft faster or its gun quicker', () => {
  const { app, world, place } = open(0)
  const craft = place(-8, 3)
  world.set(craft, Controls, { x: 3e38, aim: 1e30, fire: true })
  run(app, 0.6)
  expect(world.get(craft, Craft).velocity[0]).toBeGreaterThan(TOP_SPEED * 0.9)
  expect(world.get(craft, Craft).velocity[0]).toBeLessThanOrEqual(TOP_SPEED)
  expect(world.count(Bolt)).toBeLessThanOrEqual(3)
})

test('four hits wreck a craft and score, and it comes back whole, elsewhere and safe', () => {
  const { app, world, place, impacts } = open(0)
  const [red, blue] = [place(-5, 3), place(5, 3)]
  world.set(red, Controls, { aim: EAST, fire: true })
  run(app, 1.5)
  expect(impacts.filter((kind) => kind !== 'wall')).toEqual(['hit', 'hit', 'hit', 'kill'])
  expect([world.get(red, Pilot).kills, world.get(blue, Pilot).deaths]).toEqual([1, 1])
  run(app, 2.2)
  expect(world.get(blue, Hull).health).toBe(4)
  expect(world.get(blue, Hull).grace).toBeGreaterThan(0)
  expect(Math.hypot(...world.get(blue, Transform).position)).toBeCloseTo(28)
})

test('cover stops bolts', () => {
  const { app, world, place, impacts } = open(0)
  const [red] = [place(0, 4), place(0, 10.5)]
  world.set(red, Controls, { aim: SOUTH, fire: true })
  run(app, 1)
  expect(new Set(impacts)).toEqual(new Set(['wall']))
})

test('a dash sends a bolt back, and rams for two, once', () => {
  const { app, world, place, impacts } = open(0)
  const [red, blue] = [place(-5, 3), place(8, 3)]
  world.set(red, Controls, { aim: EAST, fire: true })
  world.set(blue, Controls, { aim: WEST, dash: true })
  app.step()
  world.set(red, Controls, { fire: false })
  world.set(blue, Controls, { dash: false })
  run(app, 2)
  expect(impacts).toEqual(['parry', 'hit'])
  expect([world.get(red, Hull).health, world.get(blue, Hull).health]).toEqual([3, 4])

  world.set(blue, Transform, { position: [0, 0, 3] })
  world.set(blue, Controls, { dash: true })
  run(app, 1)
  expect(world.get(red, Hull).health).toBe(1)
})

test('a shield takes three hits, a triple fires three bolts, and a pickup takes a while to return', () => {
  const { app, world, place, impacts } = open(0)
  const [x, , z] = PADS.find((pad) => pad.kind === 'shield').position
  const [red, blue] = [place(0, 0), place(x, z)]
  app.step()
  expect(world.get(blue, Hull).shield).toBe(3)
  world.set(blue, Transform, { position: [5, 0, 3] })
  world.set(red, Transform, { position: [-6, 0, 3] })
  world.set(red, Controls, { aim: EAST, fire: true })
  app.step()
  expect(world.count(Bolt)).toBe(3)
  run(app, 1)
  expect(impacts.filter((kind) => kind === 'block' || kind === 'hit')).toEqual(['block', 'block', 'block', 'hit'])
  const waiting = () => world.query(Pickup).filter((e) => !world.get(e, Pickup).isReady).length
  expect(waiting()).toBe(2)
  run(app, 10)
  expect(waiting()).toBe(0)
})

test('bots give up their places to players and take them back, and no seat is shared', () => {
  const { app, world, arena } = open(4)
  const pilots = () => world.query(Pilot).map((e) => world.get(e, Pilot))
  app.step()
  expect(pilots().map(({ name }) => name)).toEqual(['Bot 1', 'Bot 2', 'Bot 3', 'Bot 4'])
  const players = Array.from({ length: 16 }, () => arena.enter('  '))
  app.step()
  expect(pilots().filter(({ isBot, name }) => !isBot && /^Pilot \d+$/.test(name))).toHaveLength(16)
  expect(new Set(pilots().map(({ seat }) => seat))).toEqual(new Set(players.keys()))
  for (const craft of players.slice(1)) world.despawn(craft)
  app.step()
  expect(pilots().filter(({ isBot }) => isBot)).toHaveLength(3)
})

test('sixteen bots play a round: all score, none gets into a wall, and the next round starts afresh', () => {
  const { app, world, impacts } = open(16)
  const { x, z } = world.store(Transform).position
  const scores = (field: 'kills' | 'deaths') => world.query(Pilot).map((e) => world.get(e, Pilot)[field])
  const total = (counts: number[]) => counts.reduce((sum, count) => sum + count)
  let tightest = Infinity
  run(app, ROUND_SECONDS + 0.5, () => {
    for (const e of world.query(Craft)) tightest = Math.min(tightest, clearance(x[e], z[e]))
  })
  expect(tightest).toBeGreaterThan(CRAFT_RADIUS - 0.01)
  expect(new Set(impacts)).toEqual(new Set(['wall', 'parry', 'block', 'hit', 'kill', 'pickup']))
  const kills = scores('kills')
  expect(Math.min(...kills)).toBeGreaterThan(0)
  expect(total(kills)).toBe(total(scores('deaths')))

  run(app, RESULTS_SECONDS - 1)
  expect([world.get(world.first(Match), Match).isOver, scores('kills')]).toEqual([true, kills])
  run(app, 1)
  expect([world.get(world.first(Match), Match).isOver, total(scores('kills'))]).toEqual([false, 0])
})
