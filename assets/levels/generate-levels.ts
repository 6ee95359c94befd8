import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import { checkTriangles } from '../../geometry/checks.ts'
import { Geometry } from '../../geometry/geometry.ts'
import { levelsOfMesh, MOST_LEVELS } from '../../geometry/levels.ts'
import { checkSwitch } from '../../render/check-switch.ts'
import { convertWithLevels } from '../../systems/detail/with-levels.ts'
import type { ModelMesh } from '../model/data.ts'
import { Model } from '../model/model.ts'
import { chooseLevels, type LevelOptions } from './choose-levels.ts'
import { loadMeshopt, type Meshopt } from './simplifier.ts'

/** The same shape with simpler levels of detail, each of which takes over once its error is too small to see. */
export function generateLevels(geometry: Geometry, options?: LevelOptions): Promise<Geometry>
/** A model like this one, whose meshes have levels of detail. Those that had some keep them. */
export function generateLevels(model: Model, options?: LevelOptions): Promise<Model>
export async function generateLevels(source: Geometry | Model, options: LevelOptions = {}): Promise<Geometry | Model> {
  checkLevelOptions(options)
  if (source instanceof Model) return modelWithLevels(await loadMeshopt(), source, options)
  if (!(source instanceof Geometry)) {
    throw new ColonnadeError('INVALID_ARGUMENT', `generateLevels takes a geometry or a model; got ${show(source)}.`)
  }
  checkTriangles('generateLevels', source)
  const levels = chooseLevels(await loadMeshopt(), { geometry: source }, options)
  return convertWithLevels({ geometry: source, levels }, (shape) => shape.geometry)
}

function modelWithLevels(meshopt: Meshopt, { data, warnings }: Model, options: LevelOptions): Model {
  // The meshes of one node are most often one surface, cut where its material changes.
  const pieces = new Set(data.nodes.flatMap(({ meshes = [] }) => (meshes.length > 1 ? meshes : [])))
  const done = new Map<ModelMesh, ModelMesh>()
  function meshWithLevels(mesh: ModelMesh): ModelMesh {
    if (levelsOfMesh(mesh).length > 0) return mesh
    const lockBorders = options.lockBorders ?? pieces.has(mesh)
    const result = done.get(mesh) ?? { ...mesh, levels: chooseLevels(meshopt, mesh, { ...options, lockBorders }) }
    done.set(mesh, result)
    return result
  }
  const nodes = data.nodes.map((node) => (node.meshes ? { ...node, meshes: node.meshes.map(meshWithLevels) } : node))
  return Object.assign(new Model({ ...data, nodes }), { warnings })
}

function checkLevelOptions(options: LevelOptions): void {
  checkOptions('generateLevels', options, ['pixelError', 'levels', 'ratio', 'dropBelow', 'lockBorders'])
  const { pixelError = 1, levels = 0, ratio = 0.5, dropBelow = 0, lockBorders = false } = options
  const label = (option: string) => `generateLevels: "${option}"`
  checkNumber(label('pixelError'), pixelError, { above: 0 })
  checkNumber(label('dropBelow'), dropBelow, { min: 0, max: 1e9 })
  checkNumber(label('levels'), levels, { integer: true, min: 0, max: MOST_LEVELS - (dropBelow > 0 ? 1 : 0) })
  checkNumber(label('ratio'), ratio, { above: 0, max: 0.75 })
  checkSwitch(label('lockBorders'), lockBorders)
}
