/** Reads the bytes of browser images through WebGL, since a 2D canvas would lose the colour of transparent texels. */
export class ImageReader {
  private gl: WebGL2RenderingContext | null = null

  /** r, g, b, a in rows from the top; `null` if the browser will not give them, as for an image of another origin. */
  read(image: TexImageSource, width: number, height: number): Uint8Array | null {
    if (typeof OffscreenCanvas !== 'function') return null
    this.gl ??= new OffscreenCanvas(1, 1).getContext('webgl2')
    const { gl } = this
    if (!gl) return null
    const [texture, framebuffer] = [gl.createTexture(), gl.createFramebuffer()]
    try {
      gl.bindTexture(gl.TEXTURE_2D, texture)
      gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE)
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, image)
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer)
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0)
      const bytes = new Uint8Array(width * height * 4)
      gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes)
      return gl.getError() === gl.NO_ERROR ? bytes : null
    } catch {
      return null
    } finally {
      gl.deleteFramebuffer(framebuffer)
      gl.deleteTexture(texture)
    }
  }

  /** Gives up its context, of which a page may have only a few. It makes another if it is used again. */
  release(): void {
    this.gl?.getExtension('WEBGL_lose_context')?.loseContext()
    this.gl = null
  }
}
