import { encode as encodePng } from 'fast-png'
import { Model } from '../../../assets/model/model.ts'
import { assetsPlugin } from '../../../assets/plugin.ts'
import { SceneFile } from '../../../assets/scene/scene-file.ts'
import { ColonnadeError, show } from '../../../ecs/errors.ts'
import { toSrgbBytes, traceImage } from '../../../systems/trace/index.ts'
import { createQuietApp, load } from '../open.ts'
import { section } from '../text.ts'
import { encodeHdr } from './encode-hdr.ts'
import { nodeImageReader } from './image-reader.ts'
import { writeWhole } from './output.ts'
import { createProgressBar } from './progress-bar.ts'
import type { readRequest } from './request.ts'
import { stage } from './stage.ts'

interface Order {
  readonly file: string
  readonly output: string
  readonly format: 'png' | 'hdr'
  readonly cameraName: string | undefined
  readonly request: ReturnType<typeof readRequest>
}

/** Loads, traces and writes, and returns the lines to print. */
export async function makeStill({ file, output, format, cameraName, request }: Order): Promise<string[]> {
  const { width, height, samples } = request
  const logged: string[] = []
  const app = createQuietApp(logged)
  const bar = createProgressBar(process.stderr)
  try {
    bar.show(0)
    app.service(assetsPlugin).addReader(nodeImageReader)
    const asset = await load(app, file)
    if (!(asset instanceof Model || asset instanceof SceneFile))
      throw new ColonnadeError('INVALID_ARGUMENT', `${show(file)} is an image; render takes a model or a scene.`)
    const camera = stage(app, asset, width / height, cameraName)

    const start = performance.now()
    const image = await traceImage(app, { ...request, camera, onProgress: bar.show })
    const seconds = (performance.now() - start) / 1000
    writeWhole(output, format === 'hdr' ? encodeHdr(image) : encodePng({ width, height, data: toSrgbBytes(image) }))

    const warnings = [...new Set(logged)].map((warning) => `  ${warning}`)
    const work = `${samples} sample${samples === 1 ? '' : 's'}, ${image.rays.toLocaleString('en')} rays in ${seconds.toFixed(1)} s`
    return [`Wrote ${output}: ${width} × ${height}, ${work}`, ...section('Warnings', warnings)]
  } finally {
    bar.clear()
    app.dispose()
  }
}
