import { expect, test } from 'vitest'
import { createGeometry, Environment, Light, lookRotation, standardMaterial, Transform } from '../../index.ts'
import { createStage, expectColor, square, toBytes } from '../support/stage.ts'

const material = standardMaterial()
const grey = (light) => toBytes(light, light, light)

/** A stage with a light, from the direction `from`, that makes a white surface facing it fully white. */
function createLitStage(from, fields = {}) {
  const stage = createStage()
  const rotation = lookRotation(
    [],
    from.map((part) => -part),
  )
  stage.world.spawn(Transform({ rotation }), Light({ intensity: Math.PI, ...fields }))
  return stage
}

test.each([0, 45, 80, 120])("light at %d degrees follows Lambert's cosine", (degrees) => {
  const angle = (degrees * Math.PI) / 180
  const { add, draw } = createLitStage([Math.sin(angle), 0, Math.cos(angle)])
  add({ material })
  expectColor(draw().at(0, 0), grey(Math.max(0, Math.cos(angle))))
})

test('ambient, directional and emitted light add up, and another light needs no other shader', () => {
  const { app, world, camera, add, draw } = createLitStage([0, 0, 1], { color: [0.5, 0, 0] })
  world.set(camera, Environment, { ambient: [0.1, 0.2, 0] })
  add({ material: standardMaterial({ color: [0.5, 0.5, 0.5], emissive: [0, 0, 0.3] }) })
  expectColor(draw().at(0, 0), toBytes(0.3, 0.1, 0.3))
  const { programs } = app.renderer.countResources()
  world.spawn(Light({ color: [0, 1, 0], intensity: Math.PI }))
  expectColor(draw().at(0, 0), toBytes(0.3, 0.6, 0.3))
  expect(app.renderer.countResources().programs).toBe(programs)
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
