// A dome about the camera: haze below and `zenith` above, the afterglow, clouds, stars, and the sun or the moon.
#include "air.glsl"
#include <material>

#stage vertex
out vec3 ray, clear;
flat out vec4 cloud; // its colour, and how far it has drifted
flat out vec4 disc; // its colour, and the brightness of the stars
flat out vec4 sun; // towards it, and the strength of its halo

const vec3 SUNSET = vec3(-0.8, 0.0, -0.6);

void main() {
  ray = -normalize(loadVertex().position);
  // On the far plane, so that it is behind all the land.
  gl_Position = clipPositionOf(cameraPosition + ray * 100.0).xyww * vec4(1, 1, 0.99999, 1);
  float up = saturate(ray.y);
  vec3 glow = params.glow.rgb * square(square(dot(ray, SUNSET) * 0.5 + 0.5));
  clear = shown(mix(params.zenith.rgb, hazeTowards(ray), exp(-up * 6.0)) + glow * exp(-up * 7.0));
  cloud = vec4(shown(ambient * 0.6 + sunLux() * 0.21 + params.glow.rgb * 0.4), time * 0.001);
  disc = vec4(shown(min(sunLux() * 1.6, 2.0)), params.stars);
  sun = vec4(towardsSun(), mix(0.0002, 0.0006, drawsToCanvas));
}

#stage fragment
in vec3 ray, clear;
flat in vec4 cloud, disc;
flat in vec4 sun;
out vec4 fragment;

float starAt(vec3 direction) {
  vec3 place = direction * 70.0, cell = floor(place);
  float luck = fract(dot(cell, cell.yzx * vec3(0.1731, 0.3197, 0.2713) + 0.377));
  return saturate(1.5 - length(place - cell - 0.5) * 8.0) * square(square(luck));
}

void main() {
  vec3 direction = normalize(ray);
  float up = max(direction.y, 0.0), offSun = 1.0 - dot(direction, sun.xyz);
  vec3 color = clear + starAt(direction) * disc.a * saturate(up * 8.0);
  float cover = textureLod(grain, direction.xz / (up + 0.12) * 0.08 + cloud.a, 0.0).r;
  color = mix(color, cloud.rgb, smoothstep(0.58, 0.7, cover) * saturate(up * 9.0 - 0.2) * (0.8 - 0.5 * disc.a));
  float glare = saturate((0.0006 - offSun) * 9000.0) + sun.w / (offSun + 0.0018);
  fragment = vec4(color + disc.rgb * glare, 1.0);
}
