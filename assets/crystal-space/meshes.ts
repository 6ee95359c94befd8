import type { EntityData, Recipe } from '../scene/data.ts'
import type { XmlElement } from '../xml/element.ts'
import { MESH_PLUGINS, type WorldDocument } from './document.ts'
import { Materials, variableOf } from './materials.ts'
import { readShapes, type Shape } from './shapes.ts'
import { flagOf, poseOf } from './values.ts'

const MOST_PIECES = 1_000_000
/** In metres from its origin. A mesh that reaches further, and hides nothing in its sector, is a sky. */
const SKY_REACH = 500

/** Turns factories into geometries, and the meshes that use them into entities. */
export class Meshes {
  readonly geometries = new Map<string, Recipe>()
  readonly materials: Materials
  private readonly document: WorldDocument
  private readonly shapes = new Map<XmlElement, (Shape & { name: string })[]>()
  private pieces = 0

  constructor(document: WorldDocument) {
    this.document = document
    this.materials = new Materials(document)
  }

  /** What a `<meshobj>` or a `<meshref>` draws, as entities to put below it. */
  read(mesh: XmlElement): EntityData[] {
    const { document } = this
    const isReference = mesh.name === 'meshref'
    if (!isReference && !this.isSupported(mesh)) return []
    const params = isReference ? mesh : document.paramsOf(mesh)
    const factory = params && document.find('meshfact', params.requireChild('factory').text)
    return factory ? moved(mesh.child('hardmove'), this.instantiate(factory, params, mesh)) : []
  }

  private instantiate(factory: XmlElement, instance: XmlElement, mesh: XmlElement): EntityData[] {
    const params = this.isSupported(factory) ? this.document.paramsOf(factory) : undefined
    const shapes = params ? this.shapesOf(factory, params) : []
    this.pieces += shapes.length + 1
    if (this.pieces > MOST_PIECES)
      throw instance.error(`brings the world past ${MOST_PIECES} meshes`, { code: 'LIMIT_EXCEEDED' })

    const isSky =
      mesh.child('priority')?.text === 'sky' || (mesh.all('zfill', 'znone').length > 0 && shapes.some(isVast))
    const own = shapes.map(({ name, geometry, submesh, placing, isHollow = false }): EntityData => {
      const override = instance.all('submesh').find(({ attributes }) => attributes.name === submesh?.attributes.name)
      const setting = (tag: string) =>
        [override, submesh, instance, params].find((each) => each?.child(tag))?.child(tag)
      const lightmap = variableOf(override, 'tex lightmap') ?? variableOf(submesh, 'tex lightmap')
      const material = this.materials.nameOf({
        material: setting('material')?.text,
        mixmode: setting('mixmode'),
        lightmap: geometry.uvs2 ? lightmap : undefined,
        isLit: flagOf(setting('lighting')) ?? true,
        isHollow,
        isSky,
      })
      return { components: { Transform: placing ?? {}, Mesh: { geometry: name, material } } }
    })
    // Of levels of detail, level 0 is the finest.
    const parts = factory.all('meshfact').filter((part) => Number(part.child('lodlevel')?.text ?? 0) === 0)
    return [
      ...moved(factory.child('hardmove'), own),
      ...parts.flatMap((part) => moved(part.child('move'), this.instantiate(part, instance, mesh), true)),
    ]
  }

  private shapesOf(factory: XmlElement, params: XmlElement): (Shape & { name: string })[] {
    const known = this.shapes.get(factory)
    if (known) return known
    const label = factory.attributes.name ?? 'factory'
    if (params.child('animcontrol') || params.all('frame').length > 1)
      this.document.omissions.add('Animated meshes stand still', label)
    const shapes = readShapes(params).map((shape) => {
      const name = `meshes/${label}/${this.geometries.size}`
      this.geometries.set(name, shape.geometry)
      return { ...shape, name }
    })
    this.shapes.set(factory, shapes)
    return shapes
  }

  private isSupported(element: XmlElement): boolean {
    const plugin = this.document.pluginOf(element) ?? 'null'
    if (MESH_PLUGINS.includes(plugin)) return true
    const kind = `Meshes of the kind ${plugin.slice(0, 60)} were left out`
    if (plugin !== 'null') this.document.omissions.add(kind, element.attributes.name ?? '')
    return false
  }
}

function isVast({ reach }: Shape): boolean {
  return reach > SKY_REACH
}

function moved(move: XmlElement | undefined, children: EntityData[], isInverse = false): EntityData[] {
  return move && children.length > 0 ? [{ components: { Transform: poseOf(move, isInverse) }, children }] : children
}
