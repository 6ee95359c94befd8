import { expect, test } from 'vitest'
import { createRandom } from '../../../index.ts'
import { chunksOf, covers, createRig } from './rig.ts'

const rims = new WeakMap()

/** The edges that only one triangle has, as pairs of vertices. It also checks that the triangles tile the square. */
function rimOf({ indices, positions, bounds }) {
  if (rims.has(indices)) return rims.get(indices)
  const open = new Set<number>()
  let area = 0
  let least = Infinity
  for (let at = 0; at < indices.length; at += 3) {
    const corners = [indices[at], indices[at + 1], indices[at + 2]]
    corners.forEach((from, side) => {
      const to = corners[(side + 1) % 3]
      if (!open.delete(to * 65_536 + from)) open.add(from * 65_536 + to)
    })
    const [a, b, c] = corners.map((vertex) => [positions[vertex * 3], positions[vertex * 3 + 2]])
    const upwards = ((b[1] - a[1]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[1] - a[1])) / 2
    area += upwards
    least = Math.min(least, upwards)
  }
  expect(least).toBeGreaterThan(0)
  expect(area).toBe(bounds.max[0] ** 2)
  const rim = Array.from(open, (edge) => [edge >>> 16, edge & 0xffff])
  rims.set(indices, rim)
  return rim
}

/** Each edge on a rim must be met by one that runs the other way, with the very same places and normals as the GPU gets. */
function expectSeamless(chunks) {
  const open = new Map()
  for (const { geometry, x, z } of chunks) {
    const { positions, normals } = geometry
    const read = (vertex) => {
      const [localX, y, localZ] = positions.subarray(vertex * 3, vertex * 3 + 3)
      return [Math.fround(x + localX), y, Math.fround(z + localZ), ...normals.subarray(vertex * 3, vertex * 3 + 3)]
    }
    for (const edge of rimOf(geometry)) {
      const [from, to] = edge.map(read)
      if (!open.delete(`${to} ${from}`)) open.set(`${from} ${to}`, [from, to])
    }
  }
  // What is left must be the outline of the whole, with ground on one side only.
  const cracks = [...open.values()].filter(([from, to]) => {
    const [x, z] = [(from[0] + to[0]) / 2, (from[2] + to[2]) / 2]
    return [-0.01, 0.01].every((off) => chunks.some((chunk) => covers(chunk, x + off, z + off)))
  })
  expect(cracks.slice(0, 2)).toEqual([])
}

test.each([
  { cellSize: 1, detail: 1, start: 0 },
  { cellSize: 8, chunkCells: 8, detail: 1, start: 300 },
  { cellSize: 0.6875, detail: 1.3, start: -50_000 },
])('chunks of all levels share edges and normals to the bit, while they load too: %o', ({ start, ...settings }) => {
  const { app, world, ground, moveTo } = createRig({ ...settings, viewDistance: 600, budget: 40 })
  const random = createRandom(5)
  let mostSizes = 0
  for (let hop = 0; hop < 4; hop++) {
    moveTo(start + random.range(-250, 250), start + random.range(-250, 250))
    for (let frame = 0; frame < 3; frame++) app.step()
    expect(ground.isLoaded && hop === 0).toBe(false)
    if (hop === 2) ground.load()
    const chunks = chunksOf(world)
    expectSeamless(chunks)
    mostSizes = Math.max(mostSizes, new Set(chunks.map(({ size }) => size)).size)
  }
  expect(mostSizes).toBe(4)
})

test('water lies at its level over each flooded chunk, with the same triangles and the depth in u', () => {
  const { world, ground } = createRig({ water: true, waterLevel: -14 })
  ground.load()
  const [land, sea] = [chunksOf(world), chunksOf(world, true)]
  const flooded = land.filter(({ geometry }) => geometry.bounds.min[1] < -14)
  expect(flooded.length).toBeLessThan(land.length)
  expect(sea.length).toBe(flooded.length)
  expect(sea.length).toBeGreaterThan(5)
  for (const { x, y, z, size, geometry } of sea) {
    const below = flooded.find((chunk) => chunk.x === x && chunk.z === z && chunk.size === size)
    expect(y).toBe(-14)
    expect(geometry.indices).toBe(below.geometry.indices)
    expect(geometry.uvs[0]).toBeCloseTo(-14 - ground.heightAt(x, z), 4)
    expect(geometry.uvs.at(-2)).toBeCloseTo(-14 - ground.heightAt(x + size, z + size), 4)
  }
})
