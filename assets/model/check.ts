import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { DeformableMesh } from '../../geometry/deform.ts'
import { isDrawn, levelsOfMesh } from '../../geometry/levels.ts'
import { checkLevels } from '../../systems/detail/with-levels.ts'
import type { ModelChannel, ModelData, ModelMesh, ModelSkin } from './data.ts'

const MOST_PARTS = 1_000_000
const CHANNEL_SIZES = { position: 3, rotation: 4, scale: 3 }

/** Throws unless every index in a model leads somewhere, and every array has the length that its use needs. */
export function checkModel({ nodes, skins = [], clips = [] }: ModelData): void {
  const parts = nodes.reduce((sum, node) => sum + 1 + (node.meshes?.length ?? 0) * (node.instances?.length ?? 1), 0)
  if (parts > MOST_PARTS)
    throw new ColonnadeError('LIMIT_EXCEEDED', `A model has at most ${MOST_PARTS} nodes and meshes; this has ${parts}.`)
  skins.forEach(({ joints, inverseBindMatrices }, index) => {
    for (const joint of joints) checkIndex(`A joint of skin ${index}`, joint, nodes.length)
    checkNumbers(`The inverse bind matrices of skin ${index}`, inverseBindMatrices, joints.length * 16)
  })

  /** The fewest joints that each mesh was found to fit. */
  const checked = new Map<ModelMesh, number>()
  nodes.forEach(({ name, parent, skin, meshes = [], morphWeights = [] }, index) => {
    const label = `node ${name ? show(name) : index}`
    if (parent !== undefined) checkIndex(`The parent of ${label}, which must come before it,`, parent, index)
    if (skin !== undefined) checkIndex(`The skin of ${label}`, skin, skins.length)
    checkNumbers(`The morph weights of ${label}`, morphWeights, morphWeights.length)
    const itsSkin = skin === undefined ? undefined : skins[skin]
    const jointCount = itsSkin?.joints.length ?? Number.MAX_VALUE
    for (const mesh of meshes) {
      if (jointCount >= (checked.get(mesh) ?? Infinity)) continue
      checkMesh(label, mesh, itsSkin)
      checkMeshLevels(label, mesh, itsSkin)
      checked.set(mesh, jointCount)
    }
  })
  for (const { name, channels } of clips) {
    for (const channel of channels) checkChannel(`clip ${show(name)}`, channel, nodes.length)
  }
}

function checkMesh(
  label: string,
  { geometry, joints, weights, morphTargets = [] }: DeformableMesh,
  skin: ModelSkin | undefined,
): void {
  for (const { positions, normals } of morphTargets) {
    for (const offsets of [positions, normals]) {
      if (offsets) checkNumbers(`A morph target of ${label}`, offsets, geometry.vertexCount * 3)
    }
  }
  if (!joints && !weights) return
  checkNumbers(`The joints of ${label}`, joints ?? [], geometry.vertexCount * 4)
  checkNumbers(`The weights of ${label}`, weights ?? [], geometry.vertexCount * 4)
  if (!skin || !joints || !weights) return
  // Exporters leave any number in a slot that has no weight, but a vertex with none at all follows its first joint.
  const isUsed = (at: number) =>
    weights[at] !== 0 || (at % 4 === 0 && weights[at + 1] === 0 && weights[at + 2] === 0 && weights[at + 3] === 0)
  const slot = joints.findIndex((joint, at) => joint >= skin.joints.length && isUsed(at))
  if (slot >= 0) checkIndex(`A joint of vertex ${slot >> 2} of ${label}`, joints[slot], skin.joints.length)
}

/** A level that lacked its mesh's joints or targets would stand still while the character moved. */
function checkMeshLevels(label: string, mesh: ModelMesh, skin: ModelSkin | undefined): void {
  const levels = levelsOfMesh(mesh)
  checkLevels(`A mesh of ${label}`, levels, ['joints', 'weights', 'morphTargets'])
  const remedy = `Give them in the mesh's "levels", or use generateLevels on the model`
  levels.filter(isDrawn).forEach((level, index) => {
    const itsLabel = `level ${index + 1} of ${label}`
    const [wanted, given] = [mesh, level].map(({ morphTargets = [] }) => morphTargets.length)
    if (skin && mesh.joints && !level.joints)
      throw invalid(`The joints and weights of ${itsLabel} are missing. ${remedy}`)
    if (given !== wanted) throw invalid(`The morph targets of ${itsLabel} should be ${wanted}, not ${given}. ${remedy}`)
    checkMesh(itsLabel, level, skin)
  })
}

function checkChannel(
  label: string,
  { node, property, interpolation, times, values }: ModelChannel,
  nodeCount: number,
): void {
  checkIndex(`A node that ${label} moves`, node, nodeCount)
  checkNumbers(`The times of ${label}`, times, Math.max(1, times.length))
  const key = times.findIndex((time, index) => time < times[index - 1])
  if (key >= 0) throw invalid(`The keys of ${label} are out of order: ${times[key]} s follows ${times[key - 1]} s`)
  const entries = times.length * (interpolation === 'cubic' ? 3 : 1)
  const size = property === 'morphWeights' ? Math.max(1, Math.floor(values.length / entries)) : CHANNEL_SIZES[property]
  checkNumbers(`The ${property} keys of ${label}`, values, entries * size)
}

function checkIndex(label: string, index: number, count: number): void {
  if (!Number.isInteger(index) || index < 0 || index >= count)
    throw invalid(`${label} is number ${show(index)} of ${count}`)
}

function checkNumbers(label: string, values: ArrayLike<number>, length: number): void {
  if (values.length !== length) throw invalid(`${label} should be ${length} numbers, not ${values.length}`)
  for (let index = 0; index < length; index++) {
    if (!Number.isFinite(values[index])) throw invalid(`${label} include ${show(values[index])}`)
  }
}

function invalid(problem: string): ColonnadeError {
  return new ColonnadeError('INVALID_ASSET', `${problem}.`)
}
