import { expect, test } from 'vitest'
import {
  AmbientOcclusion,
  box,
  Deferred,
  Emitter,
  Environment,
  Halo,
  Light,
  OrderIndependent,
  particleEffect,
  physicalMaterial,
  Reflections,
  softParticleMaterial,
  standardMaterial,
  Transform,
} from '../../index.ts'
import { createStage } from '../support/stage.ts'
import { FULL, sheet } from '../support/swatches.ts'

test('with every effect at once, each still counts, and forward and deferred agree', () => {
  const { app, world, camera, add, draw } = createStage({ quality: { antialias: 'none' } })
  world.set(camera, Environment, { ambient: '#888' })
  add({ geometry: sheet(), scale: FULL, material: standardMaterial({ color: '#ca8', roughness: 0.2 }) })
  const pane = standardMaterial({ blend: 'alpha' })
  const mist = particleEffect({ bursts: [{ count: 1 }], speed: 0, size: 2, life: 100, color: [0, 0, 1] })
  const things = [
    add({ geometry: box(), position: [-2, 2, 0.5], material: standardMaterial({ color: '#48c' }) }),
    add({ geometry: sheet(), position: [2, 2, 1], material: physicalMaterial({ color: '#8f8', transmission: 1 }) }),
    add({ geometry: sheet(), position: [-2, -2, 1], material: pane, color: '#f008' }),
    add({ geometry: sheet(), position: [-2, -2, 2], material: pane, color: '#0f08' }),
    world.spawn(
      Transform({ position: [2, -2, 0.5] }),
      Emitter({ effect: mist, material: softParticleMaterial({ blend: 'alpha' }) }),
    ),
    world.spawn(Transform({ position: [0, 0, 2] }), Light({ type: 'point', intensity: 2 }), Halo),
  ]
  for (const effect of [AmbientOcclusion, Reflections, OrderIndependent]) world.add(camera, effect)
  const distance = (a, b) => a.reduce((most, byte, at) => Math.max(most, Math.abs(byte - b[at])), 0)

  draw()
  let latest = draw().bytes
  const forwardDraws = app.stats.draws
  world.add(camera, Deferred)
  expect(distance(draw().bytes, latest)).toBeLessThanOrEqual(2)
  expect(app.stats.draws).toBe(forwardDraws - 2)
  for (const thing of things) {
    world.despawn(thing)
    const { bytes } = draw()
    expect(distance(bytes, latest)).toBeGreaterThan(10)
    latest = bytes
  }
})
