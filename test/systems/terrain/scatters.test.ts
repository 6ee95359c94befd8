import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { box } from '../../../index.ts'
import { checkerboard, constant } from '../../../systems/terrain/index.ts'
import { expectError } from '../../support/errors.ts'
import { createRig, placementsOf } from './rig.ts'

const RULE = { geometry: box(), density: 0.2, distance: 60 }

/** The placements within 40 m of a point along both axes, in order. */
function around(world, x, z) {
  return placementsOf(world)
    .filter(({ position }) => Math.abs(position[0] - x) < 40 && Math.abs(position[2] - z) < 40)
    .sort((a, b) => a.position[0] - b.position[0] || a.position[2] - b.position[2])
}

function sown(rule, x = 0, z = 0) {
  const { world, ground, moveTo } = createRig({ viewDistance: 60, scatters: [{ ...RULE, ...rule }] })
  moveTo(x, z)
  ground.load()
  return { ground, placements: around(world, x, z) }
}

test('placements stand on the finest surface and keep their rule, 50 km out', () => {
  const rule = { height: [-10, 12], slope: [0.2, 0.6], scale: [2, 3], tint: ['#f00', '#00f'], lean: 1 }
  const { ground, placements } = sown(rule, 50_000, -50_000)
  expect(placements.length).toBeGreaterThan(100)
  for (const { position, rotation, scale, color } of placements) {
    const [x, y, z] = position
    const normal = ground.normalAt(x, z)
    expect(y).toBe(Math.fround(ground.heightAt(x, z)))
    expect(Math.abs(y - 1)).toBeLessThanOrEqual(11)
    expect(Math.abs(Math.acos(normal[1]) - 0.4)).toBeLessThanOrEqual(0.2)
    expect(vec3.distance(vec3.transformQuat([], [0, 1, 0], rotation), normal)).toBeLessThan(1e-5)
    expect(Math.abs(scale - 2.5)).toBeLessThanOrEqual(0.5)
    expect(color[0] + color[2]).toBeCloseTo(1)
  }
  expect(new Set(placements.map(({ scale }) => scale)).size).toBeGreaterThan(placements.length * 0.9)
})

test('placementsIn gives what is drawn in a rectangle, wherever the camera is', () => {
  const { ground, placements } = sown({ scale: [1, 2], height: [-5, 20] }, 700, -300)
  const byX = (a, b) => a.position[0] - b.position[0] || a.position[2] - b.position[2]
  const drawn = placements.filter(({ position: [x, , z] }) => x >= 671 && x <= 733 && z >= -310 && z <= -262)
  expect(drawn.length).toBeGreaterThan(50)
  const rectangle = { x: [671, 733], z: [-310, -262] } as const
  const unseen = createRig({ scatters: [{ ...RULE, scale: [1, 2], height: [-5, 20] }] }).ground
  expect(unseen.placementsIn(0, rectangle).sort(byX)).toEqual(drawn.map(({ position, scale }) => ({ position, scale })))

  expectError(() => ground.placementsIn(1, rectangle), 'INVALID_ARGUMENT')
  expectError(() => ground.placementsIn(0, { ...rectangle, x: [1, 0] }), 'INVALID_ARGUMENT')
  expectError(() => ground.placementsIn(0, { x: [0, 1e4], z: [0, 1e4] }), 'LIMIT_EXCEEDED')
})

test('density is for each square metre, and a mask thins it', () => {
  expect(sown({}).placements.length / 1280).toBeCloseTo(1, 1)
  expect(sown({ mask: constant(0.5) }).placements.length / 1280).toBeCloseTo(0.5, 1)
  const quarters = sown({ mask: checkerboard() }).placements.map(({ position }) => position[0] * position[2] > 0)
  expect(new Set(quarters)).toEqual(new Set([true]))
})

test('they are the same whatever the route and the distance, and differ by seed', () => {
  const { app, world, ground, moveTo } = createRig({ viewDistance: 60, scatters: [{ ...RULE, distance: 95 }] })
  for (const x of [0, 700, -80, -40, 0]) {
    moveTo(x, x / 2)
    do app.step()
    while (!ground.isLoaded)
  }
  expect(ground.stats.placements).toBe(placementsOf(world).length)
  expect(around(world, 0, 0)).toEqual(sown({}).placements)
  expect(around(world, 0, 0)).not.toEqual(sown({ seed: 9 }).placements)
})
