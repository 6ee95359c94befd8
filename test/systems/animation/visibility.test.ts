import fc from 'fast-check'
import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import {
  AnimationLayer,
  Animator,
  Attachment,
  createClip,
  JointOverride,
  Light,
  Mesh,
  Transform,
  worldMatrix,
  worldPosition,
} from '../../../index.ts'
import { drawn } from '../../support/draw-list.ts'
import { between, expectClose, pose } from '../../support/poses.ts'
import { createPuppet, createTheatre, slide } from './cast.ts'
import { randomModel } from './oracle.ts'

const AWAY = Transform({ position: [50, 0, 0] })
const WAVING = Animator({ clip: 'wave' })

/** How many are posed in each of the next frames. The first, in which a new character always is, is left out. */
function posedCounts({ app, animation }, frames = 1) {
  app.step(0)
  return Array.from({ length: frames }, () => {
    app.step(0.25)
    return animation.posed
  })
}

test('a hidden character keeps time and markers, is not posed, and still answers for its joints', () => {
  const theatre = createTheatre()
  const { world, animation, markers, placeOf } = theatre
  const model = createPuppet()
  animation.addMarker(model.rig.clip('wave'), { name: 'hello', time: 0.3 })
  const entity = world.spawn(model, AWAY, WAVING)
  expect([posedCounts(theatre, 2), markers]).toEqual([[0, 0], ['hello']])
  expectClose(placeOf(entity, 'hand'), [50 - Math.SQRT1_2, Math.SQRT1_2, 0], 1e-6)
  world.set(entity, Transform, { position: [0, 0, 0] })
  expect(posedCounts(theatre)).toEqual([1])
})

test('nor is it posed for a layer or an override, but it is for what is attached', () => {
  const theatre = createTheatre()
  const { world, addChild } = theatre
  const entity = world.spawn(createPuppet(), AWAY, WAVING)
  addChild(entity, AnimationLayer({ mask: 'hand' }), WAVING)
  addChild(entity, JointOverride({ joint: 'hand' }))
  expect(posedCounts(theatre)).toEqual([0])
  const torch = addChild(entity, Attachment({ joint: 'hand' }))
  expect(posedCounts(theatre)).toEqual([1])
  expectClose(worldPosition(world, torch, []), [50 - Math.SQRT1_2, Math.SQRT1_2, 0], 1e-6)
})

test('a character that is invisible, or at rest, is not posed', () => {
  const theatre = createTheatre()
  const { world } = theatre
  world.spawn(createPuppet(), WAVING)
  world.set(world.first(Mesh), Mesh, { visible: false })
  world.spawn(createPuppet())
  expect(posedCounts(theatre)).toEqual([0])
})

test('one out of view is posed while it may cast a shadow into it', () => {
  const theatre = createTheatre()
  const { world } = theatre
  world.spawn(createPuppet(), AWAY, WAVING)
  const sun = world.spawn(Light({ shadows: true, shadowDistance: 20 }))
  expect(posedCounts(theatre)).toEqual([0])
  world.set(sun, Light, { shadowDistance: 60 })
  expect(posedCounts(theatre)).toEqual([1])
  world.set(world.first(Mesh), Mesh, { castShadow: false })
  expect(posedCounts(theatre)).toEqual([0])
})

test.each([
  [5, 2],
  [20, 8],
])('with slowBeyond at %d, %d of 8 layered characters 10 metres off are posed in each frame', (slowBeyond, count) => {
  const theatre = createTheatre()
  const { world, addChild } = theatre
  const model = createPuppet()
  const crowd = Array.from({ length: 8 }, () => world.spawn(model, Animator({ clip: 'wave', slowBeyond })))
  for (const entity of crowd) addChild(entity, AnimationLayer, WAVING)
  expect(posedCounts(theatre, 8)).toEqual(Array(8).fill(count))
})

test('a pose that reached into view is not left there', () => {
  const { app, world, animation, addChild } = createTheatre()
  animation.define(slide('lunge', [-5, 0, 0]))
  const entity = world.spawn(createPuppet(), Transform({ position: [20, 0, 0] }), WAVING)
  const layer = addChild(entity, AnimationLayer({ additive: true, weight: 8 }), Animator({ clip: 'lunge' }))
  expect([drawn(app, 0).length, drawn(app, 0.5).length]).toEqual([0, 1])
  world.despawn(layer)
  expect(drawn(app)).toEqual([])
})

test('root motion may put a joint further out than the clip or the rest pose does', () => {
  const { app, world, animation } = createTheatre()
  const hold = (property, joint, values) => ({ joint, property, times: [0, 1], values, interpolation: 'step' })
  // At rest the hand is 10 metres to the right, and the clip ends with it 10 metres up. Pinned, it is both.
  const model = createPuppet({ height: 10, lean: [0, 0, -Math.SQRT1_2, Math.SQRT1_2] })
  animation.define(createClip({ name: 'hop', channels: [hold('position', 'hand', [0, 0, 0, -10, 0, 0])] }))
  world.spawn(model, Transform({ position: [-13.9, -13.9, 0] }), Animator({ clip: 'hop', loop: 'once' }))
  app.step(0)
  world.set(world.first(Animator), Animator, { rootMotion: 'hand', time: 1 })
  expect(drawn(app)).toHaveLength(1)
})

test('a character with a vertex in view is never culled, and none is drawn in a stale pose', () => {
  const { app, world, animation, addChild } = createTheatre()
  const seen = { inView: 0, skipped: 0 }
  const act = fc.record({
    clip: fc.constantFrom('a', 'b', 'c', ''),
    fade: between(0, 1),
    x: between(-30, 30),
    step: between(0, 1),
  })
  const property = fc.property(
    fc.nat(),
    pose(3),
    fc.constantFrom(null, { additive: true }, { weight: 0.5 }),
    fc.array(act, { minLength: 8 }),
    (seed, place, layer, acts) => {
      const entity = world.spawn(randomModel(seed, { joints: 3, hasMorphs: seed % 2 === 0 }), Transform(place))
      const meshes = world.childrenOf(entity).filter((child) => world.has(child, Mesh))
      if (layer) addChild(entity, AnimationLayer(layer), Animator({ clip: 'c' }))
      for (const { clip, fade, x, step } of acts) {
        animation.play(entity, clip, { fade })
        world.store(Transform).position.x[entity] = x
        const shown = drawn(app, step).map((instance) => instance.entity)
        if (shown.length > 0) expect(animation.posed).toBe(1)
        seen.skipped += 1 - animation.posed
        for (const mesh of meshes) {
          const { positions } = animation.posedGeometry(mesh)
          const matrix = worldMatrix(world, mesh, [])
          const points = Array.from({ length: 6 }, (_, vertex) =>
            vec3.transformMat4([], positions.subarray(vertex * 3), matrix),
          )
          if (!points.some(([x, y, z]) => Math.abs(x) < 4 && Math.abs(y) < 4 && z < 9)) continue
          seen.inView++
          expect(shown).toContain(mesh)
        }
      }
      world.despawn(entity)
    },
  )
  fc.assert(property, { seed: 4, numRuns: 80 })
  expect(Math.min(seen.inView, seen.skipped)).toBeGreaterThan(30)
})
