import { quat } from 'gl-matrix'
import { show, suggest } from '../../ecs/errors.ts'
import type { Any } from './any.ts'

// G3D's space is ours: right-handed, Y up, and facing -Z.

export type Frame = { position: number[]; rotation: number[] }

export const RADIANS_PER_DEGREE = Math.PI / 180

const FRAME_TYPES = ['CFrame', 'CoordinateFrame', 'PFrame', 'PhysicsFrame', 'Point3', 'Vector3', 'Matrix3', 'Matrix4']
const NAMED_VECTORS = { zero: [0, 0, 0], one: [1, 1, 1], unitX: [1, 0, 0], unitY: [0, 1, 0], unitZ: [0, 0, 1] }
const NAMED_COLORS = { black: [0, 0, 0], white: [1, 1, 1], red: [1, 0, 0], green: [0, 1, 0], blue: [0, 0, 1] }

/** Three numbers, or one for all three: a point, a direction or a colour. */
export function tripleOf(value: Any): number[] {
  const [, maker] = value.name.split('::')
  if (maker === 'fromARGB') return [16, 8, 0].map((shift) => ((value.item(0).number() >>> shift) & 255) / 255)
  if (maker) {
    const named = new Map(Object.entries({ ...NAMED_VECTORS, ...NAMED_COLORS }))
    const triple = named.get(maker)
    if (triple) return triple
    throw value.error(`${show(value.name)} is not known. ${suggest(maker, [...named.keys(), 'fromARGB'])}`)
  }
  if (value.plain !== undefined) return new Array(3).fill(value.number())
  if (value.fields.size > 0) return ['xr', 'yg', 'zb'].map(([a, b]) => (value.get(a) ?? value.get(b))?.number() ?? 0)
  return [0, 1, 2].map((index) => value.item(value.items.length === 1 ? 0 : index).number())
}

export function isFrame(value: Any): boolean {
  return FRAME_TYPES.includes(value.name.split('::')[0])
}

export function frameOf(value: Any | undefined): Frame {
  const frame = { position: [0, 0, 0], rotation: [0, 0, 0, 1] }
  if (!value) return frame
  const [type, maker] = value.name.split('::')
  if (!isFrame(value)) throw value.error(`expected a frame or a point. ${suggest(type, FRAME_TYPES)}`)
  if (type === 'Point3' || type === 'Vector3') return { ...frame, position: tripleOf(value) }
  if (maker === 'fromXYZYPRDegrees' || maker === 'fromXYZYPRRadians') {
    const unit = maker.endsWith('Degrees') ? RADIANS_PER_DEGREE : 1
    const [yaw, pitch, roll] = [3, 4, 5].map((index) => (value.items[index]?.number() ?? 0) * unit)
    const { rotation } = frame
    quat.rotateZ(rotation, quat.rotateX(rotation, quat.rotateY(rotation, rotation, yaw), pitch), roll)
    // A directional light is written as infinitely far away.
    return { position: [0, 1, 2].map((index) => value.item(index).number(0)), rotation }
  }
  if (type === 'Matrix3') return { ...frame, rotation: rotationOf(value) }
  if (maker === 'translation') return { ...frame, position: [0, 1, 2].map((index) => value.item(index).number()) }
  if (maker !== undefined && maker !== 'identity')
    throw value.error(`${show(value.name)} is not known. ${suggest(maker, ['fromXYZYPRDegrees', 'fromXYZYPRRadians'])}`)
  const rotation = value.get('rotation') ?? value.items[0]
  const position = value.get('translation') ?? value.items[1]
  return {
    position: position ? tripleOf(position) : frame.position,
    rotation: rotation ? rotationOf(rotation) : frame.rotation,
  }
}

function rotationOf(value: Any): number[] {
  const rotation = [0, 0, 0, 1]
  const numbers = (count: number) => Array.from({ length: count }, (_, index) => value.item(index).number())
  if (value.name.endsWith('::fromAxisAngle')) {
    const axis = tripleOf(value.item(0))
    const length = Math.hypot(...axis) || 1
    quat.setAxisAngle(
      rotation,
      axis.map((part) => part / length),
      value.item(1).number(),
    )
  } else if (value.name === 'Quat') quat.copy(rotation, numbers(4))
  // The file has rows, and gl-matrix reads columns.
  else if (!value.name.endsWith('::identity')) quat.conjugate(rotation, quat.fromMat3(rotation, numbers(9)))
  quat.normalize(rotation, rotation)
  return rotation
}
