import type { AnyComponent } from '../../ecs/component.ts'
import { Name } from '../../ecs/name.ts'
import type { ServiceKey } from '../../ecs/plugin.ts'
import { Camera } from '../../systems/camera/components.ts'
import { Environment, Light } from '../../systems/light/components.ts'
import { Dynamic, Interpolated, Transform } from '../../systems/transform/components.ts'
import { Mesh } from '../../systems/visibility/components.ts'

/** Components, and the plugins that they need but do not bring. */
export interface Feature {
  readonly components: readonly AnyComponent[]
  readonly plugins: readonly ServiceKey<unknown>[]
}

type Module = () => Promise<object>

const input = async () => (await import('../../systems/input/plugin.ts')).inputPlugin
const animation = async () => (await import('../../systems/animation/plugin.ts')).animationPlugin

export const soundsPlugin = async () => (await import('../../systems/sound/plugin.ts')).soundsPlugin
export const collectionsPlugin = async () => (await import('../collections/plugin.ts')).collectionsPlugin

/** The names of components, the module that has them, and their plugins. Each is fetched if a scene names it. */
const FEATURES: readonly (readonly [string, Module, ...(() => Promise<ServiceKey<unknown>>)[]])[] = [
  [
    'Name Transform Dynamic Interpolated Mesh Camera Light Environment',
    async () => ({ Name, Transform, Dynamic, Interpolated, Mesh, Camera, Light, Environment }),
  ],
  [
    'Animator AnimationLayer Attachment JointOverride MorphOverride',
    () => import('../../systems/animation/components.ts'),
    animation,
  ],
  ['FlyController', fly, input, async () => (await fly()).flyPlugin],
  ['FollowController', follow, async () => (await follow()).followPlugin],
  ['OrbitController', orbit, input, async () => (await orbit()).orbitPlugin],
  ['AmbientOcclusion', () => import('../../systems/effects/ambient-occlusion.ts')],
  ['BakedProbes', () => import('../../systems/trace/probes/baked.ts')],
  ['Bloom', () => import('../../systems/effects/bloom.ts')],
  ['Body Collider Character', () => import('../../systems/physics/plugin.ts')],
  ['Cosmetic', () => import('../../ecs/cosmetic.ts')],
  ['Deferred', () => import('../../systems/g-buffer/deferred.ts')],
  ['Detail', () => import('../../systems/detail/plugin.ts')],
  ['Emitter', () => import('../../systems/particles/plugin.ts')],
  ['GBufferView', () => import('../../systems/g-buffer/field-view.ts')],
  ['Halo', () => import('../../systems/effects/halo.ts')],
  ['InCollection', () => import('../collections/components.ts')],
  ['Marker', () => import('../../systems/marker/marker.ts')],
  ['Occluder', () => import('../../systems/occlusion/plugin.ts')],
  ['ProbeVolume', () => import('../../systems/trace/probes/volume.ts')],
  ['Reflections', () => import('../../systems/effects/reflections.ts')],
  ['OrderIndependent', () => import('../../systems/effects/order-independent.ts')],
  ['Sector Portal InSector', () => import('../../systems/sector/plugin.ts')],
  ['SoundSource Listener', () => import('../../systems/sound/components.ts'), soundsPlugin],
  ['StartsSequence', () => import('../../systems/trigger/starts-sequence.ts')],
  ['Static Scatter', () => import('../../systems/static/plugin.ts')],
  ['Terrain', () => import('../../systems/terrain/plugin.ts')],
  ['Traced', () => import('../../systems/trace/plugin.ts')],
  [
    'Track',
    () => import('../../systems/track/components.ts'),
    async () => (await import('../../systems/track/plugin.ts')).trackPlugin,
  ],
  ['Trigger Visitor', () => import('../../systems/trigger/plugin.ts')],
  ['Viewport', () => import('../../systems/views/plugin.ts')],
]

export function builtInNames(): string[] {
  return FEATURES.flatMap(([names]) => names.split(' '))
}

/** The features that have a component among `wanted`. */
export function loadFeatures(wanted: ReadonlySet<string>): Promise<Feature[]> {
  const features = FEATURES.filter(([names]) => names.split(' ').some((name) => wanted.has(name)))
  return Promise.all(
    features.map(async ([names, load, ...loadPlugins]) => {
      const [module, plugins] = await Promise.all([load(), Promise.all(loadPlugins.map((each) => each()))])
      return { components: names.split(' ').map((name) => (module as Record<string, AnyComponent>)[name]), plugins }
    }),
  )
}

function fly() {
  return import('../../systems/controllers/fly.ts')
}

function follow() {
  return import('../../systems/controllers/follow.ts')
}

function orbit() {
  return import('../../systems/controllers/orbit.ts')
}
