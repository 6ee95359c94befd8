import { quat } from 'gl-matrix'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { NumberArray } from '../../ecs/kernel-memory.ts'
import { numericField } from '../../ecs/numeric-field.ts'
import type { World } from '../../ecs/world.ts'
import { type Channel, type Clip, type FieldChannel, INTERPOLATIONS, type JointChannel, valueSize } from './clip.ts'
import type { PoseHeap } from './pose-heap.ts'
import type { Rig } from './rig.ts'

/** Bytes from the start of a joint's pose. */
export const JOINT = { position: 0, rotation: 16, scale: 32, size: 48 } as const

/** The words of a channel; the layout is in sample.as.ts. */
const CHANNEL = 6
const ROTATION = 4

/** Where a channel for a component field goes. Its value is sampled to vector `index` of the clip's `fieldValues`. */
export interface BoundField {
  readonly target: string | undefined
  readonly present: Uint8Array
  readonly columns: readonly NumberArray[]
  readonly isRotation: boolean
}

/** A clip in the heap, in the terms of one rig. */
export class BoundClip {
  readonly clip: Clip
  readonly fields: BoundField[] = []
  /** The address of a vector for each of `fields`, which `sampleFields` fills. */
  readonly fieldValues: number
  private readonly heap: PoseHeap
  private readonly jointChannels: number
  private readonly jointChannelCount: number
  private readonly fieldChannels: number
  /** By joint, the address of the channel that moves it. */
  private readonly positionChannels = new Map<number, number>()
  private readonly storedTimes = new Map<string, number>()

  constructor(clip: Clip, rig: Rig, heap: PoseHeap, world: World) {
    this.clip = clip
    this.heap = heap
    // Keys for the weights of a node with no morph targets move nothing.
    const joints = clip.channels
      .filter((channel): channel is JointChannel => 'joint' in channel)
      .filter(({ joint, property }) => property !== 'morphWeights' || rig.morphs.has(rig.jointIndex(joint)))
    this.jointChannelCount = joints.length
    this.jointChannels = heap.allocate(joints.length * CHANNEL)
    joints.forEach((channel, index) => {
      const address = this.jointChannels + index * CHANNEL * 4
      const joint = rig.jointIndex(channel.joint)
      const { property } = channel
      if (property === 'position') this.positionChannels.set(joint, address)
      const morphs = rig.morphs.get(joint) ?? { start: 0, count: 0 }
      if (property === 'morphWeights')
        this.write(address, channel, morphs.count, false, rig.nodes.length * JOINT.size + morphs.start * 16)
      else
        this.write(
          address,
          channel,
          property === 'rotation' ? 4 : 3,
          property === 'rotation',
          joint * JOINT.size + JOINT[property],
        )
    })

    const fields = clip.channels.filter((channel): channel is FieldChannel => !('joint' in channel))
    this.fieldChannels = heap.allocate(fields.length * CHANNEL)
    this.fieldValues = heap.allocate(fields.length * 4)
    fields.forEach((channel, index) => {
      const { registry } = world
      const table = registry.table(
        typeof channel.component === 'string' ? registry.component(channel.component) : channel.component,
      )
      const { columns, isRotation, isColor } = numericField(table, channel.field)
      // A colour's keys may leave alpha alone.
      const size = isColor && valueSize(channel) === 3 ? 3 : columns.length
      this.write(this.fieldChannels + index * CHANNEL * 4, channel, size, isRotation, index * 16)
      this.fields.push({ target: channel.target, present: table.present, columns: columns.slice(0, size), isRotation })
    })
    this.storedTimes.clear()
  }

  sample(time: number, pose: number): void {
    this.heap.kernels.sample(this.jointChannels, this.jointChannelCount, time, pose)
  }

  /** Samples only the position of one joint, if the clip moves it. */
  samplePosition(joint: number, time: number, pose: number): void {
    const channel = this.positionChannels.get(joint)
    if (channel !== undefined) this.heap.kernels.sample(channel, 1, time, pose)
  }

  sampleFields(time: number): void {
    this.heap.kernels.sample(this.fieldChannels, this.fields.length, time, this.fieldValues)
  }

  private write(address: number, channel: Channel, size: number, isRotation: boolean, target: number): void {
    const { heap } = this
    const { times, values, interpolation = 'linear' } = channel
    if (valueSize(channel) !== size) {
      const what = 'joint' in channel ? `${channel.property} of ${show(channel.joint)}` : show(channel.field)
      throw new ColonnadeError(
        'INVALID_CLIP',
        `Clip ${show(this.clip.name)} has ${valueSize(channel)} numbers a key for ${what}, which takes ${size}.`,
      )
    }
    const width = Math.ceil(size / 4)
    const padded = new Float32Array((values.length / size) * width * 4)
    for (let index = 0; index < values.length; index++)
      padded[Math.floor(index / size) * width * 4 + (index % size)] = values[index]
    for (let start = 0; isRotation && interpolation !== 'cubic' && start < padded.length; start += 4) {
      const key = padded.subarray(start, start + 4)
      quat.normalize(key, key)
    }
    const signature = Array.prototype.join.call(times)
    const timesAddress = this.storedTimes.get(signature) ?? heap.store(times)
    this.storedTimes.set(signature, timesAddress)
    const kind = INTERPOLATIONS.indexOf(interpolation) | (isRotation ? ROTATION : 0)
    const record = [kind, times.length, timesAddress, heap.store(padded), width, target]
    heap.words.set(record, address >> 2)
  }
}
