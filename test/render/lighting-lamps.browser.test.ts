import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { createRandom, Light, lightAt, Transform } from '../../index.ts'
import { createLightStage, ORTHOGRAPHIC, onWall, PERSPECTIVE, unit } from './lighting-stage.ts'

const NORMAL = [0, 0, 1]

/** A matt wall at z = 0 that fills the picture, and serves as a light meter. */
function createMeter() {
  const stage = createLightStage()
  stage.addWall()
  const expectLux = (label, luxAt, options) =>
    stage.expectPicture(
      label,
      (pixel) => {
        const lux = luxAt(onWall(pixel))
        return lux?.length ? lux.map((part) => part / Math.PI) : lux && lux / Math.PI
      },
      options,
    )
  const only = (...light) => {
    stage.dropLights()
    return stage.addLight(...light)
  }
  return { ...stage, expectLux, only }
}

test('a point light falls off with the square of distance, or as its attenuation says', () => {
  const { only, expectLux } = createMeter()
  for (const [attenuation, intensity] of [
    [undefined, 10],
    [[1, 0, 0], 2],
    [[0, 1, 0], 5],
    [[1, 0.5, 0.25], 8],
  ]) {
    const [constant, linear, quadratic] = attenuation ?? [0, 0, 1]
    only({ type: 'point', intensity, attenuation, range: 1000 }, [1, 0, 2])
    expectLux(`${attenuation}`, (point) => {
      const d = vec3.distance(point, [1, 0, 2])
      return (intensity * (2 / d)) / (constant + linear * d + quadratic * d * d)
    })
  }
})

test('a light fades to nothing at its range, which by default is where it meets the cut-off', () => {
  const { only, expectLux } = createMeter()
  for (const fields of [{ range: 3 }, { cutoff: 1 }]) {
    only({ type: 'point', intensity: 9, ...fields }, [0, 0, 1.5])
    expectLux(JSON.stringify(fields), (point) => {
      const d = vec3.distance(point, [0, 0, 1.5])
      return ((9 * 1.5) / d ** 3) * Math.max(0, 1 - (d / 3) ** 4) ** 2
    })
  }
})

test('a point light turned into a spot is as bright within the hard part of its beam, and dark outside', () => {
  const { world, only, expectLux } = createMeter()
  const light = only({ type: 'point', intensity: 24, range: 1000, angle: 0.6, size: [3, 2] }, [0, 0, 3])
  const bare = (point) => (24 * 3) / vec3.distance(point, [0, 0, 3]) ** 3
  expectLux('point', bare)
  const wide = Math.atan(1.5 * Math.tan(0.6))
  // How far out a point is, as a share of the way to the beam's edge.
  const beams = {
    round: ([x, y]) => Math.atan(Math.hypot(x, y) / 3) / 0.6,
    rectangle: ([x, y]) => Math.max(Math.atan(Math.abs(x) / 3) / wide, Math.atan(Math.abs(y) / 3) / 0.6),
  }
  for (const [beam, outAt] of Object.entries(beams)) {
    for (const hardness of [0.4, 1]) {
      world.set(light, Light, { type: 'spot', beam, hardness })
      expectLux(`${beam}, hardness ${hardness}`, (point) =>
        outAt(point) > 1.001 ? 0 : outAt(point) < hardness - 0.001 ? bare(point) : undefined,
      )
    }
  }
})

test('an area light gives the integral over its front, down to the horizon', () => {
  const { only, expectLux } = createMeter()
  // The middle, the direction, and the direction of the width. The last two stand partly behind the wall.
  for (const [middle, forward, right] of [
    [
      [0.5, 0, 1.5],
      [0, 0, -1],
      [1, 0, 0],
    ],
    [
      [0, 0, 1],
      [0, 0, 1],
      [1, 0, 0],
    ],
    [[-2, 0, 2], unit([1, 0, -1]), unit([1, 0, 1])],
    [
      [-1, 0, 0.5],
      [1, 0, 0],
      [0, 0, 1],
    ],
    [
      [-1, 0, -0.5],
      [1, 0, 0],
      [0, 0, 1],
    ],
  ]) {
    only({ type: 'area', intensity: 1.5, size: [3, 2], range: 1000 }, middle, forward)
    const cells = Array.from({ length: 90 * 60 }, (_, at) =>
      vec3.scaleAndAdd(
        [],
        vec3.add([], middle, [0, (Math.floor(at / 90) - 29.5) / 30, 0]),
        right,
        ((at % 90) - 44.5) / 30,
      ),
    )
    const offset = []
    const integral = (point) =>
      cells.reduce((sum, cell) => {
        vec3.subtract(offset, cell, point)
        const cosines = Math.max(0, offset[2]) * Math.max(0, -vec3.dot(offset, forward))
        return sum + (1.5 * cosines) / vec3.squaredLength(offset) ** 2 / 900
      }, 0)
    expectLux(`at ${middle}`, integral, { step: 5, tolerance: 2 })
  }
})

test('lightAt agrees with the shader for every type of light', () => {
  const { world, only, expectLux } = createMeter()
  for (const fields of [
    { type: 'directional' },
    { type: 'point', intensity: 9, cutoff: 0.3, attenuation: [0.5, 0.5, 0.5] },
    { type: 'spot', intensity: 15, hardness: 0 },
    { type: 'spot', intensity: 15, angle: Math.PI / 2 },
    { type: 'spot', intensity: 15, beam: 'rectangle', size: [1, 2], hardness: 0.3 },
    { type: 'area', intensity: 3, size: [3, 1], range: 6 },
  ]) {
    only({ color: [1, 0.5, 0.2], ...fields }, [-1, 0.5, 2], [0.5, -0.3, -1])
    expectLux(JSON.stringify(fields), (point) => lightAt(world, point, NORMAL), { step: 2 })
  }
})

test('1,000 moving lights add up to what lightAt says, and no number of them compiles a program', () => {
  const { app, world, look, addLight, dropLights, expectLux } = createMeter()
  const random = createRandom(4)
  const place = () => [random.range(-9, 9), random.range(-9, 9), random.range(0.8, 1.4)]
  const addOne = () => {
    const type = random.pick(['point', 'point', 'spot', 'area'])
    const color = [random.next(), random.next(), random.next()]
    return addLight({ type, color, intensity: 0.5, range: random.range(1.5, 2.5) }, place())
  }
  const expectSum = (label, step) => expectLux(label, (point) => lightAt(world, point, NORMAL), { step })

  expectSum('none', 8)
  const programs = app.renderer.countResources().programs
  const lights = [addOne()]
  world.set(lights[0], Transform, { position: [0, 0, 0.5] })
  expectSum('one', 2)
  while (lights.length < 1000) lights.push(addOne())
  for (const lens of [ORTHOGRAPHIC, PERSPECTIVE]) {
    for (const from of [
      [0, 0, 8],
      [3, -2, 7],
    ]) {
      for (const light of lights) world.set(light, Transform, { position: place() })
      look(from, [0, 0, 0], lens)
      expectSum(`${lens.projection} from ${from}`, 3)
    }
  }
  dropLights()
  expectSum('none again', 8)
  expect(app.renderer.countResources().programs).toBe(programs)
})

test('only four directional lights shine, and a warning says so', () => {
  const { world, logged, addLight, expectLux } = createMeter()
  for (let count = 0; count < 6; count++) addLight({ intensity: 0.5 })
  expectLux('six suns', () => 2, { step: 16 })
  expect(lightAt(world, [0, 0, 0])).toEqual([2, 2, 2])
  expect(logged.filter(({ message }) => message.includes('first 4 directional'))).toHaveLength(1)
})
