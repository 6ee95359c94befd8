#include "library/depth.glsl"

uniform sampler2D depthTarget;

// The metres from a fragment to the solid surface behind it.
float gapBehind(float metres) {
  return linearDepth(textureLod(depthTarget, gl_FragCoord.xy / resolution, 0.0).r) - metres;
}
