// Each line is a ribbon of two triangles, since GL's own lines are one device pixel wide on any screen.
#stage vertex
#include "../library/view.glsl"

uniform sampler2D lineTable; // the layout is in debug/line-list.ts
flat out vec4 vColor;

const float WIDTH = 1.5; // in CSS pixels
const float LIFT = 0.002; // of its depth
// Which end, and which side.
const vec2 CORNERS[6] = vec2[](vec2(0, -1), vec2(1, -1), vec2(1, 1), vec2(0, -1), vec2(1, 1), vec2(0, 1));

// A line that lies on a surface is lifted towards the camera, so that it shows.
vec4 project(vec3 position) {
  vec3 seen = (viewMatrix * vec4(position, 1.0)).xyz;
  bool orthographic = projectionMatrix[3][3] == 1.0;
  return projectionMatrix * vec4(seen * (1.0 - LIFT * vec3(!orthographic, !orthographic, true)), 1.0);
}

void main() {
  int line = gl_VertexID / 6;
  vec2 corner = CORNERS[gl_VertexID % 6];
  vec4 first = texelFetch(lineTable, tableTexel(line * 2), 0);
  vec4 second = texelFetch(lineTable, tableTexel(line * 2 + 1), 0);
  ivec4 bytes = ivec4(ivec3(first.w) >> ivec3(16, 8, 0), second.w) & 255;
  vColor = vec4(vec3(bytes.rgb) / 255.0, 1.0) * float(bytes.a) / 255.0;

  // An end behind the camera has no place on the screen, so the line is cut at the near plane first.
  vec4 from = project(first.xyz), to = project(second.xyz);
  vec2 ahead = vec2(from.z + from.w, to.z + to.w);
  if (max(ahead.x, ahead.y) <= 0.0) {
    gl_Position = vec4(0.0, 0.0, 2.0, 1.0);
    return;
  }
  if (ahead.x < 0.0) from = mix(from, to, ahead.x / (ahead.x - ahead.y));
  else if (ahead.y < 0.0) to = mix(to, from, ahead.y / (ahead.y - ahead.x));

  vec2 span = (to.xy / to.w - from.xy / from.w) * resolution;
  vec2 along = dot(span, span) > 1e-6 ? normalize(span) : vec2(1.0, 0.0);
  // Ends stick out by half the width, which closes joints and leaves a dot of a line that is seen end on.
  vec2 offset = along * (corner.x * 2.0 - 1.0) + vec2(-along.y, along.x) * corner.y;
  gl_Position = corner.x == 0.0 ? from : to;
  gl_Position.xy += offset * max(WIDTH * pixelRatio, 1.0) / resolution * gl_Position.w;
  bool throughWalls = second.w >= 256.0;
  if (throughWalls) gl_Position.z = -0.9999 * gl_Position.w;
}

#stage fragment
flat in vec4 vColor;
out vec4 fragment;

void main() {
  fragment = vColor;
}
