import { onCircle, saturate, square } from './maths.as'
import { add, combine, cross, dot, mul, normalize, scale, tangentTo, xOf, yOf, zOf } from './vector.as'

/** The normal of a microfacet, picked by how much of the view it fills (Dupuy and Benyoub, 2023). */
export function sampleFacet(normal: v128, view: v128, roughness: f32, random: v128): v128 {
  const tangent = tangentTo(normal)
  const bitangent = cross(normal, tangent)
  const stretch = f32x4(square(roughness), square(roughness), 1, 0)
  const seen = normalize(mul(f32x4(dot(view, tangent), dot(view, bitangent), dot(view, normal), 0), stretch))
  const height: f32 = (1 - yOf(random)) * (1 + zOf(seen)) - zOf(seen)
  const onCap = f32x4.replace_lane(scale(onCircle(xOf(random)), sqrt(saturate(1 - square(height)))), 2, height)
  return normalize(combine(tangent, bitangent, normal, mul(add(onCap, seen), stretch)))
}
