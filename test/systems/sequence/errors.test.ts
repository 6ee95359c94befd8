import { describe, expect, test } from 'vitest'
import { defineComponent } from '../../../ecs/component.ts'
import { defineStep } from '../../../systems/sequence/step-definition.ts'
import { expectRefusal, Health } from '../../ecs/fixtures.ts'
import { expectError } from '../../support/errors.ts'
import { boom, call, createSet, Prop } from './fixtures.ts'

const tween = { do: 'tween', target: 1, component: Prop, field: 'x', to: 1, duration: 1 }
const set = { do: 'set', target: 1, component: Prop, values: {} }
const loop = { do: 'loop', sequence: [], every: 1 }
const endless = {}
endless.self = endless

describe('before the start', () => {
  test.each([
    [null, '"do"'],
    [{ do: 'twen' }, 'Did you mean "tween"?'],
    [{ do: 'sound' }, 'colonnade/audio', 'MISSING_PLUGIN'],
    [{ do: 'call' }, '"run" must be a function'],
    [{ ...tween, at: -1 }, '"at"'],
    [{ ...tween, ease: 'linear' }, 'no option "ease"'],
    [{ ...tween, easing: 'quad' }, '"easing"'],
    [{ ...tween, duration: Number.NaN }, '"duration"'],
    [{ ...tween, target: undefined }, 'A target is'],
    [{ ...tween, target: 9 }, 'entity 9', 'DEAD_ENTITY'],
    [{ ...tween, component: 'Porp' }, 'Did you mean "Prop"?', 'UNKNOWN_COMPONENT'],
    [{ ...tween, component: Prop() }, 'pass Prop itself'],
    [{ ...tween, field: 'plaec' }, '"place"', 'UNKNOWN_FIELD'],
    [{ ...tween, field: 'place.w' }, 'The lane of Prop.place'],
    [{ ...tween, field: 'lit' }, 'not numeric'],
    [{ ...tween, to: undefined }, 'Prop.x', 'INVALID_VALUE'],
    [{ ...tween, from: Infinity }, 'Prop.x', 'NOT_FINITE'],
    [{ ...tween, field: 'level', to: 256 }, '0 to 255', 'INVALID_VALUE'],
    [{ ...tween, to: { param: 7 } }, '"param"'],
    [{ ...set, values: undefined }, 'object of fields'],
    [{ ...set, values: [] }, 'object of fields'],
    [{ ...set, values: { y: { param: 'y' } } }, '"y"', 'UNKNOWN_FIELD'],
    [{ ...set, values: { lit: 1 } }, 'Prop.lit', 'INVALID_VALUE'],
    [{ do: 'spawn', components: null }, '"components"'],
    [{ do: 'spawn', components: { Prop: { x: 'far' } } }, 'Prop.x', 'INVALID_VALUE'],
    [{ do: 'spawn', prefab: 'tank' }, 'or a prefab'],
    [{ do: 'spawn', as: '' }, '"as"'],
    [{ do: 'emit', event: 'a b' }, 'no event name'],
    [{ do: 'emit', event: 'a', payload: endless }, 'contains itself', 'LIMIT_EXCEEDED'],
    [{ do: 'wait', event: 'a', timeout: -1 }, '"timeout"'],
    [{ do: 'run', sequence: 'intro' }, 'No sequence is defined as "intro"'],
    [{ do: 'run', sequence: {} }, 'a list of steps'],
    [{ do: 'run', sequence: [], params: [] }, '"params"'],
    [{ do: 'if', condition: true }, 'A condition is'],
    [{ do: 'if', condition: { param: 'a', over: 1 } }, '"over"'],
    [{ do: 'if', condition: { count: Prop, above: '1' } }, '"above"'],
    [{ ...loop, times: 1.5 }, '"times"'],
    [{ ...loop, every: -1 }, '"every"'],
    [{ ...loop, every: 0 }, 'takes no time', 'ZERO_LENGTH_LOOP'],
    [{ do: 'loop', sequence: [{ ...tween, duration: 0 }] }, 'takes no time', 'ZERO_LENGTH_LOOP'],
  ])('bad step %$ is refused with its path, and nothing starts', (step, words, code = 'INVALID_SEQUENCE') => {
    const { world, sequences } = createSet()
    const steps = [{ do: 'spawn' }, { do: 'if', condition: () => true, else: [set, set, step] }]
    expectRefusal(world, () => sequences.run(steps), code, 'At sequence[1].else[2]', words)
    expectRefusal(world, () => sequences.define('bad', steps), code, 'At "bad"[1].else[2]', words)
    expect(sequences.isEmpty).toBe(true)
  })

  test("a missing parameter is named, and a loop's counter does not outlive the loop", () => {
    const { sequences } = createSet()
    const use = { ...tween, to: { param: 'height' } }
    expectError(() => sequences.run([use], { params: { hieght: 1 } }), 'INVALID_SEQUENCE', '"height"', '"hieght"')
    const counting = { ...loop, as: 'height', sequence: [use] }
    expectError(() => sequences.run([counting, use]), 'INVALID_SEQUENCE', '"height"')
    expectError(() => sequences.run([use, counting]), 'INVALID_SEQUENCE', '"height"')
    expect(sequences.isEmpty).toBe(true)
  })

  test.each([
    ['"delay"', ({ sequences }) => sequences.run([], { delay: -1 })],
    ['"dealy"', ({ sequences }) => sequences.run([], { dealy: 1 })],
    ['"params"', ({ sequences }) => sequences.run([], { params: 1 })],
    ['needs a name', ({ sequences }) => sequences.define('', [])],
    ['length of a warp', ({ sequences }) => sequences.warp(Infinity)],
    ['"passed"', ({ sequences }) => sequences.warp(1, { passed: 'drop' })],
    ['already', ({ world }) => defineStep(world, 'tween', { keys: [], prepare: () => boom })],
    ['"prepare"', ({ world }) => defineStep(world, 'say', { keys: [] })],
  ])('a bad call is refused: %s', (words, action) => {
    const stage = createSet()
    expectError(() => action(stage), 'INVALID_ARGUMENT', words)
    expect([stage.sequences.time, stage.sequences.isEmpty]).toEqual([0, true])
  })

  test('world.register introduces a component by name, and refuses a namesake', () => {
    const { app, world, sequences } = createSet()
    const steps = [{ do: 'spawn', components: { Health: {} } }]
    expectError(() => sequences.run(steps), 'UNKNOWN_COMPONENT', 'world.register')
    world.register(Health, Health)
    expectError(() => world.register(defineComponent('Health')), 'DUPLICATE_COMPONENT', '"Health"')
    sequences.run(steps)
    app.step()
    expect(world.count(Health)).toBe(1)
  })

  test('a sequence that contains itself, or nests over 32 deep through names, is refused', () => {
    const { sequences } = createSet()
    const steps = []
    steps.push({ do: 'run', sequence: steps }, { do: 'run', sequence: steps })
    expectError(() => sequences.run(steps), 'LIMIT_EXCEEDED', 'contains itself')
    const deepen = () => sequences.define('deep', [{ do: 'run', sequence: 'deep' }])
    sequences.define('deep', [])
    for (let depth = 1; depth < 32; depth++) deepen()
    expectError(deepen, 'LIMIT_EXCEEDED', '32 deep')
  })
})

describe('under way', () => {
  test.each([
    [call(boom), 'boom'],
    [{ do: 'if', condition: boom }, 'boom'],
    [{ ...loop, while: boom }, 'boom'],
    [{ ...loop, times: { param: 'word' } }, '"times"'],
    [{ ...tween, to: { param: 'word' } }, 'Prop.x'],
    [{ ...tween, component: Health, field: 'points' }, 'has no Health'],
    [{ ...set, values: { level: 1, x: { param: 'word' } } }, 'Prop.x'],
    [{ do: 'spawn', components: [Health, Prop({ x: { param: 'word' } })] }, 'Prop.x'],
    [{ do: 'despawn', target: { param: 'list' } }, 'A target is'],
  ])('failing step %$ cancels its own run, and changes nothing', (step, words) => {
    const { app, world, sequences, trace, mark } = createSet()
    sequences.run([{ do: 'run', sequence: [step] }, mark('a', 1)], { params: { word: 'far', list: [] } })
    sequences.run([mark('b', 1)])
    expectRefusal(world, () => app.step(1), 'SEQUENCE_FAILED', 'At sequence[0].sequence[0]', words)
    expect([trace, sequences.isEmpty]).toEqual([['b@1'], true])
  })

  test.each([
    ['frame', ({ app }) => app.step(2)],
    ['warp', ({ sequences }) => sequences.warp(2)],
  ])('a handler that throws in a %s is blamed, and the run goes on', (_, move) => {
    const stage = createSet()
    const { events, sequences, trace, logged, mark } = stage
    events.on('cue', boom)
    events.on('sequence.end', boom)
    sequences.run([{ do: 'emit', event: 'cue' }, mark('a', 1)])
    expectError(() => move(stage), 'HANDLER_FAILED', '"cue"')
    expect([trace, sequences.time]).toEqual([['a@1'], 2])
    expect(logged).toMatchObject([{ message: expect.stringContaining('The handler "(unnamed)" of "sequence.end"') }])
  })

  test('a round that turns out to take no time is an error, unless it was the last', () => {
    const { app, sequences } = createSet()
    const sequence = [{ do: 'if', condition: () => false, then: [tween] }]
    sequences.run([{ do: 'loop', sequence, as: 'round', while: { param: 'round', below: 1 } }])
    app.step()
    sequences.run([{ do: 'loop', sequence }])
    expectError(() => app.step(), 'ZERO_LENGTH_LOOP', 'sequence[0]')
    expect(sequences.isEmpty).toBe(true)
  })

  function restart(sequences, times) {
    for (let count = 0; count < times; count++) sequences.run('it')
  }

  function doubled(levels) {
    if (levels === 0) return []
    const step = { do: 'run', sequence: doubled(levels - 1) }
    return [step, step]
  }

  test.each([
    ['a loop of next to no time', () => [{ ...loop, every: 1e-15 }]],
    ['a loop that waits for no time', () => [{ do: 'loop', sequence: [{ do: 'wait', event: 'a', timeout: 0 }] }]],
    ['a list shared a billion times', () => doubled(30)],
    ['a run that starts itself', (sequences) => [call(({ id }) => restart(sequences, id === 1 ? 3 : 1))]],
  ])('%s is stopped with one error, and other runs go on', (_, write) => {
    const { app, sequences, trace, logged, mark } = createSet()
    sequences.define('it', write(sequences))
    sequences.run('it')
    sequences.run([mark('a', 1)])
    expectError(() => app.step(1), 'LIMIT_EXCEEDED', 'came due at once', 'At "it"')
    expect([trace, sequences.isEmpty, logged]).toEqual([['a@1'], true, []])
  })

  test('a long warp over many honest loops is no runaway', () => {
    const { sequences } = createSet()
    let rounds = 0
    for (let run = 0; run < 3; run++) sequences.run([{ ...loop, times: 200_000, sequence: [call(() => rounds++)] }])
    sequences.warp(200_000)
    expect(rounds).toBe(600_000)
  })
})
