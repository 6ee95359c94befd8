import { expect, test } from 'vitest'
import {
  AnimationLayer,
  Animator,
  Attachment,
  assetsPlugin,
  box,
  createClip,
  JointOverride,
  Mesh,
  Transform,
  worldPosition,
} from '../../../index.ts'
import { Library } from '../../../systems/animation/library.ts'
import { drawn, drawnEntities } from '../../support/draw-list.ts'
import { expectClose } from '../../support/poses.ts'
import { createPuppet, createTheatre, slide } from './cast.ts'

test('a crowd at different times is one batch', () => {
  const { app, world } = createTheatre({ capacity: 4000 })
  const model = createPuppet()
  for (let index = 0; index < 1000; index++) world.spawn(model, Animator({ clip: 'wave', time: index / 1000 }))
  app.step()
  expect(app.stats).toMatchObject({ visible: 1000, batches: 1 })
})

test('recycled ids carry nothing over', () => {
  const { app, world, animation, addChild, placeOf } = createTheatre({ capacity: 6 })
  const [short, tall] = [createPuppet(), createPuppet({ height: 30 })]
  for (const model of [short, tall, tall, short, short]) {
    const entity = world.spawn(model)
    expect([drawn(app).length, animation.posed]).toEqual([model === short ? 1 : 0, 1])
    expect(placeOf(entity, 'hand')).toEqual([0, model === short ? 1 : 30, 0])
    animation.play(entity, 'wave', { time: 0.5 })
    addChild(entity, JointOverride({ joint: 'hip', rotation: [1, 0, 0, 0] }))
    app.step()
    world.despawn(entity)
  }
})

test("a marker's handler may despawn parts of a character, or all of it", () => {
  const { app, world, animation, addChild } = createTheatre({ capacity: 6 })
  animation.define(slide('go', [1, 0, 0], 1, { markers: [{ name: 'now', time: 0.5 }] }))
  const entity = world.spawn(createPuppet({ height: 30 }), Animator({ clip: 'go' }))
  const parts = [
    addChild(entity, JointOverride({ joint: 'hand' })),
    addChild(entity, AnimationLayer({ additive: true })),
  ]
  app.events.on('animation.marker', () => void parts.map((part) => world.despawn(part)), { once: true })
  app.step(1)
  expect([world.count(JointOverride), animation.posed]).toEqual([0, 1])

  // These take the ids of the skinned mesh and the rest, but not its bounds.
  let crates = []
  app.events.on('animation.marker', () => world.despawn(entity))
  app.addSystem({
    name: 'refill',
    phase: 'postUpdate',
    run() {
      crates = Array.from({ length: 5 }, () => world.spawn(Mesh({ geometry: box() })))
    },
  })
  expect(drawn(app, 1)).toHaveLength(crates.length)
})

test('a reloaded model plays on from where it was, and keeps what the game attached', () => {
  const { app, world, addChild } = createTheatre()
  app.use(assetsPlugin)
  const [previous, asset] = [createPuppet(), createPuppet({ height: 2 })]
  const entity = world.spawn(previous, Animator({ clip: 'wave' }))
  const torch = addChild(entity, Attachment({ joint: 'hand' }))
  app.step(0.25)
  app.events.notify('asset.reload', { name: 'puppet', asset, previous })
  expect(drawn(app, 0.25)).toHaveLength(1)
  expectClose(worldPosition(world, torch, []), [-Math.SQRT2, Math.SQRT2, 0])
  expect(drawnEntities(app)).toEqual([...world.query(Mesh)])
})

test('defining a clip again changes it for those that play it, in blends too', () => {
  const { app, world, animation, placeOf } = createTheatre()
  animation.define(slide('go', [2, 0, 0]))
  animation.defineBlend('gait', [{ clip: 'go', at: 0 }])
  const crowd = ['go', 'gait'].map((clip) => world.spawn(createPuppet(), Transform, Animator({ clip })))
  app.step(0.25)
  animation.define(slide('go', [0, 4, 0]))
  app.step(0.25)
  expect(crowd.flatMap((entity) => placeOf(entity, 'hip'))).toEqual([0, 2, 0, 0, 2, 0])
})

/** Takes 1.3 MB of the heap for each rig that plays it. */
function createLongClip() {
  const times = Array.from({ length: 2 ** 16 }, (_, key) => key)
  return createClip({
    name: 'long',
    channels: [{ joint: 'hip', property: 'position', times, values: times.flatMap((x) => [x, 0, 0]) }],
  })
}

test('the heap stays small while rigs come and go', () => {
  const library = new Library(createTheatre().world)
  library.define(createLongClip())
  for (let round = 0; round < 10; round++) {
    library.tidy()
    const skeleton = library.skeletonOf(createPuppet().rig)
    library.motionOf(skeleton, 'long')
    expect(skeleton.heap.used).toBeLessThan(6e6)
  }
})

test('poses outlast the growing and tidying of the heap', () => {
  const { app, world, animation, addChild } = createTheatre()
  animation.define(createLongClip())
  const entity = world.spawn(createPuppet())
  addChild(entity, AnimationLayer({ mask: 'hip' }), Animator({ clip: 'wave', time: 0.5, paused: true }))
  const mesh = world.first(Mesh)
  const before = animation.posedGeometry(mesh).positions
  for (let round = 0; round < 6; round++) {
    const visitor = world.spawn(createPuppet(), Animator({ clip: 'long' }))
    expect(drawnEntities(app)).toContain(mesh)
    expect(animation.posedGeometry(mesh).positions).toEqual(before)
    world.despawn(visitor)
  }
})
