// One step down or up a chain of ever smaller images (Bjorge's dual filter, 2015).

vec3 tap(vec2 uv, vec2 offset) {
  vec3 light = texture(sourceTarget, uv + offset / vec2(textureSize(sourceTarget, 0))).rgb;
#ifdef FIRST
  // Only the excess glows, and a lone fierce pixel is held back, or it would flicker.
  float peak = brightest(light) * exposure;
  light *= min(max(peak - params.threshold, 0.0), 24.0) / max(peak, 1e-4);
#endif
  return light;
}

vec4 effect(vec2 uv) {
#if defined(LAST)
  return vec4(tap(uv, vec2(0)) * params.strength, 1.0);
#elif defined(UP)
  vec3 sum = tap(uv, vec2(1, 0)) + tap(uv, vec2(-1, 0)) + tap(uv, vec2(0, 1)) + tap(uv, vec2(0, -1));
  sum += 2.0 * (tap(uv, vec2(0.5)) + tap(uv, vec2(-0.5)) + tap(uv, vec2(0.5, -0.5)) + tap(uv, vec2(-0.5, 0.5)));
  return vec4(sum / 12.0, 0.6); // the wider level's share
#else
  vec3 sum = 4.0 * tap(uv, vec2(0)) + tap(uv, vec2(1)) + tap(uv, vec2(-1)) + tap(uv, vec2(1, -1)) + tap(uv, vec2(-1, 1));
  return vec4(sum / 8.0, 1.0);
#endif
}
