// The maps hold half of the light as a screen shows it, and are added up as such.
void surface(inout Surface s) {
  vec3 stored = texture(lightmap0, s.uv2).rgb;
#if LIGHTMAPS > 1
  stored += texture(lightmap1, s.uv2).rgb;
#endif
#if LIGHTMAPS > 2
  stored += texture(lightmap2, s.uv2).rgb;
#endif
#if LIGHTMAPS > 3
  stored += texture(lightmap3, s.uv2).rgb;
#endif
  s.color *= pow(2.0 * stored, vec3(2.2)) + params.ambient;
}
