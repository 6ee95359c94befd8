import { expect, test } from 'vitest'
import { createTexture, Environment, Light, physicalMaterial, standardMaterial, unlitMaterial } from '../../index.ts'
import { createCanvas, createStage, expectColor, settle, toBytes, withoutExtensions } from '../support/stage.ts'
import { decode, FULL, sheet, solid, texels } from '../support/swatches.ts'

const geometry = sheet()
const glass = (options = {}, mesh = {}) => ({
  geometry,
  material: physicalMaterial({ transmission: 1, roughness: 0, ...options }),
  scale: FULL,
  ...mesh,
})
const wall = (color, mesh = {}) => ({ geometry, color, position: [0, 0, -6], scale: FULL, ...mesh })
/** White from x = 0 rightwards. */
const EDGE = wall('#fff', { position: [4, 0, -6] })
const TURNED = { rotation: [0, Math.sin(Math.PI / 8), 0, Math.cos(Math.PI / 8)], scale: [12, 8, 1] }
const grey = (light) => toBytes(light, light, light)
const rowOf = ({ pixel, width }) => Array.from({ length: width }, (_, column) => decode(pixel(column, 32)[1] / 255))

test('glass passes, absorbs, bends and blurs what is behind it, with no plugin named', async () => {
  const { world, canvas, camera, show, loseAndRestore } = createStage({ quality: 'high' })
  const through = (options, mesh?) => show(wall('#fff'), glass(options, mesh)).at(0, 0)
  expectColor(through({}), grey(0.96), 1, "Fresnel's 4%")
  expectColor(through({ ior: 3 }), grey(0.75))
  expectColor(through({ transmission: 0.5, color: [1, 0.5, 0] }), toBytes(0.48, 0.24, 0))
  expectColor(through({ metallic: 1 }), grey(0))

  const absorbing = { ior: 1, thickness: 1, attenuationColor: [0.5, 0.9, 0], attenuationDistance: 2 }
  expectColor(through({ ...absorbing, thickness: 0 }), grey(1))
  expectColor(through(absorbing), toBytes(0.5 ** 0.5, 0.9 ** 0.5, 0))
  expectColor(through(absorbing, { scale: [8, 8, 4] }), toBytes(0.25, 0.81, 0), 1, 'scale thickens it')

  // Snell: at 45°, the ray turns by 45° - asin(sin 45° / ior), away from the side that the normal leans to.
  for (const ior of [1, 1.5, 2.4]) {
    const shift = 3 * Math.sin(Math.PI / 4 - Math.asin(Math.SQRT1_2 / ior))
    const edge = rowOf(show(EDGE, glass({ ior, thickness: 3 }, TURNED))).findIndex((light) => light > 0.4)
    expect(Math.abs(edge - (32 + shift * 8)), `ior ${ior}`).toBeLessThanOrEqual(1)
  }
  const post = wall('#f00', { position: [0, 0, 8], scale: [1, 8, 1] })
  const beside = show(wall('#0f0'), post, glass({ thickness: 3 }, TURNED)).at(0.9, 0)
  expect(beside[0], 'what is in front is not refracted').toBe(0)

  const softness = (roughness) =>
    rowOf(show(EDGE, glass({ roughness }))).filter((light) => light > 0.1 && light < 0.85).length
  const [sharp, satin, frosted] = [0, 0.5, 1].map(softness)
  expect(sharp).toBeLessThanOrEqual(2)
  expect(satin).toBeGreaterThan(sharp)
  expect(frosted).toBeGreaterThan(satin * 2)

  const smoke = { geometry, material: unlitMaterial({ color: [1, 0, 0, 0.5], blend: 'alpha' }), position: [0, 0, -1] }
  expectColor(show(smoke, glass({ ior: 1 })).at(0, 0), grey(0))
  expectColor(show(smoke, glass({ ior: 1, depth: 'test' })).at(0, 0), toBytes(0.5, 0, 0))

  world.set(camera, Environment, { ambient: [0, 0, 1] })
  const offScreen = show(wall('#f00'), glass({ thickness: 8 }, TURNED))
  expectColor(offScreen.at(-3, 0), [0, 0, 255], 1, 'off the screen are the surroundings')
  expect(offScreen.at(3, 0)[0]).toBeGreaterThan(240)

  world.set(camera, Environment, { ambient: '#000', fog: 'linear', fogColor: '#48f', fogNear: 0, fogFar: 30 })
  expectColor(through({ ior: 1 }), show(wall('#fff')).at(0, 0), 1, 'fog counts once')
  world.set(camera, Environment, { fog: 'none' })

  const changing = glass({ transmission: 0 })
  expectColor(show(wall('#fff'), changing).at(0, 0), grey(0))
  changing.material.set({ transmission: 1, ior: 3 })
  canvas.style.width = '41px'
  await settle()
  await loseAndRestore()
  const after = show(wall('#fff'), changing)
  expect(after.width).toBe(41)
  expectColor(after.pixel(39, 32), grey(0.75))
})

test('maps multiply their values, each by its own channel and transform', () => {
  const { world, camera, show } = createStage()
  const halves = (left, right) => createTexture({ source: texels(left, right), width: 2, height: 1, filter: 'nearest' })
  const texture = halves([255, 255, 0], [51, 0, 0])
  const mapped = glass({
    ior: 1,
    transmissionMap: texture,
    thickness: 1,
    thicknessMap: { texture, transform: { offset: [1, 0], scale: [-1, 1] } },
    attenuationColor: [0.5, 1, 1],
    attenuationDistance: 1,
    clearcoatMap: halves([0, 255, 0], [255, 0, 0]),
  })
  let picture = show(wall('#fff'), mapped)
  expectColor(picture.at(-2, 0), grey(1))
  expectColor(picture.at(2, 0), toBytes(0.1, 0.2, 0.2))

  mapped.material.set({ uvTransform: { offset: [1, 0], scale: [-1, 1] } })
  expectColor(show(wall('#fff'), mapped).at(2, 0), toBytes(0.5, 1, 1))

  mapped.material.set({ clearcoat: 1, color: '#000' })
  world.set(camera, Environment, { ambient: '#fff' })
  picture = show(mapped)
  expectColor(picture.at(-2, 0), grey(0.04))
  expectColor(picture.at(2, 0), grey(0))
})

test('a coat adds its own highlight and keeps energy; with none, it is a standard material', () => {
  const { app, world, camera, show } = createStage()
  const look = (material, mesh = {}) => show({ geometry, material, scale: FULL, ...mesh }).at(0, 0)
  world.set(camera, Environment, { ambient: [0.5, 0.5, 0.5] })
  for (const clearcoatRoughness of [0, 0.6]) {
    expectColor(look(physicalMaterial({ clearcoat: 1, clearcoatRoughness, ior: 2 }), TURNED), grey(0.5))
  }

  world.spawn(Light({ type: 'directional', intensity: 1 }))
  for (const metallic of [0, 0.5, 1]) {
    const options = { color: '#c84', roughness: 0.6, metallic }
    expectColor(look(physicalMaterial(options), TURNED), look(standardMaterial(options), TURNED))
  }

  // Head on, GGX sends back f0 / (4 π roughness⁴).
  world.set(camera, Environment, { ambient: '#000' })
  const coated = { color: '#000', ior: 1, clearcoat: 0.5, clearcoatRoughness: 0.3 }
  expectColor(look(physicalMaterial(coated)), grey((0.5 * 0.04) / (4 * Math.PI * 0.3 ** 4)), 2)

  // The map leans the coat 45° to the left, and so faces the light again when the mesh is turned to the right.
  const maps = { clearcoatNormalMap: solid([37, 128, 218]), clearcoatRoughnessMap: solid([0, 153, 0]) }
  const leaning = physicalMaterial({ ...coated, ...maps, clearcoatRoughness: 0.5 })
  expectColor(look(leaning, TURNED), look(physicalMaterial(coated)), 2)
  expect(look(leaning)[0]).toBeLessThan(10)
  expect(app.renderer.graph, 'a coat needs no passes').toBeFalsy()
})

test('without float targets, glass shows the surroundings, with one warning', () => {
  const { world, camera, logged, show } = createStage({ canvas: withoutExtensions(createCanvas(), /color_buffer/) })
  world.set(camera, Environment, { ambient: [0, 0, 1] })
  show(glass())
  expectColor(show(glass()).at(0, 0), [0, 0, 255])
  expect(logged.map(({ level }) => level)).toEqual(['warn'])
})
