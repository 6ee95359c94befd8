import type { AppOptions } from 'colonnade'

/** Full quality on a GPU. Where the browser draws in software, multisampling alone would halve the frame rate. */
export function chooseQuality(canvas: HTMLCanvasElement | null): AppOptions {
  return drawsInSoftware() ? { canvas, antialias: false, maxPixelRatio: 0.75 } : { canvas }
}

function drawsInSoftware(): boolean {
  const gl = document.createElement('canvas').getContext('webgl2')
  const info = gl?.getExtension('WEBGL_debug_renderer_info')
  const name = info ? String(gl?.getParameter(info.UNMASKED_RENDERER_WEBGL)) : ''
  gl?.getExtension('WEBGL_lose_context')?.loseContext()
  return /swiftshader|llvmpipe|basic render/i.test(name)
}
