import { show } from '../../ecs/errors.ts'
import type { MaterialMap, MaterialOptions } from '../../render/materials/options.ts'
import type { MtlMap, MtlMaterial, Rgb } from './parse-mtl.ts'
import { toLinear } from './srgb.ts'

const WHITE: Rgb = [1, 1, 1]
const BLACK: Rgb = [0, 0, 0]

/** `bump` is meant for heights, but Blender and others put normal maps there. Only the file's name tells which. */
const NORMAL_MAP_NAME = /(normal|[-_. ](n|nor|norm|nrm|nml|ddn)[-_. ])[^/\\]*$/i
const HEIGHT_MAP_NAME = /(height|disp)[^/\\]*$/i

/** The nearest standard material to one of an MTL file, with its images loaded. */
export async function materialOptions(mtl: MtlMaterial): Promise<MaterialOptions> {
  const normals = normalMapOf(mtl)
  const [colorMap, emissiveMap, normalMap, metalRoughMap] = await Promise.all([
    loadMap(mtl, mtl.map_kd, false),
    loadMap(mtl, mtl.map_ke, false),
    loadMap(mtl, normals, true),
    loadMap(mtl, metalRoughMapOf(mtl), true),
  ])
  const opacity = opacityOf(mtl)
  const glow = tintOf(mtl.ke, mtl.map_ke) ?? BLACK
  const emissiveStrength = Math.max(1, ...glow)
  if (mtl.map_d && mtl.map_d.path !== mtl.map_kd?.path) leaveOut(mtl, mtl.map_d, 'only the alpha of map_Kd cuts holes')
  return {
    color: [...(tintOf(mtl.kd, mtl.map_kd) ?? WHITE).map(toLinear), opacity],
    emissive: glow.map((part) => toLinear(part / emissiveStrength)),
    emissiveStrength,
    // In MTL a map stands in place of the number, where here it multiplies it.
    roughness: metalRoughMap ? 1 : share(mtl.pr ?? phongRoughness(mtl)),
    metallic: metalRoughMap && isPacked(mtl) ? 1 : share(mtl.pm ?? 0),
    normalScale: normals?.bumpScale,
    blend: opacity < 1 ? 'alpha' : 'opaque',
    alphaTest: opacity === 1 && mtl.map_d !== undefined,
    colorMap,
    emissiveMap,
    normalMap,
    metalRoughMap,
  }
}

/** Exporters write black beside a map to say that the map is all there is. */
function tintOf(color: Rgb | undefined, map: MtlMap | undefined): Rgb | undefined {
  return map && (color === undefined || isBlack(color)) ? WHITE : color
}

/** `Tr` is 1 - `d`, but some write it as `d`: nobody means a material to be invisible. */
function opacityOf({ d, tr = 0 }: MtlMaterial): number {
  return share(d ?? (tr >= 1 ? 1 : 1 - tr))
}

/** An exponent n gives the highlight of microfacets with alpha = sqrt(2 / (n + 2)), and alpha is roughness squared. */
function phongRoughness({ ns, ks, illum = 2 }: MtlMaterial): number {
  if (ns === undefined || illum < 2 || (ks && isBlack(ks))) return 1
  return (2 / (Math.max(ns, 0) + 2)) ** 0.25
}

function normalMapOf(mtl: MtlMaterial): MtlMap | undefined {
  const declared = mtl.norm ?? mtl.map_kn
  const bump = mtl.bump ?? mtl.map_bump
  if (declared || !bump) return declared
  if (NORMAL_MAP_NAME.test(bump.path) && !HEIGHT_MAP_NAME.test(bump.path)) return bump
  leaveOut(mtl, bump, 'it is taken for heights. If it holds normals, name it with "norm"')
  return undefined
}

function isPacked({ map_pr, map_pm }: MtlMaterial): boolean {
  return map_pr !== undefined && map_pr.path === map_pm?.path
}

/** A grey image of roughness will do as the packed map, so long as there is no metal for its blue to scale. */
function metalRoughMapOf(mtl: MtlMaterial): MtlMap | undefined {
  if (isPacked(mtl)) return mtl.map_pr
  const reason = 'metal needs one image for map_Pr and map_Pm, with roughness in green and metal in blue'
  if (mtl.map_pm) leaveOut(mtl, mtl.map_pm, reason)
  if (!mtl.pm) return mtl.map_pr
  if (mtl.map_pr) leaveOut(mtl, mtl.map_pr, reason)
  return undefined
}

async function loadMap(mtl: MtlMaterial, map: MtlMap | undefined, isData: boolean): Promise<MaterialMap | undefined> {
  if (!map) return undefined
  const { path, scale, offset, clamp } = map
  const texture = await mtl.file.texture(path, { isData, wrap: clamp ? 'clamp' : 'repeat' })
  // The options apply to a v that runs up, and ours is 1 - v.
  return texture && { texture, transform: { scale, offset: [offset[0], 1 - scale[1] - offset[1]] } }
}

function leaveOut({ file, name }: MtlMaterial, map: MtlMap, reason: string): void {
  file.warn(`${show(map.path)} is left out of the material ${show(name)}: ${reason}.`)
}

function isBlack(color: Rgb): boolean {
  return color.every((part) => part <= 0)
}

function share(value: number): number {
  return Math.min(Math.max(value, 0), 1)
}
