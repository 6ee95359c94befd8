import { ColonnadeError } from '../../ecs/errors.ts'
import { type Device, GpuResource } from './device.ts'

export interface ProgramDescriptor {
  /** For error messages. */
  name: string
  vertex: string
  fragment: string
  /** The texture unit of each sampler. */
  samplers?: Readonly<Record<string, number>>
  /** The binding of each uniform block. */
  blocks?: Readonly<Record<string, number>>
}

export class Program extends GpuResource {
  readonly kind = 'programs'
  private readonly handle: WebGLProgram
  private readonly locations = new Map<string, WebGLUniformLocation | null>()

  constructor(device: Device, { name, vertex, fragment, samplers = {}, blocks = {} }: ProgramDescriptor) {
    super(device)
    const { gl } = device
    this.handle = gl.createProgram()
    const shaders = [this.attach(gl.VERTEX_SHADER, vertex), this.attach(gl.FRAGMENT_SHADER, fragment)]
    gl.linkProgram(this.handle)
    const failed = !gl.getProgramParameter(this.handle, gl.LINK_STATUS) && !gl.isContextLost()
    const logs = failed
      ? [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(this.handle)]
      : []
    for (const shader of shaders) gl.deleteShader(shader)
    if (failed) {
      this.dispose()
      throw new ColonnadeError('SHADER_FAILED', `The shader ${name} does not compile:\n${logs.join('').trim()}`)
    }

    this.use()
    for (const [sampler, unit] of Object.entries(samplers)) gl.uniform1i(this.location(sampler), unit)
    for (const [block, binding] of Object.entries(blocks)) {
      const index = gl.getUniformBlockIndex(this.handle, block)
      if (index !== gl.INVALID_INDEX) gl.uniformBlockBinding(this.handle, index, binding)
    }
  }

  use(): void {
    this.device.state.useProgram(this.handle)
  }

  /** `null`, which GL ignores, if the program has no use for the uniform. */
  location(uniform: string): WebGLUniformLocation | null {
    let location = this.locations.get(uniform)
    if (location === undefined) {
      location = this.device.gl.getUniformLocation(this.handle, uniform)
      this.locations.set(uniform, location)
    }
    return location
  }

  private attach(stage: GLenum, source: string): WebGLShader {
    const { gl } = this.device
    const shader = gl.createShader(stage) as WebGLShader
    gl.shaderSource(shader, source)
    gl.compileShader(shader)
    gl.attachShader(this.handle, shader)
    return shader
  }

  protected destroy(gl: WebGL2RenderingContext): void {
    // GL keeps a deleted program for as long as it is the current one.
    this.device.state.useProgram(null)
    gl.deleteProgram(this.handle)
  }
}
