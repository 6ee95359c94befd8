import { type ModelMeasures, measureModel } from '../../assets/model/measure.ts'
import { createModel, type Model } from '../../assets/model/model.ts'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { Arguments, Command } from './command.ts'
import { open } from './open.ts'
import { measurePose } from './pose.ts'
import { section, table } from './text.ts'

export const inspect: Command = {
  name: 'inspect',
  summary: 'Tell what the engine makes of a model, a scene or an image',
  options: {
    json: { help: 'Print the figures and warnings as one line of JSON, and nothing else' },
    clip: { value: 'N', help: 'Measure in the pose of this clip, given by its number or its name' },
    time: { value: 'T', help: 'The seconds into that clip. Default 0' },
  },
  async run({ file, options }) {
    const opened = await open(file)
    const { warnings } = opened
    const model = 'model' in opened ? opened.model : createModel({ nodes: [] })
    const figures = { ...figuresOf(model, options), ...('scene' in opened && opened.scene) }
    if (options.json) return [JSON.stringify({ ...figures, warnings })]
    const lines =
      'image' in opened
        ? table([['Image', `${opened.image.width} × ${opened.image.height} pixels`]])
        : describe(model, figures)
    const indented = warnings.map((warning) => `  ${warning}`)
    return [file, ...lines, ...section('Warnings', indented)]
  },
}

function figuresOf(model: Model, options: Arguments['options']) {
  const { nodes, clips = [] } = model.data
  return {
    ...measure(model, options),
    clips: clips.map(({ name, duration }) => ({ name, duration })),
    lights: nodes.filter((node) => node.light).length,
    entities: nodes.length,
    sectors: 0,
    portals: 0,
  }
}

function measure(model: Model, { clip, time }: Arguments['options']): ModelMeasures {
  if (clip !== undefined) return measurePose(model, String(clip), secondsOf(String(time ?? 0)))
  if (time === undefined) return measureModel(model)
  throw new ColonnadeError('INVALID_ARGUMENT', '--time needs --clip.')
}

function secondsOf(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text)
  throw new ColonnadeError('INVALID_ARGUMENT', `--time takes seconds, such as 1.5; got ${show(text)}.`)
}

function describe(model: Model, figures: ReturnType<typeof figuresOf>): string[] {
  const { nodes, skins = [] } = model.data
  const { triangles, surfaceArea, bounds, clips, lights } = figures
  const meshes = nodes.flatMap((node) => node.meshes ?? [])
  const point = (values: number[]) => `(${values.map(rounded).join(', ')})`
  const counts = {
    [nodes.length > 0 ? 'Nodes' : 'Entities']: figures.entities,
    Sectors: figures.sectors,
    Portals: figures.portals,
    Meshes: new Set(meshes.map((mesh) => mesh.geometry)).size,
    Materials: new Set(meshes.map((mesh) => mesh.material)).size,
    Joints: new Set(skins.flatMap((skin) => skin.joints)).size,
    Lights: lights,
    Cameras: nodes.filter((node) => node.camera).length,
  }
  return [
    ...table([
      ['Triangles', triangles.toLocaleString('en')],
      ['Surface area', `${rounded(surfaceArea)} m²`],
      ['Size', `${bounds.max.map((high, axis) => rounded(high - bounds.min[axis])).join(' × ')} m`],
      ['Bounds', `${point(bounds.min)} to ${point(bounds.max)}`],
      ...Object.entries(counts).flatMap(([label, count]) =>
        count > 0 ? [[label, count.toLocaleString('en')] as const] : [],
      ),
    ]),
    ...section(
      'Clips',
      table(clips.map(({ name, duration }, index) => [`${index} ${name}`, `${rounded(duration)} s`])),
    ),
  ]
}

function rounded(value: number): number {
  return Number(value.toPrecision(5))
}
