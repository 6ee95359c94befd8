import { checkName, checkNumber, checkOptions } from '../../ecs/errors.ts'
import { checkEventName } from '../../ecs/events.ts'
import type { Builder } from './builder.ts'
import { readCondition } from './conditions.ts'
import { Loop, zeroLengthLoop } from './loop.ts'
import { isParam, pinTargets } from './reader.ts'
import { Scope } from './scope.ts'
import type { StepKinds } from './steps.ts'

const COUNT = { integer: true, min: 0 }

export const run: Builder<StepKinds['run']> = {
  keys: ['sequence', 'params'],
  build({ sequence, params = {} }, site) {
    checkOptions('"params"', params, Object.keys(Object(params)))
    const timeline = site.nested('sequence', sequence, Object.keys(params))
    const readers = Object.entries(params).map(([name, value]) => {
      const read =
        timeline.targets.has(name) && value !== null ? site.read.target(value as string) : site.read.value(value)
      return { name, read }
    })
    return (cursor) => {
      const { context, world } = cursor.player
      const values = Object.fromEntries(readers.map(({ name, read }) => [name, read(context)]))
      pinTargets(world, values, timeline.targets)
      cursor.branch(timeline, new Scope(cursor.scope, values))
    }
  },
}

export const branch: Builder<StepKinds['if']> = {
  keys: ['condition', 'then', 'else'],
  build(step, site) {
    const holds = readCondition(step.condition, site.read)
    const [whenTrue, whenFalse] = (['then', 'else'] as const).map((key) => site.nested(key, step[key] ?? []))
    // Branches share the scope around them, so what one spawns can be named after the condition.
    for (const name of [...whenTrue.gives, ...whenFalse.gives]) site.gives(name)
    return (cursor) => {
      const chosen = holds(cursor.player.context) ? whenTrue : whenFalse
      if (cursor.isLive) cursor.branch(chosen, cursor.scope)
    }
  },
}

export const loop: Builder<StepKinds['loop']> = {
  keys: ['sequence', 'every', 'times', 'while', 'as'],
  build({ sequence, every, times, while: condition, as: counter }, site) {
    if (counter !== undefined) site.gives(checkName('"as"', counter))
    const body = site.nested('sequence', sequence)
    if (every === 0 || (every === undefined && !body.takesTime)) throw zeroLengthLoop()
    if (every !== undefined) checkNumber('"every"', every, { above: 0 })
    if (times !== undefined && !isParam(times)) checkNumber('"times"', times, COUNT)
    const goesOn = condition === undefined ? () => true : readCondition(condition, site.read)
    const plan = { body, every, goesOn, counter }
    const count = site.read.value(times)
    site.takesTime()
    return (cursor) => {
      new Loop(
        cursor,
        plan,
        times === undefined ? Infinity : checkNumber('"times"', count(cursor.player.context), COUNT),
      )
    }
  },
}

export const wait: Builder<StepKinds['wait']> = {
  keys: ['event', 'timeout', 'as'],
  build({ event, timeout, as }, site) {
    checkEventName(event)
    if (timeout !== undefined) checkNumber('"timeout"', timeout, { min: 0 })
    if (as !== undefined) site.gives(checkName('"as"', as))
    site.waits()
    return (cursor) => {
      const keep = (payload: unknown) => as !== undefined && cursor.scope.set(as, payload)
      keep(undefined)
      cursor.wait(event, timeout, keep)
    }
  },
}
