import { ColonnadeError, checkName, checkNumber } from '../../ecs/errors.ts'
import { numericField } from '../../ecs/numeric-field.ts'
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
    site.plans(plan)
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
      new Tween(cursor, duration, plan, entity, from && toLanes(from(context)), toLanes(to(context))).begin()
    }
  },
}
