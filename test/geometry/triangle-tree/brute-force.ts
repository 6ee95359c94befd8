import fc from 'fast-check'
import { Line3, Triangle, Vector3 } from 'three'
import { createRandom } from '../../../ecs/random.ts'
import { createTriangleTree } from '../../../geometry/triangle-tree/triangle-tree.ts'

export const STRATEGIES = ['sah', 'midpoint', 'median']

export function pointIn(random, half) {
  return [0, 1, 2].map(() => Math.fround(random.range(-half, half)))
}

/** Triangles of mixed sizes. Some share corners with others, repeat them whole, or have a corner twice. */
export function soup(random, count) {
  const positions = []
  const indices = []
  for (let triangle = 0; triangle < count; triangle++) {
    const [center, size] = [pointIn(random, 1), random.pick([0.1, 0.4, 1.5])]
    for (let corner = 0; corner < 3; corner++) positions.push(...pointIn(random, size).map((x, i) => x + center[i]))
    const [own, other] = [triangle * 3, random.int(0, triangle) * 3]
    const odd = random.pick([
      [own, other + 1, other + 2],
      [other, other + 1, other + 2],
      [own, own, own + 1],
    ])
    indices.push(...(random.next() < 0.2 ? odd : [own, own + 1, own + 2]))
  }
  return { positions: Float32Array.from(positions), indices }
}

/** Runs `check` on random meshes with every strategy: as built, and again after a refit to unrelated positions. */
export function forAllTrees(check) {
  const property = (seed, count, strategy) => {
    const random = createRandom(seed)
    const mesh = soup(random, count)
    const tree = createTriangleTree(mesh, { strategy })
    check(tree, trianglesOf(mesh), random)
    const { positions } = soup(random, count)
    tree.refit(positions)
    check(tree, trianglesOf({ ...mesh, positions }), random)
    tree.dispose()
  }
  fc.assert(fc.property(fc.nat(), fc.nat(200), fc.constantFrom(...STRATEGIES), property), { seed: 1, numRuns: 60 })
}

export function trianglesOf({ positions, indices }) {
  const corner = (at) => new Vector3().fromArray(positions, indices[at] * 3)
  return Array.from(
    { length: indices.length / 3 },
    (_, index) => new Triangle(corner(index * 3), corner(index * 3 + 1), corner(index * 3 + 2)),
  )
}

/** Every hit of a ray, nearest first, by Möller and Trumbore's test in 64 bits. */
export function allHits(triangles, ray, { near = 0, far = Infinity, faces = 'both' } = {}) {
  const [origin, direction] = [new Vector3(...ray.origin), new Vector3(...ray.direction)]
  const hits = triangles.flatMap(({ a, b, c }, triangle) => {
    const [ab, ac, offset] = [b.clone().sub(a), c.clone().sub(a), origin.clone().sub(a)]
    const normal = ab.clone().cross(ac)
    const facing = -direction.dot(normal)
    const turn = offset.clone().cross(direction)
    const [u, v, distance] = [ac.dot(turn) / facing, -ab.dot(turn) / facing, offset.dot(normal) / facing]
    const counts = distance >= near && distance <= far && faces !== (facing > 0 ? 'back' : 'front')
    if (facing === 0 || !counts || u < 0 || v < 0 || u + v > 1) return []
    const barycentrics = [1 - u - v, u, v]
    return [{ triangle, distance, barycentrics, normal: normal.normalize().toArray(), backFace: facing < 0 }]
  })
  return hits.sort((first, second) => first.distance - second.distance)
}

/** Whether anything is left of a triangle once the box's six sides have clipped it. */
export function touchesBox({ a, b, c }, min, max) {
  let polygon = [a, b, c]
  for (let side = 0; side < 6; side++) {
    const axis = side >> 1
    const depth = (point) => (side & 1 ? max[axis] - point.getComponent(axis) : point.getComponent(axis) - min[axis])
    polygon = polygon.flatMap((from, at, all) => {
      const to = all[(at + 1) % all.length]
      const crossing =
        depth(from) * depth(to) < 0 ? [from.clone().lerp(to, depth(from) / (depth(from) - depth(to)))] : []
      return depth(from) >= 0 ? [from, ...crossing] : crossing
    })
  }
  return polygon.length > 0
}

export function touchesSphere(triangle, center, radius) {
  const point = new Vector3(...center)
  const { a, b, c } = triangle
  const nearest =
    triangle.getArea() > 0
      ? triangle.closestPointToPoint(point, new Vector3())
      : new Line3(a, a.equals(b) ? c : b).closestPointToPoint(point, true, new Vector3())
  return nearest.distanceTo(point) <= radius
}
