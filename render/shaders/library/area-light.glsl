#include "brdf.glsl"

// Lambert's term for one edge of a polygon: the angle that it spans, times the tilt of its plane.
float edgeTerm(vec3 a, vec3 b) {
  vec3 across = cross(a, b);
  float sine = length(across);
  return sine > 1e-12 ? atan(sine, dot(a, b)) * across.z / sine : 0.0;
}

// The share of a cosine lobe about +Z that a parallelogram covers. The part below the horizon is cut off.
float coverage(vec3 center, vec3 halfWidth, vec3 halfHeight) {
  mat4x3 corners = mat4x3(-halfWidth - halfHeight, halfWidth - halfHeight, halfWidth + halfHeight, halfHeight - halfWidth);
  vec3 rises = center, sets = center;
  float sum = 0.0;
  for (int i = 0; i < 4; i++) {
    vec3 a = center + corners[i], b = center + corners[(i + 1) & 3];
    if (a.z < 0.0 && b.z < 0.0) continue;
    if (a.z < 0.0) rises = a = mix(a, b, a.z / (a.z - b.z));
    else if (b.z < 0.0) sets = b = mix(a, b, a.z / (a.z - b.z));
    sum += edgeTerm(a, b);
  }
  return abs(sum + edgeTerm(sets, rises)) / (2.0 * PI);
}

// The light sent to the camera for each nit of a rectangle. The diffuse part is exact. The specular lobe is taken for
// a linearly transformed cosine (Heitz et al., 2016), squeezed to the widths of GGX by formula instead of by table.
vec3 areaReflectance(Brdf b, vec3 center, vec3 halfWidth, vec3 halfHeight) {
  vec3 side = normalize(cross(b.normal, b.view + vec3(1e-4, 2e-4, 3e-4)));
  mat3 toDiffuse = transpose(mat3(cross(side, b.normal), side, b.normal));
  vec3 lobe = lobeDirection(b);
  float spread = 2.0 * b.width / (1.0 + square(b.width));
  mat3 toSpecular = transpose(mat3(cross(side, lobe) / spread, side / (spread * mix(b.cosView, 1.0, b.width)), lobe));
  return
    b.diffuseAlbedo * coverage(toDiffuse * center, toDiffuse * halfWidth, toDiffuse * halfHeight) +
    b.specularAlbedo * coverage(toSpecular * center, toSpecular * halfWidth, toSpecular * halfHeight);
}
