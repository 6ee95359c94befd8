import type { Root } from '@gltf-transform/core'
import type { AssetFile } from '../reader.ts'
import type { Accessors } from './accessors.ts'
import type { Spend } from './budget.ts'
import type { GltfJson } from './schema.ts'

/** A glTF file that has been checked and unpacked, and is being turned into a model. */
export interface GltfSource {
  readonly file: AssetFile
  readonly json: GltfJson
  /** The bytes of each buffer view. */
  readonly views: readonly Uint8Array[]
  readonly root: Root
  readonly accessors: Accessors
  readonly spend: Spend
}
