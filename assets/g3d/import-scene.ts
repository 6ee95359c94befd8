import { show, suggest } from '../../ecs/errors.ts'
import { Camera } from '../../systems/camera/components.ts'
import { Light } from '../../systems/light/components.ts'
import { extensionOf } from '../files/paths.ts'
import { checkFields } from '../importing/check-fields.ts'
import { findFile, joinPath } from '../importing/find-file.ts'
import { Omissions } from '../importing/omissions.ts'
import type { AssetFile } from '../reader.ts'
import type { EntityData, Json, SceneData } from '../scene/data.ts'
import type { Any } from './any.ts'
import { readAny } from './includes.ts'
import { readCamera, readLight } from './optics.ts'
import { readTrack } from './tracks.ts'
import { frameOf, tripleOf } from './values.ts'

const MODEL_FORMATS = ['gltf', 'glb', 'obj', 'dae']

/** By name. One that cannot be loaded is there, as `undefined`. */
type Models = ReadonlyMap<string, { url: string; scale: number[] } | undefined>

/** A G3D `.Scene.Any` as scene data. What is left out becomes warnings of the file. */
export async function importScene(file: AssetFile): Promise<SceneData> {
  const omissions = new Omissions()
  const root = await readAny(file, omissions)
  if (!root.table().has('entities') && !root.fields.has('models'))
    throw root.error('it is not a scene, which has "entities" or "models"')
  const specifications = [...(root.get('models')?.table() ?? [])]
  const models: Models = new Map(
    await Promise.all(
      specifications.map(async ([name, model]) => [name, await readModel(file, name, model, omissions)] as const),
    ),
  )
  if (root.get('lightingEnvironment')) omissions.add('Skies and environment maps were left out', 'lightingEnvironment')

  const listed = [...(root.get('entities')?.table() ?? [])].filter(([, entity]) => entity.plain !== null)
  const cameras = listed.filter(([, entity]) => entity.name === 'Camera').map(([name]) => name)
  const preferred = root.get('defaultCamera')?.text() ?? 'camera'
  const activeCamera = cameras.includes(preferred) ? preferred : cameras[0]
  const tracks: [string, Json][] = []

  const entities = listed.map(([name, entity]): EntityData => {
    const track = entity.table().has('track') && entity.get('track')
    if (track) tracks.push([trackName(name), readTrack(track, name, omissions)])
    const components = {
      Transform: frameOf(entity.get('frame')),
      ...(track && { Track: { data: trackName(name) } }),
      ...roleOf(name, entity, name === activeCamera, omissions),
    }
    return { name, components, children: modelOf(entity, models) }
  })
  omissions.report(file)
  const assets = [...models].flatMap(([name, model]) => (model ? [[name, model.url]] : []))
  return { version: 1, assets: Object.fromEntries(assets), tracks: Object.fromEntries(tracks), entities }
}

function trackName(entity: string): string {
  return `tracks/${entity}`
}

async function readModel(file: AssetFile, name: string, model: Any, omissions: Omissions) {
  if (model.plain === null) return undefined
  const filename = model.plain === undefined ? model.get('filename') : model
  const path = filename && joinPath(filename.place.folder, filename.text())
  if (!path || !MODEL_FORMATS.includes(extensionOf(path)))
    return void omissions.add('Models that are not glTF, OBJ or Collada were left out', path ?? name)
  if (!(await findFile(file, [path]))) return void omissions.add('Files were not found', path)
  if (model.get('preprocess')) omissions.add('Models are shown without their "preprocess"', name)
  const scale = model.get('scale')
  return { url: path, scale: scale ? tripleOf(scale) : [1, 1, 1] }
}

function modelOf(entity: Any, models: Models): EntityData[] {
  const reference = entity.get('model')
  if (!reference) return []
  const name = reference.text()
  if (!models.has(name)) throw reference.error(`there is no model ${show(name)}. ${suggest(name, models.keys())}`)
  const model = models.get(name)
  if (!model || entity.get('visible')?.flag() === false) return []
  return [{ prefab: name, components: { Transform: { scale: model.scale } } }]
}

function roleOf(name: string, entity: Any, active: boolean, omissions: Omissions): EntityData['components'] {
  const source = { error: (predicate: string) => entity.error(`${show(name)} ${predicate}`) }
  switch (entity.name) {
    case 'VisibleEntity':
      return {}
    case 'Light':
      return { Light: checkFields(Light, readLight(entity), source) }
    case 'Camera':
      return { Camera: checkFields(Camera, { ...readCamera(entity), active }, source) }
    case 'Skybox':
      omissions.add('Skies and environment maps were left out', name)
      return {}
    default: {
      if (entity.name !== 'MarkerEntity') omissions.add('Entities of other types became markers', entity.name)
      const plain = [...entity.fields].filter(
        ([, { plain }]) => plain != null && (typeof plain !== 'number' || Number.isFinite(plain)),
      )
      return {
        Marker: { keys: { ...Object.fromEntries(plain.map(([key, value]) => [key, value.plain])), type: entity.name } },
      }
    }
  }
}
