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
vec4 triplanar(sampler2D image, float tilesPerMetre, vec3 shares, mat2x3 pixel) {
  vec3 at = place * tilesPerMetre * vec3(1, -1, 1);
  pixel *= tilesPerMetre;
  vec4 color = vec4(0.0);
#foreach (axis, across) in (x, zy), (y, xz), (z, xy)
  if (shares.$(axis) > 0.0) {
    color += shares.$(axis) * textureGrad(image, at.$(across), pixel[0].$(across), pixel[1].$(across));
  }
#endforeach
  return color;
}

void surface(inout Surface s) {
#ifndef SHADOW_PASS
  vec3 shares = max(abs(s.normal) - 0.5, 0.0);
  shares /= shares.x + shares.y + shares.z;
  mat2x3 pixel = mat2x3(dFdx(place), dFdy(place));
  vec4 broad = texture(grain, place.zx / 2048.0) * 2.0 - 1.0;
  vec4 middle = triplanar(grain, 1.0 / 256.0, shares, pixel) * 2.0 - 1.0;
  vec4 fine = triplanar(grain, 1.0 / 16.0, shares, pixel) * 2.0 - 1.0;

  vec2 site = vec2(s.position.y, acos(clamp(s.normal.y, -1.0, 1.0)));
  vec2 wander = (broad.ab * vec2(2.0, 1.0) + middle.ab * 1.5 + fine.ab * 0.6) * params.variation;
  wander *= inversesqrt(1.0 + wander * wander); // within 1, so that no patch strays far from its layer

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
    if (share > 0.0) paint *= triplanar(layer$(LAYERS - 1 - i), TILES_$(LAYERS - 1 - i), shares, pixel).rgb;
#endif
    color += paint * share;
    finish += vec2(layer.roughness, layer.bumps) * share;
    bare -= share;
  }
#endfor

  // Patches are lighter or darker, and warmer or cooler. Grey rock stays grey, and snow clean.
  float light = broad.a * 0.25 + middle.b * 0.25 + fine.a * 0.3;
  float saturation = 1.0 - min(color.r, min(color.g, color.b)) / max(brightest(color), 1e-4);
  vec3 warmth = (broad.b + middle.a * 0.6) * vec3(0.5, 0.15, -0.1) * saturation;
  s.color *= color * max(1.0 + (light + warmth) * params.variation * saturate(1.0 - brightest(color)), 0.0);
  s.roughness = finish.x;

  vec2 rise = (broad.gr * 0.6 + middle.rg + fine.rg * 0.7) * finish.y * params.variation;
  vec3 tilt = vec3(rise.x, 0.0, rise.y);
  s.normal = normalize(s.normal - tilt + s.normal * dot(tilt, s.normal));
#endif
}
