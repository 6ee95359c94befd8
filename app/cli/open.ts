import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type ImageHeader, readImageHeader } from '../../assets/images/image-header.ts'
import { Model } from '../../assets/model/model.ts'
import { assetsPlugin } from '../../assets/plugin.ts'
import type { AssetFile } from '../../assets/reader.ts'
import { BUILT_IN_READERS } from '../../assets/readers.ts'
import { SceneFile } from '../../assets/scene/scene-file.ts'
import { ColonnadeError } from '../../ecs/errors.ts'
import { ProbeGrid } from '../../render/probes/grid.ts'
import type { Texture } from '../../render/texture.ts'
import { loadPhysics } from '../../systems/physics/load.ts'
import { createApp } from '../app.ts'
import { measureScene, type SceneFigures } from './scene.ts'

const MOST_ENTITIES = 500_000

export type Opened = { readonly warnings: readonly string[] } & (
  | { readonly model: Model }
  | { readonly scene: SceneFigures }
  | { readonly image: { readonly width: number; readonly height: number } }
)

/** Loads a file as a game would. What the engine would log is kept off the terminal. */
export async function open(path: string): Promise<Opened> {
  const logged: string[] = []
  const app = createApp({
    capacity: MOST_ENTITIES,
    log: { level: 'warn', sinks: [({ message }) => logged.push(message)] },
  })
  const assets = app.use(assetsPlugin).service(assetsPlugin)

  // In Node one texel stands in for an image that only browsers decode, so its size comes from its header.
  const headers = new Map<object, ImageHeader>()
  for (const reader of BUILT_IN_READERS.filter(({ extensions }) => extensions.includes('png'))) {
    const read = async (file: AssetFile) => {
      const texture = await reader.read(file)
      headers.set(texture, readImageHeader(file))
      return texture
    }
    assets.addReader({ ...reader, read })
  }

  try {
    // A Crystal Space world goes by its folder.
    const file = existsSync(join(path, 'world')) ? join(path, 'world') : path
    const asset = await withPhysicsIfNeeded(() => assets.load(file))
    if (asset instanceof SceneFile) return { scene: measureScene(app, asset), warnings: asset.warnings }
    if (asset instanceof Model) return { model: asset, warnings: asset.warnings }
    if (asset instanceof ProbeGrid)
      throw new ColonnadeError('UNSUPPORTED_ASSET', 'These are baked probes. Give a model, a scene or an image.')
    return { image: headers.get(asset) ?? (asset as Texture), warnings: logged }
  } finally {
    app.dispose()
  }
}

/** Rapier is slow to load and may not be installed, so it is loaded only for a scene that is refused without it. */
async function withPhysicsIfNeeded<Asset>(load: () => Promise<Asset>): Promise<Asset> {
  try {
    return await load()
  } catch (error) {
    const { cause } = error as Error
    if (!(cause instanceof ColonnadeError && cause.code === 'PHYSICS_UNAVAILABLE')) throw error
    await loadPhysics()
    return load()
  }
}
