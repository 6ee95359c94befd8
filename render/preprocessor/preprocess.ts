import { show } from '../../ecs/errors.ts'
import { expand, type Library, type Output } from './expand.ts'
import { describe, directiveOf, fail } from './line.ts'
import type { Stage } from './parse.ts'
import type { Shader, ShaderDefines } from './shader.ts'

export interface PreprocessOptions {
  defines?: ShaderDefines
  /** What `#include <name>` finds. */
  library?: Library
}

export interface Preprocessed {
  readonly code: string
  /** The shader, and every file that this stage includes. */
  readonly files: ReadonlySet<Shader>
  /** Rewrites a compiler's log, so that each message names the file and line that it is about, and shows the line. */
  explain(log: string): string
}

/** Makes the GLSL of one stage. docs/preprocessor.md has the directives. */
export function preprocess(shader: Shader, stage: Stage, options: PreprocessOptions = {}): Preprocessed {
  const generate = (text: string): Output => [text, { place: shader.name, text }]

  const defines = new Map<string, string>()
  const macros: Output[] = []
  for (const [name, value] of Object.entries({ ...options.defines, [`${stage.toUpperCase()}_STAGE`]: true })) {
    if (value === false) continue
    const text = value === true ? '1' : String(value)
    const macro = generate(`#define ${name} ${text}`)
    if (!isMacro(name, value)) fail(macro[1], `${show(name)} cannot be defined as ${show(value)}.`)
    defines.set(name, text)
    macros.push(macro)
  }

  const { output, files } = expand(shader, stage, defines, options.library ?? {})
  const versions: Output[] = []
  const extensions: Output[] = []
  const body: Output[] = []
  for (const line of output) {
    const [name] = directiveOf(line[0])
    const part = name === 'version' ? versions : name === 'extension' ? extensions : body
    part.push(line)
  }
  const version = versions[0] ?? generate('#version 300 es')
  const precisions = typesWithPrecision().map((type) => generate(`precision highp ${type};`))
  const lines = [version, ...extensions, ...precisions, ...macros, ...body]

  return {
    code: `${lines.map(([code]) => code).join('\n')}\n`,
    files,
    // Every browser compiles with ANGLE, whose messages read `ERROR: 0:12: …`.
    explain: (log) =>
      log.replace(/^(\w+: )\d+:(\d+): (.*)/gm, (whole, severity: string, number: string, message: string) => {
        const origin = lines[Number(number) - 1]?.[1]
        return origin ? severity + describe(origin, message) : whole
      }),
  }
}

/** A value must keep to its line, or every line after it would be misnumbered. */
function isMacro(name: string, value: unknown): boolean {
  if (!/^(?!gl_)[a-z_]\w*$/i.test(name)) return false
  return typeof value === 'string' ? !/[\r\n\\]|\/[/*]/.test(value) : value === true || Number.isFinite(value)
}

function typesWithPrecision(): string[] {
  const samplers = ['2D', 'Cube', '2DArray', '3D'].map((shape) => `sampler${shape}`)
  const shadows = samplers.slice(0, 3).map((type) => `${type}Shadow`)
  return ['float', 'int', ...samplers.flatMap((type) => [type, `i${type}`, `u${type}`]), ...shadows]
}
