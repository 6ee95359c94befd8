import { expect, test } from 'vitest'
import { Camera, customMaterial, Light, lightAt, lookAt, Transform } from '../../index.ts'
import { createStage, expectColor, toBytes } from '../support/stage.ts'

// Each square shows the light that its vertices find at its middle.
const program = `
#stage vertex
#include <vertex>
#include <display>
#include <illuminance>
flat out vec3 color;
void main() {
  Vertex v = loadVertex();
  color = toTarget(lightAt(v.model[3], worldNormalOf(v)));
  gl_Position = clipPositionOf(worldPositionOf(v));
}
#stage fragment
flat in vec3 color;
out vec4 fragment;
void main() {
  fragment = vec4(color, 1.0);
}`

test.each(['orthographic', 'perspective'])('a vertex finds the light that lightAt does, in %s', (projection) => {
  const { world, camera, add, draw } = createStage()
  world.set(camera, Camera, { projection, fov: 2 * Math.atan(0.4) })
  const shine = (position, light) => lookAt(world, world.spawn(Transform({ position }), Light(light)), [0, 0, 0])
  shine([1, 0, 1], { intensity: 0.05 })
  shine([-2, 2, 1], { type: 'point', color: '#f00', intensity: 0.8, range: 3 })
  shine([2, -2, -1], { type: 'point', color: '#f00', intensity: 9, range: 9 }) // behind the squares
  shine([2, 1, 3], { type: 'spot', color: '#0f0', intensity: 7, angle: 0.6 })
  shine([0, -3, 3], { type: 'spot', beam: 'rectangle', size: [3, 1], color: '#00f', intensity: 8, angle: 0.3 })
  const material = customMaterial({ program })
  const points = Array.from({ length: 49 }, (_, i): [number, number, number] => [(i % 7) - 3, Math.floor(i / 7) - 3, 0])
  for (const position of points) add({ position, material })

  const picture = draw()
  const expected = points.map((point) => toBytes(...lightAt(world, point, [0, 0, 1])))
  for (const [i, [x, y]] of points.entries()) expectColor(picture.at(x, y), expected[i], 1, `${x}, ${y}`)
  expect(new Set(expected.map(String)).size).toBeGreaterThan(20)
})
