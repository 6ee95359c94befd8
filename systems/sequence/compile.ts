import { ColonnadeError, checkChoice, checkNumber, checkOptions, show, suggest } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import { checkVersion } from '../../ecs/version.ts'
import { type Builder, effect, type Site } from './builder.ts'
import { branch, loop, run, wait } from './flow-steps.ts'
import { copyOuter, type Pins, StepReader } from './reader.ts'
import { AddedSteps } from './step-definition.ts'
import type { Sequence, Step } from './steps.ts'
import { toInstant } from './task.ts'
import type { CompiledStep, Plan, Timeline } from './timeline.ts'
import { tween } from './tween-step.ts'
import { call, despawn, emit, set, spawn } from './world-steps.ts'

const BUILDERS = { call, tween, set, spawn, despawn, emit, wait, run, if: branch, loop }
const DEEPEST = 32
/** Down to a vector in the fields of a part that is listed in a step. */
const LEVELS_OF_A_FIELD = 4

/** Checks and copies one sequence, with all that is nested in it. An error gives the path of the step at fault. */
export class Compiler {
  private readonly app: Runtime
  private readonly named: ReadonlyMap<string, Timeline>
  private readonly pins: Pins
  private readonly builders: Map<string, Builder<Record<string, unknown>>>
  /** A list that is used in several places is compiled once. */
  private readonly compiled = new Map<Sequence, Timeline>()
  /** The innermost step that was begun and not finished. */
  private path = ''

  constructor(app: Runtime, named: ReadonlyMap<string, Timeline>, pins: Pins = new Map()) {
    this.app = app
    this.pins = pins
    this.named = named
    this.builders = new Map(Object.entries(BUILDERS) as [string, Builder<Record<string, unknown>>][])
    for (const [kind, definition] of app.world.resource(AddedSteps)) this.builders.set(kind, effect(definition))
  }

  compile(sequence: Sequence | string, name: string): Timeline {
    try {
      return this.timeline(sequence, name, 1)
    } catch (cause) {
      if (!(cause instanceof ColonnadeError)) throw cause
      const code = cause.code === 'INVALID_ARGUMENT' ? 'INVALID_SEQUENCE' : cause.code
      throw new ColonnadeError(code, `At ${this.path}: ${cause.message}`)
    }
  }

  private timeline(sequence: Sequence | string, path: string, level: number): Timeline {
    this.path = path
    const known = typeof sequence === 'string' ? this.find(sequence) : this.compiled.get(sequence)
    if (level + (known?.depth ?? 1) - 1 > DEEPEST) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `Sequences nest more than ${DEEPEST} deep, or one contains itself. Use a loop.`,
      )
    }
    if (known) return known
    if (!Array.isArray(sequence)) {
      throw new ColonnadeError('INVALID_ARGUMENT', `A sequence is a list of steps; got ${show(sequence)}.`)
    }
    const timeline = this.fromSteps(sequence, path, level)
    this.compiled.set(sequence, timeline)
    return timeline
  }

  private fromSteps(sequence: Sequence, path: string, level: number): Timeline {
    const read = new StepReader(this.app.world, this.pins, (message) => this.app.log.warn(message))
    const { needs } = read
    const steps: CompiledStep[] = []
    const plans: Plan[] = []
    const source: Step[] = []
    let nestedSources: Record<string, Sequence | string> = {}
    const timeline = {
      path,
      source,
      pins: this.pins,
      plans,
      steps,
      needs,
      gives: new Set<string>(),
      takesTime: false,
      waits: false,
      depth: 1,
    }
    const site: Site = {
      read,
      nested: (key, inner, given = []) => {
        const stepPath = this.path
        const nested = this.timeline(inner, `${stepPath}.${key}`, level + 1)
        this.path = stepPath
        plans.push(nested)
        nestedSources[key] = nested.source
        for (const name of nested.needs) if (!given.includes(name)) needs.add(name)
        timeline.takesTime ||= nested.takesTime
        timeline.waits ||= nested.waits
        timeline.depth = Math.max(timeline.depth, nested.depth + 1)
        return nested
      },
      plans: (plan) => void plans.push(plan),
      gives: (name) => void timeline.gives.add(name),
      takesTime() {
        timeline.takesTime = true
      },
      waits() {
        timeline.takesTime = timeline.waits = true
      },
    }

    let at = 0
    for (const [index, step] of sequence.entries()) {
      const stepPath = `${path}[${index}]`
      this.path = stepPath
      nestedSources = {}
      const execute = this.builderFor(step).build(step, site)
      at = checkNumber('"at"', step.at ?? at, { min: 0 })
      timeline.takesTime ||= at > 0
      const fields = Object.entries(step).map(([key, value]) => [
        key,
        nestedSources[key] ?? copyOuter(value, LEVELS_OF_A_FIELD),
      ])
      source.push(Object.fromEntries(fields))
      steps.push({ at, index, path: stepPath, execute })
    }
    steps.sort((a, b) => toInstant(a.at) - toInstant(b.at))
    for (const name of timeline.gives) needs.delete(name)
    return timeline
  }

  private builderFor(step: Step): Builder<Record<string, unknown>> {
    checkVersion('A step', step?.version)
    const kind: string = step?.do
    const builder = this.builders.get(kind)
    if (!builder && kind === 'sound') {
      throw new ColonnadeError(
        'MISSING_PLUGIN',
        `A "sound" step needs soundsPlugin of colonnade/audio. Add it with app.use.`,
      )
    }
    if (!builder) checkChoice('"do"', kind, [...this.builders.keys()])
    const found = builder as Builder<Record<string, unknown>>
    checkOptions(`A ${show(kind)} step`, step, ['do', 'at', 'version', ...found.keys])
    return found
  }

  private find(name: string): Timeline {
    const timeline = this.named.get(name)
    if (timeline) return timeline
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `No sequence is defined as ${show(name)}. ${suggest(name, this.named.keys())}`,
    )
  }
}
