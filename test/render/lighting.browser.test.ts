import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { Camera, createGeometry, createTexture, Environment, skyBox, standardMaterial } from '../../index.ts'
import { expectColor, square, toBytes } from '../support/stage.ts'
import { createLightStage, gltfReflectance, MATT, onWall, PERSPECTIVE, radians, unit } from './lighting-stage.ts'

const material = standardMaterial()
const tilted = (degrees) => [Math.sin(radians(degrees)), 0, Math.cos(radians(degrees))]
const toLinear = (byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4)

/** A stage with a light, from the direction `from`, that makes a white surface facing it fully white. */
function createLitStage(from, fields = {}) {
  const stage = createLightStage()
  stage.addLight({ intensity: Math.PI, ...fields }, [0, 0, 0], vec3.negate([], from))
  return stage
}

test("a matt surface follows Lambert's cosine", () => {
  const { add, addLight, dropLights, expectPicture } = createLightStage()
  add({ material: MATT, scale: [9, 9, 1] })
  for (const degrees of [0, 30, 45, 60, 80, 120]) {
    dropLights()
    addLight({ intensity: Math.PI }, [0, 0, 0], tilted(degrees + 180))
    expectPicture(`${degrees} degrees`, () => Math.max(0, Math.cos(radians(degrees))), { step: 16 })
  }
})

test('ambient, directional and emitted light add up', () => {
  const { world, camera, add, draw } = createLitStage([0, 0, 1], { color: [0.5, 0, 0] })
  world.set(camera, Environment, { ambient: [0.1, 0.2, 0] })
  add({ material: standardMaterial({ roughness: 1, emissive: [0, 0.1, 0.3] }) })
  expectColor(draw().at(0, 0), toBytes(0.6, 0.3, 0.3))
})

test("a highlight follows glTF's formula", () => {
  const { world, add, look, addLight, dropLights, expectPicture } = createLightStage()
  look([0, 0, 4], [0, 0, 0], PERSPECTIVE)
  const towards = unit([0.3, 0.2, 1])
  // Smooth or dark, so that the later bounces, which glTF leaves out, are faint.
  for (const [grey, metallic, roughness, intensity] of [
    [0.9, 1, 0.2, 0.02],
    [0.5, 1, 0.3, 0.15],
    [0, 0, 0.3, 2],
    [0, 0, 0.6, 30],
    [0.3, 0, 0.4, 2],
    [0.5, 0.5, 0.3, 0.3],
  ]) {
    dropLights()
    addLight({ intensity }, [0, 0, 0], vec3.negate([], towards))
    const wall = add({
      material: standardMaterial({ color: [grey, grey, grey], metallic, roughness }),
      scale: [9, 9, 1],
    })
    const surface = { grey, metallic, roughness }
    expectPicture(
      JSON.stringify(surface),
      ({ direction }) => intensity * gltfReflectance(surface, vec3.negate([], direction), towards),
      { tolerance: 2 },
    )
    world.despawn(wall)
  }
})

/** White squares by metal and roughness, on the wall. */
function addSwatches(add, roughnesses) {
  return [0, 0.5, 1].flatMap((metallic, y) =>
    roughnesses.map((roughness, x) => {
      const position = [x - 2, y - 1, 0]
      add({ position, material: standardMaterial({ metallic, roughness }) })
      return { position, label: `metallic ${metallic}, roughness ${roughness}` }
    }),
  )
}

test('in a white furnace, of ambient light or of sky, white vanishes at any metal, roughness and angle', () => {
  const { world, camera, add, look, expectPicture } = createLightStage()
  addSwatches(add, [0, 0.25, 0.5, 0.75, 1])
  const sky = skyBox(createTexture({ kind: 'cube', width: 1, height: 1, source: new Uint8Array(24).fill(255) }))
  const half = [0.5, 0.5, 0.5]
  for (const furnace of [
    { ambient: half, background: half },
    { ambient: '#000', background: '#000', sky, skyIntensity: 0.5 },
  ]) {
    world.set(camera, Environment, furnace)
    for (const degrees of [0, 50, 80]) {
      look(vec3.scale([], tilted(degrees), 10), [0, 0, 0])
      expectPicture(`${furnace.sky ? 'sky' : 'ambient'} at ${degrees} degrees`, () => 0.5)
    }
  }
})

test('in a furnace of point lights, white gives back what it gets, to within the fit of the lobe', () => {
  const { app, world, camera, add, look, addLight, draw } = createLightStage()
  const swatches = addSwatches(add, [0.45, 0.6, 0.8, 1])
  const [count, radius] = [400, 500]
  for (let index = 0; index < count; index++) {
    const z = (index + 0.5) / count
    const ring = radius * Math.sqrt(1 - z * z)
    const intensity = ((2 * Math.PI) / count) * radius ** 2
    addLight({ type: 'point', intensity, range: 1e4 }, [
      ring * Math.cos(index * 2.4),
      ring * Math.sin(index * 2.4),
      radius * z,
    ])
  }
  world.set(camera, Camera, { exposure: 0.5, height: 24 })
  for (const degrees of [0, 55]) {
    look(vec3.scale([], tilted(degrees), 10), [0, 0, 0])
    const { pixel, height } = draw()
    for (const { position, label } of swatches) {
      const [x, y] = app.view.toScreen(position)
      const albedo = 2 * toLinear(pixel(Math.floor(x), Math.floor(height - y))[0])
      expect.soft(Math.abs(albedo - 1), `${label} at ${degrees} degrees: ${albedo}`).toBeLessThan(0.08)
    }
  }
})

test("an area light's highlight is near the integral of glTF's formula", () => {
  const { world, add, look, addLight, pixels } = createLightStage()
  look([0, 0, 5], [0, 0, 0], PERSPECTIVE)
  addLight({ type: 'area', intensity: 0.8, size: [3, 2], range: 1000 }, [0, 0, 3])
  const cells = Array.from({ length: 60 * 40 }, (_, at) => [
    ((at % 60) - 29.5) / 20,
    (Math.floor(at / 60) - 19.5) / 20,
    3,
  ])
  for (const roughness of [0.2, 0.35, 0.5]) {
    const wall = add({ material: standardMaterial({ metallic: 1, roughness }), scale: [9, 9, 1] })
    const errors = pixels(6).map((pixel) => {
      const [point, view] = [onWall(pixel), vec3.negate([], pixel.direction)]
      let share = 0
      for (const cell of cells) {
        const towards = unit(vec3.subtract([], cell, point))
        const solidAngle = towards[2] / 400 / vec3.squaredDistance(cell, point)
        share += gltfReflectance({ grey: 1, metallic: 1, roughness }, view, towards) * solidAngle
      }
      return Math.abs(toLinear(pixel.color[0]) / 0.8 - share)
    })
    // As a share of the light's own brightness. The lobe is a stand-in for GGX, with shorter tails.
    expect.soft(Math.max(...errors), `roughness ${roughness}`).toBeLessThan(0.1)
    world.despawn(wall)
  }
})

// The tests below compare surfaces that face the same way, so they hold under any shading.

test.each([1, 8])('mirrored and back faces, of %d cells a side, are lit as a plain front face is', (cells) => {
  const { add, draw } = createLitStage([1, 0, 1])
  const both = standardMaterial({ doubleSided: true })
  const variants = [
    { material },
    { material, scale: [-1, 1, 1] },
    { material, scale: [1, 1, -1], rotation: [0, 1, 0, 0] },
    { material: both, rotation: [0, 1, 0, 0] },
    { material: both, scale: [1, 1, -1] },
  ]
  for (const [x, variant] of variants.entries()) add({ geometry: square(cells), position: [x - 2, 0, 0], ...variant })
  const { at } = draw()
  expect(at(-2, 0)[0]).toBeGreaterThan(100)
  for (const x of [-1, 0, 1, 2]) expectColor(at(x, 0), at(-2, 0))
})

test('an unevenly scaled slope is lit as one that was modelled in that shape', () => {
  const { add, draw } = createLitStage([1, 0, 0])
  const slope = (width) => createGeometry({ positions: [-width, -1, 1, width, -1, -1, 0, 1, 0] })
  add({ material, geometry: slope(3), position: [0, 2, 0] })
  add({ material, geometry: slope(1), scale: [3, 1, 1] })
  add({ material, geometry: slope(1), position: [0, -2, 0] })
  const { at } = draw()
  expectColor(at(0, 0), at(0, 2))
  expect(at(0, -2)[0] - at(0, 0)[0]).toBeGreaterThan(20)
})
