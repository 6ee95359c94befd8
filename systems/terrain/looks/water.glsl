// A level surface, whose u is the depth of the ground below it. The engine's lighting adds the sky and the glints.
in vec3 place;

// The grain, `size` metres across, as it drifts at a velocity in metres a second.
vec4 drifting(vec2 at, float size, vec2 velocity) {
  return texture(grain, at / size + fract(velocity * params.speed / size * time)) * 2.0 - 1.0;
}

void surface(inout Surface s) {
  float depth = s.uv.x;
  vec4 swell = drifting(place.xz, 128.0, vec2(0.9, 0.5));
  vec4 chop = drifting(place.zx, 16.0, vec2(-0.35, 0.2));

  // Ripples too small to see become roughness, which spreads the sun's glints into a path.
  float nearness = 1.0 / (1.0 + distance(s.position, cameraPosition) / 400.0);
  vec2 rise = (swell.rg * 0.3 + chop.gr * 0.35 * nearness) * nearness * params.ripples;
  s.normal = normalize(s.normal - vec3(rise.x, 0.0, rise.y));
  s.roughness = mix(0.2, 0.07, nearness);

  float murk = 1.0 - exp(-max(depth, 0.0) / params.clarity);
  float mirrored = pow(1.0 - saturate(dot(s.normal, towardsCamera(s.position))), 5.0);
  vec3 color = mix(params.shallow.rgb, params.deep.rgb, square(murk));

  // A ragged line at the shore, and fainter ones that roll in towards it.
  float offshore = depth / max(params.foam, 1e-6);
  float ragged = offshore + chop.a * 0.7 + swell.a * 0.5;
  float breakers = smoothstep(0.6, 1.0, sin(ragged * 4.0 + time * params.speed)) * saturate(1.0 - offshore / 3.0);
  float foam = params.foam > 0.0 ? max(1.0 - smoothstep(0.5, 1.0, max(ragged, offshore / 3.0)), breakers * 0.6) : 0.0;

  s.color *= mix(color, vec3(0.9), foam);
  s.roughness = mix(s.roughness, 1.0, foam);
  s.alpha *= mix(mix(murk, 1.0, mirrored), 0.9, foam) * smoothstep(0.0, 0.05, depth);
}
