import type { Geometry } from '../geometry/geometry.ts'
import type { Material } from '../render/materials/material.ts'
import type { Texture } from '../render/texture.ts'
import type { AssetOf, AssetSource, Assets, LoadOptions } from './assets.ts'
import type { Progress } from './load.ts'
import { Model } from './model/model.ts'
import type { ImageOptions } from './reader.ts'

/** A source; or one with its kind, where its name does not tell that, or where an image has options. */
export type DeclaredAsset =
  | AssetSource
  | { readonly model: Exclude<AssetSource, readonly unknown[]> }
  | ({ readonly texture: AssetSource } & ImageOptions)

export type DeclaredAssets = Readonly<Record<string, DeclaredAsset>>

export type LoadedAs<Asset> = Asset extends { model: unknown }
  ? Model
  : Asset extends { texture: unknown }
    ? Texture
    : AssetOf<Asset>

/** The assets that a scene or a collection has declared, held together. */
export class Holding {
  private readonly assets: Assets
  private readonly held: object[] = []
  private readonly transfers = new Map<string, Progress>()

  constructor(assets: Assets) {
    this.assets = assets
  }

  get progress(): Progress {
    const parts = [...this.transfers.values()]
    const sum = (key: keyof Progress) => parts.reduce((bytes, part) => bytes + part[key], 0)
    return { loaded: sum('loaded'), total: sum('total') }
  }

  /** Those of the models among the assets. */
  get meshes(): { geometry: Geometry; material: Material }[] {
    return this.held.flatMap((asset) => (asset instanceof Model ? asset.rest.meshes.flat() : []))
  }

  /** What arrives after `signal` has aborted is not kept. */
  async load(declared: DeclaredAssets, signal: AbortSignal): Promise<Record<string, object>> {
    const loads = Object.entries(declared).map(async ([key, source]) => {
      const asset = await loadDeclared(this.assets, source, {
        signal,
        onProgress: (progress) => this.transfers.set(key, progress),
      })
      if (signal.aborted) this.assets.release(asset)
      else this.held.push(asset)
      return [key, asset]
    })
    return Object.fromEntries(await Promise.all(loads))
  }

  release(): void {
    for (const asset of this.held.splice(0)) this.assets.release(asset)
  }
}

function loadDeclared(assets: Assets, declared: DeclaredAsset, options: LoadOptions): Promise<object> {
  if (typeof declared !== 'object' || declared === null) return assets.load(declared, options)
  if ('model' in declared) {
    const { model, ...rest } = declared
    return assets.loadModel(model, { ...rest, ...options })
  }
  if ('texture' in declared) {
    const { texture, ...rest } = declared
    return assets.loadTexture(texture, { ...rest, ...options })
  }
  return assets.load(declared, options)
}
