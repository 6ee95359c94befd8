import type { EntityData } from '../scene/data.ts'
import type { Meshes } from './meshes.ts'

/** The metres across which a pane repeats the sky's image. */
const PANE_TILE = 200

/**
 * Puts a pane of sky in each portal to a sector that holds nothing but sky. The sky itself is drawn behind everything,
 * so without one, whatever else is in view would show above the roofs.
 */
export function withSkyPanes(sectors: readonly EntityData[], meshes: Meshes): EntityData[] {
  const panes = new Map<unknown, string | undefined>()
  for (const sector of sectors) {
    const used = materialsIn(sector)
    if (used.length > 0 && used.every((name) => meshes.materials.isSky(name)))
      panes.set(sector.name, meshes.materials.paneOf(used[0]))
  }

  function glaze(entity: EntityData): EntityData {
    const portal = entity.components?.Portal
    const material = portal && panes.get(portal.to)
    if (!material) return entity.children ? { ...entity, children: entity.children.map(glaze) } : entity
    const positions = portal.points as number[]
    const corners = Array.from({ length: positions.length / 3 }, (_, at) => positions.slice(at * 3, at * 3 + 3))
    const geometry = `meshes/pane/${meshes.geometries.size}`
    meshes.geometries.set(geometry, {
      type: 'mesh',
      positions,
      uvs: corners.flatMap(([x, y, z]) => [0.5 + x / PANE_TILE, 0.5 + (y + z) / PANE_TILE]),
      indices: corners.slice(2).flatMap((_, triangle) => [0, triangle + 1, triangle + 2]),
    })
    return { ...entity, components: { ...entity.components, Mesh: { geometry, material } } }
  }

  return sectors.map(glaze)
}

function materialsIn({ components, children = [] }: EntityData): string[] {
  return [...(components?.Mesh ? [components.Mesh.material as string] : []), ...children.flatMap(materialsIn)]
}
