import { ColonnadeError, checkName, checkOptions, show } from '../../ecs/errors.ts'

/** A file of GLSL, as `import shader from './water.glsl'` or `defineShader` gives it. */
export interface Shader {
  /** What errors call it. */
  readonly name: string
  text: string
  /** By the path as it is written in `#include "…"`. */
  includes: Readonly<Record<string, Shader>>
  /** Goes up with each edit, which is how a renderer knows to compile it again. */
  version: number
}

/** Macros. `true` is 1, and `false` leaves the name undefined. */
export type ShaderDefines = Readonly<Record<string, string | number | boolean>>

/** The options of `defineShader`. */
export interface ShaderOptions {
  /** What errors call it. Default `'shader'`. */
  name?: string
  /** What each `#include "path"` finds. Text that is given here takes its path as its name, and sees the same paths. */
  includes?: Readonly<Record<string, Shader | string>>
}

/** Makes a shader from text, for projects that do not use `colonnade/vite`. */
export function defineShader(text: string, options: ShaderOptions = {}): Shader {
  checkOptions('defineShader', options, ['name', 'includes'])
  const { name = 'shader', includes: given = {} } = options
  checkOptions('A shader\'s "includes"', given, Object.keys(Object(given)))

  const includes: Record<string, Shader> = {}
  function fromText(name: string, text: unknown): Shader {
    if (typeof text === 'string') return { name, text, includes, version: 0 }
    throw new ColonnadeError('INVALID_ARGUMENT', `The shader ${show(name)} must be GLSL text; got ${show(text)}.`)
  }
  for (const [path, file] of Object.entries(given)) {
    includes[path] = typeof file === 'object' && typeof file?.text === 'string' ? file : fromText(path, file)
  }
  return fromText(checkName('A shader', name), text)
}
