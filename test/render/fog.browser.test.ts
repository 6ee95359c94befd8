import { vec3 } from 'gl-matrix'
import { test } from 'vitest'
import { Environment, standardMaterial, unlitMaterial } from '../../index.ts'
import { createLightStage, onWall, PERSPECTIVE } from './lighting-stage.ts'

const [SURFACE, FOG] = [
  [0.9, 0.1, 0],
  [0.1, 0.4, 0.8],
]
const CLEARNESS = {
  none: () => 1,
  linear: (metres) => Math.min(Math.max((9 - metres) / (9 - 5), 0), 1),
  exponential: (metres) => Math.exp(-0.15 * metres),
  'exponential-squared': (metres) => Math.exp(-((0.15 * metres) ** 2)),
}

test('each fog follows its formula, on lit and unlit surfaces, unless the material opts out', () => {
  const { world, camera, addWall, look, expectPicture } = createLightStage()
  const eye = [0, -3, 4]
  look(eye, [0, 0, 0], PERSPECTIVE)
  world.set(camera, Environment, { fogColor: FOG, fogNear: 5, fogFar: 9, fogDensity: 0.15 })
  for (const [material, isFogged] of [
    [unlitMaterial({ color: SURFACE }), true],
    [standardMaterial({ emissive: SURFACE }), true],
    [unlitMaterial({ color: SURFACE, fog: false }), false],
  ]) {
    const wall = addWall(material)
    for (const [fog, clearness] of Object.entries(CLEARNESS)) {
      world.set(camera, Environment, { fog })
      const share = (pixel) => (isFogged ? clearness(vec3.distance(eye, onWall(pixel))) : 1)
      expectPicture(fog, (pixel) => vec3.lerp([], FOG, SURFACE, share(pixel)), { step: 2 })
    }
    world.despawn(wall)
  }
})
