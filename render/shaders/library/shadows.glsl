#include "lights.glsl"
#include "surface.glsl"
#include "view.glsl"

struct ShadowView {
  mat4 toClip;
  vec3 tile; // its middle and half its side, in the atlas
  float margin; // how near to its edge a tap may come, in clip space
  float texel; // in metres, at w = 1
  float softness; // texels between taps
  float bias; // metres
  float far; // of a cascade, from the camera
};

// Filled by passes/shadows.ts. A light's `shadow` is 8 times its first view, plus the number of its views.
layout(std140) uniform Shadows {
  ShadowView shadowViews[64];
};

uniform sampler2DShadow shadowAtlas;

// The taps lie in the plane of the surface, so a wide filter needs no more bias than a single tap does.
float filteredShadow(int index, Surface s, vec3 towards) {
  ShadowView view = shadowViews[index];
  mat4 rows = transpose(view.toClip);
  float texel = view.texel * dot(rows[3], vec4(s.position, 1.0));
  mat2x3 axes = mat2x3(normalize(rows[0].xyz), normalize(rows[1].xyz));
  vec2 slopes = s.meshNormal * axes;
  // Each tap also reads texels up to one away, where the surface is higher by its slope.
  vec4 center = view.toClip * vec4(s.position + s.meshNormal * (texel * (length(slopes) + 0.5) + view.bias), 1.0);

  // A stride reaches the plane along the light; at a grazing angle, where that is far, the normal takes it the rest.
  vec3 rise = towards / max(dot(s.meshNormal, towards), 0.2);
  rise += s.meshNormal * (1.0 - dot(rise, s.meshNormal));
  mat2x4 strides = mat3x4(view.toClip) * (axes - outerProduct(rise, slopes)) * (texel * view.softness);

  float lit = 0.0;
  float reach = (shadowTaps - 1.0) / 2.0;
  for (float y = -reach; y <= reach; y++) {
    for (float x = -reach; x <= reach; x++) {
      vec4 tap = center + strides * vec2(x, y);
      tap.xyz /= tap.w;
      vec2 uv = view.tile.xy + clamp(tap.xy, -view.margin, view.margin) * view.tile.z;
      // Far from a lamp, the rounding of depth is coarser than the lift.
      lit += textureLod(shadowAtlas, vec3(uv, tap.z * 0.5 + 0.4999997), 0.0);
    }
  }
  return lit / square(shadowTaps);
}

// How much of a light reaches the surface, from 0 to 1.
float shadowOf(float shadow, bool cascaded, Surface s, vec3 towards) {
#ifdef SHADOW_PASS
  return 1.0;
#else
  int index = int(shadow) >> 3, count = int(shadow) & 7;
  if (count == 0 || !s.receivesShadow) return 1.0;
  int end = index + count;
  float share = 1.0;
  if (cascaded) {
    float depth = depthOf(s.position);
    while (index < end && depth >= shadowViews[index].far) index++;
    if (index == end) return 1.0;
    // The last tenth of a cascade fades into the next, and that of the last into no shadow.
    float far = shadowViews[index].far;
    share = min((far - depth) * 10.0 / max(abs(far), 1e-6), 1.0);
  } else if (count == 6) {
    vec3 size = abs(towards);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    index += axis * 2 + int(towards[axis] > 0.0);
  }
  float shaded = 0.0;
  for (int pass = 0; pass < 2 && share > 0.0 && index < end; pass++) {
    shaded += share * (1.0 - filteredShadow(index++, s, towards));
    share = 1.0 - share;
  }
  return 1.0 - shaded;
#endif
}
