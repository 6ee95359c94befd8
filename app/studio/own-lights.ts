import { mat4, vec3 } from 'gl-matrix'
import { ModelPart } from '../../assets/model/model.ts'
import { createRandom } from '../../ecs/random.ts'
import type { Vec3 } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Light } from '../../systems/light/components.ts'
import { lightAt } from '../../systems/light/measure.ts'
import { worldMatrix } from '../../systems/transform/pose.ts'
import { Mesh } from '../../systems/visibility/components.ts'

/** The lux that a model's own lights may give to its well-lit parts. π make white look white. */
export const MOST_LUX = 2
const SAMPLES = 500

/**
 * Files give lights in physical units, in which daylight is 100,000 lux. This dims them all by one factor until they
 * suit the screen, and returns the lux that they then give. Less exposure would blacken what is unlit or glows.
 */
export function dimOwnLights(world: World): number {
  const lights = world.query(Light, ModelPart)
  if (lights.length === 0) return 0
  const levels = pointsOnModel(world).map((point) => Math.max(...lightAt(world, point)))
  // Not the very brightest, which may touch a bulb.
  const bright = levels.sort((a, b) => a - b)[Math.floor(levels.length * 0.95)] ?? 0
  const { intensity } = world.store(Light)
  if (bright > MOST_LUX) for (const light of lights) intensity[light] *= MOST_LUX / bright
  return Math.min(bright, MOST_LUX)
}

/** Each lies between three neighbouring corners of some mesh. */
function pointsOnModel(world: World): Vec3[] {
  const meshes = world.query(Mesh, ModelPart)
  const random = createRandom(1)
  const points: Vec3[] = []
  for (let sample = 0; sample < SAMPLES && meshes.length > 0; sample++) {
    const entity = meshes[Math.floor((sample / SAMPLES) * meshes.length)]
    const { geometry } = world.get(entity, Mesh)
    if (!geometry || geometry.indices.length < 3) continue
    const { indices, positions } = geometry
    const first = Math.floor(random.range(0, Math.floor(indices.length / 3))) * 3
    const [a, b, c] = [0, 1, 2].map((corner) => positions.subarray(indices[first + corner] * 3))
    const point: Vec3 = [0, 0, 0]
    vec3.lerp(point, a, vec3.lerp(point, b, c, random.range(0, 1)), Math.sqrt(random.range(0, 1)))
    vec3.transformMat4(point, point, worldMatrix(world, entity, mat4.create()))
    points.push(point)
  }
  return points
}
