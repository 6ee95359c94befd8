import type { Node } from 'jsonc-parser'
import { show } from '../../ecs/errors.ts'
import type { AssetFile } from '../reader.ts'

const DEEPEST = 64

/** Reads one of the engine's own JSON files: an object, with comments and trailing commas, and a `version`. */
export async function readJson(file: AssetFile, latestVersion: number): Promise<Record<string, unknown>> {
  return (await readJsonSource(file, latestVersion)).content
}

/** From 1. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/)
  return { line: lines.length, column: lines[lines.length - 1].length + 1 }
}

/** `readJson`, with what it takes to tell where each value stands. */
export async function readJsonSource(
  file: AssetFile,
  latestVersion: number,
): Promise<{ content: Record<string, unknown>; text: string; tree: Node }> {
  const { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode, visit } = await import('jsonc-parser')
  const text = file.text()
  /** The keys so far, of each object or array that is open. */
  const open: Set<string>[] = []
  const enter = (offset: number) => {
    if (open.push(new Set()) > DEEPEST)
      throw file.error(`It is nested more than ${DEEPEST} deep`, {
        ...positionAt(text, offset),
        code: 'LIMIT_EXCEEDED',
      })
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
      onObjectProperty(key, offset) {
        const keys = open[open.length - 1]
        if (keys.has(key)) throw file.error(`${show(key)} is given twice`, positionAt(text, offset))
        keys.add(key)
      },
      onError(code, offset) {
        const words = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()
        throw file.error(`This is not JSON: ${words}`, positionAt(text, offset))
      },
    },
    options,
  )
  const tree = parseTree(text, [], options)
  if (tree?.type !== 'object') throw file.error('It must hold one JSON object')
  const { version = 1, ...content } = getNodeValue(tree)
  if (Number.isInteger(version) && version >= 1 && version <= latestVersion) return { content, text, tree }
  throw file.error(`Its "version" must be a whole number up to ${latestVersion}; got ${show(version)}`, {
    ...positionAt(text, findNodeAtLocation(tree, ['version'])?.offset ?? 0),
    code: 'UNSUPPORTED_ASSET',
  })
}
