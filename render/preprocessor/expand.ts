import { suggest } from '../../ecs/errors.ts'
import { evaluate, type Scope } from './expression.ts'
import { directiveOf, fail, type Line } from './line.ts'
import { countTurns, listTurns } from './loops.ts'
import { parse, type Stage, type Statement } from './parse.ts'
import type { Shader } from './shader.ts'

export type Library = Readonly<Record<string, Shader>>

/** A line for the compiler, and the line that it came from. */
export type Output = readonly [code: string, origin: Line]

const MOST_CHARACTERS = 2_000_000
const DEEPEST = 64
const DIRECTIVES =
  'define undef if ifdef ifndef elif else endif error pragma version extension include stage expect for endfor foreach endforeach'

/** Carries out our directives. `#if` and macros are left to the compiler, so any branch may be the one that it takes. */
export function expand(root: Shader, stage: Stage, defines: Scope, library: Library) {
  const output: Output[] = []
  const guards = new Map([[root, 0]])
  // The files that are sure to be in by this line, and how many there were at each open `#if`. Leaving these out ends
  // cycles, and keeps shared files from multiplying. Where it is not sure, the guard decides.
  const included = [root]
  const conditions: number[] = []
  const macros = new Set(defines.keys())
  let characters = 0

  function spend(text: string, line: Line): string {
    characters += text.length + 1
    if (characters > MOST_CHARACTERS)
      fail(line, `The shader grows past ${MOST_CHARACTERS} characters.`, 'LIMIT_EXCEEDED')
    return text
  }

  function substitute(line: Line, scope: Scope): string {
    return spend(line.text, line).replace(/\$(?:\(((?:[^()]|\([^()]*\))*)\))?/g, (_, expression?: string) => {
      return spend(evaluate(expression ?? fail(line, 'Write $(name) or $((i + 1) * 2).'), scope, line), line)
    })
  }

  function run(statements: Statement[], file: Shader, scope: Scope, depth: number): void {
    for (const line of statements) {
      if (depth > DEEPEST) fail(line, `Includes and loops nest at most ${DEEPEST} deep.`, 'LIMIT_EXCEEDED')
      const emit = (...codes: string[]) => output.push(...codes.map((code): Output => [code, line]))
      const code = substitute(line, scope)
      const [name, argument = ''] = directiveOf(code)
      const [macro] = argument.split(/\W/)

      if (name === 'for' || name === 'foreach') {
        for (const turn of (name === 'for' ? countTurns : listTurns)(argument, scope, line)) {
          spend('', line)
          run(line.body, file, turn, depth + 1)
        }
      } else if (name === 'include') {
        const target = find(argument, file, library, line, conditions.length > 0)
        if (!target) emit('#error No such file')
        if (!target || included.includes(target)) continue
        included.push(target)
        guards.set(target, guards.get(target) ?? guards.size)
        const guard = `COLONNADE_FILE_${guards.get(target)}`
        spend(target.text, line)
        emit(`#ifndef ${guard}`, `#define ${guard}`)
        run(parse(target, stage), target, defines, depth + 1)
        emit('#endif')
      } else if (name === 'expect') {
        if (!/^\w+\s*(".*")?$/.test(argument)) fail(line, 'Write #expect NAME "description".')
        if (conditions.length === 0 && !macros.has(macro))
          fail(line, `${macro} is not defined. ${suggest(macro, macros)}`)
        emit(`#ifndef ${macro}`, `#error ${macro} is not defined`, '#endif')
      } else {
        if (name) follow(name, macro, line)
        emit(code)
      }
    }
  }

  /** Takes note of a directive of GLSL's own. */
  function follow(name: string, macro: string, line: Line): void {
    const known = DIRECTIVES.split(' ')
    if (!known.includes(name)) fail(line, `No such directive. ${suggest(name, known)}`)
    if (name === 'define') macros.add(macro)
    if (name.startsWith('if')) conditions.push(included.length)
    if (/^(else|elif|endif)/.test(name)) included.splice(conditions.at(-1) ?? Infinity)
    if (name === 'endif') conditions.pop()
  }

  run(parse(root, stage), root, defines, 0)
  return { output, files: new Set(guards.keys()) }
}

/** Under an `#if`, a missing file gives nothing: only the compiler knows whether it is needed. */
function find(argument: string, from: Shader, library: Library, line: Line, isUnderIf: boolean): Shader | undefined {
  const [, path, name = path] = /^(?:"(.+)"|<(.+)>)$/.exec(argument) ?? fail(line, 'Write #include "file" or <name>.')
  const files = path ? from.includes : library
  if (Object.hasOwn(files, name)) return files[name]
  if (!isUnderIf) fail(line, `No such file. ${suggest(name, Object.keys(files))}`)
}
