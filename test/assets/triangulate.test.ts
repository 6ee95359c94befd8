import fc from 'fast-check'
import { quat, vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { triangulate } from '../../assets/model/triangulate.ts'

const inOrder = (count) => Array.from({ length: count }, (_, index) => index)
const inPlaneZ = (points) => points.flatMap(([x, y]) => [x, y, 0])

/** The area of each triangle, negative if it faces away from `normal`. */
function areas(positions, corners, triangles, normal) {
  return inOrder(triangles.length / 3).map((triangle) => {
    const [a, b, c] = inOrder(3).map((side) => positions.slice(corners[triangles[triangle * 3 + side]] * 3))
    return vec3.dot(vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a)), normal) / 2
  })
}

test('a convex face is a fan, given as places among its corners', () => {
  const positions = [9, 9, 9, 0, 1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0]
  expect(triangulate(positions, [4, 3, 2, 1])).toEqual([0, 1, 2, 0, 2, 3])
  expect(triangulate(positions, [4, 3])).toEqual([])
})

test('concave polygons keep their area and their winding, in any plane', () => {
  const radii = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 4, maxLength: 30 })
  const angle = fc.integer({ min: 0, max: 359 })
  const property = fc.property(radii, angle, angle, fc.nat(29), (lengths, pitch, yaw, first) => {
    const count = lengths.length
    const step = (2 * Math.PI) / count
    const turn = quat.fromEuler([], pitch, yaw, 0)
    const positions = lengths.flatMap((length, index) =>
      vec3.transformQuat([], [length * Math.cos(index * step), length * Math.sin(index * step), 5], turn),
    )
    const corners = inOrder(count).map((index) => (index + first) % count)
    const found = areas(positions, corners, triangulate(positions, corners), vec3.transformQuat([], [0, 0, 1], turn))
    const wedges = lengths.map((length, index) => (length * lengths[(index + 1) % count] * Math.sin(step)) / 2)
    expect(Math.min(...found)).toBeGreaterThan(-1e-9)
    expect(found.reduce((a, b) => a + b)).toBeCloseTo(wedges.reduce((a, b) => a + b))
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})

test.each([1, -1])('a hole is left open, facing %i', (facing) => {
  const square = (half) => inPlaneZ([-1, 1, 1, -1].map((x, index) => [x * half * facing, index < 2 ? -half : half]))
  const positions = [...square(2), ...square(1)]
  const found = areas(positions, inOrder(8), triangulate(positions, inOrder(8), [4]), [0, 0, facing])
  expect(Math.min(...found)).toBeGreaterThan(0)
  expect(found.reduce((a, b) => a + b)).toBe(12)
})
