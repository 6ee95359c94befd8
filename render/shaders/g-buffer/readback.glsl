// The bits of the floats that the function FIELD gives.
#include <gBuffer>

uvec4 effect(vec2 uv) {
#if CHANNELS == 1
  return floatBitsToUint(vec4(FIELD(uv)));
#else
  return floatBitsToUint(vec4(FIELD(uv), FIELD(uv)));
#endif
}
