import { expect, test } from 'vitest'
import { Name } from '../../ecs/name.ts'
import { PoseKeeper, World } from '../../ecs/world.ts'
import { expectError } from '../support/errors.ts'
import { expectRefusal } from './fixtures.ts'

function createChain(length) {
  const world = new World({ capacity: length })
  const chain = Array.from({ length }, (_, depth) => world.spawn(Name({ value: `link ${depth}` })))
  for (let depth = 1; depth < length; depth++) world.setParent(chain[depth], chain[depth - 1])
  return { world, chain }
}

test('a tree 10,000 deep can be searched, guarded, split and despawned', () => {
  const { world, chain } = createChain(10_000)
  expect(world.find('link 9999', chain[0])).toBe(chain[9999])
  expectError(() => world.setParent(chain[0], chain[9999]), 'PARENT_CYCLE')
  world.setParent(chain[9990], null)
  world.despawn(chain[0])
  expect(world.query()).toEqual(chain.slice(9990))
})

test('a cycle is refused by name', () => {
  const { world, chain } = createChain(3)
  const cycle = 'entity 1 ("link 0") a child of its own descendant, entity 3 ("link 2")'
  expectRefusal(world, () => world.setParent(chain[0], chain[2]), 'PARENT_CYCLE', cycle)
  expectRefusal(world, () => world.setParent(chain[1], chain[1]), 'PARENT_CYCLE', 'itself')
})

test('the pose keeper is asked, on request, while the old parent is still in place', () => {
  const { world, chain } = createChain(3)
  const calls = []
  world.setResource(PoseKeeper, (child, parent) => calls.push([child, world.parentOf(child), parent]))
  world.setParent(chain[2], chain[0], { keepWorldPose: true })
  world.setParent(chain[2], null)
  expect(calls).toEqual([[chain[2], chain[1], chain[0]]])
})

test('a reparenting that cannot be done as asked is not done', () => {
  const { world, chain } = createChain(2)
  const unparent = (options) => () => world.setParent(chain[1], null, options)
  expectRefusal(world, unparent({ keepWorldPose: true }), 'MISSING_RESOURCE', 'PoseKeeper')
  expectRefusal(world, unparent({ keepWorld: true }), 'INVALID_ARGUMENT', 'Did you mean "keepWorldPose"?')
  expectRefusal(world, unparent(true), 'INVALID_ARGUMENT', 'object of options')
})
