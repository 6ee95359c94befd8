// The weighted average of the transparent layers, and how much they cover together.

const float LARGEST_HALF = 65504.0;

vec4 effect(vec2 uv) {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 sum = texelFetch(layerLightTarget, pixel, 0);
  float weight = texelFetch(layerWeightTarget, pixel, 0).r;
  if (weight == 0.0) discard;
  vec3 average = min(sum.rgb, LARGEST_HALF) / min(weight, LARGEST_HALF) / max(exposure, 1e-9);
  return vec4(min(average * sum.a, 16384.0), sum.a);
}
