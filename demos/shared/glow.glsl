void surface(inout Surface s) {
  // The eye sees the edge of a straight ramp of vertex alpha.
  s.alpha *= s.alpha;
  // Added in linear light, the same glow looks fainter than when it is added to the canvas' encoded colours.
  if (drawsToCanvas == 0.0) s.color *= 3.0;
}
