import { expect, test } from 'vitest'
import { createRandom } from '../../../index.ts'
import { Quadtree } from '../../../systems/terrain/stream/quadtree.ts'
import { BLOCKED } from '../../../systems/terrain/stream/tiles.ts'

/** Pairs of leaves that overlap, or that touch and are too many levels apart to be stitched. */
function misfits(leaves) {
  const tasks = Array.from(leaves, ({ task }) => task)
  const shared = (a, b, axis) =>
    Math.min((a[axis] + 1) * 2 ** a.layer, (b[axis] + 1) * 2 ** b.layer) -
    Math.max(a[axis] * 2 ** a.layer, b[axis] * 2 ** b.layer)
  function fit(a, b) {
    const [alongX, alongZ] = [shared(a, b, 'x'), shared(a, b, 'z')]
    if (alongX < 0 || alongZ < 0) return true
    return alongX * alongZ === 0 && Math.abs(a.layer - b.layer) <= (alongX + alongZ > 0 ? 1 : 2)
  }
  return tasks.flatMap((a, index) => tasks.slice(0, index).filter((b) => !fit(a, b)))
}

test.each([1, 1.7])('leaves fit each other and their pool, in whatever order they arrive: detail %d', (detail) => {
  const random = createRandom(4)
  const leaves = new Set()
  const painter = { draw: (chunk) => leaves.add(chunk), erase: (chunk) => leaves.delete(chunk) }
  const tree = new Quadtree(64, 1700, detail, painter)
  const from = { x: 0, z: 0, altitude: 0 }
  let steps = []
  for (let hop = 0; hop < 40; hop++) {
    const reach = random.pick([30, 300, 3000])
    from.x += random.range(-reach, reach)
    from.z += random.range(-reach, reach)
    from.altitude = random.pick([0, 0, 200])
    steps = []
    tree.plan(from, steps)
    for (let round = 0; round < 4; round++)
      steps = steps.filter((step) => random.next() < 0.5 || step.take() === BLOCKED)
    tree.redraw()
    expect(misfits(leaves)).toEqual([])
    expect(leaves.size).toBeLessThanOrEqual(tree.mostLeaves)
  }
  // None waits for ever.
  for (let round = 0; round < 10; round++) steps = steps.filter((step) => step.take() === BLOCKED)
  expect(steps).toEqual([])
})
