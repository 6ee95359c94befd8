import { vec3 } from 'gl-matrix'
import { test } from 'vitest'
import { customMaterial, Environment, Light, sphere } from '../../index.ts'
import { along, createLightStage, missBy, onWall, PERSPECTIVE, unit } from './lighting-stage.ts'

const program = `
#include <sun>
#stage vertex
#include <vertex>
out vec3 shaded, direct;
out vec4 place;
void main() {
  Vertex v = loadVertex();
  gl_Position = clipPositionOf(worldPositionOf(v));
  shaded = ambient;
  direct = sunLux() * dot(worldNormalOf(v), towardsSun()) / PI;
  place = sunShadowPlace(worldPositionOf(v), worldNormalOf(v));
}
#stage fragment
#include <display>
in vec3 shaded, direct;
in vec4 place;
out vec4 fragment;
void main() {
#ifndef SHADOW_PASS
  fragment = vec4(toTarget(shaded + direct * sunShadow(place)), 1.0);
#endif
}`

test('a program with <sun> gets its light, and its shadow with any number of cascades', () => {
  const { app, world, camera, add, addWall, addLight, look, expectPicture } = createLightStage()
  const direction = unit([-1, 0.2, 1])
  const center = along([0, 0, 0], direction, 3.5)
  const [shaded, lit] = [0.1, 0.1 + (3 * direction[2]) / Math.PI]
  world.set(camera, Environment, { ambient: [shaded, shaded, shaded] })
  addWall(customMaterial({ program }))
  add({ geometry: sphere({ radius: 1.2 }), position: center })
  look([0, 0, 12], [0, 0, 0], PERSPECTIVE)
  const expectWall = (label, lightOf) =>
    expectPicture(label, (ray) => (missBy(ray, center) < 1.35 ? undefined : lightOf(onWall(ray))))
  expectWall('no sun', () => shaded)

  const sun = addLight({ intensity: 3, shadowDistance: 16 }, [0, 0, 0], vec3.negate([], direction))
  expectWall('no shadows', () => lit)

  world.set(sun, Light, { shadows: true })
  for (const cascades of [1, 2, 4]) {
    app.renderer.setQuality({ preset: 'low', shadowAtlas: 1024, cascades })
    expectWall(`${cascades} cascades`, (origin) => {
      const miss = missBy({ origin, direction }, center) / 1.2
      return Math.abs(miss - 1) < 0.25 ? undefined : miss < 1 ? shaded : lit
    })
  }
})
