import { expect, test } from 'vitest'
import { createRandom } from '../../../ecs/random.ts'
import { torus } from '../../../geometry/round-shapes.ts'
import { createTriangleHit } from '../../../geometry/triangle-tree/hits.ts'
import { createTriangleTree } from '../../../geometry/triangle-tree/triangle-tree.ts'
import { allHits, forAllTrees, pointIn, soup, touchesBox, touchesSphere, trianglesOf } from './brute-force.ts'

const closeTo = (value) => expect.closeTo(value, 3)

/** Of any length, and often along an axis or in the plane of two, with zeros of either sign. */
function randomRay(random) {
  const origin = pointIn(random, 1.5)
  const length = random.pick([0.1, 1, 30])
  const direction = pointIn(random, length).map((part) => (random.next() < 0.25 ? random.pick([0, -0]) : part))
  return { origin, direction }
}

function randomOptions(random) {
  const limits = random.pick([{}, {}, { near: random.next() }, { far: random.next() }, { near: 0.25, far: 2 }])
  return { ...limits, faces: random.pick(['both', 'front', 'back']) }
}

test('closest and any hits agree with brute force', () => {
  const hit = createTriangleHit()
  let hitCount = 0
  forAllTrees((tree, triangles, random) => {
    for (let count = 0; count < 30; count++) {
      const [ray, options] = [randomRay(random), randomOptions(random)]
      const [expected] = allHits(triangles, ray, options)
      expect([tree.closestHit(ray, hit, options), tree.anyHit(ray, options)]).toEqual([!!expected, !!expected])
      if (!expected) continue
      hitCount++
      const { distance, barycentrics, normal } = expected
      expect(hit).toEqual({
        ...expected,
        distance: closeTo(distance),
        barycentrics: barycentrics.map(closeTo),
        normal: normal.map(closeTo),
      })
    }
  })
  expect(hitCount).toBeGreaterThan(500)
})

test.each([0, 1, 700])('a batch of %i rays answers as single rays do', (count) => {
  const random = createRandom(count)
  const tree = createTriangleTree(soup(random, 150))
  const options = { near: 0.01, far: 9, faces: 'front' }
  const rays = Array.from({ length: count }, () => randomRay(random))
  const miss = { triangle: -1, distance: Infinity, barycentrics: [0, 0, 0], normal: [0, 0, 0] }
  const singles = rays.map((ray) => {
    const hit = createTriangleHit()
    return tree.closestHit(ray, hit, options) ? hit : miss
  })
  const expected = {
    triangles: Int32Array.from(singles, (hit) => hit.triangle),
    distances: Float32Array.from(singles, (hit) => hit.distance),
    barycentrics: Float32Array.from(singles.flatMap((hit) => hit.barycentrics)),
    normals: Float32Array.from(singles.flatMap((hit) => hit.normal)),
  }
  const flags = Uint8Array.from(singles, (hit) => hit !== miss)
  const hitCount = flags.filter(Boolean).length

  const batch = Float32Array.from(rays.flatMap(({ origin, direction }) => [...origin, ...direction]))
  const out = Object.fromEntries(Object.entries(expected).map(([name, array]) => [name, array.slice().fill(7)]))
  const outFlags = flags.slice().fill(7)
  expect([tree.closestHits(batch, out, options), tree.anyHits(batch, outFlags, options)]).toEqual([hitCount, hitCount])
  expect([out, outFlags]).toEqual([expected, flags])
  expect(tree.closestHits(batch, { triangles: out.triangles }, options)).toBe(hitCount)
})

test('a batch that is large enough to be cut up and sorted answers as single rays do', () => {
  const random = createRandom(8)
  const tree = createTriangleTree(torus({ radius: 1, segments: 200, tubeSegments: 60 }))
  const rays = new Float32Array(140_000 * 6).map((_, at) => (at % 17 === 0 ? 0 : random.range(-2, 2)))
  const hit = createTriangleHit()
  const expected = new Int32Array(140_000).map((_, at) => {
    const ray = { origin: rays.subarray(at * 6, at * 6 + 3), direction: rays.subarray(at * 6 + 3, at * 6 + 6) }
    return tree.closestHit(ray, hit) ? hit.triangle : -1
  })
  const [triangles, flags] = [new Int32Array(140_000), new Uint8Array(140_000)]
  expect(tree.closestHits(rays, { triangles })).toBeGreaterThan(5000)
  tree.anyHits(rays, flags)
  expect(expected.findIndex((triangle, at) => triangle !== triangles[at] || triangle >= 0 !== !!flags[at])).toBe(-1)
})

test('triangles in boxes and spheres agree with brute force', () => {
  const out = new Uint32Array(200)
  const listed = (count) => [...out.slice(0, count).sort()]
  let total = 0
  forAllTrees((tree, triangles, random) => {
    const those = (touches) => triangles.flatMap((triangle, index) => (touches(triangle) ? [index] : []))
    for (let count = 0; count < 6; count++) {
      const min = pointIn(random, 1.2)
      const max = min.map((low) => Math.fround(low + random.next() ** 2))
      const radius = Math.fround(random.next() ** 2)
      const inBox = those((triangle) => touchesBox(triangle, min, max))
      expect(listed(tree.trianglesInBox(min, max, out))).toEqual(inBox)
      expect(listed(tree.trianglesInSphere(min, radius, out))).toEqual(those((it) => touchesSphere(it, min, radius)))
      total += inBox.length
    }
  })
  expect(total).toBeGreaterThan(1000)
})

test('touching counts, and so do both limits of a ray', () => {
  const tree = createTriangleTree({ positions: [0, 0, 0, 4, 0, 0, 0, 4, 0] })
  const none = new Uint32Array(0)
  const inBox = (min) => tree.trianglesInBox(min, [1e18, 1e18, 1e18], none)
  expect([inBox([2, 2, 0]), inBox([2.001, 2, 0]), inBox([0, 0, 0.001])]).toEqual([1, 0, 0])
  const inSphere = (center, radius) => tree.trianglesInSphere(center, radius, none)
  expect([inSphere([1, 1, 2], 2), inSphere([1, 1, 2], 1.999), inSphere([-3, -4, 0], 5)]).toEqual([1, 0, 1])
  expect([inSphere([1, 1, 0], 0), inSphere([3, 3, 0], 0)]).toEqual([1, 0])
  const ray = { origin: [1, 1, 6], direction: [0, 0, -2] }
  const limits = [{ near: 3, far: 3 }, { far: 2.999 }, { near: 3.001 }, { near: 4, far: 2 }, { near: Infinity }]
  expect(limits.map((options) => tree.anyHit(ray, options))).toEqual([true, false, false, false, false])
})

test('a list that is too short is filled, and the count is still whole', () => {
  const out = new Uint32Array(8).fill(99)
  expect(createTriangleTree(soup(createRandom(), 50)).trianglesInSphere([0, 0, 0], 9, out.subarray(0, 5))).toBe(50)
  expect(new Set(out.slice(0, 5).filter((triangle) => triangle < 50)).size).toBe(5)
  expect([...out.slice(5)]).toEqual([99, 99, 99])
})

const FOLDS = {
  repeat: (texel, size) => ((texel % size) + size) % size,
  clamp: (texel, size) => Math.max(0, Math.min(texel, size - 1)),
  mirror: (texel, size) =>
    texel < 0 ? FOLDS.mirror(-1 - texel, size) : texel < size ? texel : FOLDS.mirror(2 * size - 1 - texel, size),
}

test.each([
  ['repeat', 1],
  ['mirror', 4],
  [['clamp', 'repeat'], 1],
  [['mirror', 'clamp'], 4],
])('rays pass through the holes of a mask that wraps by %s, of %i channels', (wrap, channels) => {
  const random = createRandom(3)
  const mesh = soup(random, 120)
  const uvs = Float32Array.from({ length: 120 * 6 }, () => random.range(-2, 3))
  const image = { width: 5, height: 3, data: Uint8Array.from({ length: 15 * channels }, () => random.int(0, 255)) }
  const [foldU, foldV] = [wrap, wrap].flat().map((mode) => FOLDS[mode])
  const isSolid = ({ triangle, barycentrics }) => {
    const [x, y] = [5, 3].map((size, axis) =>
      barycentrics.reduce(
        (sum, share, at) => sum + size * share * uvs[mesh.indices[triangle * 3 + at] * 2 + axis],
        -0.5,
      ),
    )
    let alpha = 0
    for (const column of [Math.floor(x), Math.floor(x) + 1]) {
      for (const row of [Math.floor(y), Math.floor(y) + 1]) {
        const texel = image.data[(foldV(row, 3) * 5 + foldU(column, 5)) * channels + channels - 1]
        alpha += (texel / 255) * (1 - Math.abs(x - column)) * (1 - Math.abs(y - row))
      }
    }
    return alpha >= 0.55
  }
  const tree = createTriangleTree({ ...mesh, uvs }, { alphaMask: { image, wrap, cutoff: 0.55 } })
  const triangles = trianglesOf(mesh)
  const hit = createTriangleHit()
  const closest = (ray, options) => (tree.closestHit(ray, hit, options) ? hit.triangle : undefined)
  let passed = 0
  for (let count = 0; count < 400; count++) {
    const ray = randomRay(random)
    const hits = allHits(triangles, ray)
    const solid = hits.find(isSolid)
    expect([closest(ray), tree.anyHit(ray)]).toEqual([solid?.triangle, !!solid])
    expect(closest(ray, { alphaTest: false })).toBe(hits[0]?.triangle)
    if (solid && solid !== hits[0]) passed++
  }
  expect(passed).toBeGreaterThan(10)
})
