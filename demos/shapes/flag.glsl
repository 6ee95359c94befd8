// A plane, stood up and waved. `params` and `time` come from the engine.
#stage vertex
float ripple(vec2 uv) {
  return uv.x * params.wind * sin(uv.x * 8.0 + uv.y * 2.5 - time * 4.0);
}

void vertex(inout Vertex v) {
  float here = ripple(v.uv);
  vec2 slope = (vec2(ripple(v.uv + vec2(0.01, 0.0)), ripple(v.uv + vec2(0.0, 0.01))) - here) / 0.01;
  v.position = vec3(v.position.x, -v.position.z, here);
  v.normal = normalize(vec3(-slope.x, slope.y, 1.5));
}

#stage fragment
void surface(inout Surface s) {
  float fromMiddle = length((s.uv - 0.5) * vec2(1.6, 1.0));
  s.color = mix(params.emblem.rgb, s.color, smoothstep(0.27, 0.28, fromMiddle));
  // A swallowtail, cut out of the shadow too.
  s.alpha = step(s.uv.x, 0.8 + 0.4 * abs(s.uv.y - 0.5));
}
