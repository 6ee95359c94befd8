import type { Component } from '../../../ecs/component.ts'
import type { Plugin } from '../../../ecs/plugin.ts'
import type { Runtime } from '../../../ecs/runtime.ts'
import type { Entity } from '../../../ecs/schema.ts'
import { MOST_VOLUMES_IN_VIEW, ProbeAtlas, type ProbeBox } from '../../../render/probes/atlas.ts'
import { MOST_PROBES, type ProbeGrid } from '../../../render/probes/grid.ts'
import type { Renderer } from '../../../render/renderer.ts'
import { cameraPlugin } from '../../camera/plugin.ts'
import { worldPosition } from '../../transform/pose.ts'

/** The fields that live and baked volumes share. */
export const SHADING_FIELDS = {
  /** The metres outside the box over which its light gives way to the surroundings'. */
  fade: 'f32',
  intensity: 'f32',
  /** The share of the ambient light or the sky's that still shines in the box, as if through its walls. */
  surroundings: 'f32',
} as const

export const SHADING_DEFAULTS = { fade: 0.5, intensity: 1 }

export function faultOfShading({ fade, intensity, surroundings }: Record<keyof typeof SHADING_FIELDS, number>) {
  if (Math.min(fade, intensity) < 0) return '"fade" and "intensity" cannot be negative.'
  if (surroundings < 0 || surroundings > 1) return `"surroundings" is from 0 to 1; got ${surroundings}.`
}

/** A kind of volume. */
interface GridSource {
  readonly component: Component<typeof SHADING_FIELDS>
  gridOf(entity: Entity): ProbeGrid | null | undefined
}

const TOO_MANY_PROBES = `Volumes have over ${MOST_PROBES} probes between them, so some are left out.`
const TOO_MANY_IN_VIEW = `Over ${MOST_VOLUMES_IN_VIEW} probe volumes are in view, so the coarsest are left out.`

/** Hands each view the volumes that reach into it. It offers the list of their kinds, to add to. */
export const probeShadingPlugin: Plugin<GridSource[], Runtime & { readonly renderer?: Renderer | null }> = {
  name: 'probe-shading',
  requires: [cameraPlugin],
  start(app) {
    const { world, time, log, renderer } = app
    const sources: GridSource[] = []
    if (!renderer) return sources
    const view = app.service(cameraPlugin)
    /** The grid of every volume, in view or not. */
    const grids: ProbeGrid[] = []
    /** Those in view, the finest first, and then spares. */
    const boxes: ProbeBox[] = []
    let atlas: ProbeAtlas | undefined
    let haveGridsChanged = false

    /** Returns how many boxes are in view. */
    function gather(): number {
      let held = 0
      let probes = 0
      let inView = 0
      for (let kind = 0; kind < sources.length; kind++) {
        const source = sources[kind]
        const entities = world.query(source.component)
        for (let index = 0; index < entities.length; index++) {
          const grid = source.gridOf(entities[index])
          if (!grid) continue
          probes += grid.count
          if (probes > MOST_PROBES) {
            log.warnOnce(TOO_MANY_PROBES)
            continue
          }
          haveGridsChanged ||= grids[held] !== grid
          grids[held++] = grid
          if (place(inView, grid, source, entities[index])) inView++
        }
      }
      haveGridsChanged ||= grids.length !== held
      if (haveGridsChanged) grids.length = held
      return inView
    }

    /** Puts a volume among the first `count` boxes, if it is in view. */
    function place(count: number, grid: ProbeGrid, { component }: GridSource, entity: Entity): boolean {
      const { fade, intensity, surroundings } = world.store(component)
      boxes[count] ??= { grid, middle: new Float32Array(3), fade: 0, intensity: 0, surroundings: 0 }
      const box = boxes[count]
      box.grid = grid
      box.fade = fade[entity]
      box.intensity = intensity[entity]
      box.surroundings = surroundings[entity]
      worldPosition(world, entity, box.middle, time.alpha)
      if (!reachesInto(view.planes, box)) return false
      let at = count
      for (; at > 0 && boxes[at - 1].grid.reach > grid.reach; at--) boxes[at] = boxes[at - 1]
      boxes[at] = box
      return true
    }

    app.addSystem({
      name: 'probe-shading',
      phase: 'render',
      sets: ['per-view'],
      before: ['render'],
      runIf: () => !renderer.gl.isContextLost(),
      run() {
        const inView = gather()
        if (inView > MOST_VOLUMES_IN_VIEW) log.warnOnce(TOO_MANY_IN_VIEW)
        const { context } = renderer.currentPasses()
        if (atlas?.context !== context) {
          atlas = new ProbeAtlas(context)
          haveGridsChanged = true
        }
        if (haveGridsChanged) atlas.hold(grids)
        haveGridsChanged = false
        atlas.show(boxes, Math.min(inView, MOST_VOLUMES_IN_VIEW))
      },
    })
    return sources
  },
}

function reachesInto(planes: Float32Array, { grid, middle, fade }: ProbeBox): boolean {
  for (let plane = 0; plane < 24; plane += 4) {
    let furthest = planes[plane + 3] + fade
    for (let axis = 0; axis < 3; axis++)
      furthest += planes[plane + axis] * middle[axis] + (Math.abs(planes[plane + axis]) * grid.size[axis]) / 2
    // Written so that NaN, from a broken pose, counts as outside.
    if (!(furthest >= 0)) return false
  }
  return true
}
