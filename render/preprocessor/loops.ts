import { calculate, type Scope } from './expression.ts'
import { fail, type Line } from './line.ts'

/** The scope of each turn of a `#for`. It is one map, changed between turns. */
export function* countTurns(header: string, outer: Scope, line: Line): Iterable<Scope> {
  const [, name, first, orEqual, bound] =
    /^\(\s*int\s+(\w+)\s*=([^;]+);\s*\1\s*<(=?)([^;]+);\s*(?:\+\+\1|\1\+\+)\s*\)$/.exec(header) ??
    fail(line, 'Write #for (int i = 0; i < N; ++i).')
  const scope = new Map(outer)
  const end = calculate(bound, outer, line) + (orEqual ? 1 : 0)
  for (let value = calculate(first, outer, line); value < end; value++) yield scope.set(name, `${value}`)
}

/** The scope of each turn of a `#foreach`. */
export function* listTurns(header: string, outer: Scope, line: Line): Iterable<Scope> {
  const [, one, several, list] =
    /^(?:(\w+)\s|\(([\w\s,]+)\))\s*in\b(.+)/.exec(header) ?? fail(line, 'Write #foreach (A, B) in (x, y), (z, w).')
  const names = splitList(one ?? several, line)
  const scope = new Map(outer)
  for (const item of splitList(list, line)) {
    const values = one ? [item] : splitList(item.replace(/^\((.*)\)$/, '$1'), line)
    if (values.length !== names.length) fail(line, `Each item needs ${names.length} values.`)
    for (const [index, name] of names.entries()) scope.set(name, values[index])
    yield scope
  }
}

/** Splits at the commas outside brackets, so that `vec2(0, 1)` stays whole. */
function splitList(list: string, line: Line): string[] {
  const items = ['']
  let depth = 0
  for (const character of list) {
    if (character === '(') depth++
    if (character === ')' && --depth < 0) break
    if (character === ',' && depth === 0) items.push('')
    else items[items.length - 1] += character
  }
  return depth === 0 ? items.map((item) => item.trim()) : fail(line, 'The brackets do not match.')
}
