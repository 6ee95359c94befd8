import { findFile, joinPath } from '../importing/find-file.ts'
import type { Omissions } from '../importing/omissions.ts'
import type { AssetFile } from '../reader.ts'
import { Any } from './any.ts'
import { INCLUDE, parseAny } from './parse-any.ts'

const DEEPEST = 16
const MOST_FILES = 10_000

/** Parses a file, with each `#include` replaced by its file's value, or by nothing if there is no such file. */
export function readAny(scene: AssetFile, omissions: Omissions): Promise<Any> {
  /** A file is read once and its value shared, so includes cannot multiply. */
  const values = new Map<string, Any>()

  async function expand(value: Any, chain: readonly string[]): Promise<Any> {
    if (value.name === INCLUDE) return include(value, chain)
    for (const [index, item] of value.items.entries())
      if (item.plain === undefined) value.items[index] = await expand(item, chain)
    for (const [key, field] of value.fields)
      if (field.plain === undefined) value.fields.set(key, await expand(field, chain))
    return value
  }

  async function include(directive: Any, chain: readonly string[]): Promise<Any> {
    const path = joinPath(directive.place.folder, directive.item(0).text())
    const known = values.get(path)
    if (known) return known
    const next = [...chain, path]
    if (chain.includes(path)) throw directive.error(`a file includes itself: ${next.join(' → ')}`)
    if (next.length > DEEPEST || values.size >= MOST_FILES)
      throw directive.error(`includes go more than ${DEEPEST} deep, or past ${MOST_FILES} files`, 'LIMIT_EXCEEDED')
    const found = await findFile(scene, [path])
    if (!found) omissions.add('Files were not found', path)
    const value = found
      ? await expand(parseAny(found.file, joinPath(path, '..')), next)
      : new Any(directive.place, null)
    values.set(path, value)
    return value
  }

  return expand(parseAny(scene, ''), [])
}
