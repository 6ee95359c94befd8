// A particle is two triangles that face the camera. The layout of the tables is in particles/rows.ts.
#include "library/view.glsl"

#ifdef VERTEX_STAGE
#define VARYING out
#else
#define VARYING in
#endif

VARYING vec2 vCorner; // from -1 to 1, with +y at the top of the sprite
flat VARYING vec4 vColor;
flat VARYING vec3 vPlace; // depth, radius, and the share of its light that fog lets through
flat VARYING vec3 vFrames; // this one, the next, and the share of the next

#stage vertex
#include "library/fog.glsl"

uniform usampler2D instanceTable;
uniform usampler2D rowList;
uniform ivec3 batch; // x is the first entry of the list

const vec2 CORNERS[6] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(1, 1), vec2(-1, -1), vec2(1, 1), vec2(-1, 1));
const float LIFE_STEPS = 60.0;
const float FRAMES = float(COLUMNS * ROWS);
const float LEAST_PIXELS = 2.0;

vec4 floatsAt(int texel) {
  return uintBitsToFloat(texelFetch(instanceTable, tableTexel(texel), 0));
}

// Four unrelated numbers between 0 and 1.
vec4 diceOf(uint variant) {
  uint bits = (variant + 1u) * 0x9e3779b9u;
  bits = (bits ^ (bits >> 16)) * 0x7feb352du;
  bits = (bits ^ (bits >> 15)) * 0x846ca68bu;
  return (vec4((uvec4(bits) >> uvec4(0, 8, 16, 24)) & 255u) + 0.5) / 256.0;
}

vec3 framesAt(vec3 book, float die, float age, float life) {
  bool loops = book.z >= 0.0;
#ifdef FADE_FRAMES
  float turned = loops ? age * life * book.z : age * (FRAMES - 1.0);
#else
  float turned = loops ? age * life * book.z : age * FRAMES;
#endif
  int frame = int(mix(book.x, book.y + 1.0, die)) + int(turned);
  return vec3(ivec2(frame, frame + 1) % (COLUMNS * ROWS), fract(turned));
}

// Which way a point moves across the picture, in metres a second at its own depth.
vec2 motionOnScreen(vec3 seen, vec3 velocity) {
  vec3 motion = mat3(viewMatrix) * velocity;
  if (projectionMatrix[3][3] == 1.0) return motion.xy;
  vec2 across = motion.xy - seen.xy * motion.z / min(seen.z, -1e-4);
  // Far from the middle of the picture that exceeds its speed, which is all that bounds allow for.
  return across * min(1.0, length(motion) / max(length(across), 1e-9));
}

void main() {
  uint entry = texelFetch(rowList, tableTexel(batch.x + gl_VertexID / 6), 0).x;
  int rowTexel = int(entry & 0x1fffffu);
  uint variant = entry >> 21;
  uvec4 row = texelFetch(instanceTable, tableTexel(rowTexel), 0);
  vec3 position = uintBitsToFloat(row.xyz);
  float age = float(row.w & 0xffffu) / 65536.0;
  int source = int(row.w >> 16) * 2;
  vec4 emitter = floatsAt(source + 1);
  int look = int(emitter.y);

  vec4 dice = diceOf(variant);
  vec4 sizesAndAngles = floatsAt(look), spinsAndLives = floatsAt(look + 1);
  float life = mix(spinsAndLives.z, spinsAndLives.w, float(variant) / 2047.0);
  int moment = look + 3 + int(age * LIFE_STEPS) * 2;
  float between = fract(age * LIFE_STEPS);
  vColor = mix(floatsAt(moment), floatsAt(moment + 2), between) * floatsAt(source);
  vec2 sizeAndTurn = mix(floatsAt(moment + 1).xy, floatsAt(moment + 3).xy, between);
  float size = mix(sizesAndAngles.x, sizesAndAngles.y, dice.x) * sizeAndTurn.x * emitter.x;
  vFrames = FRAMES > 1.0 ? framesAt(floatsAt(look + 2).xyz, dice.w, age, life) : vec3(0.0);

  vec3 seen = (viewMatrix * vec4(position, 1.0)).xyz;
  vec2 sides = vec2(size), up;
  if (emitter.z > 0.0) {
    vec2 streak = motionOnScreen(seen, floatsAt(rowTexel + 1).xyz) * emitter.z;
    sides.y += length(streak);
    up = length(streak) > 1e-6 ? normalize(streak) : vec2(0.0, 1.0);
  } else {
    float angle = mix(sizesAndAngles.z, sizesAndAngles.w, dice.y);
    angle += mix(spinsAndLives.x, spinsAndLives.y, dice.z) * life * sizeAndTurn.y;
    up = vec2(-sin(angle), cos(angle));
  }

  // One that could fall between pixels would twinkle, so it is drawn larger, and fainter by as much.
  float pixel = 2.0 * (projectionMatrix * vec4(seen, 1.0)).w / (projectionMatrix[1][1] * resolution.y);
  vec2 drawn = max(sides, max(pixel * LEAST_PIXELS, 1e-9));
  vColor.a *= sides.x / drawn.x * sides.y / drawn.y;

  vPlace = vec3(-seen.z, size / 2.0, fogClearness(position));
  vCorner = CORNERS[gl_VertexID % 6];
  seen.xy += mat2(up.y, -up.x, up) * (vCorner * drawn / 2.0);
  gl_Position = projectionMatrix * vec4(seen, 1.0);
}

#stage fragment
#include "library/blended.glsl"
#include "library/display.glsl"

#include <soft>

#ifdef COLOR_MAP
uniform sampler2D colorMap;

vec4 frameAt(float frame) {
  vec2 cell = vec2(int(frame) % COLUMNS, int(frame) / COLUMNS);
  return texture(colorMap, (cell + 0.5 + vCorner * vec2(0.5, -0.5)) / vec2(COLUMNS, ROWS));
}
#endif

vec4 sprite() {
#if !defined(COLOR_MAP)
  return vec4(vec3(1.0), square(saturate(1.0 - dot(vCorner, vCorner))));
#elif defined(FADE_FRAMES)
  return mix(frameAt(vFrames.x), frameAt(vFrames.y), vFrames.z);
#else
  return frameAt(vFrames.x);
#endif
}

// The metres along the view from the particle to the nearest thing that would cut it off: the camera, or a surface.
float clearance() {
#ifdef SOFTNESS
  return min(abs(vPlace.x), gapBehind(vPlace.x) / float(SOFTNESS));
#else
  return abs(vPlace.x);
#endif
}

void main() {
  vec4 color = vColor * sprite();
  // A particle stands for a ball, which thins out as something comes into it.
  float alpha = saturate(color.a) * saturate(clearance() / max(vPlace.y, 1e-6));
  vec3 light = color.rgb;
#ifdef PREMULTIPLY
  light *= alpha;
#endif
#ifdef FOG_TINT
  light = mix(FOG_TINT, light, vPlace.z);
#endif
  writeBlended(vec4(toTarget(light), alpha), vPlace.x);
}
