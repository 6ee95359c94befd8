import type { Geometry } from '../../geometry/geometry.ts'
import { MOST_MATERIAL_TEXTURES } from '../bindings.ts'
import type { MaterialKind } from '../graph/material-kind.ts'
import { type MeshStyle, meshStyle } from '../graph/mesh-style.ts'
import type { Pass } from '../graph/pass.ts'
import transmissionProgram from '../shaders/g-buffer/transmission.glsl'
import program from '../shaders/g-buffer/write.glsl'

/** One choice among the targets, and the style that fills them. */
interface Layout {
  readonly targets: readonly string[]
  readonly style: MeshStyle
}

const OPTIONAL = ['gLighting', 'gDetail']

/** Whether a mesh goes into the G-buffer. */
export function isStored(material: MaterialKind, geometry: Geometry): boolean {
  return material.isSolid && !material.defines.TRANSMISSION && isRestylable(material, geometry)
}

/** Draws the solid meshes into the depth, and into those of its targets that the view reads. */
export function gBufferPass(): Pass {
  const layouts: Layout[] = []
  return {
    name: 'g-buffer',
    before: ['opaque'],
    writes: ['gCore', 'depth'],
    targets: {
      gCore: { format: 'rgba32ui' },
      gLighting: { format: 'rg32ui' },
      gDetail: { format: 'rgba32ui' },
      gMotion: { format: 'rgba32ui' },
    },
    run(frame) {
      let choice = 0
      for (let index = 0; index < OPTIONAL.length; index++) if (frame.isRead(OPTIONAL[index])) choice |= 1 << index
      layouts[choice] ??= createLayout(choice)
      frame.drawInto(layouts[choice].targets)
      frame.drawMeshes(layouts[choice].style, isStored)
    },
  }
}

/** Draws the transmission of the glass that no solid thing hides. */
export function transmissionPass(): Pass {
  const blend = { source: 'one', destination: 'zero' } as const
  const style = meshStyle({ program: transmissionProgram, blend, depth: 'test' })
  return {
    name: 'g-buffer-transmission',
    after: ['opaque'],
    writes: ['gTransmission', 'depth'],
    targets: { gTransmission: { format: 'r8' } },
    run: (frame) => frame.drawMeshes(style, isGlass),
  }
}

/** `choice` has a bit for each of `OPTIONAL`. */
function createLayout(choice: number): Layout {
  const chosen = OPTIONAL.filter((_, index) => choice & (1 << index))
  const defines = Object.fromEntries(chosen.map((target, index) => [`OUTPUT_${target}`, index + 1]))
  return { targets: ['gCore', ...chosen, 'depth'], style: meshStyle({ program, defines }) }
}

function isGlass(material: MaterialKind, geometry: Geometry): boolean {
  return Boolean(material.defines.TRANSMISSION) && !material.hasProgram && geometry.topology === 'triangles'
}

function isRestylable({ hasProgram, wireframe, textureCount }: MaterialKind, { topology }: Geometry): boolean {
  // Motion takes a texture unit.
  return !hasProgram && !wireframe && topology === 'triangles' && textureCount < MOST_MATERIAL_TEXTURES
}
