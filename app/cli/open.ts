import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type ImageHeader, readImageHeader } from '../../assets/images/image-header.ts'
import { Model } from '../../assets/model/model.ts'
import { assetsPlugin } from '../../assets/plugin.ts'
import type { AssetFile } from '../../assets/reader.ts'
import { BROWSER_IMAGE_READER } from '../../assets/readers.ts'
import { SceneFile } from '../../assets/scene/scene-file.ts'
import { ColonnadeError } from '../../ecs/errors.ts'
import { ProbeGrid } from '../../render/probes/grid.ts'
import type { Texture } from '../../render/texture.ts'
import { loadPhysics } from '../../systems/physics/load.ts'
import { type App, createApp } from '../app.ts'
import { measureScene, type SceneFigures } from './scene.ts'

const MOST_ENTITIES = 500_000

export type Opened = { readonly warnings: readonly string[] } & (
  | { readonly model: Model }
  | { readonly scene: SceneFigures }
  | { readonly image: { readonly width: number; readonly height: number } }
)

/** A headless app. What the engine would log goes into `logged`, and is kept off the terminal. */
export function createQuietApp(logged: string[]): App {
  return createApp({
    capacity: MOST_ENTITIES,
    log: { level: 'warn', sinks: [({ message }) => logged.push(message)] },
  }).use(assetsPlugin)
}

/** Loads a file as a game would. */
export function load(app: App, path: string): Promise<object> {
  // A Crystal Space world goes by its folder.
  const file = existsSync(join(path, 'world')) ? join(path, 'world') : path
  return withPhysicsIfNeeded(() => app.service(assetsPlugin).load(file))
}

export async function open(path: string): Promise<Opened> {
  const logged: string[] = []
  const app = createQuietApp(logged)
  const assets = app.service(assetsPlugin)

  // In Node one texel stands in for an image that only browsers decode, so its size comes from its header.
  const headers = new Map<object, ImageHeader>()
  const read = async (file: AssetFile) => {
    const texture = await BROWSER_IMAGE_READER.read(file)
    headers.set(texture, readImageHeader(file))
    return texture
  }
  assets.addReader({ ...BROWSER_IMAGE_READER, read })

  try {
    const asset = await load(app, path)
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
    if (!(cause instanceof ColonnadeError && cause.code === 'PHYSICS_NOT_LOADED')) throw error
    await loadPhysics()
    return load()
  }
}
