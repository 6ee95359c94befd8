#include "../library/fullscreen.glsl"

#stage fragment
#include "../library/display.glsl"
#include "../library/lights.glsl"
#include <sky>

uniform float blur;

void main() {
  vec2 clip = screenUv * 2.0 - 1.0;
  // An orthographic camera has one direction only; it is shown what a lens of 53 degrees would see.
  vec2 zoom = projectionMatrix[3][3] == 1.0 ? vec2(2.0 * resolution.y / resolution.x, 2.0) : vec2(projectionMatrix[0][0], projectionMatrix[1][1]);
  vec3 direction = normalize(vec3(clip / zoom, -1.0) * mat3(viewMatrix));
  vec3 light = blur > 0.0 ? surroundings(direction, blur) : skyRadiance(toSkySpace(direction), true) * skyIntensity;
  fragment = vec4(toTarget(light), 1.0);
}
