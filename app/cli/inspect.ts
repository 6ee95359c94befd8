import { measureModel } from '../../assets/model/measure.ts'
import { createModel, type Model } from '../../assets/model/model.ts'
import type { Command } from './command.ts'
import { open } from './open.ts'
import { section, table } from './text.ts'

export const inspect: Command = {
  name: 'inspect',
  summary: 'Tell what the engine makes of a model or an image',
  options: { json: { help: 'Print { triangles, surfaceArea, bounds, clips, lights, warnings } and nothing else' } },
  async run({ file, options }) {
    const opened = await open(file)
    const { warnings } = opened
    if (options.json) {
      const model = 'model' in opened ? opened.model : createModel({ nodes: [] })
      return [JSON.stringify({ ...figuresOf(model), warnings })]
    }
    const lines =
      'model' in opened
        ? describe(opened.model)
        : table([['Image', `${opened.image.width} × ${opened.image.height} pixels`]])
    const indented = warnings.map((warning) => `  ${warning}`)
    return [file, ...lines, ...section('Warnings', indented)]
  },
}

function figuresOf(model: Model) {
  const { nodes, clips = [] } = model.data
  return {
    ...measureModel(model),
    clips: clips.map(({ name, duration }) => ({ name, duration })),
    lights: nodes.filter((node) => node.light).length,
  }
}

function describe(model: Model): string[] {
  const { nodes, skins = [] } = model.data
  const { triangles, surfaceArea, bounds, clips, lights } = figuresOf(model)
  const meshes = nodes.flatMap((node) => node.meshes ?? [])
  const point = (values: number[]) => `(${values.map(rounded).join(', ')})`
  const counts = {
    Nodes: nodes.length,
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
