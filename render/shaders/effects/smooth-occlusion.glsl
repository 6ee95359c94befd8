// Averages occlusion over a square of coarse pixels, but not across a step in depth. With APPLY it does so for each
// pixel of the view, and gives the light from the surroundings that the surface was wrongly lit by, negated.
#ifdef APPLY
#include <fog>
#include <gBuffer>
#include <lighting>
#endif

float averageFrom(ivec2 corner, int side, float depth) {
  vec2 sum = vec2(1e-4);
  for (int i = 0; i < side * side; i++) {
    ivec2 place = clamp(corner + ivec2(i % side, i / side), ivec2(0), textureSize(sourceTarget, 0) - 1);
    vec2 found = texelFetch(sourceTarget, place, 0).xy;
    float weight = 1.0 / (1.0 + square(square((found.y - depth) / (0.25 * params.radius + 0.01 * abs(depth)))));
    sum += vec2(found.x, 1.0) * weight;
  }
  return sum.x / sum.y;
}

vec4 effect(vec2 uv) {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
#ifdef APPLY
  if (!gIsLit(uv)) discard;
  // The coarse squares are not centred, and this one leans the other way.
  float seen = pow(averageFrom(pixel / 2, 2, gLinearDepth(uv)), params.strength);
  Surface s = gSurface(uv);
  vec3 light = brdfOf(s).diffuseAlbedo * lightAround(s.position, s.normal, s.normal, 1.0)[0] * s.occlusion;
  return vec4(light * (seen - 1.0) * (gIsFogged(uv) ? fogClearness(s.position) : 1.0), 0.0);
#else
  float depth = texelFetch(sourceTarget, pixel, 0).y;
  return vec4(averageFrom(pixel - 2, 4, depth), depth, 0.0, 0.0);
#endif
}
