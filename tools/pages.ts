import { readdirSync } from 'node:fs'
import { join } from 'node:path'

/** The path of each HTML file in or below a folder. */
export function pagesIn(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  return files.filter((file) => file.endsWith('.html')).map((file) => join(folder, file))
}
