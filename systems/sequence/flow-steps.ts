import { checkName, checkNumber, checkOptions } from '../../ecs/errors.ts'
import { checkEventName } from '../../ecs/events.ts'
import type { Builder } from './builder.ts'
import { readCondition } from './conditions.ts'
import { Loop, zeroLengthLoop } from './loop.ts'
import { isParam } from './reader.ts'
import { Scope } from './scope.ts'
import type { StepKinds } from './steps.ts'

const COUNT = { integer: true, min: 0 }

export const run: Builder<StepKinds['run']> = {
  keys: ['sequence', 'params'],
  build({ sequence, params = {} }, site) {
    checkOptions('"params"', params, Object.keys(Object(params)))
    const timeline = site.nested('sequence', sequence, Object.keys(params))
    const readers = Object.entries(params).map(([name, value]) => ({ name, read: site.read.binding(value) }))
    return (cursor) => {
      const scope = new Scope(cursor.scope)
      for (const { name, read } of readers) scope.set(name, read(cursor.player.context))
      cursor.branch(timeline, scope)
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
    const isNeededOutside = counter !== undefined && site.read.needs.has(checkName('"as"', counter))
    const body = site.nested('sequence', sequence)
    if (every === 0 || (every === undefined && !body.takesTime)) throw zeroLengthLoop()
    if (every !== undefined) checkNumber('"every"', every, { above: 0 })
    if (times !== undefined && !isParam(times)) checkNumber('"times"', times, COUNT)
    const goesOn = condition === undefined ? () => true : readCondition(condition, site.read)
    // The counter exists for the body and the condition alone.
    if (counter !== undefined && !isNeededOutside) site.read.needs.delete(counter)
    const plan = { body, every, goesOn, counter }
    site.plans(plan)
    const count = site.read.value(times)
    site.takesTime()
    return (cursor) => {
      const rounds = times === undefined ? Infinity : checkNumber('"times"', count(cursor.player.context), COUNT)
      new Loop(cursor, plan, rounds)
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
    const plan = { event, as }
    site.plans(plan)
    return (cursor) => cursor.wait(plan, timeout)
  },
}
