import { encodeToKTX2 } from 'ktx2-encoder'

export const SIDE = 8

/** Red above blue, and half clear on the right. Each block of 4 by 4 has one colour, which every encoding can keep. */
export const TEXELS = Uint8Array.from(
  Array.from({ length: SIDE * SIDE }, (_, texel) => [
    ...(texel < 32 ? [255, 0, 0] : [0, 0, 255]),
    texel & 4 ? 128 : 255,
  ]).flat(),
)

/** `faces` is 1, or 6 for a cube map. */
export async function encodeBasis(options, faces = 1) {
  const imageDecoder = async () => ({ width: SIDE, height: SIDE, data: TEXELS })
  const images = faces === 1 ? TEXELS : Array(faces).fill(TEXELS)
  // The encoder reports every step, to whatever `console.log` was when it started.
  const { log } = console
  console.log = () => {}
  const encoding = encodeToKTX2(images, { imageDecoder, generateMipmap: true, ...options })
  return new Uint8Array(await encoding.finally(() => Object.assign(console, { log })))
}
