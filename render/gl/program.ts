import { ColonnadeError } from '../../ecs/errors.ts'
import { type Device, GpuResource } from './device.ts'

export interface StageSource {
  readonly code: string
  /** Turns the compiler's log into terms of the files that the code came from. */
  explain?(log: string): string
}

export interface ProgramDescriptor {
  /** For error messages. */
  name: string
  vertex: StageSource
  fragment: StageSource
  /** The texture unit of each sampler. */
  samplers?: Readonly<Record<string, number>>
  /** The binding of each uniform block. */
  blocks?: Readonly<Record<string, number>>
  onUse?: () => void
}

/** Making one starts the compiler, which may work in the background; `finish` waits for it. */
export class Program extends GpuResource {
  readonly kind = 'programs'
  private readonly handle: WebGLProgram
  private readonly descriptor: ProgramDescriptor
  private readonly shaders: WebGLShader[]
  private readonly locations = new Map<string, WebGLUniformLocation | null>()

  constructor(device: Device, descriptor: ProgramDescriptor) {
    super(device)
    const { gl } = device
    this.descriptor = descriptor
    this.handle = gl.createProgram()
    this.shaders = [
      this.attach(gl.VERTEX_SHADER, descriptor.vertex),
      this.attach(gl.FRAGMENT_SHADER, descriptor.fragment),
    ]
    gl.linkProgram(this.handle)
  }

  /** Whether `finish` would have to wait. Not every browser can tell. */
  get isCompiling(): boolean {
    const { gl } = this.device
    const parallel = gl.getExtension('KHR_parallel_shader_compile')
    return parallel !== null && gl.getProgramParameter(this.handle, parallel.COMPLETION_STATUS_KHR) === false
  }

  /** Makes it ready for use. If it does not compile, it is disposed and the error thrown. */
  finish(): this {
    const { gl } = this.device
    const { name, vertex, fragment, samplers = {}, blocks = {} } = this.descriptor
    if (!gl.getProgramParameter(this.handle, gl.LINK_STATUS) && !gl.isContextLost()) {
      const logs = [vertex, fragment].map((stage, index) => {
        const log = gl.getShaderInfoLog(this.shaders[index]) ?? ''
        return stage.explain?.(log) ?? log
      })
      const log = [...new Set(logs)].join('\n').trim() || gl.getProgramInfoLog(this.handle)
      this.dispose()
      throw new ColonnadeError('SHADER_FAILED', `The shader ${name} does not compile:\n${log}`)
    }
    this.use()
    for (const [sampler, unit] of Object.entries(samplers)) gl.uniform1i(this.location(sampler), unit)
    for (const [block, binding] of Object.entries(blocks)) {
      const index = gl.getUniformBlockIndex(this.handle, block)
      if (index !== gl.INVALID_INDEX) gl.uniformBlockBinding(this.handle, index, binding)
    }
    return this
  }

  use(): void {
    this.device.state.useProgram(this.handle)
    this.descriptor.onUse?.()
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

  private attach(stage: GLenum, { code }: StageSource): WebGLShader {
    const { gl } = this.device
    const shader = gl.createShader(stage) as WebGLShader
    gl.shaderSource(shader, code)
    gl.compileShader(shader)
    gl.attachShader(this.handle, shader)
    return shader
  }

  protected destroy(gl: WebGL2RenderingContext): void {
    // GL keeps a deleted program for as long as it is the current one.
    this.device.state.useProgram(null)
    for (const shader of this.shaders) gl.deleteShader(shader)
    gl.deleteProgram(this.handle)
  }
}
