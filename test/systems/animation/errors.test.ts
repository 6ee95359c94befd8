import { expect, test } from 'vitest'
import {
  AnimationLayer,
  Animator,
  Attachment,
  createClip,
  JointOverride,
  Light,
  Mesh,
  MorphOverride,
  measureEntity,
} from '../../../index.ts'
import { expectError } from '../../support/errors.ts'
import { expectClose } from '../../support/poses.ts'
import { createPuppet, createTheatre, slide } from './cast.ts'

const JOINTS = 'There are: "hip", "hand".'

test('calls with an unknown name throw, list those that exist, and change nothing', () => {
  const { world, animation } = createTheatre()
  const model = createPuppet()
  const entity = world.spawn(model)
  animation.define(slide('wag', [1, 0, 0], 1, { joint: 'tail' }))
  expectError(() => animation.play(entity, 'wove'), 'UNKNOWN_CLIP', '"wove"', '"wave", "wag"')
  expectError(() => model.rig.clip('wove'), 'UNKNOWN_CLIP', '"wave"')
  expectError(() => animation.play(entity, 'wag'), 'UNKNOWN_JOINT', '"tail"', JOINTS)
  expectError(() => animation.jointMatrix(entity, 'tail', []), 'UNKNOWN_JOINT', JOINTS)
  expectError(() => animation.jointMatrix(world.spawn(), 'hip', []), 'MISSING_COMPONENT')
  expect(world.has(entity, Animator)).toBe(false)
})

test.each([
  ['clip', 'UNKNOWN_CLIP', '"wave"', [AnimationLayer, Animator({ clip: 'typo' })]],
  ['mask', 'UNKNOWN_JOINT', JOINTS, [AnimationLayer({ mask: 'typo' })]],
  ['attachment', 'UNKNOWN_JOINT', JOINTS, [Attachment({ joint: 'typo' })]],
  ['override', 'UNKNOWN_JOINT', JOINTS, [JointOverride({ joint: 'typo' })]],
  ['morph target', 'UNKNOWN_JOINT', 'There are none.', [MorphOverride({ target: 'typo' })]],
])('an unknown %s in a column is reported once, and the character goes on', (_, code, list, components) => {
  const { app, world, animation, logged, addChild } = createTheatre()
  const entity = world.spawn(createPuppet(), Animator({ clip: 'wave' }))
  const child = addChild(entity, ...components)
  expectError(() => app.step(0.25), code, '"typo"', list, world.describe(child))
  app.step(0.25)
  expect([world.get(entity, Animator).time, animation.posed, logged]).toEqual([0.5, 1, []])
})

test.each([
  ['UNKNOWN_CLIP', { clip: 'typo' }],
  ['UNKNOWN_JOINT', { rootMotion: 'typo' }],
])('%s is reported once even if it is written late in the frame', (code, fields) => {
  const { app, world, animation, logged } = createTheatre()
  const entity = world.spawn(createPuppet(), Animator({ clip: 'wave', loop: 'once' }))
  app.events.on('animation.end', () => world.set(entity, Animator, fields))
  app.step(1)
  expectError(() => app.step(), code, '"typo"')
  app.step()
  expect([animation.posed, logged]).toEqual([1, []])
})

test.each([
  [[6, 2, 0, 0], 0.75],
  [[0.1, 0.1, 0, 0], 0.5],
  [[0, 0, 0, 0], 1],
])('weights of %j are normalised', (weights, y) => {
  const { world, animation } = createTheatre()
  const { bounds } = measureEntity(world, world.spawn(createPuppet({ weights })), animation)
  expectClose([...bounds.min, ...bounds.max], [-0.1, y - 0.1, -0.1, 0.1, y + 0.1, 0.1])
})

test('a joint out of range is an error at load', () => {
  expectError(() => createPuppet({ joints: [2, 0, 0, 0] }), 'INVALID_ASSET', 'joint of vertex 0', '2 of 2')
})

test.each([
  ['out of order: 0.5 s follows 1 s', { times: [1, 0.5] }],
  ['no keys', { times: [], values: [] }],
  ['not a finite number', { times: [0, Number.NaN] }],
  ['not 3 for each of 2 cubic keys', { interpolation: 'cubic' }],
  ['not 4 for each', { property: 'rotation' }],
])('keys are refused for: %s', (words, changes) => {
  const channel = { joint: 'hip', property: 'position', times: [0, 1], values: [0, 0, 0, 1, 1, 1], ...changes }
  expectError(() => createClip({ name: 'go', channels: [channel] }), 'INVALID_CLIP', 'Channel 0 of clip "go"', words)
})

test('keys must fit their field, and a blend must list clips', () => {
  const { world, animation } = createTheatre()
  const lamp = world.spawn(Light)
  function play(component, field) {
    animation.define(createClip({ name: 'go', channels: [{ component, field, times: [0], values: [1, 2] }] }))
    animation.play(lamp, 'go')
  }
  expectError(() => play(Light, 'intensity'), 'INVALID_CLIP', 'which takes 1')
  expectError(() => play(Mesh, 'geometry'), 'INVALID_ARGUMENT', 'not numeric')
  expectError(() => animation.defineBlend('loop', []), 'INVALID_ARGUMENT', 'at least one clip')
  animation.defineBlend('loop', [{ clip: 'loop', at: 0 }])
  expectError(() => animation.play(lamp, 'loop'), 'INVALID_CLIP', 'is a blend')
})
