import { flawOfPoints } from '../../systems/sector/polygon.ts'
import { toLinear } from '../obj/srgb.ts'
import type { EntityData } from '../scene/data.ts'
import type { XmlElement } from '../xml/element.ts'
import type { WorldDocument } from './document.ts'
import { readLight } from './lights.ts'
import type { Meshes } from './meshes.ts'
import { colorOf, poseOf, vectorOf } from './values.ts'

const DEEPEST = 24
/** What makes a portal show some other place than the one behind it. */
const WARPS = ['mirror', 'matrix', 'wv', 'ww']
/** Read along with their sector, or only hints to a renderer. */
const SECTOR_SETTINGS = ['fog', 'key', 'cullerp', 'culler', 'ambient', 'renderloop']

/** Turns sectors, and all that is in them, into entities. */
export class Sectors {
  private readonly document: WorldDocument
  private readonly meshes: Meshes
  private readonly names: Set<string>

  constructor(document: WorldDocument, meshes: Meshes) {
    this.document = document
    this.meshes = meshes
    this.names = new Set(document.definitions('sector').keys())
  }

  read(sector: XmlElement): EntityData {
    const name = sector.requireAttribute('name')
    const fog = sector.child('fog')
    const culler = /dynavis|occlu/i.test((sector.child('cullerp') ?? sector.child('culler'))?.text ?? '')
    const Sector = {
      culler: culler ? 'occlusion' : 'frustum',
      ...(fog && {
        fog: 'exponential',
        fogColor: colorOf(fog).map(toLinear),
        fogDensity: Math.max(fog.number('density') ?? 0, 0),
      }),
    }
    return {
      name,
      components: { Transform: {}, Sector, ...markerOf(sector) },
      children: this.contents(sector, name, 0),
    }
  }

  /** Files reuse names from sector to sector, but a reference needs its name to be the only one. */
  uniqueName(wanted: string, sector: string): string {
    let name = this.names.has(wanted) ? `${sector}/${wanted}` : wanted
    while (this.names.has(name)) name = `${name} ${this.names.size}`
    this.names.add(name)
    return name
  }

  private contents(owner: XmlElement, sector: string, depth: number): EntityData[] {
    if (depth > DEEPEST) throw owner.error(`is nested more than ${DEEPEST} deep`, { code: 'LIMIT_EXCEEDED' })
    return owner.children.flatMap((element): EntityData[] => {
      if (element.name === 'portals') return this.contents(element, sector, depth + 1)
      const entity = this.readElement(element, sector, depth)
      if (!entity) return []
      const { name } = element.attributes
      const components = { ...entity.components, ...markerOf(element) }
      return [{ ...(name && { name: this.uniqueName(name, sector) }), ...entity, components }]
    })
  }

  private readElement(element: XmlElement, sector: string, depth: number): EntityData | undefined {
    switch (element.name) {
      case 'meshobj':
      case 'meshref': {
        const children = [...this.meshes.read(element), ...this.contents(element, sector, depth + 1)]
        return { components: { Transform: poseOf(element.child('move')) }, children }
      }
      case 'portal':
        return this.readPortal(element, sector)
      case 'light':
        if (element.child('halo')) this.document.omissions.add('Halos were left out', element.attributes.name ?? '')
        return { components: readLight(element) }
      case 'node':
        return { components: { Transform: { position: vectorOf(element.child('position')) }, Marker: { keys: {} } } }
      default:
        if (depth === 0 && !SECTOR_SETTINGS.includes(element.name))
          this.document.omissions.add('Elements that are not supported were left out', element.name)
    }
  }

  private readPortal(portal: XmlElement, sector: string): EntityData | undefined {
    const corners = portal.all('v')
    if (corners.length < 3) throw portal.error(`needs at least 3 <v>; it has ${corners.length}`)
    const to = portal.requireChild('sector').text
    if (!this.document.find('sector', to)) return undefined
    const { omissions } = this.document
    const label = `${sector}/${portal.attributes.name ?? to}`
    const points = corners.reverse().flatMap((corner) => vectorOf(corner))
    if (flawOfPoints(points)) return void omissions.add('Portals that are not flat and convex were left out', label)
    const open = portal.all(...WARPS).length === 0
    if (!open) omissions.add('Portals that mirror or warp are closed', label)
    return { components: { Transform: {}, Portal: { to, points, open, twoWay: false } } }
  }
}

/** `<key name="a" value="1" b="2"/>` gives the keys `a` and `a.b`. */
export function markerOf(element: XmlElement): EntityData['components'] {
  const entries = element.all('key').flatMap((key) => {
    const { name, value = '', editoronly, ...more } = key.attributes
    const others = Object.entries(more).map(([part, text]) => [`${name}.${part}`, text])
    return editoronly === 'yes' ? [] : [[key.requireAttribute('name'), value], ...others]
  })
  return entries.length > 0 ? { Marker: { keys: Object.fromEntries(entries) } } : {}
}
