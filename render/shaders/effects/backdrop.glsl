// What glass refracts: the light so far, and in alpha the metres to where it comes from.

vec4 effect(vec2 uv) {
  return vec4(texture(colorTarget, uv).rgb, min(linearDepth(texture(depthTarget, uv).r), 60000.0));
}
