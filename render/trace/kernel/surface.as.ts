import { readImage } from './image.as'
import { atLeast, saturate } from './maths.as'
import { BLEND, Instance, Material, TEST, TextureMap } from './records.as'
import {
  add,
  addScaled,
  all,
  combine,
  cross,
  dot,
  greatestOf,
  lengthOf,
  mul,
  normalize,
  scale,
  sub,
  wOf,
  xOf,
  yOf,
  zOf,
} from './vector.as'

/** A point of a triangle. It is described in three steps, of which a caller takes as many as it needs. */
// @unmanaged
export class Surface {
  // Set by `locate`.
  /** Of the three corners. */
  weights: v128
  /** With alpha. */
  color: v128
  instance: Instance
  material: Material
  triangle: u32
  vertexA: u32
  vertexB: u32
  vertexC: u32
  /** The share of light that does not pass as if nothing were there. */
  coverage: f32

  // Set by `place`.
  /** Of the whole triangle. */
  area: f32
  /** How far off the surface a ray must start, to be clear of rounding. */
  margin: f32
  isFront: bool
  position: v128
  /** The triangle's normal. Like those below, it is on the side from which the surface is seen. */
  face: v128

  // Set by `finish`.
  meshNormal: v128
  normal: v128
  metallic: f32
  roughness: f32
  transmission: f32
}

declare const surfaceAt: usize
/** The one that is being shaded. */
export const surface = changetype<Surface>(surfaceAt)

/** Sixteen roundings of a 32-bit float. */
const MARGIN: f32 = 1.0 / 1048576

/** `u` and `v` are the weights of the second and third corners. */
export function locate(s: Surface, instance: Instance, triangle: u32, u: f32, v: f32): void {
  const material = instance.material
  const corners = instance.shape.tree.indices + triangle * 12
  s.instance = instance
  s.material = material
  s.triangle = triangle
  s.vertexA = load<u32>(corners)
  s.vertexB = load<u32>(corners, 4)
  s.vertexC = load<u32>(corners, 8)
  s.weights = f32x4(1 - u - v, u, v, 0)

  let color = mul(mul(material.color, instance.color), readMap(s, material.colorMap))
  if (instance.shape.colors) color = mul(color, interpolate(s, instance.shape.colors, 16))
  s.color = color
  s.coverage = 1
  if (material.alpha === BLEND) s.coverage = saturate(wOf(color))
  else if (material.alpha === TEST && wOf(color) < material.alphaCutoff) s.coverage = 0
}

export function place(s: Surface): void {
  const instance = s.instance
  const a = cornerOf(s, s.vertexA)
  const b = cornerOf(s, s.vertexB)
  const c = cornerOf(s, s.vertexC)
  s.position = add(instance.origin, toWorld(instance, combine(a, b, c, s.weights)))
  const across = normalToWorld(instance, cross(sub(b, a), sub(c, a)))
  s.face = normalize(across)
  s.area = 0.5 * lengthOf(across) * abs(instance.determinant)
  s.isFront = true

  const extent = f32x4.pmax(f32x4.pmax(f32x4.abs(a), f32x4.abs(b)), f32x4.abs(c))
  const reach = combine(f32x4.abs(instance.axisX), f32x4.abs(instance.axisY), f32x4.abs(instance.axisZ), extent)
  s.margin = MARGIN * greatestOf(add(reach, f32x4.abs(instance.origin)))
}

/** Turns a placed surface to meet a ray. */
// @inline
export function meet(s: Surface, direction: v128): void {
  s.isFront = dot(s.face, direction) <= 0
  if (!s.isFront) s.face = f32x4.neg(s.face)
}

export function finish(s: Surface, direction: v128): void {
  const material = s.material
  const metalRough = readMap(s, material.metalRoughMap)
  s.roughness = saturate(material.roughness * yOf(metalRough))
  s.metallic = saturate(material.metallic * zOf(metalRough))
  s.transmission = material.transmission * xOf(readMap(s, material.transmissionMap))

  const side: f32 = s.isFront ? 1 : -1
  let normal = scale(s.face, side)
  if (isSmooth(s)) {
    const smooth = normalize(normalToWorld(s.instance, interpolate(s, s.instance.shape.normals, 12)))
    if (dot(smooth, smooth) > 0.5) normal = smooth
  }
  s.meshNormal = inSight(scale(normal, side), direction)
  s.normal = material.normalMap ? inSight(scale(mappedNormal(s, normal), side), direction) : s.meshNormal
}

/** Where a ray that leaves in a direction starts. */
// @inline
export function departure(s: Surface, direction: v128): v128 {
  return addScaled(s.position, s.face, copysign(s.margin, dot(s.face, direction)))
}

/** From a flat triangle to the curved surface that its normals suggest (Hanika, 2021). */
export function bulgeOf(s: Surface): v128 {
  if (!isSmooth(s) || !s.isFront) return all(0)
  const point = interpolate(s, s.instance.shape.positions, 12)
  const rise = combine(riseTo(s, s.vertexA, point), riseTo(s, s.vertexB, point), riseTo(s, s.vertexC, point), s.weights)
  return toWorld(s.instance, rise)
}

// @inline
function riseTo(s: Surface, vertex: u32, point: v128): v128 {
  const normal = loadValues(s.instance.shape.normals, vertex, 12)
  return scale(normal, atLeast(dot(sub(cornerOf(s, vertex), point), normal), 0))
}

/** White if there is no map. */
// @inline
export function readMap(s: Surface, map: usize): v128 {
  return map ? readTexture(s, changetype<TextureMap>(map)) : all(1)
}

function readTexture(s: Surface, map: TextureMap): v128 {
  const uvs = uvsOf(s, map)
  const uv = uvs ? add(transformUv(map, interpolate(s, uvs, 8)), map.offset) : map.offset
  return readImage(map.image, xOf(uv), yOf(uv))
}

// @inline
function uvsOf(s: Surface, map: TextureMap): usize {
  return map.uvSet ? s.instance.shape.uvs2 : s.instance.shape.uvs
}

// @inline
function transformUv(map: TextureMap, uv: v128): v128 {
  const terms = mul(map.matrix, f32x4.shuffle(uv, uv, 0, 0, 1, 1))
  return add(terms, f32x4.shuffle(terms, terms, 2, 3, 0, 1))
}

/** A normal map's x runs towards greater u, and its y towards the top of the image, where v is less. */
function mappedNormal(s: Surface, normal: v128): v128 {
  const instance = s.instance
  const map = changetype<TextureMap>(s.material.normalMap)
  const uvs = uvsOf(s, map)
  let right = all(0)
  let up = all(0)
  if (instance.shape.tangents) {
    const tangent = interpolate(s, instance.shape.tangents, 16)
    right = toWorld(instance, tangent)
    up = scale(cross(normal, right), wOf(tangent) * copysign<f32>(1, instance.determinant))
  } else if (uvs) {
    const toB = toWorld(instance, sub(cornerOf(s, s.vertexB), cornerOf(s, s.vertexA)))
    const toC = toWorld(instance, sub(cornerOf(s, s.vertexC), cornerOf(s, s.vertexA)))
    const uvA = v128.load_zero<u64>(uvs + s.vertexA * 8)
    const uvToB = transformUv(map, sub(v128.load_zero<u64>(uvs + s.vertexB * 8), uvA))
    const uvToC = transformUv(map, sub(v128.load_zero<u64>(uvs + s.vertexC * 8), uvA))
    const facing = Mathf.sign(xOf(uvToB) * yOf(uvToC) - yOf(uvToB) * xOf(uvToC))
    right = scale(sub(scale(toB, yOf(uvToC)), scale(toC, yOf(uvToB))), facing)
    up = scale(sub(scale(toB, xOf(uvToC)), scale(toC, xOf(uvToB))), facing)
  }
  right = scale(normalize(addScaled(right, normal, -dot(normal, right))), s.material.normalScale)
  up = scale(normalize(addScaled(up, normal, -dot(normal, up))), s.material.normalScale)
  return normalize(combine(right, up, normal, addScaled(all(-1), readTexture(s, map), 2)))
}

/** Tilts a normal that faces away from a ray until it no longer does. */
// @inline
function inSight(normal: v128, direction: v128): v128 {
  const excess = dot(normal, direction) + 0.01
  return excess > 0 ? normalize(addScaled(normal, direction, -excess)) : normal
}

// @inline
function isSmooth(s: Surface): bool {
  return s.instance.shape.normals !== 0 && !s.material.isFlat
}

// @inline
function cornerOf(s: Surface, vertex: u32): v128 {
  return loadValues(s.instance.shape.positions, vertex, 12)
}

// @inline
function interpolate(s: Surface, values: usize, stride: u32): v128 {
  const a = loadValues(values, s.vertexA, stride)
  return combine(a, loadValues(values, s.vertexB, stride), loadValues(values, s.vertexC, stride), s.weights)
}

/** Spare lanes are zero: what follows in memory may be a denormal, which is slow. */
// @inline
function loadValues(values: usize, vertex: u32, stride: u32): v128 {
  const address = values + vertex * stride
  if (stride === 16) return v128.load(address)
  const pair = v128.load_zero<u64>(address)
  return stride === 8 ? pair : v128.load_lane<f32>(address + 8, pair, 2)
}

// @inline
function toWorld(instance: Instance, offset: v128): v128 {
  return combine(instance.axisX, instance.axisY, instance.axisZ, offset)
}

// @inline
function normalToWorld(instance: Instance, normal: v128): v128 {
  return combine(instance.normalX, instance.normalY, instance.normalZ, normal)
}
