#include "surface.glsl"
#include "view.glsl"

// glTF's metallic-roughness model at one point, seen from one direction.
struct Brdf {
  vec3 normal;
  vec3 view;
  float cosView;
  float width; // of the GGX distribution: the roughness squared
  vec3 f0;
  vec3 diffuseAlbedo; // the shares of even light that each lobe sends back
  vec3 specularAlbedo;
  vec3 rebound; // what repeated bounces among microfacets multiply the specular lobe by
};

Brdf brdfOf(Surface s) {
  vec3 view = towardsCamera(s.position);
  float cosView = max(dot(s.normal, view), 1e-4);
  float roughness = clamp(s.roughness, 0.045, 1.0);
  vec3 f0 = mix(vec3(0.04), s.color, s.metallic);

  // The integral of the specular lobe is f0 * split.x + split.y (Karis' fit, 2014).
  vec4 fit = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
  vec2 split = vec2(-1.04, 1.04) * (min(fit.x * fit.x, exp2(-9.28 * cosView)) * fit.x + fit.y) + fit.zw;

  // What one bounce loses comes back in later ones (Fdez-Aguera, 2019), so white stays white at any roughness.
  vec3 meanFresnel = min(f0 + (1.0 - f0) / 21.0, 1.0);
  vec3 rebound = 1.0 / (1.0 - (1.0 - split.x - split.y) * meanFresnel);
  vec3 specular = max(f0 * split.x + split.y, 0.0) * rebound;
  vec3 diffuse = s.color * (1.0 - s.metallic) * saturate(1.0 - specular);
  return Brdf(s.normal, view, cosView, roughness * roughness, f0, diffuse, specular, rebound);
}

// The light sent to the camera for each lux that falls on the surface from one direction.
vec3 reflectance(Brdf b, vec3 towards, float cosLight) {
  vec3 halfway = normalize(towards + b.view);
  float widthSquared = square(b.width);
  // The cross product keeps the precision that 1 - cos² would lose at a sharp highlight.
  vec3 sine = cross(b.normal, halfway);
  float distribution = widthSquared / square(mix(widthSquared, 1.0, dot(sine, sine)));
  float visibility = 0.5 / (
    cosLight * sqrt(mix(square(b.cosView), 1.0, widthSquared)) +
    b.cosView * sqrt(mix(square(cosLight), 1.0, widthSquared)));
  float grazing = 1.0 - saturate(dot(b.view, halfway));
  vec3 fresnel = mix(b.f0, vec3(1.0), square(square(grazing)) * grazing);
  return (b.diffuseAlbedo + distribution * visibility * fresnel * b.rebound) / PI;
}

// The middle of the specular lobe, which leans from the mirror direction to the normal as it widens.
vec3 lobeDirection(Brdf b) {
  return normalize(mix(reflect(-b.view, b.normal), b.normal, square(b.width)));
}
