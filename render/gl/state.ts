type GL = WebGL2RenderingContext

/** Fixed-function state for a draw, as GL enums. */
export interface DrawState {
  /** Source and destination factors for colour, then for alpha; `null` turns blending off. */
  readonly blend: readonly [GLenum, GLenum, GLenum, GLenum] | null
  readonly depthTest: GLenum
  readonly depthWrite: boolean
  readonly cullBackFaces: boolean
}

/** WebGL2 guarantees 16 units to each stage; staying within 16 in all means that no machine is special. */
export const TEXTURE_UNITS = 16

/** Remembers what GL has been told, and skips calls that would tell it the same again. `undefined` is "not known". */
export class StateCache {
  private readonly gl: GL
  private program: WebGLProgram | null | undefined
  private vertexArray: WebGLVertexArrayObject | null | undefined
  private framebuffer: WebGLFramebuffer | null | undefined
  private activeUnit: number | undefined
  private readonly textures: (WebGLTexture | null | undefined)[] = Array.from({ length: TEXTURE_UNITS })
  private readonly viewport = new Int32Array(4)
  private blend: DrawState['blend'] | undefined
  private depthTest: GLenum | undefined
  private depthWrite: boolean | undefined
  private cullBackFaces: boolean | undefined
  private mirrored: boolean | undefined

  constructor(gl: GL) {
    this.gl = gl
    this.reset()
  }

  /** Forgets everything, and restores what the engine takes for granted. Call it after using `gl` directly. */
  reset(): void {
    const { gl } = this
    this.program = this.vertexArray = this.framebuffer = this.activeUnit = undefined
    this.blend = this.depthTest = this.depthWrite = this.cullBackFaces = this.mirrored = undefined
    this.textures.fill(undefined)
    this.viewport.fill(-1)
    gl.enable(gl.DEPTH_TEST)
    for (const unused of [gl.SCISSOR_TEST, gl.STENCIL_TEST, gl.POLYGON_OFFSET_FILL, gl.DITHER]) gl.disable(unused)
    gl.colorMask(true, true, true, true)
    gl.cullFace(gl.BACK)
    gl.blendEquation(gl.FUNC_ADD)
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1)
    gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE)
  }

  useProgram(program: WebGLProgram | null): void {
    if (this.program === program) return
    this.program = program
    this.gl.useProgram(program)
  }

  bindVertexArray(vertexArray: WebGLVertexArrayObject | null): void {
    if (this.vertexArray === vertexArray) return
    this.vertexArray = vertexArray
    this.gl.bindVertexArray(vertexArray)
  }

  /** `null` is the canvas. */
  bindFramebuffer(framebuffer: WebGLFramebuffer | null): void {
    if (this.framebuffer === framebuffer) return
    this.framebuffer = framebuffer
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, framebuffer)
  }

  /** Binds a texture for sampling. */
  bindTexture(unit: number, target: GLenum, texture: WebGLTexture | null): void {
    if (this.textures[unit] !== texture) this.selectTexture(unit, target, texture)
  }

  /** Binds a texture and makes its unit the active one, as calls that change a texture need. */
  selectTexture(unit: number, target: GLenum, texture: WebGLTexture | null): void {
    if (this.activeUnit !== unit) this.gl.activeTexture(this.gl.TEXTURE0 + unit)
    if (this.textures[unit] !== texture) this.gl.bindTexture(target, texture)
    this.activeUnit = unit
    this.textures[unit] = texture
  }

  setViewport(x: number, y: number, width: number, height: number): void {
    const { viewport } = this
    if (viewport[0] === x && viewport[1] === y && viewport[2] === width && viewport[3] === height) return
    viewport[0] = x
    viewport[1] = y
    viewport[2] = width
    viewport[3] = height
    this.gl.viewport(x, y, width, height)
  }

  apply({ blend, depthTest, depthWrite, cullBackFaces }: DrawState): void {
    const { gl } = this
    if (this.blend !== blend) {
      if (!blend) gl.disable(gl.BLEND)
      else if (!this.blend) gl.enable(gl.BLEND)
      if (blend) gl.blendFuncSeparate(blend[0], blend[1], blend[2], blend[3])
      this.blend = blend
    }
    if (this.depthTest !== depthTest) {
      this.depthTest = depthTest
      gl.depthFunc(depthTest)
    }
    if (this.cullBackFaces !== cullBackFaces) {
      this.cullBackFaces = cullBackFaces
      if (cullBackFaces) gl.enable(gl.CULL_FACE)
      else gl.disable(gl.CULL_FACE)
    }
    this.setDepthWrite(depthWrite)
  }

  setDepthWrite(depthWrite: boolean): void {
    if (this.depthWrite === depthWrite) return
    this.depthWrite = depthWrite
    this.gl.depthMask(depthWrite)
  }

  /** A mirror turns anticlockwise triangles clockwise. */
  setMirrored(mirrored: boolean): void {
    if (this.mirrored === mirrored) return
    this.mirrored = mirrored
    this.gl.frontFace(mirrored ? this.gl.CW : this.gl.CCW)
  }
}
