import { undeclaredResources } from '../../../../ecs/saved-state.ts'
import { PRESETS, type QualityPreset } from '../../../../render/quality.ts'
import type { Renderer } from '../../../../render/renderer.ts'
import type { DebugSwitches } from '../../debug-draw/switches.ts'
import { showBytes, showCount, showNumber } from '../text.ts'
import type { Workbench } from '../workbench.ts'
import type { EditOptions, InspectorPanel } from './panel.ts'

const OF_CAMERA = ['culling', 'freezeCulling', 'freeCamera', 'flySpeed']
const RANGES: { [Key in keyof DebugSwitches]?: EditOptions } = {
  treeLevel: { min: 0, max: 16, step: 1 },
  flySpeed: { min: 0, max: 200 },
}
const CUSTOM = 'as it is'

/** The figures of the latest frame, of the GPU, and of the history. */
export function framePanels({ app, history }: Workbench, renderer: Renderer): InspectorPanel[] {
  const { moments } = history
  const panel = (title: string, figures: Record<string, () => string | number>): InspectorPanel => ({
    title,
    build(rows) {
      for (const [label, read] of Object.entries(figures)) rows.watch(label, () => read().toLocaleString('en'))
    },
  })
  return [
    panel('Latest frame', {
      draws: () => `${showCount(renderer.work.draws)}, and ${renderer.work.fullscreenDraws} full-screen`,
      triangles: () => renderer.work.triangles,
      'meshes in view': () => `${showCount(app.stats.visible)} in ${showCount(app.stats.batches, 'batch', 'batches')}`,
      'shadow views': () => renderer.work.shadowViews,
      uploads: () => `${showBytes(renderer.work.uploadedBytes)} in ${renderer.work.uploads}`,
      pixels: () => `${renderer.gl.drawingBufferWidth} × ${renderer.gl.drawingBufferHeight}`,
      entities: () => `${showCount(app.world.count())} of ${showCount(app.world.capacity)}`,
    }),
    panel('On the GPU', {
      memory: () => showBytes(renderer.countResources().bytes),
      textures: () => renderer.countResources().textures,
      buffers: () => renderer.countResources().buffers,
      programs: () => renderer.countResources().programs,
    }),
    {
      title: 'Rewind',
      build(rows) {
        const seconds = () => (moments.at(-1)?.time ?? 0) - (moments[0]?.time ?? 0)
        rows.edit(history, 'followsPlay', { label: 'record play' })
        rows.watch('snapshots', () => `${moments.length} over ${seconds().toFixed(1)} s`)
        rows.watch('kept', () => `${showBytes(history.bytes)} of ${showBytes(history.mostBytes)}`)
        rows.watch('not rewound', () => undeclaredResources(app.world).join(', ') || 'no resource')
      },
    },
  ]
}

/** Every switch of debug drawing, and the quality. */
export function drawPanels(switches: DebugSwitches, renderer: Renderer): InspectorPanel[] {
  const keys = Object.keys(switches) as (keyof DebugSwitches)[]
  const panel = (title: string, isOfCamera: boolean): InspectorPanel => ({
    title,
    build(rows) {
      for (const key of keys) if (OF_CAMERA.includes(key) === isOfCamera) rows.edit(switches, key, RANGES[key])
    },
  })
  return [
    panel('Overlays', false),
    panel('Camera and culling', true),
    {
      title: 'Quality',
      build(rows) {
        rows.edit(qualityMenu(renderer), 'preset', { choices: ['auto', ...Object.keys(PRESETS), CUSTOM] })
        rows.watch('resolution', () => showNumber(renderer.quality.resolution))
      },
    },
  ]
}

function qualityMenu(renderer: Renderer) {
  return {
    get preset(): string {
      if (!renderer.chosen) return 'auto'
      return Object.entries(PRESETS).find(([, preset]) => preset === renderer.chosen)?.[0] ?? CUSTOM
    },
    set preset(name) {
      renderer.setQuality(name === CUSTOM ? renderer.quality : (name as QualityPreset))
    },
  }
}
