import { vec3 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import { createGeometry, Geometry } from '../../geometry/geometry.ts'
import { box, plane, sphere } from '../../geometry/primitives.ts'
import { cylinder, torus } from '../../geometry/round-shapes.ts'
import { withMargin } from '../../geometry/with-margin.ts'
import { withNormals } from '../../geometry/with-normals.ts'
import { withTangents } from '../../geometry/with-tangents.ts'
import { expectError } from '../support/errors.ts'
import { expectClose } from '../support/poses.ts'
import { trianglesOf, unindexed, unit, verticesOf } from './measure.ts'

const { PI, sin, cos } = Math
const triangle = [0, 0, 0, 1, 0, 0, 0, 1, 0]

describe('withNormals', () => {
  test('is flat at 0, and flat faces still share their vertices', () => {
    for (const { cross, normals } of trianglesOf(withNormals(torus({ segments: 8 }), { creaseAngle: 0 }))) {
      for (const normal of normals) expectClose(normal, unit(cross))
    }
    expect(withNormals(plane({ segments: 3 }), { creaseAngle: 0 }).vertexCount).toBe(16)
  })

  test('smooths a box from a right angle on, however its faces are cut', () => {
    expectClose(withNormals(box(), { creaseAngle: 1.57 }).normals, box().normals)
    for (const { position, normal } of verticesOf(withNormals(box(), { creaseAngle: PI / 2 }))) {
      expectClose(normal, unit(position))
    }
  })

  test('finds the walls, caps and rims of a cylinder in loose triangles', () => {
    const { positions, normals } = unindexed(cylinder({ segments: 16 }))
    expectClose(withNormals(createGeometry({ positions })).normals, normals)
  })

  test('hides the seam and poles of a sphere', () => {
    for (const { position, normal } of verticesOf(withNormals(sphere({ radius: 1 }))))
      expectClose(normal, position, 0.01)
  })

  test('gives a split vertex all its attributes, but drops tangents', () => {
    const ramp = (size) => Array.from({ length: 4 * size }, (_, at) => at)
    const attributes = { uvs: ramp(2), uvs2: ramp(2).reverse(), colors: ramp(4), tangents: ramp(4) }
    const fold = createGeometry({ positions: [...triangle, 0, 0, 1], indices: [0, 1, 2, 0, 2, 3], ...attributes })
    const cornersOf = (geometry) => [...geometry.indices].map((at) => ({ ...verticesOf(geometry)[at], normal: null }))
    expect(withNormals(fold).vertexCount).toBe(6)
    expect(cornersOf(withNormals(fold))).toEqual(cornersOf(fold).map((corner) => ({ ...corner, tangent: null })))
  })

  test('keeps the sides of a sheet apart, and has unit normals where there is no area', () => {
    const sheet = createGeometry({ positions: [...triangle, 5, 5, 5], indices: [0, 1, 2, 0, 2, 1, 0, 0, 1] })
    const smooth = withNormals(sheet, { creaseAngle: PI })
    const [front, back] = trianglesOf(smooth)
    expectClose([...front.normals[0], ...back.normals[0]], [0, 0, 1, 0, 0, -1])
    for (const { normal } of verticesOf(smooth)) expect(vec3.length(normal)).toBeCloseTo(1)
  })

  test('joins the hub of 100,000 triangles', () => {
    const count = 100_000
    const rim = Array.from({ length: count }, (_, at) => [cos((2 * PI * at) / count), sin((2 * PI * at) / count), 0])
    const indices = rim.flatMap((_, at) => [count, at, (at + 1) % count])
    const smooth = withNormals(createGeometry({ positions: [...rim.flat(), 0, 0, 1], indices }))
    expect(smooth.vertexCount).toBe(count + 1)
    expectClose(smooth.normals.subarray(count * 3), [0, 0, 1], 0.001)
  })
})

describe('withTangents', () => {
  test('matches finite differences on a torus, in a unit frame', () => {
    const at = (u, v) => {
      const ring = 3 - cos(2 * PI * v)
      return [-ring * sin(2 * PI * u), sin(2 * PI * v), -ring * cos(2 * PI * u)]
    }
    const geometry = withTangents(torus({ radius: 3, tubeRadius: 1, segments: 64 }))
    for (const { position, normal, tangent, uv } of verticesOf(geometry)) {
      const [u, v] = uv
      const slope = (du, dv) => unit(vec3.subtract([], at(u + du, v + dv), at(u - du, v - dv)))
      // On the seam, a vertex has triangles to one side only.
      const slack = u % 1 === 0 ? 0.06 : 0.002
      expectClose(position, at(u, v))
      expectClose(tangent, [...slope(1e-4, 0), 1], slack)
      expectClose(vec3.cross([], normal, tangent), slope(0, -1e-4), slack)
      expectClose([vec3.length(tangent), vec3.dot(normal, tangent)], [1, 0], 1e-6)
    }
  })

  test('gives loose triangles the tangents of joined ones', () => {
    const tangentsOf = (geometry) => trianglesOf(withTangents(geometry)).flatMap(({ tangents }) => tangents.flat())
    const ball = sphere({ segments: 8 })
    expectClose(tangentsOf(createGeometry(unindexed(ball))), tangentsOf(ball))
  })

  const butterfly = (uvs) =>
    withTangents(createGeometry({ positions: [...triangle, -1, 0, 0], indices: [0, 1, 2, 0, 2, 3], uvs }))

  test('splits the line of a mirror, and gives the mirrored side w = -1', () => {
    const [right, left] = trianglesOf(butterfly([0, 1, 1, 1, 0, 0, 1, 1]))
    for (const tangent of right.tangents) expectClose(tangent, [1, 0, 0, 1])
    for (const tangent of left.tangents) expectClose(tangent, [-1, 0, 0, -1])
  })

  test('lets a triangle with no texture area borrow from its neighbour', () => {
    const { tangents, vertexCount } = butterfly([0, 0, 1, 0, 0, 1, 0, 0])
    expect(vertexCount).toBe(4)
    expectClose(tangents.subarray(0, 4), [1, 0, 0, -1])
  })

  test('gives a unit frame when every UV is the same', () => {
    const { positions, indices, uvs } = box()
    const geometry = withTangents(createGeometry({ positions, indices, uvs: uvs.map(() => 0.5) }))
    for (const { normal, tangent } of verticesOf(geometry)) {
      expectClose([vec3.length(tangent), vec3.dot(normal, tangent), tangent[3]], [1, 0, 1])
    }
  })
})

test('withMargin shares the arrays and grows the bounds, which new normals and tangents keep', () => {
  const ball = sphere({ radius: 1 })
  const padded = withMargin(ball, 2)
  expect(padded).toBeInstanceOf(Geometry)
  expect(padded.positions).toBe(ball.positions)
  const { min, max, radius } = withTangents(withNormals(padded)).bounds
  expectClose([...min, ...max, radius, ball.bounds.radius], [-3, -3, -3, 3, 3, 3, 3, 1])
})

test('a derived geometry has a recipe of its own, if its source has one', () => {
  const steps = [
    withNormals,
    withTangents,
    (geometry) => withNormals(geometry, { creaseAngle: 0 }),
    (geometry) => withMargin(geometry, 1),
    (geometry) => withMargin(geometry, 2),
  ]
  const recipesOf = (geometry) => steps.map((step) => step(geometry).recipe)
  expect(recipesOf(box())).toEqual(recipesOf(box()))
  expect(new Set([box().recipe, ...recipesOf(box()), ...recipesOf(plane())]).size).toBe(11)
  expect(new Set(recipesOf(createGeometry({ positions: [], uvs: [] })))).toEqual(new Set([undefined]))
})

test('what cannot be derived is refused', () => {
  const points = createGeometry({ positions: triangle, topology: 'points' })
  for (const derive of [withNormals, withTangents, withMargin]) {
    expectError(() => derive(box), 'INVALID_ARGUMENT', derive.name, 'takes a geometry')
  }
  expectError(() => withNormals(points), 'INVALID_GEOMETRY', 'needs triangles')
  expectError(() => withTangents(points), 'INVALID_GEOMETRY', 'needs triangles')
  expectError(() => withTangents(createGeometry({ positions: triangle })), 'INVALID_GEOMETRY', '"uvs"')
  expectError(() => withNormals(box(), { creaseAngle: 30 }), 'INVALID_ARGUMENT', 'radians')
  expectError(() => withNormals(box(), 0), 'INVALID_ARGUMENT', 'object of options')
  expectError(() => withMargin(box(), -1), 'INVALID_ARGUMENT', 'at least 0')
})
