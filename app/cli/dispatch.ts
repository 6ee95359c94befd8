import { parseArgs } from 'node:util'
import { ColonnadeError, show, suggest } from '../../ecs/errors.ts'
import type { Arguments, Command, Option } from './command.ts'
import { readManifest } from './installation.ts'
import { section, table } from './text.ts'

/** Runs the command that `args` name, and returns the lines to print. */
export async function dispatch(commands: readonly Command[], args: readonly string[]): Promise<readonly string[]> {
  const [name, ...rest] = args
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args
  const command = commands.find((each) => each.name === name)
  if (flags.includes('--help') || flags.includes('-h')) return command ? helpFor(command) : overview(commands)
  if (flags.includes('--version')) return [readManifest().version]
  if (command) return command.run(parse(command, rest))
  if (name === undefined) throw misuse('Name a command.')
  const names = commands.map((each) => each.name)
  throw misuse(`There is no command ${show(name)}. ${suggest(name, names)}`)
}

function parse({ name, operand = 'FILE', options: known }: Command, args: string[]): Arguments {
  const types = Object.entries(known).map(
    ([key, { value, short }]) => [key, { type: value ? 'string' : 'boolean', ...(short && { short }) }] as const,
  )
  // Not strict, since Node's own messages suggest no remedy.
  const { tokens, positionals } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true })
  const options: Record<string, string | true> = {}
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    if (!Object.hasOwn(known, token.name)) {
      const flags = Object.keys(known).map((key) => `--${key}`)
      throw misuse(`${name} has no option ${show(token.rawName)}. ${suggest(token.rawName, flags)}`)
    }
    const takesValue = known[token.name].value !== undefined
    if (takesValue !== (token.value !== undefined))
      throw misuse(`${token.rawName} takes ${takesValue ? 'a' : 'no'} value.`)
    options[token.name] = token.value ?? true
  }
  if (positionals.length !== 1) throw misuse(`${name} takes one ${operand}; got ${positionals.length}.`)
  const missing = Object.keys(known).find((key) => known[key].isRequired && !Object.hasOwn(options, key))
  if (missing) throw misuse(`${name} needs ${flag(missing, known[missing])}.`)
  return { file: positionals[0], options }
}

function misuse(problem: string): ColonnadeError {
  return new ColonnadeError('INVALID_ARGUMENT', `${problem} See "colonnade --help".`)
}

function usageOf({ name, operand = 'FILE', options }: Command): string {
  const flags = Object.entries(options).map(([key, option]) =>
    option.isRequired ? flag(key, option) : `[${flag(key, option)}]`,
  )
  return [name, operand, ...flags].join(' ')
}

function flag(key: string, { value, short }: Option): string {
  return `${short ? `-${short}` : `--${key}`}${value ? ` ${value}` : ''}`
}

function spellings(key: string, { short, ...long }: Option): string {
  return `${short ? `-${short}, ` : ''}${flag(key, long)}`
}

function overview(commands: readonly Command[]): string[] {
  const options = table([
    ['-h, --help', 'Show this page, or after a command, its own'],
    ['--version', "Show the engine's version"],
  ])
  return [
    'Usage: colonnade COMMAND FILE [options]',
    ...commands.map((command) => `       colonnade ${usageOf(command)}`),
    ...section('Commands', table(commands.map(({ name, summary }) => [name, summary]))),
    ...section('Options', options),
  ]
}

function helpFor(command: Command): string[] {
  const options = table(Object.entries(command.options).map(([key, option]) => [spellings(key, option), option.help]))
  return [`Usage: colonnade ${usageOf(command)}`, '', `${command.summary}.`, ...section('Options', options)]
}
