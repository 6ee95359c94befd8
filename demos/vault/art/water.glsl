// Dark water, crossed by two drifting webs of light. It is lit at its vertices, and hides more of the floor at a slant.

#stage vertex
#include <vertex>
#include <display>
#include <fog>
#include <illuminance>

out vec4 deep;
out vec3 crest;
out vec4 uvs;

void main() {
  Vertex v = loadVertex();
  vec3 position = worldPositionOf(v), view = towardsCamera(position);
  gl_Position = clipPositionOf(position);
  vec3 light = 0.06 + lightAt(position, reflect(-view, vec3(0, 1, 0))) * 0.25;
  float clearness = fogClearness(position);
  deep = vec4(toTarget(mix(fogColor, v.color.rgb * light, clearness)), 0.95 - 0.45 * view.y);
  crest = toTarget(mix(fogColor, light * vec3(0.5, 0.9, 0.9), clearness)) - deep.rgb;
  uvs = position.xzzx * vec4(0.27, 0.27, 0.19, 0.19) + time * vec4(0.021, 0.013, -0.017, 0.011);
}

#stage fragment
#include <material>

in vec4 deep;
in vec3 crest;
in vec4 uvs;
out vec4 fragment;

void main() {
  float web = texture(ripples, uvs.xy).r * (0.15 + texture(ripples, uvs.zw).r);
  fragment = vec4(deep.rgb + crest * web, deep.a);
}
