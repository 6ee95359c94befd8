import type { Geometry } from '../../geometry/geometry.ts'
import { MOST_MATERIAL_TEXTURES } from '../bindings.ts'
import type { MaterialKind } from '../graph/material-kind.ts'
import { type MeshStyle, meshStyle } from '../graph/mesh-style.ts'
import type { Pass } from '../graph/pass.ts'
import { screenShader } from '../graph/screen-shader.ts'
import farMotionEffect from '../shaders/g-buffer/far-motion.glsl'
import transmissionProgram from '../shaders/g-buffer/transmission.glsl'
import program from '../shaders/g-buffer/write.glsl'
import { Past } from './past.ts'

/** Knows how things stood when the camera at hand was last drawn. */
export interface MotionSource {
  /** Called for every view, whether or not it wants motion. */
  beginView(): void
  /** Describes the earlier moment in `past`, and remembers the present one. */
  recall(past: Past): void
}

/** One choice among the targets, and the style that fills them. */
interface Layout {
  readonly targets: readonly string[]
  readonly style: MeshStyle
  /** The one that the style was made with. */
  readonly table: Past['table']
}

const OPTIONAL = ['gLighting', 'gDetail', 'gMotion']

/** Whether a mesh goes into the G-buffer. */
export function isStored(material: MaterialKind, { topology }: Geometry): boolean {
  const { isSolid, hasProgram, wireframe, defines, textureCount } = material
  const hasFaces = topology === 'triangles' && !wireframe
  const leavesUnitForMotion = textureCount < MOST_MATERIAL_TEXTURES
  return isSolid && hasFaces && !hasProgram && !defines.TRANSMISSION && leavesUnitForMotion
}

/** Draws the solid meshes into the depth, and into those of its targets that the view reads. */
export function gBufferPass(motion: MotionSource): Pass {
  const layouts: Layout[] = []
  const past = new Past()
  const farMotion = screenShader({ effect: farMotionEffect, params: past.params, defines: { INTEGERS: true } })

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
    runIf() {
      motion.beginView()
      return true
    },
    // Not in `run`, since by then shadow maps have overwritten the view's rows.
    prepare(plan) {
      if (plan.isRead('gMotion')) motion.recall(past)
    },
    run(frame) {
      if (frame.isRead('gMotion')) {
        frame.drawInto('gMotion')
        frame.fill(farMotion)
      }
      let choice = 0
      for (let index = 0; index < OPTIONAL.length; index++) if (frame.isRead(OPTIONAL[index])) choice |= 1 << index
      if (layouts[choice]?.table !== past.table) layouts[choice] = createLayout(choice, past)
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
    // Once glass has written its depth, only the nearest pane passes the test.
    after: ['background', 'glass?'],
    writes: ['gTransmission', 'depth'],
    targets: { gTransmission: { format: 'r8' } },
    run: (frame) => frame.drawMeshes(style, isGlass),
  }
}

/** `choice` has a bit for each of `OPTIONAL`. */
function createLayout(choice: number, { params, table }: Past): Layout {
  const chosen = OPTIONAL.filter((_, index) => choice & (1 << index))
  const defines = Object.fromEntries(chosen.map((target, index) => [`OUTPUT_${target}`, index + 1]))
  const inputs = chosen.includes('gMotion') ? { params, textures: { pastTable: table } } : {}
  return { targets: ['gCore', ...chosen, 'depth'], style: meshStyle({ program, defines, ...inputs }), table }
}

function isGlass(material: MaterialKind, geometry: Geometry): boolean {
  return Boolean(material.defines.TRANSMISSION) && !material.hasProgram && geometry.topology === 'triangles'
}
