import type { Shader } from './preprocessor/shader.ts'
import type { Texture } from './texture.ts'

const INLINE = '(inline)'

/** Turns descriptions into text that is equal if they are, with shaders and textures by number. It keeps none alive. */
export class Identities {
  private readonly ids = new WeakMap<object, number>()
  private count = 0

  keyOf(description: object): string {
    return JSON.stringify(description, (_, value) => {
      if (isShader(value) && value.name === INLINE) return value.text
      return isShader(value) || isTexture(value) ? this.numberOf(value) : value
    })
  }

  numberOf(object: object): number {
    const known = this.ids.get(object)
    if (known === undefined) this.ids.set(object, ++this.count)
    return known ?? this.count
  }
}

/** A shader given as a string. It has no file to be edited in, so equal text is the same shader. */
export function inlineShader(text: string): Shader {
  return { name: INLINE, text, includes: {}, version: 0 }
}

export function isShader(value: unknown): value is Shader {
  return typeof (value as Shader | null)?.text === 'string' && typeof (value as Shader).includes === 'object'
}

/** Not by `instanceof`, which would put the class into games that use no texture. */
export function isTexture(value: unknown): value is Texture {
  return typeof (value as Texture | null)?.allocate === 'function'
}
