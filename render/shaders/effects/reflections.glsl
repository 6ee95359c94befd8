// Follows each glossy pixel's mirror ray across the depth, and gives what it finds less what the surroundings gave.
#include <fog>
#include <gBuffer>
#include <lighting>

const float STRIDES_IN_HEIGHT = 150.0, MOST_STEPS = 96.0;
const int HALVINGS = 4;

// How many metres a place on the screen is behind the solid thing that shows there.
float behind(vec3 place) {
  return linearDepth(place.z) - linearDepth(texelFetch(depthTarget, gPixel(place.xy), 0).r);
}

// The place where a ray first meets something, and in w how sure that is.
// A line in the world is one in uv and depth too.
vec4 march(vec3 origin, vec3 direction) {
  float reach = params.range, nearing = -dot(direction, cameraForward);
  if (nearing > 0.0) reach = min(reach, 0.99 * (depthOf(origin) - linearDepth(0.0)) / nearing);
  vec3 start = screenPlaceOf(origin), span = screenPlaceOf(origin + direction * reach) - start;
  vec2 toEdge = abs(step(0.0, span.xy) - start.xy) / max(abs(span.xy), 1e-6);
  span *= min(min(toEdge.x, toEdge.y), 1.0);
  float pixels = length(span.xy * resolution);
  if (pixels < 2.0) return vec4(0.0);

  // The first pixels are the surface itself.
  float clear = 1.5 / pixels, steps = min(ceil(pixels / max(resolution.y / STRIDES_IN_HEIGHT, 1.0)), MOST_STEPS), stride = (1.0 - clear) / steps;
  vec4 likeliest = vec4(0.0);
  bool wasBehind = false;
  for (int i = 0; i < int(steps); i++, clear += stride) {
    bool isBehind = behind(start + span * (clear + stride)) > 0.0;
    if (isBehind && !wasBehind) {
      float near = clear, far = clear + stride;
      for (int halving = 0; halving < HALVINGS; halving++) {
        float middle = (near + far) / 2.0;
        if (behind(start + span * middle) > 0.0) far = middle;
        else near = middle;
      }
      // The further behind, the likelier that the ray has only passed at the back of something.
      vec3 place = start + span * far;
      float sureness = 1.0 - smoothstep(1.0, 4.0, behind(place) / params.thickness);
      if (sureness > likeliest.w) likeliest = vec4(place, sureness);
      if (sureness == 1.0) break;
    }
    wasBehind = isBehind;
  }
  return likeliest;
}

vec4 effect(vec2 uv) {
  float roughness = gMetalRoughness(uv).y;
  if (roughness >= params.maxRoughness || !gIsLit(uv)) discard;
  Surface s = gSurface(uv);
  Brdf b = brdfOf(s);
  vec3 direction = reflect(-b.view, b.normal);
  vec4 hit = march(s.position + s.normal * 0.002 * abs(depthOf(s.position)), direction);
  if (hit.w == 0.0) discard;

  vec2 margin = min(hit.xy, 1.0 - hit.xy);
  float travelled = distance(worldPositionAt(hit.xy, hit.z), s.position);
  float trust = hit.w * smoothstep(0.0, 0.08, min(margin.x, margin.y));
  trust *= 1.0 - smoothstep(0.7, 1.0, travelled / params.range);
  trust *= 1.0 - smoothstep(0.7, 1.0, roughness / params.maxRoughness);

  // The lobe is a cone, as wide where it lands as this many pixels.
  float blur = distance(hit.xy * resolution, gl_FragCoord.xy) * b.width * 2.0;
  vec3 found = textureLod(reflectedTarget, hit.xy, log2(max(blur, 1.0))).rgb;
  vec3 assumed = lightAround(s.position, b.normal, lobeDirection(b), sqrt(b.width))[1] * s.occlusion;
  return vec4(b.specularAlbedo * (found - assumed) * trust * (gIsFogged(uv) ? fogClearness(s.position) : 1.0), 0.0);
}
