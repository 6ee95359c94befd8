import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Command } from '../../app/cli/command.ts'

/** A section for each command of the built package in `folder`, with its options. */
export async function reportOnCommands(folder: string): Promise<string> {
  const root = join(folder, 'dist/app/cli')
  // main.js has the list of them, but runs when it is imported.
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((file) => /(?<!^main)\.js$/.test(file))
  const modules = await Promise.all(files.map((file) => import(pathToFileURL(join(root, file)).href)))
  const commands = modules.flatMap((module) => Object.values(module)).filter(isCommand)
  return commands.map(sectionOf).sort().join('')
}

function sectionOf({ name, options }: Command): string {
  const lines = Object.entries(options).map(([option, { value, short, isRequired }]) => {
    const spelling = `--${option}${value ? ` ${value}` : ''}`
    return `- \`${spelling}\`${short ? `, or \`-${short}\`` : ''}${isRequired ? ', required' : ''}\n`
  })
  return `\n## colonnade ${name}\n\n${lines.sort().join('') || 'It has no options.\n'}`
}

function isCommand(value: unknown): value is Command {
  return typeof value === 'object' && value !== null && 'summary' in value && 'run' in value
}
