import type { Pass, PassFrame } from '../graph/pass.ts'
import effect from '../shaders/g-buffer/readback.glsl'
import { fieldShader } from './field-shader.ts'
import { FIELD_NAMES, FIELDS, type GBufferField, gBufferFields, takesTarget } from './fields.ts'

/** One field of a view. */
export interface FieldImage {
  readonly width: number
  readonly height: number
  /** The numbers in a pixel: 1 to 3. */
  readonly channels: number
  /** In rows from the bottom. */
  readonly data: Float32Array
}

export interface Reading {
  readonly field: GBufferField
  answer(image: FieldImage): void
}

/** Copies fields to the CPU. `readingsOfView` is asked for each view. */
export function readbackPass(readingsOfView: () => readonly Reading[]): Pass {
  let readings: readonly Reading[] = []
  return {
    name: 'g-buffer-readback',
    reads: gBufferFields(...FIELD_NAMES).reads,
    targets: { gReadback: { format: 'rgba32ui' } },
    runIf() {
      readings = readingsOfView()
      return readings.length > 0
    },
    needs: (target) => readings.some(({ field }) => takesTarget(field, target)),
    run(frame) {
      frame.drawInto('gReadback')
      for (const { field, answer } of readings) {
        const image = readField(frame, field)
        if (!frame.gl.isContextLost()) answer(image)
      }
    },
  }
}

/** The floats travel as their bits, since every device can draw and read integers. */
function readField(frame: PassFrame, field: GBufferField): FieldImage {
  const [, channels] = FIELDS[field]
  frame.fill(fieldShader(field, effect, { INTEGERS: true, CHANNELS: channels }))
  const { gl, width, height } = frame
  const texels = new Float32Array(width * height * 4)
  gl.readPixels(0, 0, width, height, gl.RGBA_INTEGER, gl.UNSIGNED_INT, new Uint32Array(texels.buffer))
  const data = new Float32Array(width * height * channels)
  for (let at = 0; at < data.length; at++) data[at] = texels[Math.floor(at / channels) * 4 + (at % channels)]
  return { width, height, channels, data }
}
