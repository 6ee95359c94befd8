import { ColonnadeError, show } from '../../ecs/errors.ts'

const ERROR_NAMES = [
  'INVALID_ENUM',
  'INVALID_VALUE',
  'INVALID_OPERATION',
  'INVALID_FRAMEBUFFER_OPERATION',
  'OUT_OF_MEMORY',
] as const

/** A context that asks for errors after every call, and throws naming the call. Each question stalls the GPU. */
export function checkedContext(gl: WebGL2RenderingContext): WebGL2RenderingContext {
  return new Proxy(gl, {
    get(_, key) {
      const member: unknown = Reflect.get(gl, key)
      if (typeof member !== 'function') return member
      return (...args: unknown[]) => {
        const result: unknown = member.apply(gl, args)
        const code = gl.getError()
        if (code === gl.NO_ERROR || gl.isContextLost()) return result
        const name = ERROR_NAMES.find((candidate) => gl[candidate] === code) ?? code
        throw new ColonnadeError('GL_ERROR', `gl.${String(key)}(${args.map(show).join(', ')}) failed with ${name}.`)
      }
    },
  })
}
