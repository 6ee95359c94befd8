import { toLinear } from '../obj/srgb.ts'
import type { AssetFile } from '../reader.ts'
import type { EntityData, SceneData } from '../scene/data.ts'
import type { XmlElement } from '../xml/element.ts'
import { WorldDocument } from './document.ts'
import { Meshes } from './meshes.ts'
import { markerOf, Sectors } from './sectors.ts'
import { withSkyPanes } from './skies.ts'
import { colorOf, facing, vectorOf } from './values.ts'

const READ = ['plugins', 'textures', 'materials', 'meshfact', 'sector', 'start', 'settings', 'key']
/** For a world that gives none. It stands in for the light that bounces. */
const AMBIENT = [0.12, 0.12, 0.12]
/** Crystal Space has no far plane, and its skies are boxes kilometres away. */
const FAR = 20_000
/** Where Crystal Space starts if a world does not say. */
const DEFAULT_SECTOR = 'room'

/** A Crystal Space world as scene data. What is left out becomes warnings of the file. */
export async function importWorld(file: AssetFile): Promise<SceneData> {
  const document = await WorldDocument.read(file)
  for (const { name } of document.elements)
    if (!READ.includes(name)) document.omissions.add('Elements that are not supported were left out', name)

  const meshes = new Meshes(document)
  const sectors = new Sectors(document, meshes)
  const listed = [...document.definitions('sector').values()].map((sector) => sectors.read(sector))
  const rooms = withSkyPanes(listed, meshes)
  const starts = document.all('start')
  const cameras = (starts.length > 0 ? starts : [undefined]).map((start, index) => ({
    name: sectors.uniqueName(start?.attributes.name ?? 'start', 'start'),
    components: readStart(document, start, index === 0),
  }))
  const ambient = ambientOf(document)
  const surroundings = {
    name: sectors.uniqueName('world', 'world'),
    components: { Environment: { background: '#000', ambient }, ...markerOf(document.root) },
  }
  const materials = await meshes.materials.read(ambient)
  const assets = Object.fromEntries(meshes.materials.assets)
  document.omissions.report(file)
  const geometries = Object.fromEntries(meshes.geometries)
  return { version: 1, assets, geometries, materials, entities: [...rooms, ...cameras, surroundings] }
}

function readStart(document: WorldDocument, start: XmlElement | undefined, active: boolean): EntityData['components'] {
  const known = document.definitions('sector')
  const named = start?.child('sector')?.text
  const fallback = known.has(DEFAULT_SECTOR) ? DEFAULT_SECTOR : known.keys().next().value
  const sector = named !== undefined && document.find('sector', named) ? named : fallback
  const forward = start?.child('forward')
  const rotation = facing(forward ? vectorOf(forward) : [0, 0, -1], start?.child('up'))
  return {
    Transform: { position: vectorOf(start?.child('position')), rotation },
    Camera: { active, far: FAR },
    ...(sector !== undefined && { InSector: { sector } }),
  }
}

function ambientOf(document: WorldDocument): number[] {
  const [ambient] = document.all('settings', 'sector').flatMap((owner) => owner.all('ambient'))
  return ambient ? colorOf(ambient).map(toLinear) : AMBIENT
}
