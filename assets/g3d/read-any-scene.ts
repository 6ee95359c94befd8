import type { AssetFile } from '../reader.ts'
import { createSceneFile, type SceneFile } from '../scene/scene-file.ts'
import { importScene } from './import-scene.ts'

export async function readAnyScene(file: AssetFile): Promise<SceneFile> {
  return createSceneFile(await importScene(file), file, { lenient: true })
}
