import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { normalizePath } from 'vite'
import { ROOT } from './entries.ts'

/** A fenced block of a page. */
export interface Block {
  readonly page: string
  readonly line: number
  readonly language: string
  readonly code: string
}

export const FENCED = /^ *```(\w*).*\r?\n([\s\S]*?)^ *```/gm

/** The Markdown files of the root, the manual and the demos, as paths from the root. */
export function listPages(): string[] {
  const within = (folder: string, recursive = false) =>
    readdirSync(join(ROOT, folder), { recursive, encoding: 'utf8' }).map((name) => normalizePath(join(folder, name)))
  return [...within('.'), ...within('docs'), ...within('demos', true)].filter((path) => path.endsWith('.md'))
}

export function readPage(page: string): string {
  return readFileSync(join(ROOT, page), 'utf8')
}

export function readBlocks(): Block[] {
  return listPages().flatMap((page) => {
    const text = readPage(page)
    return Array.from(text.matchAll(FENCED), ({ 1: language, 2: code, index }) => {
      return { page, line: text.slice(0, index).split('\n').length, language, code }
    })
  })
}
