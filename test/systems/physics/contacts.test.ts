import { expect, test } from 'vitest'
import { Transform } from '../../../index.ts'
import { Body, Character, Collider } from '../../../systems/physics/index.ts'
import { expectNear, openYard } from './yard.ts'

function listen() {
  const yard = openYard()
  const heard = []
  yard.app.events.on('contact', ({ a, b, statusA, statusB }, name) => {
    heard.push([name.slice(8), a, b, statusA, statusB].join(' ').trim())
  })
  const hear = (steps = 1) => {
    yard.run(steps)
    return heard.splice(0)
  }
  return { ...yard, hear }
}

test.each([true, false])(
  'a bounce begins with its point, normal and impulse, and ends (floor first: %s)',
  (isFloorFirst) => {
    const { app, world, floor, block, hear } = listen()
    const early = isFloorFirst && floor()
    const body = world.spawn(
      Transform({ position: [3, 1.5, 4] }),
      Body({ mass: 2, gravityScale: 0, velocity: [0, -6, 0] }),
    )
    const part = block([0, 0, 0], [1, 1, 1], { shape: 'sphere', bounce: 0.5 })
    world.setParent(part, body)
    const ground = early || floor()
    const impacts = []
    app.events.on('contact.begin', (payload) => void impacts.push(payload))
    const [a, b] = isFloorFirst ? [ground, part] : [part, ground]
    expect(hear(30)).toEqual([`begin ${a} ${b}`, `end ${a} ${b} present present`])
    const [impact] = impacts
    expect([impact.bodyA, impact.bodyB]).toEqual(isFloorFirst ? [ground, body] : [body, ground])
    expectNear(impact.point, [3, 0, 4], 0.05)
    expectNear([...impact.normal, impact.impulse, impact.speed], [0, isFloorFirst ? 1 : -1, 0, 2 * 9, 6], 0.01)
  },
)

test('a contact lasts through sleep and a change of shape or type, and ends with either side', () => {
  const { world, floor, crate, hear, physics } = listen()
  const ground = floor()
  const [first, second] = [crate([0, 0.5, 0]), crate([3, 0.5, 0])]
  expect(hear(200)).toEqual(['begin 1 2', 'begin 1 3'])
  world.set(first, Collider, { shape: 'sphere' })
  world.set(second, Body, { canSleep: false })
  expect(hear(5)).toEqual([])
  expect([physics.areTouching(first, ground), physics.areTouching(first, second)]).toEqual([true, false])

  world.despawn(first)
  expect(crate([0, 0.5, 0])).toBe(first)
  expect(physics.areTouching(first, ground)).toBe(false)
  expect(hear()).toEqual(['end 1 2 present despawned', 'begin 1 2'])
  world.remove(ground, Collider)
  expect(hear(2)).toEqual(['end 1 2 removed present', 'end 1 3 removed present'])
})

test('a handler may despawn, and then neither the begin nor the end of a later contact is sent', () => {
  const { app, world, block, crate, hear } = listen()
  const body = crate([0, 0.5, 0])
  for (const x of [-0.5, 0.5]) block([x, -0.5, 0], [1, 1, 1])
  app.events.on('contact.begin', () => world.despawn(body))
  expect(hear(3)).toEqual(['begin 1 2', 'end 1 2 despawned present'])
})

test('a character touches its floor, a wall and another character', () => {
  const { world, floor, block, hero, hear } = listen()
  floor()
  block([2, 2, 0], [1, 4, 4])
  const walker = hero([0, 0.01, 0], { move: [3, 0, 0] })
  expect(hear(60)).toEqual(['begin 1 3', 'begin 2 3'])
  hero([-1, 0.01, 0])
  world.set(walker, Character, { move: [-3, 0, 0] })
  expect(hear(45)).toEqual(['begin 1 4', 'end 2 3 present present', 'begin 3 4'])
})
