import { type ColorInput, toColor } from './color.ts'
import { unknownField } from './component.ts'
import { ColonnadeError, checkChoice, checkNumber } from './errors.ts'
import type { NumberArray } from './kernel-memory.ts'
import type { Table } from './table.ts'

const NUMERIC = /^([fiu]\d+|vec\d|quat|color)$/

/** The columns behind `'position'` or `'position.y'`, and how to check a value and spread it over them. */
export function numericField(table: Table, path: string) {
  const { name: owner, schema } = table.component
  const [name, ...rest] = path.split('.')
  if (!Object.hasOwn(schema, name)) throw unknownField(owner, schema, name)
  const type = schema[name]
  if (typeof type !== 'string' || !NUMERIC.test(type)) {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `${owner}.${name} is not numeric, so it cannot change gradually. Set it instead.`,
    )
  }
  const column = (table.columns as Record<string, NumberArray | Record<string, NumberArray>>)[name]
  const lanes: Record<string, NumberArray> = ArrayBuffer.isView(column) ? {} : column
  if (rest.length > 0) {
    const lane = checkChoice(`The lane of ${owner}.${name}`, rest.join('.'), Object.keys(lanes))
    return {
      columns: [lanes[lane]],
      isRotation: false,
      isColor: false,
      toLanes: (value: unknown) => [checkNumber(`${owner}.${path}`, value)],
    }
  }
  return {
    columns: ArrayBuffer.isView(column) ? [column] : Object.values(lanes),
    isRotation: type === 'quat',
    isColor: type === 'color',
    toLanes(value: unknown): number[] {
      table.checkFields({ [name]: value ?? null })
      if (type === 'color') return toColor(value as ColorInput)
      return typeof value === 'number' ? [value] : Array.from(value as ArrayLike<number>)
    },
  }
}
