// One triangle that covers the target, on the far plane.
#stage vertex
out vec2 screenUv;

void main() {
  screenUv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
  gl_Position = vec4(screenUv * 2.0 - 1.0, 1.0, 1.0);
}

#stage fragment
in vec2 screenUv;
out vec4 fragment;
