import { expect, test } from 'vitest'
import { Track } from '../../../systems/track/components.ts'
import { sampleTrack } from '../../../systems/track/sample.ts'
import { expectError } from '../../support/errors.ts'
import { createRig } from './rig.ts'

const position = [0, 0, 0]
const spin = { type: 'spin', period: 1 }
const spline = (keys, options = {}) => ({ type: 'spline', keys, ...options })
const timed = (...times) => times.map((time) => ({ position, time }))
const turned = { position, rotation: [0, 0, 0, 1] }
const nest = (depth, wrap) => (depth === 1 ? spin : wrap(nest(depth - 1, wrap)))
const shifted = (track) => ({ type: 'shift', track })

test.each([
  [' must be a track', 'sun'],
  [' must be a track', {}],
  ['.type cannot be "orbt". Did you mean "orbit"?', { type: 'orbt' }],
  [' has no field "axes". Did you mean "axis"?', { ...spin, axes: position }, 'UNKNOWN_FIELD'],
  ['.period must be a number', { type: 'spin' }],
  ['.period cannot be 0', { ...spin, period: 0 }],
  ['.axis cannot be all zero', { ...spin, axis: position }],
  ['.radius must be at least 0', { type: 'orbit', period: 1, radius: -1 }],
  ['.position must be [x, y, z]', { type: 'pose', position: [1, 2] }],
  ['.rotation must be a quaternion', { type: 'pose', rotation: position }],
  ['.target must be a name or a reference', { type: 'follow', target: 7 }],
  ['.target must be a name or a reference', { type: 'follow', target: '' }],
  ['.target.entity must be a number', { type: 'follow', target: { generation: 1 } }],
  ['.space cannot be "local"', { type: 'follow', target: 'a', space: 'local' }],
  ['.to must be a track, a point, a name', { type: 'relative', track: spin }],
  ['.track.keys[1][2] must be finite', shifted(spline([position, [0, 0, NaN]])), 'NOT_FINITE'],
  ['.keys must be a list that is not empty', spline([])],
  ['.keys[0] has no field "at"', spline([{ position, at: 1 }]), 'UNKNOWN_FIELD'],
  ['.keys[1].time is missing', spline([...timed(0), position])],
  ['.keys[0].rotation is missing', spline([position, turned])],
  ['.keys[2].time must be later', spline(timed(0, 1, 1))],
  ['.closed must be true or false', spline([position], { closed: 1 })],
  ['.duration must be above 0', spline([position], { duration: 0 })],
  ['.duration must be above the 2 seconds', spline(timed(1, 3), { closed: true, duration: 2 })],
  ['.duration is set by the times', spline(timed(1, 3), { duration: 2 })],
  ['.constantSpeed needs keys without times', spline(timed(1, 3), { constantSpeed: true })],
  ['.facing needs keys without rotations', spline([turned], { facing: 'path' })],
])('spawn and set refuse: Track.data%s', (words, data, code = 'INVALID_VALUE') => {
  const { world, play } = createRig()
  const e = play(spin)
  expectError(() => play(data), code, `Track.data${words}`)
  expectError(() => world.set(e, Track, { data, time: 5 }), code, `Track.data${words}`)
  expect(world.count()).toBe(1)
  expect(world.get(e, Track)).toMatchObject({ data: spin, time: 0 })
})

test('nesting and size have limits', () => {
  const { play } = createRig()
  const ouroboros = shifted(null)
  ouroboros.track = ouroboros
  expect(sampleTrack(nest(32, shifted), 0.3)).toEqual(sampleTrack(spin, 0.3))
  expectError(() => play(nest(33, shifted)), 'LIMIT_EXCEEDED', '32 deep')
  expectError(() => play(ouroboros), 'LIMIT_EXCEEDED', 'contains itself')
  expectError(() => play(nest(30, (track) => ({ type: 'relative', track, to: track }))), 'LIMIT_EXCEEDED', '1024 parts')
})

test('sampleTrack refuses entities, and a time that is no number', () => {
  expectError(() => sampleTrack({ type: 'lookAt', target: 'sun' }, 0), 'INVALID_ARGUMENT', 'depends on an entity')
  expectError(() => sampleTrack(spin, NaN), 'INVALID_ARGUMENT', 'time')
})
