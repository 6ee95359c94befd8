import type { Camera, GLTF, Mesh, Node } from '@gltf-transform/core'
import type { InstancedMesh, Light } from '@gltf-transform/extensions'
import { mat4 } from 'gl-matrix'
import { show } from '../../ecs/errors.ts'
import type { Vec3 } from '../../ecs/schema.ts'
import { decompose } from '../../systems/transform/pose.ts'
import type { ModelMesh, ModelNode, Pose } from '../model/data.ts'
import type { SceneLayout } from './scene.ts'
import type { GltfSource } from './source.ts'

/** About what a placed mesh, with its pose, takes in memory. */
const NUMBERS_PER_PLACEMENT = 64

export function readNodes(
  source: GltfSource,
  layout: SceneLayout,
  meshes: ReadonlyMap<Mesh, ModelMesh[]>,
): ModelNode[] {
  return Array.from(layout.nodes.keys(), (node): ModelNode => {
    const parent = node.getParentNode()
    const bare = {
      name: node.getName() || undefined,
      parent: parent ? layout.nodes.get(parent) : undefined,
      pose: toPose(node.getTranslation(), node.getRotation(), node.getScale()),
    }
    if (!layout.shown.has(node)) return bare
    const [mesh, camera, light] = [node.getMesh(), node.getCamera(), node.getExtension<Light>('KHR_lights_punctual')]
    return {
      ...bare,
      ...(mesh && placeMesh(source, layout, node, mesh, meshes.get(mesh) ?? [])),
      ...(camera && { camera: toCamera(camera) }),
      ...(light && { light: toLight(light) }),
    }
  })
}

function placeMesh(source: GltfSource, layout: SceneLayout, node: Node, mesh: Mesh, meshes: ModelMesh[]): ModelNode {
  const label = `the node ${show(node.getName())}`
  const instancing = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing')
  const count = instancing?.listAttributes().at(0)?.getCount()
  source.spend(
    (count ?? 1) * Math.max(meshes.length, 1) * NUMBERS_PER_PLACEMENT,
    `${label}, with ${count ?? 1} instances,`,
  )

  const targets = meshes.reduce((most, { morphTargets = [] }) => Math.max(most, morphTargets.length), 0)
  source.spend(targets, label)
  const weights = node.getWeights().length > 0 ? node.getWeights() : mesh.getWeights()
  const skin = node.getSkin()
  return {
    meshes,
    skin: skin && meshes.some(({ joints }) => joints) ? layout.skins.get(skin) : undefined,
    morphWeights: targets > 0 ? Array.from({ length: targets }, (_, target) => weights[target] ?? 0) : undefined,
    instances: instancing && count !== undefined ? readInstances(source, instancing, count, label) : undefined,
  }
}

function readInstances({ accessors }: GltfSource, instancing: InstancedMesh, count: number, label: string): Pose[] {
  function column(name: string, type: GLTF.AccessorType, fallback: readonly number[]) {
    const accessor = instancing.getAttribute(name)
    const values = accessor && accessors.floats(accessor, `the instances' ${name} of ${label}`, [type], count)
    return (index: number) => values?.subarray(index * fallback.length, (index + 1) * fallback.length) ?? fallback
  }
  const position = column('TRANSLATION', 'VEC3', [0, 0, 0])
  const rotation = column('ROTATION', 'VEC4', [0, 0, 0, 1])
  const scale = column('SCALE', 'VEC3', [1, 1, 1])
  return Array.from({ length: count }, (_, index) => toPose(position(index), rotation(index), scale(index)))
}

function toPose(at: ArrayLike<number>, turn: ArrayLike<number>, size: ArrayLike<number>): Pose {
  const position: Vec3 = [at[0], at[1], at[2]]
  const rotation: [number, number, number, number] = [turn[0], turn[1], turn[2], turn[3]]
  const scale: Vec3 = [size[0], size[1], size[2]]
  if (Math.abs(Math.hypot(...rotation) - 1) < 1e-4) return { position, rotation, scale }
  // Other viewers put a rotation that is not of unit length into their matrix as it is, and the artist saw it stretch.
  return decompose(mat4.fromRotationTranslationScale(new Float64Array(16), rotation, position, scale))
}

function toCamera(camera: Camera): ModelNode['camera'] {
  const range = { near: camera.getZNear(), far: camera.getZFar() }
  return camera.getType() === 'perspective'
    ? { projection: 'perspective', fov: camera.getYFov(), ...range }
    : { projection: 'orthographic', height: Math.abs(camera.getYMag()) * 2, ...range }
}

/** Lux and candela are the engine's units too. */
function toLight(light: Light): ModelNode['light'] {
  const [type, angle] = [light.getType(), light.getOuterConeAngle()]
  return {
    type,
    color: light.getColor(),
    intensity: light.getIntensity(),
    range: light.getRange() ?? 0,
    ...(type === 'spot' && { angle, hardness: Math.min(light.getInnerConeAngle() / angle, 1) }),
  }
}
