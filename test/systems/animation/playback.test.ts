import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { AnimationLayer, Animator, createClip, createModel, Light, Name, Transform } from '../../../index.ts'
import { expectClose } from '../../support/poses.ts'
import { aboutZ, createPuppet, createTheatre, floats, moveBy, slide } from './cast.ts'

/** Cuts 64ths of a second, which add up exactly, into steps. */
function stepsOf(total, cuts) {
  const times = [0, ...cuts.map((cut) => cut % (total + 1)).sort((a, b) => a - b), total]
  return times.slice(1).map((time, index) => (time - times[index]) / 64)
}
const cuts = fc.array(
  fc.oneof(
    fc.nat(1000),
    fc.nat(60).map((quarters) => quarters * 16),
  ),
  { maxLength: 12 },
)

describe('time', () => {
  /** The hip's x is the time within the clip. */
  function createClock(options) {
    const theatre = createTheatre()
    const entity = theatre.world.spawn(createPuppet())
    theatre.animation.define(slide('go', [2, 0, 0], 2))
    theatre.animation.play(entity, 'go', options)
    function after(seconds) {
      theatre.app.step(seconds)
      return theatre.placeOf(entity, 'hip')[0]
    }
    return { ...theatre, entity, after }
  }

  test.each([
    ['repeat', 1, [0.75, 1.5, 0.25, 1, 1.75, 0.5]],
    ['repeat', -1, [1.25, 0.5, 1.75, 1, 0.25, 1.5]],
    ['once', 1, [0.75, 1.5, 2, 2]],
    ['once', -2, [0.5, 0, 0]],
    ['ping-pong', 1, [0.75, 1.5, 1.75, 1, 0.25, 0.5]],
    ['ping-pong', -1, [1.25, 0.5, 0.25, 1, 1.75, 1.5]],
  ])('%s at a speed of %d', (loop, speed, times) => {
    const { after } = createClock({ loop, speed })
    expect(times.map(() => after(0.75))).toEqual(times)
  })

  test('pauses and seeks, to any time', () => {
    const { world, entity, after } = createClock({ time: 0.5 })
    world.set(entity, Animator, { paused: true })
    expect(after(1)).toBe(0.5)
    world.store(Animator).time[entity] = -4.5
    expect(after(1)).toBe(1.5)
    world.set(entity, Animator, { paused: false })
    expect(after(0.25)).toBe(1.75)
  })

  test('the end is announced once for each play', () => {
    const { app, world, animation, entity } = createClock({ loop: 'once' })
    const ends = []
    app.events.on('animation.end', (event) => void ends.push([app.time.elapsed, event]))
    for (let step = 0; step < 4; step++) app.step(1)
    expect(world.get(entity, Animator).ended).toBe(true)
    animation.play(entity, 'go', { loop: 'once', speed: -1 })
    for (let step = 0; step < 4; step++) app.step(1)
    expect(ends).toEqual([2, 6].map((time) => [time, { entity, clip: 'go' }]))
  })

  test.each(['repeat', 'once', 'ping-pong'])('a clip of no length holds its pose: %s', (loop) => {
    const { world, animation, entity, after } = createClock({})
    animation.define(
      createClip({ name: 'sit', channels: [{ joint: 'hip', property: 'position', times: [0], values: [7, 0, 0] }] }),
    )
    animation.defineBlend('sitting', [{ clip: 'sit', at: 0 }])
    for (const clip of ['sit', 'sitting']) {
      animation.play(entity, clip, { loop })
      expect([after(0), after(1), world.get(entity, Animator).time]).toEqual([7, 7, 0])
    }
  })
})

describe('markers', () => {
  const PHASES = { start: 0, early: 0.25, late: 0.625, end: 1 }
  const marked = (name, seconds) =>
    slide(name, [1, 0, 0], seconds, {
      markers: Object.entries(PHASES).map(([name, phase]) => ({ name, time: phase * seconds })),
    })

  test('fire exactly once and in order, however time is cut into steps', () => {
    const { app, world, animation, markers } = createTheatre()
    const entity = world.spawn(createPuppet(), Animator({ blend: 0.25 }))
    for (const [name, seconds] of [
      ['lone', 1],
      ['short', 0.5],
      ['long', 2.5],
    ])
      animation.define(marked(name, seconds))
    animation.defineBlend('blend', [
      { clip: 'short', at: 0 },
      { clip: 'long', at: 1 },
    ])
    const property = fc.property(
      fc.constantFrom('lone', 'blend'),
      fc.constantFrom('repeat', 'once', 'ping-pong'),
      fc.constantFrom(1, -1),
      fc.integer({ min: 1, max: 3 }),
      cuts,
      (clip, loop, speed, rounds, cuts) => {
        const lap = speed > 0 ? Object.keys(PHASES) : Object.keys(PHASES).reverse()
        const round = loop === 'ping-pong' ? [...lap, lap[2], lap[1]] : [...lap, ...lap]
        markers.length = 0
        animation.play(entity, clip, { loop, speed })
        // Rounds of two seconds, and a little more, which leaves the first marker behind once again.
        for (const step of stepsOf(rounds * 128 + 1, cuts)) app.step(step)
        expect(markers).toEqual(loop === 'once' ? lap : [...Array(rounds).fill(round).flat(), lap[0]])
      },
    )
    fc.assert(property, { seed: 1, numRuns: 400 })
  })

  test('fire once a lap when steps do not add up exactly', () => {
    const { app, world, animation, markers } = createTheatre()
    animation.define(marked('go', 0.1))
    world.spawn(createPuppet(), Animator({ clip: 'go' }))
    for (let frame = 0; frame < 601; frame++) app.step(1 / 60)
    expect(markers).toEqual([...Array(100).fill(Object.keys(PHASES)).flat(), 'start'])
  })

  test("may be added to a model's clip, and name the layer that plays it; a seek passes none", () => {
    const { app, world, animation, addChild } = createTheatre()
    const model = createPuppet()
    animation.addMarker(model.rig.clip('wave'), { name: 'hello', time: 0.5 })
    const layer = addChild(world.spawn(model), AnimationLayer, Animator({ clip: 'wave' }))
    const heard = []
    app.events.on('animation', (event) => void heard.push(event))
    app.step(0.75)
    world.set(layer, Animator, { time: 1.625 })
    app.step(0.125)
    expect(heard).toEqual([{ entity: layer, clip: 'wave', name: 'hello' }])
  })
})

describe('root motion', () => {
  function createWalker() {
    const theatre = createTheatre()
    const { app, world, animation } = theatre
    const entity = world.spawn(createPuppet(), Animator({ rootMotion: 'hip' }))
    const values = [0, 0, 0, 0, 1, -1.5, 0, 0, -2]
    animation.define(
      createClip({ name: 'limp', channels: [{ joint: 'hip', property: 'position', times: [0, 0.5, 1], values }] }),
    )
    animation.define(slide('walk', [0, 0, -1]))
    animation.define(slide('run', [0, 0, -9], 3))
    function travel(steps) {
      world.set(entity, Transform, { position: [0, 0, 0] })
      for (const step of steps) app.step(step)
      return world.get(entity, Transform).position
    }
    return { ...theatre, entity, travel }
  }

  test.each([
    ['repeat', 1, -7.5],
    ['repeat', -1, 6.5],
    ['once', 1, -2],
    ['ping-pong', 1, -1.5],
  ])('does not depend on the step: %s at a speed of %d', (loop, speed, z) => {
    const { animation, entity, travel } = createWalker()
    const property = fc.property(cuts, (cuts) => {
      animation.play(entity, 'limp', { loop, speed })
      expectClose(travel(stepsOf(3.5 * 64, cuts)), [0, 0, z], 1e-5)
    })
    fc.assert(property, { seed: 2, numRuns: 30 })
  })

  test('nor does it through a fade', () => {
    const { animation, entity, travel } = createWalker()
    const property = fc.property(cuts, (cuts) => {
      animation.play(entity, 'walk')
      animation.play(entity, 'run', { fade: 0.5 })
      expectClose(travel(stepsOf(4 * 64, cuts)), [0, 0, -(0.5 * 2 + 3.5 * 3)], 1e-5)
    })
    fc.assert(property, { seed: 3, numRuns: 30 })
  })

  test('a blend covers the mean of its strides in the mean of their times', () => {
    const { world, animation, entity, travel } = createWalker()
    animation.defineBlend('gait', [
      { clip: 'walk', at: 0 },
      { clip: 'run', at: 1 },
    ])
    world.set(entity, Animator, { clip: 'gait', blend: 0.5 })
    expectClose(travel([0.5, 2.5, 1]), [0, 0, -10])
  })

  test('follows the turn and scale of the entity, and leaves height in the pose', () => {
    const { world, animation, entity, travel, placeOf } = createWalker()
    world.set(entity, Transform, { rotation: [0, Math.SQRT1_2, 0, Math.SQRT1_2], scale: [2, 2, 2] })
    animation.play(entity, 'limp')
    expectClose(travel([0.5]), [-3, 0, 0])
    expectClose(placeOf(entity, 'hip'), [-3, 2, 0])
  })

  test('is level in the character, whichever way the parent of the joint lies', () => {
    const { app, world, animation, placeOf } = createTheatre()
    const nodes = [{ pose: { rotation: aboutZ(Math.PI / 2), scale: [2, 2, 2] } }, { name: 'hip', parent: 0 }]
    const model = createModel({ nodes, skins: [{ joints: [1], inverseBindMatrices: floats(moveBy(0, 0, 0)) }] })
    animation.define(slide('climb', [1, 3, 0]))
    const entity = world.spawn(model, Animator({ clip: 'climb', rootMotion: 'hip' }))
    app.step(0.5)
    expectClose([...world.get(entity, Transform).position, ...placeOf(entity, 'hip')], [-3, 0, 0, -3, 1, 0])
  })
})

describe('component fields', () => {
  const intensity = (name, values, more = {}) =>
    createClip({ name, channels: [{ component: Light, field: 'intensity', times: [0, 1], values, ...more }] })

  test('numbers, colours, lanes and rotations move with no rig', () => {
    const { app, world, animation } = createTheatre()
    const times = [0, 1]
    const channels = [
      { component: Light, field: 'intensity', times, values: [0, 0, 0, 0, 32, 0], interpolation: 'cubic' },
      { component: 'Light', field: 'color', times, values: [1, 0, 0, 0, 0, 1] },
      { component: Transform, field: 'position.y', times, values: [4, 8], interpolation: 'step' },
      { component: Transform, field: 'rotation', times, values: [...aboutZ(0), ...aboutZ(2)] },
    ]
    animation.define(createClip({ name: 'flare', channels }))
    const lamp = world.spawn(Light, Transform({ position: [1, 2, 3] }), Animator({ clip: 'flare' }))
    app.step(0.25)
    expect(world.get(lamp, Light)).toMatchObject({ intensity: 5, color: [0.75, 0, 0.25, 1] })
    const { position, rotation } = world.get(lamp, Transform)
    expectClose([...position, ...rotation], [1, 4, 3, ...aboutZ(0.5)])
  })

  test("a target is found among the entity's own descendants", () => {
    const { app, world, animation, addChild } = createTheatre()
    animation.define(intensity('glow', [0, 8], { target: 'bulb' }))
    const owners = [world.spawn(Transform), world.spawn(Animator({ clip: 'glow' }), Transform)]
    const bulbs = owners.map((owner) =>
      addChild(addChild(owner, Transform), Name({ value: 'bulb' }), Light({ intensity: 1 })),
    )
    world.spawn(Animator({ clip: 'glow' }))
    app.step(0.5)
    expect(bulbs.map((bulb) => world.get(bulb, Light).intensity)).toEqual([1, 4])
  })

  test('they take part in fades, blends and layers', () => {
    const { app, world, animation, addChild } = createTheatre()
    animation.define(intensity('dim', [2, 2]))
    animation.define(intensity('bright', [10, 10]))
    animation.defineBlend('dimmer', [
      { clip: 'dim', at: 0 },
      { clip: 'bright', at: 1 },
    ])
    const lamps = ['dim', 'dimmer', 'dim'].map((clip) => world.spawn(Light, Animator({ clip, blend: 0.75 })))
    animation.play(lamps[0], 'bright', { fade: 1 })
    addChild(lamps[2], AnimationLayer({ weight: 0.5 }), Animator({ clip: 'bright' }))
    app.step(0.125)
    app.step(0.125)
    expect(lamps.map((lamp) => world.get(lamp, Light).intensity)).toEqual([4, 8, 6])
  })
})
