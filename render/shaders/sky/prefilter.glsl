// The sky as a GGX lobe sees it head on. Each sample reads the level of detail that covers its share of the lobe
// (Krivanek and Colbert, 2008), so few are needed.
#include "cube-face.glsl"

#stage fragment
#include "../library/common.glsl"

uniform samplerCube source;
uniform float roughness;
uniform float samples;

void main() {
  vec3 normal = faceDirection();
  vec3 right = normalize(cross(abs(normal.y) < 0.999 ? vec3(0, 1, 0) : vec3(1, 0, 0), normal));
  mat3 frame = mat3(right, cross(normal, right), normal);
  float widthSquared = max(square(square(roughness)), 1e-8);
  float texelAngle = 4.0 * PI / (6.0 * square(float(textureSize(source, 0).x)));

  vec4 sum = vec4(0.0);
  for (float i = 0.0; i < samples; i++) {
    // Microfacet normals on a spiral of golden angles, out to 45 degrees, past which the mirrored ray sinks.
    float share = (i + 0.5) / samples / (1.0 + widthSquared);
    float cosSquared = (1.0 - share) / (1.0 + (widthSquared - 1.0) * share);
    float cosLight = 2.0 * cosSquared - 1.0;
    vec2 around = vec2(cos(i * 2.39996), sin(i * 2.39996)) * sqrt(max(1.0 - square(cosLight), 0.0));
    float density = square(1.0 + (widthSquared - 1.0) * share) / (4.0 * PI * widthSquared) * (1.0 + widthSquared);
    float level = 0.5 * log2(1.0 / (samples * density * texelAngle)) + 0.5;
    sum += vec4(textureLod(source, frame * vec3(around, cosLight), level).rgb, 1.0) * cosLight;
  }
  fragment = sum / sum.a;
}
