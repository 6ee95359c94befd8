import { expect, test } from 'vitest'
import { createApp, createTexture, Mesh, OrderIndependent, passesPlugin, physicalMaterial } from '../../index.ts'

const map = createTexture({ source: new Uint8Array(4), width: 1, height: 1 })

test.for([
  [{ transmission: 2 }, '"transmission"'],
  [{ ior: 0.5 }, '"ior"'],
  [{ thickness: -1 }, '"thickness"'],
  [{ attenuationDistance: 0 }, '"attenuationDistance"'],
  [{ attenuationColor: 'murky' }, '"attenuationColor"'],
  [{ clearcoat: Number.NaN }, '"clearcoat"'],
  [{ clearCoat: 1 }, 'clearCoat'],
  [{ clearcoatMap: 7 }, 'clearcoatMap'],
])('%o is refused, and changes nothing', ([bad, words]) => {
  expect(() => physicalMaterial(bad)).toThrow(words)
  const material = physicalMaterial({ transmission: 0.5 })
  const before = structuredClone([material.row, material.physical])
  expect(() => material.set({ roughness: 0, clearcoatRoughness: 1, ...bad })).toThrow(words)
  expect([material.row, material.physical]).toEqual(before)
})

test('its values can be read, and only one made with transmission can be given some', () => {
  const material = physicalMaterial({ clearcoat: 1, attenuationDistance: 2 })
  material.set({ ior: 2, attenuationColor: '#f00', attenuationDistance: Infinity })
  expect(material.physical).toMatchObject({
    clearcoat: 1,
    ior: 2,
    attenuationColor: [1, 0, 0],
    attenuationDistance: Infinity,
  })
  expect(() => material.set({ transmission: 1 })).toThrow('transmission: 0')
})

test('glass has one map fewer than other materials', () => {
  const names = ['color', 'emissive', 'metalRough', 'normal', 'occlusion', 'clearcoat', 'thickness', 'clearcoatNormal']
  const maps = Object.fromEntries(names.map((name) => [`${name}Map`, map]))
  expect(physicalMaterial(maps).pipeline.textures).toHaveLength(8)
  expect(() => physicalMaterial({ ...maps, transmission: 1 })).toThrow('at most 7 maps; got 8')
})

test('glass is drawn before order-independent layers, whichever came first', () => {
  const parts = [OrderIndependent(), Mesh({ material: physicalMaterial({ transmission: 1 }) })]
  for (const order of [parts, parts.toReversed()]) {
    const app = createApp({ capacity: 4 })
    for (const part of order) app.world.spawn(part)
    app.step()
    const names = app
      .service(passesPlugin)
      .list()
      .map(({ name }) => name)
    expect(names.join(' ')).toContain('background backdrop glass order-independent order-independent-composite blended')
    app.dispose()
  }
})
