import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { AssetFile } from '../reader.ts'

const DEEPEST = 64

/** Reads one of the engine's own JSON files: an object, with comments and trailing commas, and a `version`. */
export async function readJson(file: AssetFile, latestVersion: number): Promise<Record<string, unknown>> {
  const { getNodeValue, parseTree, printParseErrorCode, visit } = await import('jsonc-parser')
  const text = file.text()
  /** The keys so far, of each object or array that is open. */
  const open: Set<string>[] = []
  const enter = () => {
    if (open.push(new Set()) > DEEPEST)
      throw new ColonnadeError('LIMIT_EXCEEDED', `It is nested more than ${DEEPEST} deep.`)
  }
  const leave = () => void open.pop()
  const options = { allowTrailingComma: true }
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, _offset, _length, line) {
        const keys = open[open.length - 1]
        if (keys.has(key)) throw file.error(`${show(key)} is given twice`, { line: line + 1 })
        keys.add(key)
      },
      onError(code, _offset, _length, line) {
        const words = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()
        throw file.error(`This is not JSON: ${words}`, { line: line + 1 })
      },
    },
    options,
  )
  const tree = parseTree(text, [], options)
  if (tree?.type !== 'object') throw file.error('It must hold one JSON object')
  const { version = 1, ...content } = getNodeValue(tree)
  if (Number.isInteger(version) && version >= 1 && version <= latestVersion) return content
  throw file.error(`Its "version" must be a whole number up to ${latestVersion}; got ${show(version)}`, {
    code: 'UNSUPPORTED_ASSET',
  })
}
