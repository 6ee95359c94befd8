// Paints layers over each other. terrain-material.ts sets the macros. It includes no file, since that would have
// shadow maps redrawn in every frame.
in vec3 place;

struct Layer {
  vec3 color;
  float roughness;
  float bumps;
  vec2 least; // height and slope
  vec2 most;
  vec2 blend;
};

// How much of a layer shows at a height and slope. `wander` moves its borders, in widths of their blend.
float coverOf(Layer layer, vec2 site, vec2 wander) {
  vec2 rise = smoothstep(-0.5, 0.5, (site - layer.least) / layer.blend + wander);
  vec2 fall = smoothstep(-0.5, 0.5, (layer.most - site) / layer.blend - wander);
  return rise.x * rise.y * fall.x * fall.y;
}

// A texture as cast along each axis. Gentle ground has no share of the sides, and pays for one read.
vec3 triplanar(sampler2D image, float tilesPerMetre, vec3 shares, mat2x3 pixel) {
  vec3 at = place * tilesPerMetre * vec3(1, -1, 1);
  pixel *= tilesPerMetre;
  vec3 color = vec3(0.0);
#foreach (axis, across) in (x, zy), (y, xz), (z, xy)
  if (shares.$(axis) > 0.0) {
    color += shares.$(axis) * textureGrad(image, at.$(across), pixel[0].$(across), pixel[1].$(across)).rgb;
  }
#endforeach
  return color;
}

void surface(inout Surface s) {
#ifndef SHADOW_PASS
  // Each scale is cast from another side, which hides the repeats and leaves no cliff with streaks alone.
  vec4 broad = texture(grain, place.xz / 2048.0) * 2.0 - 1.0;
  vec4 middle = texture(grain, (place.zx + place.y * vec2(0.5, 0.25)) / 256.0) * 2.0 - 1.0;
  vec4 fine = texture(grain, (place.xz - place.y * vec2(0.25, 1.0)) / 16.0) * 2.0 - 1.0;

  vec2 site = vec2(s.position.y, acos(clamp(s.normal.y, -1.0, 1.0)));
  vec2 wander = (broad.ab * vec2(2.0, 1.0) + middle.ab * 1.5 + fine.ab * 0.6) * params.variation;
  vec3 shares = max(abs(s.normal) - 0.5, 0.0);
  shares /= shares.x + shares.y + shares.z;
  mat2x3 pixel = mat2x3(dFdx(place), dFdy(place));

  vec3 color = vec3(0.0);
  vec2 finish = vec2(0.0); // roughness and bumps
  float bare = 1.0;
  // From the top down, so that the texture of a hidden layer is not read.
#for (int i = 0; i < LAYERS; ++i)
  {
    const Layer layer = LAYER_$(LAYERS - 1 - i);
    float share = $(i) == LAYERS - 1 ? bare : bare * coverOf(layer, site, wander);
    vec3 paint = layer.color;
#ifdef TILES_$(LAYERS - 1 - i)
    if (share > 0.0) paint *= triplanar(layer$(LAYERS - 1 - i), TILES_$(LAYERS - 1 - i), shares, pixel);
#endif
    color += paint * share;
    finish += vec2(layer.roughness, layer.bumps) * share;
    bare -= share;
  }
#endfor

  // Patches are lighter or darker, and warmer or cooler; bright ground, such as snow, stays cleaner.
  float light = broad.a * 0.25 + middle.b * 0.25 + fine.a * 0.3;
  vec3 warmth = (broad.b + middle.a * 0.6) * vec3(0.4, 0.1, -0.1);
  s.color *= color * max(1.0 + (light + warmth) * params.variation * saturate(1.0 - brightest(color)), 0.0);
  s.roughness = finish.x;

  vec2 rise = (broad.rg * 0.7 + middle.gr + fine.rg * 0.7) * finish.y * params.variation;
  vec3 tilt = vec3(rise.x, 0.0, rise.y);
  s.normal = normalize(s.normal - tilt + s.normal * dot(tilt, s.normal));
#endif
}
