import { expect, test } from 'vitest'
import { createRandom } from '../../../ecs/random.ts'
import { plane } from '../../../geometry/primitives.ts'
import { createTriangleHit } from '../../../geometry/triangle-tree/hits.ts'
import { createTriangleTree } from '../../../geometry/triangle-tree/triangle-tree.ts'
import { pointIn, STRATEGIES } from './brute-force.ts'

const CELLS = 8

/** A closed cube from -1 to 1, with a grid on each face. `place` moves each vertex. */
function closedMesh(place) {
  const positions = []
  for (let face = 0; face < 6; face++) {
    for (let cell = 0; cell < CELLS ** 2; cell++) {
      for (const corner of [0, 1, 3, 0, 3, 2]) {
        const across = [(cell % CELLS) + (corner & 1), Math.floor(cell / CELLS) + (corner >> 1)]
        const point = [(face & 1) * CELLS, ...across].map((step) => (step * 2) / CELLS - 1)
        positions.push(...place([0, 1, 2].map((axis) => point[(axis + (face >> 1)) % 3])))
      }
    }
  }
  return Float32Array.from(positions)
}

/** Every vertex, and two points of every edge. */
function seamsOf(positions) {
  const vertex = (corner) => [...positions.subarray(corner * 3, corner * 3 + 3)]
  return Array.from({ length: positions.length / 3 }, (_, corner) => {
    const [from, to] = [vertex(corner), vertex(corner % 3 === 2 ? corner - 2 : corner + 1)]
    return [0, 0.5, 0.3].map((share) => from.map((start, axis) => start + (to[axis] - start) * share))
  }).flat()
}

const SHAPES = { cube: (point) => point, ball: (point) => point.map((part) => part / Math.hypot(...point)) }
const PLACES = [
  [1, 0],
  [1e-12, 0],
  [1e15, 0],
  [1, 1000],
  [3, 100_000],
  [700, -3e7],
]

test.each(Object.keys(SHAPES).flatMap((shape) => PLACES.map((place) => [shape, ...place])))(
  'no ray slips through the seams of a %s of size %d, %d from the origin',
  (shape, size, offset) => {
    const random = createRandom(5)
    const place = (point) => point.map((part, axis) => Math.fround(part * size + offset * [1, -0.7, 0.3][axis]))
    const positions = closedMesh((point) => place(SHAPES[shape](point)))
    const towards = (origin, target) => [...origin, ...target.map((part, axis) => part - origin[axis])]
    const batch = seamsOf(positions).flatMap((target) => {
      const center = place([0, 0, 0])
      const outside = (times) => target.map((part, axis) => Math.fround(part + (part - center[axis]) * times))
      const origins = [center, place(pointIn(random, 0.5)), outside(2), outside(500)]
      return origins.flatMap((origin) => towards(origin, target))
    })
    const rays = Float32Array.from(batch)
    const count = rays.length / 6
    const answers = STRATEGIES.map((strategy) => {
      const tree = createTriangleTree({ positions }, { strategy })
      const out = { triangles: new Int32Array(count), distances: new Float32Array(count) }
      expect([tree.closestHits(rays, out), tree.anyHits(rays, new Uint8Array(count))]).toEqual([count, count])
      // A ray that slipped in from outside would still hit the far side, but later than it was aimed to.
      const errors = out.distances.map((distance) => Math.abs(distance - 1))
      expect(errors.filter((error) => !(error < 1e-4))).toHaveLength(0)
      return out.triangles.join()
    })
    // Several triangles tie at a seam, and a box that hid one of them would show as a difference between trees.
    expect(new Set(answers).size).toBe(1)
  },
)

test.each([0, 65_536])('rays along the axes, in the planes of boxes, hit a cube that is %d away', (offset) => {
  const tree = createTriangleTree({ positions: closedMesh((point) => point.map((part) => part + offset)) })
  const hit = createTriangleHit()
  const distances = new Set()
  for (let face = 0; face < 6; face++) {
    const sign = face & 1 ? 1 : -1
    const turn = (point) => point.map((_, axis) => point[(axis + (face >> 1)) % 3])
    for (let u = -1; u <= 1; u += 1 / CELLS) {
      for (let v = -1; v <= 1; v += 1 / CELLS) {
        const origin = turn([3 * sign, u, v]).map((part) => part + offset)
        distances.add(tree.closestHit({ origin, direction: turn([-sign, 0, -0]) }, hit) && hit.distance)
      }
    }
  }
  expect([...distances]).toEqual([2])
})

test('grazing rays hit the vertices of a flat floor, whose boxes have no height', () => {
  const floor = plane({ size: 100, segments: 30 })
  const tree = createTriangleTree(floor)
  const random = createRandom(2)
  const inner = seamsOf(floor.positions.slice(0, 960 * 3)).filter(([x, , z]) => Math.max(x, -x, z, -z) < 49)
  const batch = inner.flatMap(([x, , z]) => {
    const [dx, , dz] = pointIn(random, 300)
    return [x - dx, 0.01, z - dz, dx, -0.01, dz]
  })
  expect(tree.anyHits(Float32Array.from(batch), new Uint8Array(inner.length))).toBe(inner.length)
})

test('a triangle of no area seals the seam of a T-junction, and has a normal', () => {
  const positions = [0, 0, 0, 3, 6, 9, 1, 2, 3, 9, 0, 1, -9, 3, 0]
  const tree = createTriangleTree({ positions, indices: [0, 1, 4, 0, 3, 2, 2, 3, 1, 0, 2, 1] })
  const random = createRandom(4)
  const hit = createTriangleHit()
  const found = new Set()
  for (let count = 0; count < 2000; count++) {
    const origin = pointIn(random, 1).map((part, axis) => Math.fround(part + [0, -9, 9][axis]))
    const along = random.range(0.1, 2.9)
    expect(tree.closestHit({ origin, direction: origin.map((part, axis) => along * (axis + 1) - part) }, hit)).toBe(
      true,
    )
    expect(Math.hypot(...hit.normal)).toBeCloseTo(1, 5)
    found.add(hit.triangle)
  }
  expect(found).toContain(3)
})
