import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { AssetFile } from '../reader.ts'

const DEEPEST = 64

/** Reads one of the engine's own JSON files: an object, with comments and trailing commas, and a `version`. */
export async function readJson(file: AssetFile, latestVersion: number): Promise<Record<string, unknown>> {
  const { getNodeValue, parseTree, printParseErrorCode, visit } = await import('jsonc-parser')
  const text = file.text()
  let depth = 0
  const enter = () => {
    if (++depth > DEEPEST) throw new ColonnadeError('LIMIT_EXCEEDED', `It is nested more than ${DEEPEST} deep.`)
  }
  const leave = () => void depth--
  const options = { allowTrailingComma: true }
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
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
  throw file.error(`Its "version" is ${show(version)}, and this engine reads up to ${latestVersion}`, {
    code: 'UNSUPPORTED_ASSET',
  })
}
