import { suggest } from '../../ecs/errors.ts'
import { stripComments } from './comments.ts'
import { directiveOf, fail, type Line } from './line.ts'
import type { Shader } from './shader.ts'

export type Stage = 'vertex' | 'fragment'

/** A line, with the lines that it repeats if it starts a loop. */
export interface Statement extends Line {
  readonly body: Statement[]
}

const SECTIONS = ['vertex', 'fragment', 'both']

/** The lines of one file that a stage sees. Its loops and conditions are sure to nest, and to end within the file. */
export function parse(shader: Shader, stage: Stage): Statement[] {
  const lines = stripComments(shader.text).split('\n')
  const statements: Statement[] = []
  const open: { line: Line; kind: string; outside: Statement[] }[] = []
  let body = statements
  let section = 'both'

  lines.forEach((text, index) => {
    const line: Statement = { place: `${shader.name}:${index + 1}`, text, body: [] }
    const [name = '', argument = ''] = directiveOf(text)
    if (text.endsWith('/*')) fail(line, 'This comment never ends.')
    if (name === 'stage') {
      section = argument
      if (!SECTIONS.includes(section)) fail(line, `No such stage. ${suggest(section, SECTIONS)}`)
    } else if (section === stage || section === 'both') {
      const [, opens, ends, branches] =
        /^(?:(if|for|foreach)(?:n?def)?|end(if|for|foreach)|(else|elif))$/.exec(name) ?? []
      const needed = branches ? 'if' : ends
      if (needed && open.at(-1)?.kind !== needed) fail(line, `The innermost open block is no #${needed}.`)
      if (needed === 'if' || !ends) body.push(line)
      if (ends) body = open.pop()?.outside ?? body
      if (opens) open.push({ line, kind: opens, outside: body })
      if (opens && opens !== 'if') body = line.body
    }
  })
  for (const { line, kind } of open) fail(line, `This has no #end${kind}.`)
  return statements
}
