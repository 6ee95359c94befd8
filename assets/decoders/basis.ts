import { instantiate, sharedWhileInUse } from './emscripten.ts'

interface Transcoder {
  initializeBasis(): void
  KTX2File: new (bytes: Uint8Array) => Ktx2File
}

interface Ktx2File {
  isValid(): boolean
  startTranscoding(): number
  transcodeImage(
    out: Uint8Array,
    level: number,
    layer: number,
    face: number,
    format: number,
    alphaOnly: number,
    channel0: number,
    channel1: number,
  ): number
  close(): void
  delete(): void
}

const RGBA32 = 13

const loadTranscoder = /* @__PURE__ */ sharedWhileInUse(async () => {
  const transcoder = (await instantiate(await import('virtual:decoder/basis'))) as Transcoder
  transcoder.initializeBasis()
  return transcoder
})

/** The largest level of an ETC1S or UASTC file, as RGBA bytes for each face of each layer. `undefined` if damaged. */
export async function transcodeBasis(
  bytes: Uint8Array,
  { width, height, layers, faces }: { width: number; height: number; layers: number; faces: number },
): Promise<Uint8Array[] | undefined> {
  const { KTX2File } = await loadTranscoder()
  try {
    const ktx2 = new KTX2File(bytes)
    try {
      if (!ktx2.isValid() || !ktx2.startTranscoding()) return
      const images = Array.from({ length: layers * faces }, () => new Uint8Array(width * height * 4))
      const isWhole = images.every((image, index) =>
        ktx2.transcodeImage(image, 0, Math.floor(index / faces), index % faces, RGBA32, 0, -1, -1),
      )
      return isWhole ? images : undefined
    } finally {
      ktx2.close()
      ktx2.delete()
    }
  } catch (error) {
    // Some damage makes the transcoder trap instead of refuse.
    if (!(error instanceof WebAssembly.RuntimeError)) throw error
  }
}
