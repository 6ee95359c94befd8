// The light and the haze that all of the glen's programs share. scene/daylight.ts sets the sun, `ambient` and the fog.
// Nearly all is worked out at the vertices, so that a pixel only blends between a colour in shade and one in the sun.
#include <sun>

#stage vertex
#include <fog>
#include <vertex>

// The camera has no tone curve, so this is `toTarget` with a root in place of sRGB's power.
vec3 shown(vec3 light) {
  vec3 root = sqrt(saturate(light));
  return mix(light, root * (1.138 - 0.138 * root), drawsToCanvas);
}

// The colour of the distance, which is the sun's own towards it.
vec3 hazeTowards(vec3 direction) {
  float facing = saturate(dot(direction, towardsSun()));
  return fogColor + sunLux() * 0.07 * square(square(facing));
}

// The fold's fire, which shows as the day fails.
vec3 firelightAt(vec3 position) {
  vec3 offset = position - FIRE;
  return vec3(2.0, 0.85, 0.25) * saturate(1.0 - ambient.g * 4.0) / square(1.0 + dot(offset, offset) * 0.005);
}

// The share of the sun that drifting clouds let through.
float cloudAt(vec3 position) {
  vec2 waves = abs(fract(position.xz * mat2(0.0026, 0.0011, -0.0013, 0.0034) + time * 0.011) - 0.5);
  return 1.0 - 0.45 * smoothstep(0.6, 0.75, waves.x + waves.y);
}

// A matt surface through the air, without the sun and with it. `sun` and `sky` are how much of each it faces.
void light(vec3 position, vec3 color, float sun, float sky, out vec3 shaded, out vec3 sunlit) {
  float clearness = fogClearness(position);
  vec3 base = mix(hazeTowards(normalize(position - cameraPosition)), color * (ambient * sky + firelightAt(position)), clearness);
  shaded = shown(base);
  sunlit = shown(base + color * sunLux() * (sun * cloudAt(position) * clearness / PI));
}
