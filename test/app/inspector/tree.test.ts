import fc from 'fast-check'
import { expect, test } from 'vitest'
import { componentsFor, labelOf } from '../../../app/devtools/inspector/entities/components.ts'
import { EntityTree } from '../../../app/devtools/inspector/entities/tree.ts'
import { World } from '../../../ecs/world.ts'
import { box, defineComponent, Light, Mesh, Name } from '../../../index.ts'

const Flight = defineComponent('Flight')
const NAMES = ['Crate', 'crate 2', 'Lantern', 'a.*(']

/** What each word should match, written the slow way. */
const WORDS = {
  CRATE: (world, e) => /^crate/i.test(nameOf(world, e)),
  '.*(': (world, e) => nameOf(world, e) === 'a.*(',
  light: (world, e) => world.has(e, Light) || world.has(e, Flight),
  'has:Light': (world, e) => world.has(e, Light),
  'has:fl': (world, e) => world.has(e, Flight),
  'name:n': (world, e) => nameOf(world, e) === 'Lantern',
  '-crate': (world, e) => !/^crate/i.test(nameOf(world, e)),
  '#2': (_, e) => e === 2,
  2: (world, e) => e === 2 || nameOf(world, e) === 'crate 2',
  '#99999999999': () => false,
}

const nameOf = (world, e) => (world.has(e, Name) ? world.get(e, Name).value : '')

function rowsOf(tree) {
  tree.update()
  return Array.from({ length: tree.count }, (_, row) => tree.at(row))
}

test('the rows and a search follow a changing world', () => {
  const changes = fc.array(fc.tuple(fc.nat(6), fc.nat(), fc.nat()), { minLength: 30, maxLength: 80 })
  const property = fc.property(
    changes,
    fc.subarray(Object.keys(WORDS), { minLength: 1, maxLength: 2 }),
    (all, words) => {
      const world = new World({ capacity: 128 })
      world.register(Light)
      const [tree, searched] = [new EntityTree(world), new EntityTree(world)]
      const unfolded = new Set()
      const keyOf = (e) => world.ref(e).generation
      const below = (e) => [e, ...(unfolded.has(keyOf(e)) ? world.childrenOf(e).flatMap(below) : [])]
      searched.setSearch(` ${words.join('  ')} `)
      for (const [kind, a, b] of all) {
        const target = world.query()[a % world.count()]
        if (kind < 3 || !target) {
          const spawned = world.spawn([Light, Flight, Name][b % 3])
          if (target && kind > 0) world.setParent(spawned, target)
        } else if (kind === 3) world.despawn(target)
        else if (kind === 4) world.add(target, Name({ value: NAMES[b % NAMES.length] }))
        else {
          tree.setUnfolded(target, true)
          unfolded.add(keyOf(target))
        }
        const alive = world.query()
        expect(rowsOf(tree)).toEqual(alive.filter((e) => world.parentOf(e) === null).flatMap(below))
        expect(rowsOf(searched)).toEqual(alive.filter((e) => words.every((word) => WORDS[word](world, e))))
      }
    },
  )
  fc.assert(property, { seed: 1, numRuns: 60 })
})

test('the end of a chain of 20,000 can be revealed', () => {
  const world = new World({ capacity: 20_000 })
  let last = world.spawn()
  while (world.count() < 20_000) {
    const child = world.spawn()
    world.setParent(child, last)
    last = child
  }
  const tree = new EntityTree(world)
  expect(rowsOf(tree)).toEqual([1])
  tree.reveal(last)
  tree.update()
  expect([tree.rowOf(last), tree.indentOf(3), tree.indentOf(last)]).toEqual([19_999, 2, 12])
})

test('an entity goes by its name, or else by its most telling component', () => {
  const world = new World({ capacity: 8 })
  const bird = world.spawn(Mesh({ geometry: box() }), Flight())
  expect(labelOf(world, bird)).toEqual({ title: 'Flight', isNamed: false, others: ['Mesh', 'box'] })
  expect(labelOf(world, world.spawn(Name({ value: 'sun' }), Light({ type: 'spot' }))).others).toEqual(['Light', 'spot'])
  expect(componentsFor(world, bird).map(({ name }) => name)).toEqual([
    'Dynamic',
    'Interpolated',
    'Light',
    'Name',
    'Static',
  ])
})
