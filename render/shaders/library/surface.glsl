// What is known of one point of a surface before it is lit. Vectors are in world space, and colours are linear.
struct Surface {
  vec3 color;
  float alpha;
  vec3 emissive;
  float metallic;
  float roughness;
  float occlusion;
  vec3 normal;
  vec3 meshNormal; // before any normal map
  vec3 position;
  vec2 uv;
  vec2 uv2;
  int entity;
  bool receivesShadow;
};
