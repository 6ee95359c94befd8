import { vec3 } from 'gl-matrix'
import { defineComponent } from '../../../ecs/component.ts'
import { ColonnadeError } from '../../../ecs/errors.ts'
import type { CorePlugin } from '../../../ecs/runtime.ts'
import type { Entity } from '../../../ecs/schema.ts'
import { faultOfLayout } from '../../../render/probes/grid.ts'
import { ProbeUpdater, RAYS_PER_UPDATE } from '../../../render/probes/updater.ts'
import { Transform } from '../../transform/components.ts'
import { worldPosition } from '../../transform/pose.ts'
import { LiveGrid } from './live-grid.ts'
import { faultOfShading, probeShadingPlugin, SHADING_DEFAULTS, SHADING_FIELDS } from './shading.ts'
import { WatchedScene } from './watched-scene.ts'

/** What the probes of all `ProbeVolume`s are doing. */
export interface Probes {
  /** How many are still being traced. At 0, the light has settled. */
  readonly awake: number
  /** How many rays they sent in the latest frame. */
  readonly rays: number
  /** Looks at the world anew and wakes them all, for a change that they do not notice by themselves. */
  refresh(): void
}

/** Keeps the probes of each `ProbeVolume` up to date. The component brings it. */
export const probesPlugin: CorePlugin<Probes> = {
  name: 'probes',
  requires: [probeShadingPlugin],
  start(app) {
    const { world } = app
    const fields = world.store(ProbeVolume)
    const updater = new ProbeUpdater()
    const lives = new Map<Entity, LiveGrid>()
    const middle = new Float32Array(3)
    const scene = new WatchedScene(app, wakeNear)
    const probes = { awake: 0, rays: 0, refresh: () => scene.forget() }

    function wakeNear(sphere: Float32Array): void {
      const entities = world.query(ProbeVolume)
      for (let index = 0; index < entities.length; index++)
        lives.get(entities[index])?.wakeNear(sphere, fields.wakeDistance[entities[index]])
    }

    /** A volume's probes, which start again if it has changed shape, and wake if it has moved. */
    function liveGridOf(entity: Entity): LiveGrid {
      let live = lives.get(entity)
      if (!live || !holds(fields.size, entity, live.grid.size) || !holds(fields.counts, entity, live.grid.counts)) {
        const { size, counts } = world.get(entity, ProbeVolume)
        // A raw write to a column has not been checked.
        const fault = faultOfLayout(size, counts)
        if (fault) throw new ColonnadeError('INVALID_VALUE', `ProbeVolume: ${fault}`)
        live = new LiveGrid(size, counts)
        lives.set(entity, live)
      }
      if (!vec3.exactEquals(worldPosition(world, entity, middle), live.middle)) live.wakeAll()
      live.middle.set(middle)
      return live
    }

    app.service(probeShadingPlugin).push({ component: ProbeVolume, gridOf: (entity) => lives.get(entity)?.grid })
    app.addSystem({
      name: 'probes',
      phase: 'visibility',
      run() {
        const entities = world.query(ProbeVolume)
        probes.awake = probes.rays = 0
        if (entities.length > 0) scene.compare()
        for (let index = 0; index < entities.length; index++) {
          const entity = entities[index]
          const live = liveGridOf(entity)
          const most = Math.floor(fields.raysPerFrame[entity] / RAYS_PER_UPDATE)
          if (live.awake > 0 && most > 0)
            probes.rays += live.update(updater, scene.tracer(), most, fields.hysteresis[entity]) * RAYS_PER_UPDATE
          probes.awake += live.awake
        }
        if (lives.size === entities.length) return
        for (const entity of lives.keys()) if (!entities.includes(entity)) lives.delete(entity)
        if (lives.size === 0) scene.forget()
      },
    })
    return probes
  },
  stop: (probes) => probes.refresh(),
}

function holds({ x, y, z }: Record<'x' | 'y' | 'z', Float32Array>, entity: Entity, value: readonly number[]): boolean {
  return x[entity] === value[0] && y[entity] === value[1] && z[entity] === value[2]
}

/** A box of probes about its entity's position, which trace rays to light what is in it. It does not turn or scale. */
export const ProbeVolume = /* @__PURE__ */ defineComponent(
  'ProbeVolume',
  {
    /** In metres. */
    size: 'vec3',
    /** The cells along each axis. A probe is in the middle of each. */
    counts: 'vec3',
    ...SHADING_FIELDS,
    /** A probe takes 128 at a time. With 0, the light stays as it is. */
    raysPerFrame: 'u32',
    /** The share of its light that a probe keeps at an update. */
    hysteresis: 'f32',
    /** Probes within this many metres of a mesh that changes, or of the range of such a light, wake up. */
    wakeDistance: 'f32',
  },
  {
    defaults: {
      ...SHADING_DEFAULTS,
      size: [10, 4, 10],
      counts: [6, 3, 6],
      raysPerFrame: 2048,
      hysteresis: 0.7,
      wakeDistance: 3,
    },
    requires: [Transform],
    plugin: probesPlugin,
    validate(volume) {
      const { size, counts, raysPerFrame, hysteresis, wakeDistance } = volume
      if (raysPerFrame > 0 && raysPerFrame < RAYS_PER_UPDATE)
        return `"raysPerFrame" is 0, or at least the ${RAYS_PER_UPDATE} of one probe; got ${raysPerFrame}.`
      if (hysteresis < 0 || hysteresis >= 1) return `"hysteresis" is from 0 to below 1; got ${hysteresis}.`
      if (wakeDistance < 0) return `"wakeDistance" cannot be negative; got ${wakeDistance}.`
      return faultOfLayout(size, counts) ?? faultOfShading(volume)
    },
  },
)
