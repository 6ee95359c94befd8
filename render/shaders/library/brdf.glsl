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

// The share of even light that a specular lobe sends back. What one bounce loses comes back in later ones
// (Fdez-Aguera, 2019), so white stays white at any roughness.
vec3 lobeAlbedo(vec3 f0, float kept, float grazing) {
  return kept * mix(f0, vec3(1.0), grazing) / (1.0 - (1.0 - kept) * min(f0 + (1.0 - f0) / 21.0, 1.0));
}

Brdf brdfOf(Surface s) {
  vec3 view = towardsCamera(s.position);
  float cosView = max(dot(s.normal, view), 1e-4);
  float roughness = clamp(s.roughness, 0.045, 1.0);
  vec3 f0 = mix(vec3(0.04), s.color, s.metallic);
  float width = square(roughness);

  // One bounce sends back kept * mix(f0, 1, grazing). Both are least-squares fits to the integral of `reflectance`.
  float kept = 1.0 / (1.0 + width * (0.26 + 3.28 * width * cosView) / (1.47 * width + square(cosView) * (1.0 / width - 1.0) + 0.22));
  float grazing = pow(saturate(1.0 - cosView), 5.0 - 3.13 * roughness) / (1.0 + 27.0 * width * roughness);

  vec3 coat = lobeAlbedo(vec3(0.04), kept, grazing);
  vec3 specular = mix(coat, lobeAlbedo(s.color, kept, grazing), s.metallic);
  vec3 rebound = specular / max(kept * mix(f0, vec3(1.0), grazing), 1e-9);
  return Brdf(s.normal, view, cosView, width, f0, s.color * (1.0 - s.metallic) * (1.0 - coat), specular, rebound);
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
