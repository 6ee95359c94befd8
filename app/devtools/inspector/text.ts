import { isNumberArray, isRecord } from '../../../ecs/plain-data.ts'

const MOST_ITEMS = 8
const LONGEST_STRING = 120

/** Three decimals at most, but three digits at least. */
export function showNumber(value: number): string {
  return String(Number(Math.abs(value) < 0.1 ? value.toPrecision(3) : value.toFixed(3)))
}

export function showCount(count: number, one?: string, many = `${one}s`): string {
  const digits = count.toLocaleString('en')
  return one ? `${digits} ${count === 1 ? one : many}` : digits
}

export function showBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`
  const [unit, size] = bytes < 2 ** 20 ? ['KiB', 2 ** 10] : ['MiB', 2 ** 20]
  return `${Number((bytes / size).toFixed(1))} ${unit}`
}

/** One line for any value, however large or tangled. It calls no getter. */
export function summarize(value: unknown, depth = 2): string {
  if (typeof value === 'number') return showNumber(value)
  if (typeof value === 'string') return JSON.stringify(cut(value))
  if (typeof value === 'function') return `${value.name}()`
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof Error) return `${value.name}: ${cut(value.message)}`
  if (value instanceof Map || value instanceof Set) return `${value.constructor.name}(${value.size})`
  if (Array.isArray(value) || isNumberArray(value)) {
    const items = Array.from(value.slice(0, depth > 0 ? MOST_ITEMS : 0), (item) => summarize(item, depth - 1))
    return `[${join(items, value.length)}]`
  }
  const keys = Object.keys(value)
  const items = keys.slice(0, depth > 0 ? MOST_ITEMS : 0).map((key) => {
    const property = Object.getOwnPropertyDescriptor(value, key)
    return `${cut(key)}: ${property?.get ? '…' : summarize(property?.value, depth - 1)}`
  })
  const kind = isRecord(value) || !value.constructor ? '' : `${value.constructor.name} `
  return `${kind}{${join(items, keys.length)}}`
}

function join(items: string[], total: number): string {
  return (total > items.length ? [...items, '…'] : items).join(', ')
}

function cut(text: string): string {
  return text.length > LONGEST_STRING ? `${text.slice(0, LONGEST_STRING)}…` : text
}

/** The words of a search or filter, in lower case. One that begins with a minus sign keeps out what it matches. */
export function wordsOf(text: string): { word: string; excludes: boolean }[] {
  return Array.from(text.toLowerCase().matchAll(/(-?)([^\s-]\S*)/g), ([, minus, word]) => ({ word, excludes: !!minus }))
}
