import { type ColorInput, toColor } from '../../ecs/color.ts'
import { unknownField } from '../../ecs/component.ts'
import { ColonnadeError, checkChoice, checkName, checkNumber } from '../../ecs/errors.ts'
import type { NumberArray } from '../../ecs/kernel-memory.ts'
import type { Table } from '../../ecs/table.ts'
import type { Builder } from './builder.ts'
import { curveOf } from './easing.ts'
import { hasParams } from './reader.ts'
import type { StepKinds } from './steps.ts'
import { Pause, Tween } from './tween.ts'

export const tween: Builder<StepKinds['tween']> = {
  keys: ['target', 'component', 'field', 'from', 'to', 'duration', 'easing'],
  build(step, site) {
    const { read } = site
    const target = read.target(step.target)
    const table = read.world.registry.table(read.component(step.component))
    const { columns, isRotation, toLanes } = numericField(table, checkName('"field"', step.field))
    const plan = { columns, isRotation, present: table.present, curve: curveOf(step.easing) }
    const duration = checkNumber('"duration"', step.duration, { min: 0 })
    if (duration > 0) site.takesTime()

    const readEnd = (value: unknown) => {
      if (!hasParams(value)) toLanes(value)
      return read.value(value)
    }
    const from = step.from === undefined ? null : readEnd(step.from)
    const to = readEnd(step.to)
    return (cursor) => {
      const { player } = cursor
      const { context, skipping, world } = player
      const entity = skipping ? null : target(context)
      if (entity === null) {
        new Pause(cursor, duration)
        return
      }
      if (!table.present[entity]) {
        throw new ColonnadeError(
          'MISSING_COMPONENT',
          `${world.describe(entity)} has no ${table.component.name} to tween.`,
        )
      }
      // Those that it takes over from first reach this instant, so that the hand-over ignores the frame rate.
      for (const column of columns) {
        const earlier = player.tweens.ownerOf(column, entity)
        if (earlier) player.catchUp(earlier)
      }
      if (!cursor.isLive) return
      new Tween(cursor, duration, plan, entity, from && toLanes(from(context)), toLanes(to(context)))
    }
  },
}

const NUMERIC = /^([fiu]\d+|vec\d|quat|color)$/

/** The columns behind `'position'` or `'position.y'`, and how to check a value and spread it over them. */
function numericField(table: Table, path: string) {
  const { name: owner, schema } = table.component
  const [name, ...rest] = path.split('.')
  if (!Object.hasOwn(schema, name)) throw unknownField(owner, schema, name)
  const type = schema[name]
  if (typeof type !== 'string' || !NUMERIC.test(type)) {
    throw new ColonnadeError('INVALID_ARGUMENT', `${owner}.${name} is not numeric, so it cannot be tweened. Use "set".`)
  }
  const column = (table.columns as Record<string, NumberArray | Record<string, NumberArray>>)[name]
  const lanes: Record<string, NumberArray> = ArrayBuffer.isView(column) ? {} : column
  if (rest.length > 0) {
    const lane = checkChoice(`The lane of ${owner}.${name}`, rest.join('.'), Object.keys(lanes))
    return {
      columns: [lanes[lane]],
      isRotation: false,
      toLanes: (value: unknown) => [checkNumber(`${owner}.${path}`, value)],
    }
  }
  return {
    columns: ArrayBuffer.isView(column) ? [column] : Object.values(lanes),
    isRotation: type === 'quat',
    toLanes(value: unknown): number[] {
      table.checkFields({ [name]: value ?? null })
      if (type === 'color') return toColor(value as ColorInput)
      return typeof value === 'number' ? [value] : Array.from(value as ArrayLike<number>)
    },
  }
}
