// What meshColor does for a solid material, from the G-buffer.
#include <display>
#include <fog>
#include <gBuffer>
#include <lighting>

vec4 effect(vec2 uv) {
  uint flags = gStoredFlags(uv);
  if ((flags & (G_SURFACE | G_COATED)) != G_SURFACE) discard;
  Surface s = gSurface(uv);
  vec3 light = s.color + s.emissive;
  if ((flags & G_LIT) != 0u) light = shade(s);
  if ((flags & G_FOGGED) != 0u) light = mix(fogColor, light, fogClearness(s.position));
  return vec4(toTarget(light), 1.0);
}
