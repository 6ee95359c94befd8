import { deformerOf } from '../deform/deformer.ts'
import { type Batch, type DrawList, INSTANCE_TEXELS, MATERIAL_WORD } from '../draw-list.ts'
import type { Frame } from '../frame.ts'
import { Identities } from '../identities.ts'

const ROW = INSTANCE_TEXELS * 4
const MATRIX_WORDS = 12

/** Hashes all that decides what a shadow map shows, so that one in which nothing has changed is not drawn again. */
export class CasterDigest {
  private readonly identities = new Identities()

  /** `view` holds the matrix and the tile from `from` up to `to`. The result is NaN if it cannot be known. */
  of(view: Uint32Array, from: number, to: number, casters: DrawList, frame: Frame, shaderEdits: number): number {
    let hash = mixWords(shaderEdits, view, from, to)
    for (let index = 0; index < casters.batchCount; index++) {
      const batch = casters.batches[index]
      const { custom, castsShadow } = batch.pipeline
      if (!castsShadow) continue
      if (custom && !custom.isStill()) return Number.NaN
      hash = this.mixBatch(hash, batch, casters.rows, frame)
    }
    return hash
  }

  private mixBatch(seed: number, batch: Batch, rows: Uint32Array, frame: Frame): number {
    const { geometry, pipeline, list, first, count } = batch
    let hash = mix(mix(seed, this.identities.numberOf(geometry)), this.identities.numberOf(pipeline))
    hash = mix(hash, deformerOf(geometry)?.version ?? 0)
    // Colours, textures and material values matter only where they can cut holes or move vertices.
    const looksMatter = pipeline.defines.ALPHA_TEST || pipeline.custom || geometry.topology === 'points'
    if (list) hash = mix(hash, list.digest(batch, looksMatter ? frame.materials : null))
    for (let row = first * ROW; !list && row < (first + count) * ROW; row += ROW) {
      hash = mixWords(hash, rows, row, row + (looksMatter ? ROW : MATRIX_WORDS))
      const material = looksMatter && frame.materials[rows[row + MATERIAL_WORD]]
      if (material) hash = mix(mix(hash, this.identities.numberOf(material)), material.version)
    }
    for (let index = 0; looksMatter && index < pipeline.textures.length; index++) {
      hash = mix(hash, pipeline.textures[index].texture.version)
    }
    return hash
  }
}

function mixWords(seed: number, words: Uint32Array, from: number, to: number): number {
  let hash = seed
  for (let index = from; index < to; index++) hash = mix(hash, words[index])
  return hash
}

/** Each step can be undone, so a change to one word always changes the result. */
export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1)
  return product ^ (product >>> 15)
}
