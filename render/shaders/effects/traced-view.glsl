// Reads a traced picture, whose rows start at the top. Writes colour, and a depth that hides all that is drawn later.
vec4 effect(vec2 uv) {
  vec2 at = vec2(uv.x, 1.0 - uv.y);
  // The last row of the fine picture would be filtered with one that is still of the picture before.
  float margin = params.fineShare < 1.0 ? 0.5 / float(textureSize(fine, 0).y) : 0.0;
  vec3 light = at.y < params.fineShare - margin ? textureLod(fine, at, 0.0).rgb : textureLod(coarse, at, 0.0).rgb;
  gl_FragDepth = 0.0;
  return vec4(min(light, 16384.0), 1.0);
}
