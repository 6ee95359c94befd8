import { setTimeout } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { createRandom } from '../../../ecs/random.ts'
import { createGeometry } from '../../../geometry/geometry.ts'
import { box, plane } from '../../../geometry/primitives.ts'
import { createTriangleHit } from '../../../geometry/triangle-tree/hits.ts'
import { createTriangleTree } from '../../../geometry/triangle-tree/triangle-tree.ts'
import { sharedWorkspace } from '../../../geometry/triangle-tree/workspace.ts'
import { expectError } from '../../support/errors.ts'
import { STRATEGIES, soup } from './brute-force.ts'

const CORNERS = [0, 0, 0, 1, 0, 0, 0, 1, 0]
const DOWN = { origin: [0.25, 0.25, 2], direction: [0, 0, -1] }
const NONE = new Uint32Array(0)

// These come first, while the heap holds no other test's trees.
describe('memory', () => {
  const { heap } = sharedWorkspace()
  const blocks = () => heap.endOf.size
  async function collect() {
    setFlagsFromString('--expose-gc')
    runInNewContext('gc')()
    await setTimeout(1)
  }

  test('a refused build and a disposed tree leave nothing behind', () => {
    const before = blocks()
    const alphaMask = { image: { data: new Uint8Array(1), width: 1, height: 1 } }
    expectError(() => createTriangleTree({ positions: CORNERS }, { alphaMask }), 'INVALID_GEOMETRY', 'uvs')
    const tree = createTriangleTree(box(), { alphaMask })
    expect(blocks()).toBeGreaterThan(before)
    tree.dispose()
    expect(blocks()).toBe(before)
  })

  test('dropped trees are freed, and a disposed one is not freed again', async () => {
    // Earlier tests in this thread have dropped trees too.
    for (let round = 0; round < 3; round++) await collect()
    const before = blocks()
    const disposeTwice = (tree) => {
      tree.dispose()
      const heir = createTriangleTree(box())
      tree.dispose()
      return heir
    }
    const kept = disposeTwice(createTriangleTree(box()))
    const withKept = blocks()
    expect(Array.from({ length: 500 }, () => createTriangleTree(box())).every((tree) => tree.anyHit(DOWN))).toBe(true)
    for (let tries = 0; tries < 50 && blocks() > withKept; tries++) await collect()
    expect(blocks()).toBe(withKept)
    kept.dispose()
    expect(blocks()).toBe(before)
  })

  test('a tree outlives the growth of the heap, and changes to its arrays', () => {
    const positions = Float32Array.from(CORNERS)
    const tree = createTriangleTree({ positions })
    positions.fill(9)
    const { buffer } = heap.words
    createTriangleTree(plane({ segments: 200 })).dispose()
    expect([buffer.byteLength, tree.anyHit(DOWN)]).toEqual([0, true])
  })
})

describe.each(STRATEGIES)('%s', (strategy) => {
  test('an empty mesh has nothing to find', () => {
    const tree = createTriangleTree({ positions: [] }, { strategy })
    tree.refit([])
    expect([tree.anyHit(DOWN), tree.closestHit(DOWN, createTriangleHit())]).toEqual([false, false])
    expect(tree.trianglesInSphere([0, 0, 0], 1e18, NONE)).toBe(0)
    expect(tree.stats()).toMatchObject({ triangles: 0, nodes: 0, leaves: 0, depth: 0, cost: 0 })
  })

  test('points and lines are touched, but not hit', () => {
    const indices = Array.from({ length: 60 }, (_, corner) => (corner % 6 === 5 ? 1 : 0))
    const tree = createTriangleTree({ positions: CORNERS, indices }, { strategy })
    for (const x of [0, 0.5]) expect(tree.anyHit({ ...DOWN, origin: [x, 0, 1] })).toBe(false)
    expect(tree.anyHit({ origin: [0, 0, 0], direction: [1, 0, 0] })).toBe(false)
    expect([0, 1].map((x) => tree.trianglesInSphere([x, 0.25, 0], 0.25, NONE))).toEqual([20, 10])
  })

  test('a million coincident triangles make a balanced tree, and the first is hit', () => {
    const indices = new Uint16Array(3e6)
    for (let corner = 0; corner < indices.length; corner++) indices[corner] = corner % 3
    const tree = createTriangleTree({ positions: CORNERS, indices }, { strategy })
    const hit = createTriangleHit()
    expect(tree.closestHit(DOWN, hit) && hit).toMatchObject({ triangle: 0, distance: 2 })
    expect(tree.trianglesInBox([0, 0, 0], [1, 1, 1], NONE)).toBe(1e6)
    expect(tree.stats()).toMatchObject({ leaves: 250_000, depth: 9 })
    tree.dispose()
  })

  test('triangles that crowd towards a point do not deepen the tree past its bound', () => {
    const places = Array.from({ length: 900 }, (_, step) => Math.fround(1e18 * 0.88 ** step))
    const positions = places.flatMap((x) => [x, 0, 0, x, x, 0, x, 0, x])
    const tree = createTriangleTree({ positions }, { strategy })
    expect(tree.stats().depth).toBeLessThanOrEqual(32)
    const hit = createTriangleHit()
    const found = places.map(
      (x) => tree.closestHit({ origin: [x * 0.99, 0, 0], direction: [1, 0, 0] }, hit) && hit.triangle,
    )
    expect(found).toEqual(places.map((_, index) => index))
  })
})

test('statistics follow the shape of the tree', () => {
  // Two leaves of 1 × 1 in a root of 4 × 1.
  const pair = [0, 3].flatMap((x) =>
    Array(4)
      .fill([x, 0, 0, x + 1, 0, 0, x, 1, 0])
      .flat(),
  )
  const bytes = 64 + 128 + 2 * 160 + 8 * (36 + 12)
  const stats = { triangles: 8, nodes: 1, leaves: 2, depth: 1, bytes, cost: 1.5 }
  expect(createTriangleTree({ positions: pair }).stats()).toEqual(stats)

  const mesh = soup(createRandom(), 3000)
  const [sah, ...fast] = STRATEGIES.map((strategy) => createTriangleTree(mesh, { strategy }))
  const { cost } = sah.stats()
  for (const tree of fast) expect(tree.stats().cost).toBeGreaterThan(cost)
  sah.refit(soup(createRandom(2), 3000).positions)
  expect(sah.stats().cost).toBeGreaterThan(cost)
})

test('a ray with no direction misses, and a miss leaves the hit alone', () => {
  const hit = createTriangleHit()
  expect(createTriangleTree(box()).closestHit({ origin: [0, 0, 0.5], direction: [0, 0, 0] }, hit)).toBe(false)
  expect(hit).toEqual(createTriangleHit())
})

test('bad meshes and options are refused', () => {
  const build = (source, options) => () => createTriangleTree(source, options)
  expectError(build(undefined), 'INVALID_ARGUMENT', 'createTriangleTree')
  expectError(build({}), 'INVALID_GEOMETRY', 'positions')
  expectError(build({ positions: CORNERS, index: [] }), 'INVALID_ARGUMENT', '"indices"')
  expectError(build({ positions: CORNERS, indices: [0, 1, 3] }), 'INVALID_GEOMETRY', 'indices[2]')
  expectError(build({ positions: CORNERS, indices: [0, 1] }), 'INVALID_GEOMETRY', 'whole triangles')
  expectError(build({ positions: CORNERS.with(4, NaN) }), 'INVALID_GEOMETRY', 'positions[4]')
  expectError(build({ positions: CORNERS.with(4, 1e19) }), 'LIMIT_EXCEEDED', 'positions[4]')
  expectError(build({ positions: CORNERS, indices: { length: 3e7 } }), 'LIMIT_EXCEEDED', '8388608')
  expectError(build(createGeometry({ positions: CORNERS, topology: 'points' })), 'INVALID_GEOMETRY', 'points')
  expectError(build(box(), { strategy: 'medain' }), 'INVALID_ARGUMENT', '"median"')
  const image = { data: new Uint8Array(4), width: 2, height: 2 }
  expectError(build(box(), { alphaMask: {} }), 'INVALID_ARGUMENT', 'image.width')
  expectError(build(box(), { alphaMask: { image: { ...image, width: 3 } } }), 'INVALID_ARGUMENT', '4 bytes')
  expectError(build(box(), { alphaMask: { image, wrap: ['clamp'] } }), 'INVALID_ARGUMENT', 'wrap')
  expectError(build(box(), { alphaMask: { image, cutoff: NaN } }), 'INVALID_ARGUMENT', 'cutoff')
})

test('bad queries and refits are refused, and change nothing', () => {
  const tree = createTriangleTree({ positions: CORNERS })
  const triangles = Int32Array.of(7, 7)
  expectError(() => tree.anyHit(), 'INVALID_ARGUMENT', 'origin')
  expectError(() => tree.anyHit({ ...DOWN, direction: [0, NaN, 1] }), 'NOT_FINITE', 'direction[1]')
  expectError(() => tree.anyHit(DOWN, { far: NaN }), 'INVALID_ARGUMENT', 'far')
  expectError(() => tree.anyHit(DOWN, { near: -1 }), 'INVALID_ARGUMENT', 'near')
  expectError(() => tree.anyHit(DOWN, { faces: 'fornt' }), 'INVALID_ARGUMENT', '"front"')
  expectError(() => tree.closestHit(DOWN, { far: 1 }), 'INVALID_ARGUMENT', 'createTriangleHit')
  expectError(() => tree.closestHits(new Float32Array(7), { triangles }), 'INVALID_ARGUMENT', 'six')
  expectError(() => tree.closestHits(new Float32Array(18), { triangles }), 'INVALID_ARGUMENT', 'needs 3')
  expectError(() => tree.closestHits(new Float32Array(12).fill(NaN, 8), { triangles }), 'NOT_FINITE', 'rays[8]')
  expectError(() => tree.anyHits(new Float32Array(6), []), 'INVALID_ARGUMENT', 'Uint8Array')
  expectError(() => tree.trianglesInBox([0, 2, 0], [1, 1, 1], NONE), 'INVALID_ARGUMENT', 'above')
  expectError(() => tree.trianglesInSphere([0, 0, 0], -1, NONE), 'INVALID_ARGUMENT', 'radius')
  expectError(() => tree.refit([1, 2, 3]), 'INVALID_GEOMETRY', '9 numbers')
  expectError(() => tree.refit(Array(9).fill(5).with(8, Infinity)), 'NOT_FINITE', 'positions[8]')
  expect([...triangles, tree.anyHit(DOWN)]).toEqual([7, 7, true])
})

test('a disposed tree refuses everything', () => {
  const tree = createTriangleTree({ positions: CORNERS })
  tree.dispose()
  const uses = [
    () => tree.closestHit(DOWN, createTriangleHit()),
    () => tree.anyHit(DOWN),
    () => tree.closestHits(new Float32Array(0), { triangles: new Int32Array(0) }),
    () => tree.anyHits(new Float32Array(0), new Uint8Array(0)),
    () => tree.trianglesInBox([0, 0, 0], [1, 1, 1], NONE),
    () => tree.trianglesInSphere([0, 0, 0], 1, NONE),
    () => tree.refit(CORNERS),
    () => tree.stats(),
  ]
  for (const use of uses) expectError(use, 'DISPOSED', 'triangle tree')
})
