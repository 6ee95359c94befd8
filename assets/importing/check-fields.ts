import type { AnyComponent } from '../../ecs/component.ts'
import { messageOf } from '../../ecs/errors.ts'
import { ScratchTables } from '../scene/check-plan.ts'

/** Applies a component's rules while the place in the file is still known. Returns the fields. */
export function checkFields<Fields extends Record<string, unknown>>(
  component: AnyComponent,
  fields: Fields,
  source: { error(problem: string): Error },
): Fields {
  try {
    new ScratchTables().of(component).checkRule(fields, null)
    return fields
  } catch (cause) {
    throw source.error(`cannot be used. ${messageOf(cause)}`)
  }
}
