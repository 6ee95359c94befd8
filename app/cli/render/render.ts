import type { Command } from '../command.ts'
import { checkOutput } from './output.ts'
import { DEFAULT_SAMPLES, DEFAULT_SIZE, readRequest } from './request.ts'

export const render: Command = {
  name: 'render',
  summary: 'Trace a picture of a model or a scene, on all cores',
  options: {
    output: { short: 'o', value: 'OUT', isRequired: true, help: 'The picture: a .png, or an .hdr of linear light' },
    size: { value: 'WxH', help: `In pixels. Default ${DEFAULT_SIZE}` },
    samples: {
      value: 'N',
      help: `For each pixel. Default ${DEFAULT_SAMPLES.path}, or ${DEFAULT_SAMPLES.ray} with --mode ray`,
    },
    camera: { value: 'NAME', help: "One of the file's cameras, by its name or its number from 0" },
    mode: { value: 'MODE', help: '"path", the default, follows all light; "ray" only shadows, mirrors and glass' },
    seed: { value: 'N', help: 'Chooses the noise. Default 0' },
  },
  async run({ file, options }) {
    const request = readRequest(options)
    const output = String(options.output)
    const format = checkOutput(output)
    // The other commands do without the tracer and the decoders.
    const { makeStill } = await import('./still.ts')
    return makeStill({ file, output, format, cameraName: options.camera?.toString(), request })
  },
}
