const float PI = 3.14159265;

#define saturate(x) clamp(x, 0.0, 1.0)

float square(float x) {
  return x * x;
}

float brightest(vec3 color) {
  return max(color.r, max(color.g, color.b));
}

// Where an entry is in a table that gl/data-texture.ts has folded into rows.
ivec2 tableTexel(int index) {
  return ivec2(index & 2047, index >> 11);
}
