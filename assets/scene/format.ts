import { ColonnadeError } from '../../ecs/errors.ts'

const WIDTH = 120
const DEEPEST = 64

/** JSON for people: what fits on a line stays on one, and long lists of numbers fill their lines. */
export function format(value: unknown, depth = 0, lead = 0): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  if (depth >= DEEPEST)
    throw new ColonnadeError('LIMIT_EXCEEDED', `A scene file cannot hold data that is over ${DEEPEST} deep.`)
  const isList = Array.isArray(value)
  const items = Object.entries(value).map(([key, item]) => {
    const label = isList ? '' : `${JSON.stringify(key)}: `
    return label + format(item, depth + 1, label.length)
  })
  if (items.length === 0) return isList ? '[]' : '{}'
  const indent = '  '.repeat(depth)
  const line = isList ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`
  if (depth > 1 && indent.length + lead + line.length < WIDTH && !line.includes('\n')) return line
  const lines = isList && value.every(Number.isFinite) ? fill(items, WIDTH - indent.length - 3) : items
  return `${isList ? '[' : '{'}\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}${isList ? ']' : '}'}`
}

function fill(items: readonly string[], width: number): string[] {
  const lines: string[] = []
  for (const item of items) {
    const last = lines.length - 1
    if (last >= 0 && lines[last].length + item.length + 2 <= width) lines[last] += `, ${item}`
    else lines.push(item)
  }
  return lines
}
