import type { AssetFile } from '../reader.ts'
import { createSceneFile, type SceneFile } from '../scene/scene-file.ts'
import { importWorld } from './import-world.ts'

export async function readWorld(file: AssetFile): Promise<SceneFile> {
  return createSceneFile(await importWorld(file), file, { lenient: true })
}
