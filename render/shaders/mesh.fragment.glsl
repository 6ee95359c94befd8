in vec3 worldNormal;
in vec4 color;
flat in vec3 emissive;

out vec4 fragment;

const float PI = 3.14159265;

vec3 toSrgb(vec3 light) {
  return mix(light * 12.92, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light));
}

void main() {
  vec3 light = vec3(1.0);
#ifdef LIT
  vec3 normal = normalize(gl_FrontFacing ? worldNormal : -worldNormal);
  light = ambient;
  for (int i = 0; i < int(directionalCount); i++) {
    light += directional[i].illuminance * max(dot(normal, directional[i].towards), 0.0) / PI;
  }
#endif
  fragment = vec4(toSrgb(color.rgb * light + emissive), color.a);
}
