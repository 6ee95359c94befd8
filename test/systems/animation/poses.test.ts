import { mat4, quat } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import {
  AnimationLayer,
  Animator,
  Attachment,
  createClip,
  JointOverride,
  Mesh,
  MorphOverride,
  Transform,
  worldMatrix,
} from '../../../index.ts'
import { expectClose, matrixOf } from '../../support/poses.ts'
import { aboutZ, createPuppet, createTheatre } from './cast.ts'
import { addDifference, matricesOf, mix, randomModel, restPose, sample, verticesOf } from './oracle.ts'

/** Runs `check` on several random rigs. Its `expectPose` holds every joint and vertex against the oracle's. */
function onRandomRigs(check, options = {}, rigs = 8) {
  const theatre = createTheatre()
  const { world, animation } = theatre
  for (let seed = 1; seed <= rigs; seed++) {
    const model = randomModel(seed, options)
    const entity = world.spawn(model)
    function expectPose(pose) {
      const matrices = model.rig.names.map((joint) => animation.jointMatrix(entity, joint, []))
      expectClose(matrices.flat(), matricesOf(model, pose).flat())
      const meshes = world.childrenOf(entity).filter((child) => world.has(child, Mesh))
      expectClose(
        meshes.flatMap((mesh) => [...animation.posedGeometry(mesh).positions]),
        verticesOf(model, pose).flat(),
      )
    }
    check({ ...theatre, model, entity, expectPose, at: (...args) => sample(model, ...args) })
    world.despawn(entity)
  }
}

const isBelow = (model, root, node) =>
  node === root || (node !== undefined && isBelow(model, root, model.data.nodes[node].parent))

describe('clips', () => {
  test.each(['step', 'linear', 'cubic'])(
    '%s keys move joints, morphs and every mesh of every skin',
    (interpolation) => {
      onRandomRigs(
        ({ app, model, animation, entity, expectPose, at }) => {
          expectPose(restPose(model))
          animation.play(entity, 'b', { loop: 'once' })
          for (let time = 0; time <= 2; time += 0.25) {
            expectPose(at('b', time))
            app.step(0.25)
          }
        },
        { interpolation },
      )
    },
  )

  test('a skeleton may have 300 joints', () => {
    onRandomRigs(
      ({ animation, entity, expectPose, at }) => {
        animation.play(entity, 'c', { time: 1.25 })
        expectPose(at('c', 1.25))
      },
      { joints: 300 },
      1,
    )
  })

  test.each([0, 1, 5, 6, 45, 90, 150, 179.9, -179.9, 270])('a turn of %d° goes evenly, the short way', (degrees) => {
    const { world, animation } = createTheatre()
    const entity = world.spawn(createPuppet())
    const values = [...aboutZ(0), ...aboutZ((degrees * Math.PI) / 180)]
    animation.define(
      createClip({ name: 'turn', channels: [{ joint: 'hip', property: 'rotation', times: [0, 1], values }] }),
    )
    const shortest = ((degrees > 180 ? degrees - 360 : degrees) * Math.PI) / 180
    for (const time of [0.1, 0.25, 0.5, 0.8]) {
      animation.play(entity, 'turn', { time })
      expectClose(animation.jointMatrix(entity, 'hip', []), mat4.fromZRotation([], shortest * time), 1e-5)
    }
  })
})

describe('mixing', () => {
  test('in a cross-fade both clips run, and then only the new one', () => {
    onRandomRigs(({ app, animation, entity, expectPose, at }) => {
      animation.play(entity, 'c', { time: 0.5, speed: 2 })
      animation.play(entity, 'b', { fade: 1 })
      expectPose(at('c', 0.5))
      app.step(0.25)
      expectPose(mix(at('c', 1), at('b', 0.25), 0.25))
      app.step(1)
      expectPose(at('b', 1.25))
    })
  })

  test('a fade may come from the rest pose, and go back to it', () => {
    onRandomRigs(({ app, model, animation, entity, expectPose, at }) => {
      animation.play(entity, 'c', { fade: 1 })
      app.step(0.75)
      expectPose(mix(restPose(model), at('c', 0.75), 0.75))
      animation.play(entity, '', { fade: 1 })
      app.step(0.25)
      expectPose(mix(at('c', 1), restPose(model), 0.25))
    })
  })

  test.each([
    [0.25, 'c'],
    [0.75, 'b'],
  ])('a fade that is interrupted after %d goes on from the stronger clip', (seconds, stronger) => {
    onRandomRigs(({ app, animation, entity, expectPose, at }) => {
      animation.play(entity, 'c')
      animation.play(entity, 'b', { fade: 1 })
      app.step(seconds)
      animation.play(entity, 'a', { fade: 1 })
      app.step(0.25)
      expectPose(mix(at(stronger, seconds + 0.25), at('a', 0.25), 0.25))
    })
  })

  test('a blend mixes the two nearest clips, in step, and holds beyond its ends', () => {
    onRandomRigs(({ app, world, animation, entity, expectPose, at }) => {
      animation.defineBlend('gait', [
        { clip: 'c', at: 6 },
        { clip: 'a', at: 0 },
        { clip: 'b', at: 2 },
      ])
      world.add(entity, Animator({ clip: 'gait', blend: 3 }))
      app.step(2.25 / 2) // half of a cycle that is three parts "b" and one "c"
      expectPose(mix(at('b', 1), at('c', 1.5), 0.25))
      for (const [blend, pose] of [
        [-1, at('a', 0.5)],
        [2, at('b', 1)],
        [9, at('c', 1.5)],
      ]) {
        world.set(entity, Animator, { blend })
        expectPose(pose)
      }
    })
  })

  test('a masked layer moves a joint and those below it', () => {
    onRandomRigs(({ app, model, animation, entity, addChild, expectPose, at }) => {
      animation.play(entity, 'c')
      addChild(entity, AnimationLayer({ mask: 'j1', weight: 0.6 }), Animator({ clip: 'b', speed: 2 }))
      app.step(0.5)
      const base = at('c', 0.5)
      expectPose(mix(base, at('b', 1, base), 0.6, (node) => isBelow(model, 1, node)))
    })
  })

  test('an additive layer adds how its clip differs from its first frame', () => {
    onRandomRigs(({ app, model, animation, entity, addChild, expectPose, at }) => {
      animation.play(entity, 'c')
      addChild(entity, AnimationLayer({ additive: true, mask: 'j1', weight: 0.7 }), Animator({ clip: 'b' }))
      app.step(1.5)
      const base = at('c', 1.5)
      expectPose(mix(base, addDifference(base, at('b', 0), at('b', 1.5)), 0.7, (node) => isBelow(model, 1, node)))
    })
  })

  test('layers apply by their order', () => {
    onRandomRigs(({ model, entity, addChild, expectPose, at }) => {
      addChild(entity, AnimationLayer({ order: 1, weight: 0.3 }), Animator({ clip: 'a', time: 0.5 }))
      addChild(entity, AnimationLayer({ order: -1, weight: 0.6 }), Animator({ clip: 'b', time: 0.5 }))
      const lower = mix(restPose(model), at('b', 0.5), 0.6)
      expectPose(mix(lower, at('a', 0.5, lower), 0.3))
    })
  })
})

describe('overrides', () => {
  const rotation = quat.setAxisAngle([], [0.6, 0, 0.8], 1)

  test.each([
    ['replace', () => rotation],
    ['add', (own) => quat.multiply([], own, rotation)],
  ])('a joint in the mode %s', (mode, turned) => {
    onRandomRigs(({ animation, entity, addChild, expectPose, at }) => {
      animation.play(entity, 'b', { time: 1 })
      addChild(entity, JointOverride({ joint: 'j2', rotation, mode, weight: 0.75 }))
      const pose = at('b', 1)
      pose[2].rotation = quat.slerp([], pose[2].rotation, turned(pose[2].rotation), 0.75)
      expectPose(pose)
    })
  })

  test.each([2, -2])("a turn is in the character's space, below a joint with a scale of %d", (x) => {
    const { world, animation, addChild } = createTheatre()
    const entity = world.spawn(createPuppet(), Animator({ clip: 'wave', time: 0.7 }))
    const scale = { joint: 'hip', property: 'scale', times: [0], values: [x, 2, 2] }
    animation.define(createClip({ name: 'grow', channels: [scale] }))
    addChild(entity, AnimationLayer, Animator({ clip: 'grow' }))
    const before = animation.jointMatrix(entity, 'hand', [])
    addChild(entity, JointOverride({ joint: 'hand', rotation }))
    const turned = mat4.multiply([], mat4.fromQuat([], rotation), before)
    expectClose(animation.jointMatrix(entity, 'hand', []), [...turned.slice(0, 12), ...before.slice(12)])
  })

  test('a morph target, on every mesh that has it', () => {
    onRandomRigs(({ animation, entity, addChild, expectPose, at }) => {
      animation.play(entity, 'b', { time: 1 })
      addChild(entity, MorphOverride({ target: 'm4', weight: 0.9 }))
      const pose = at('b', 1)
      for (const node of pose.slice(-2)) node.morphWeights[4] = 0.9
      expectPose(pose)
    })
  })
})

describe('attachments', () => {
  const place = { position: [3, 1, 2], rotation: [0, 1, 0, 1], scale: [2, 2, 2] }
  const offset = { position: [0.5, 0, 0], rotation: [1, 0, 0, 1], scale: [1, 2, 3] }

  test('follow their joint in the same frame, with their offset', () => {
    const { app, world, addChild } = createTheatre()
    const entity = world.spawn(createPuppet(), Transform(place), Animator({ clip: 'wave' }))
    const torch = addChild(entity, Attachment({ joint: 'hand', ...offset }))
    app.step(0.5)
    const chain = [place, { rotation: aboutZ(Math.PI / 4) }, { position: [0, 1, 0] }, offset].map(matrixOf)
    expectClose(
      worldMatrix(world, torch, []),
      chain.reduce((a, b) => mat4.multiply([], a, b)),
    )
  })

  test('vanish with a joint that shrinks to nothing', () => {
    const { app, world, animation, addChild } = createTheatre()
    animation.define(
      createClip({ name: 'gone', channels: [{ joint: 'hand', property: 'scale', times: [0], values: [0, 0, 0] }] }),
    )
    const torch = addChild(world.spawn(createPuppet(), Animator({ clip: 'gone' })), Attachment({ joint: 'hand' }))
    app.step()
    expectClose(worldMatrix(world, torch, []), matrixOf({ position: [0, 1, 0], scale: [0, 0, 0] }))
    expect(world.get(torch, Transform).rotation.every(Number.isFinite)).toBe(true)
  })
})
