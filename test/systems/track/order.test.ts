import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Name } from '../../../ecs/name.ts'
import { Track } from '../../../systems/track/components.ts'
import { Transform } from '../../../systems/transform/components.ts'
import { createRig, named, RUNS } from './rig.ts'

const beside = (target, x = 1) => ({ type: 'follow', target, offset: [x, 0, 0] })
const placed = (x) => Transform({ position: [x, 0, 0] })

test('any web of parents and targets settles in one frame, whatever the order of spawning', () => {
  const { app, world, positionOf } = createRig()
  const node = fc.record({
    kind: fc.constantFrom('still', 'pose', 'follow'),
    parent: fc.nat(99),
    target: fc.nat(99),
    rank: fc.nat(99),
    x: fc.integer({ min: 1, max: 99 }),
  })
  fc.assert(
    fc.property(fc.array(node, { minLength: 2, maxLength: 20, size: 'max' }), (nodes) => {
      const entities = new Map(
        nodes.toSorted((a, b) => a.rank - b.rank).map((node) => [node, world.spawn(Transform())]),
      )
      const ids = nodes.map((node) => entities.get(node))
      // Each node depends only on those before it, so the model needs one pass.
      const expected = []
      nodes.forEach(({ kind, parent, target, x }, index) => {
        const hasParent = index > 0 && parent % 3 > 0
        if (hasParent) world.setParent(ids[index], ids[parent % index])
        if (kind === 'follow' && index > 0) {
          world.add(ids[index], Track({ data: beside(world.ref(ids[target % index]), x) }))
          expected.push(expected[target % index] + x)
        } else {
          world.add(ids[index], kind === 'pose' ? Track({ data: { type: 'pose', position: [x, 0, 0] } }) : placed(x))
          expected.push((hasParent ? expected[parent % index] : 0) + x)
        }
      })
      app.step()
      expect(ids.map((e) => positionOf(e)[0])).toEqual(expected)
      for (const e of ids.toReversed()) world.despawn(e)
    }),
    { ...RUNS, numRuns: 200 },
  )
})

test('a chain of 10,000 settles in one frame', () => {
  const { app, world, play, positionOf } = createRig({ capacity: 10_001 })
  const chain = Array.from({ length: 10_000 }, (_, link) => play(beside(`${link + 1}`), named(`${link}`)))
  world.spawn(named('10000'))
  app.step()
  expect(positionOf(chain[0])).toEqual([10_000, 0, 0])
})

test('in a cycle one link lags a frame, and what hangs from it does not', () => {
  const { app, play, positionOf } = createRig()
  const all = [
    play(beside('b'), named('a')),
    play(beside('a'), named('b')),
    play(beside('a', 10)),
    play(beside('self'), named('self')),
  ]
  app.step()
  expect(all.map((e) => positionOf(e)[0])).toEqual([2, 1, 12, 1])
  app.step()
  expect(all.map((e) => positionOf(e)[0])).toEqual([4, 3, 14, 2])
})

test.each(['name', 'reference'])('it holds still once a target by %s has gone, even if the id is reused', (by) => {
  const { app, world, play, positionOf, warnings } = createRig()
  const target = world.spawn(named('sun'), placed(5))
  const e = play({ type: 'orbit', radius: 1, period: 4, center: by === 'name' ? 'sun' : world.ref(target) })
  app.step(1)
  world.despawn(target)
  expect(world.spawn(named('other'), placed(50))).toBe(target)
  app.step(1)
  expect(positionOf(e)[0]).toBe(6)
  expect(warnings).toEqual([])
})

test('a name means the first entity that has it now, and an unknown one is warned of once', () => {
  const { app, world, play, positionOf, warnings } = createRig()
  const first = world.spawn(named('decoy'), placed(10))
  const e = play(beside('mark'))
  const xAfter = (change) => {
    change()
    app.step()
    return positionOf(e)[0]
  }
  expect(xAfter(() => app.step())).toBe(0)
  expect(xAfter(() => world.spawn(named('mark'), placed(20)))).toBe(21)
  expect(xAfter(() => world.set(first, Name, { value: 'mark' }))).toBe(11)
  expect(xAfter(() => world.remove(first, Name))).toBe(21)
  expect(warnings).toEqual([expect.stringContaining('"mark"')])
})

test('it holds still under a parent whose scale is zero', () => {
  const { app, world, play } = createRig()
  world.spawn(named('mark'))
  const e = play(beside('mark'), placed(7))
  world.setParent(e, world.spawn(Transform({ scale: [0, 0, 0] })))
  app.step()
  expect(world.get(e, Transform).position).toEqual([7, 0, 0])
})
