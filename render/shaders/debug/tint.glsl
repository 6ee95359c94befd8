// The material's own surface goes first, under another name, since it may cut holes.
#define surface untintedSurface
#include <untinted>
#undef surface

void surface(inout Surface s) {
#ifdef HAS_UNTINTED
  untintedSurface(s);
#endif
  // A part of it glows, so that it can be told in the dark.
  s.color = TINT * 0.7;
  s.emissive = TINT * 0.3;
  s.metallic = 0.0;
  s.roughness = 1.0;
}
