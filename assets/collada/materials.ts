import { type Material, standardMaterial, unlitMaterial } from '../../render/materials/material.ts'
import type { MaterialOptions } from '../../render/materials/options.ts'
import type { Texture } from '../../render/texture.ts'
import type { ModelMesh } from '../model/data.ts'
import type { XmlElement } from '../xml/element.ts'
import type { ColladaDocument } from './document.ts'
import { type Effect, type MapName, PLAIN_EFFECT, readEffect } from './effects.ts'
import type { Primitive } from './meshes.ts'
import type { TextureRequest } from './textures.ts'

/** What an `<instance_material>` binds. */
interface Binding {
  readonly effect: Effect
  /** The number of the UV set for each of the effect's texcoord symbols. */
  readonly sets: ReadonlyMap<string | undefined, number>
}

const MAP_NAMES: readonly MapName[] = ['colorMap', 'emissiveMap', 'normalMap']
const UNBOUND: Binding = { effect: PLAIN_EFFECT, sets: /* @__PURE__ */ new Map() }

/** Makes materials: one for each way in which an effect is used, since our materials also say how a mesh is drawn. */
export class Materials {
  private readonly document: ColladaDocument
  private readonly textures = new Map<TextureRequest, Texture | undefined>()
  private readonly variants = new Map<Effect, Map<string, Material>>()

  constructor(document: ColladaDocument) {
    this.document = document
  }

  /** Loads, side by side, the images of every material that is bound. Nothing after this has to wait. */
  async loadTextures(): Promise<void> {
    const { document } = this
    const bindings = document.root.descendants('instance_material').map((each) => document.once(readBinding, each))
    const load = async (request: TextureRequest | undefined, isData: boolean) => {
      if (request)
        this.textures.set(request, await document.file.texture(request.image, { ...request.options, isData }))
    }
    const effects = [...new Set(bindings.map(({ effect }) => effect))]
    await Promise.all(effects.flatMap(({ maps }) => MAP_NAMES.map((name) => load(maps[name], name === 'normalMap'))))
  }

  /** Gives primitives the materials that an `<instance_geometry>` or `<instance_controller>` binds. */
  dress(primitives: readonly Primitive[], instance: XmlElement): ModelMesh[] {
    this.document.spend(primitives.length * 16, instance)
    const bindings = new Map(
      instance
        .descendants('instance_material')
        .map((element) => [element.attributes.symbol, this.document.once(readBinding, element)]),
    )
    // A primitive that names no symbol can only mean the one material that is bound.
    if (bindings.size === 1) bindings.set(undefined, [...bindings.values()][0])
    return primitives.map((primitive) => ({
      geometry: primitive.geometry,
      material: this.materialFor(primitive, bindings.get(primitive.symbol) ?? UNBOUND),
    }))
  }

  private materialFor(primitive: Primitive, { effect, sets }: Binding): Material {
    const { geometry, hasNormals } = primitive
    const lit = effect.lit && geometry.normals !== null
    const flatShading = lit && !hasNormals
    const doubleSided = primitive.doubleSided || !!effect.options.doubleSided
    const uvSets = MAP_NAMES.map((name) =>
      primitive.uvSets.indexOf(sets.get(effect.maps[name]?.texcoord) ?? -1) === 1 ? 1 : 0,
    )

    const variants = this.variants.get(effect) ?? new Map<string, Material>()
    this.variants.set(effect, variants)
    const key = [lit, flatShading, doubleSided, uvSets].join()
    const known = variants.get(key)
    if (known) return known

    const options: MaterialOptions = { ...effect.options, flatShading, doubleSided }
    MAP_NAMES.forEach((name, map) => {
      const request = effect.maps[name]
      const texture = request && this.textures.get(request)
      if (texture) options[name] = { texture, uvSet: uvSets[map], transform: request.transform }
    })
    const material = lit ? standardMaterial(options) : unlitMaterial(options)
    variants.set(key, material)
    return material
  }
}

function readBinding(document: ColladaDocument, instance: XmlElement): Binding {
  if (!document.isLocal(instance, 'target')) return UNBOUND
  const use = document.follow(instance, 'target', 'material').requireChild('instance_effect')
  if (!document.isLocal(use, 'url')) return UNBOUND
  if (use.child('setparam')) document.skip("A material's changes to the parameters of its effect")
  const inputs = instance.all('bind_vertex_input')
  return {
    effect: document.once(readEffect, document.follow(use, 'url', 'effect')),
    sets: new Map(inputs.map((input) => [input.attributes.semantic, input.natural('input_set') ?? 0])),
  }
}
