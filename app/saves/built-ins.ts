import { loadFeatures } from '../../assets/scene/built-ins.ts'
import type { AnyComponent } from '../../ecs/component.ts'
import type { World } from '../../ecs/world.ts'

/** The engine's components that a scene file cannot name, and a save can. */
const BEYOND_SCENES: Readonly<Record<string, () => Promise<AnyComponent>>> = {
  Collection: async () => (await import('../../assets/collections/components.ts')).Collection,
  Deformed: async () => (await import('../../systems/animation/components.ts')).Deformed,
  ModelPart: async () => (await import('../../assets/model/model.ts')).ModelPart,
  Persistent: async () => (await import('../scenes/scene.ts')).Persistent,
  Rigged: async () => (await import('../../systems/animation/components.ts')).Rigged,
  TerrainPiece: async () => (await import('../../systems/terrain/stream/pieces.ts')).TerrainPiece,
}

/** Fetches those of the engine's components among `names` that the world has yet to meet. */
export async function registerBuiltIns(world: World, names: readonly string[]): Promise<void> {
  const isUnknown = (name: string) => !world.registry.componentNamed.has(name)
  const wanted = new Set(names.filter(isUnknown))
  const others = Object.entries(BEYOND_SCENES).flatMap(([name, load]) => (wanted.has(name) ? [load()] : []))
  const [features, ...components] = await Promise.all([loadFeatures(wanted), ...others])
  components.push(...features.flatMap((feature) => feature.components))
  world.register(...components.filter(({ name }) => isUnknown(name)))
}
