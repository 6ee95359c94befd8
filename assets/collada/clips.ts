import type { ModelChannel, ModelClip } from '../model/data.ts'
import type { XmlElement } from '../xml/element.ts'
import { bake, type Drive } from './bake.ts'
import { readCurve } from './curves.ts'
import type { ColladaDocument } from './document.ts'
import { type Hierarchy, nameOf } from './hierarchy.ts'
import { readStack } from './transforms.ts'

/** `node/sid`, and then perhaps `.X`, `(2)` or `(3)(0)`. */
const TARGET = /^([^/]+)\/([^/]+?)(?:\.(X|Y|Z|ANGLE)|\((\d+)\)(?:\((\d+)\))?)?$/
const MEMBERS = ['X', 'Y', 'Z', 'ANGLE']
const ANGLE = 3

/** The file's `<animation_clip>`s; or if it has none, all of its animation as one clip. */
export function readClips(document: ColladaDocument, hierarchy: Hierarchy): ModelClip[] {
  const { root } = document
  const clips = root.all('library_animation_clips').flatMap((library) => library.all('animation_clip'))
  if (clips.length === 0) {
    const drives = root.all('library_animations').flatMap((library) => readDrives(document, library))
    return drives.length > 0 ? [makeClip(document, hierarchy, 'default', drives)] : []
  }
  return clips.map((clip, index) => {
    const drives = clip.all('instance_animation').flatMap((instance) => {
      if (!document.isLocal(instance, 'url')) return []
      const found = document.once(readDrives, document.follow(instance, 'url', 'animation'))
      document.spend(found.length * 16, instance)
      return found
    })
    return makeClip(document, hierarchy, nameOf(clip) ?? `clip ${index}`, drives, clip)
  })
}

function makeClip(document: ColladaDocument, hierarchy: Hierarchy, name: string, drives: Drive[], clip?: XmlElement) {
  const start = clip?.number('start') ?? drives.reduce((time, { curve }) => Math.min(time, curve.times[0]), 0)
  const lastKey = drives.reduce((time, { curve }) => Math.max(time, curve.times[curve.times.length - 1]), start)
  const end = clip?.number('end') ?? lastKey
  if (clip && end < start) throw clip.error(`ends at ${end}, before it starts at ${start}`)

  const byNode = new Map<XmlElement, Drive[]>()
  for (const drive of drives) {
    if (!byNode.has(drive.node)) byNode.set(drive.node, [])
    byNode.get(drive.node)?.push(drive)
  }
  const channels: ModelChannel[] = []
  for (const [element, own] of byNode) {
    const places = hierarchy.placesOf(element)
    // Key times have 32 bits, and a clip that starts on a step must see it.
    for (const keys of bake(document, element, own, { start: Math.fround(start), end: Math.fround(end) })) {
      document.spend(places.length * (keys.values.length + 16), element)
      for (const node of places) channels.push({ node, ...keys })
    }
  }
  return { name, duration: Math.fround(Math.fround(end) - Math.fround(start)), channels }
}

function readDrives(document: ColladaDocument, animation: XmlElement): Drive[] {
  const channels = animation.descendants('channel')
  document.spend(channels.length * 16, animation)
  return channels.flatMap((channel) => document.once(readDrive, channel) ?? [])
}

function readDrive(document: ColladaDocument, channel: XmlElement): Drive | undefined {
  const [, id = '', sid, member, column, row] = TARGET.exec(channel.requireAttribute('target').trim()) ?? []
  const node = document.find(id, 'node')
  const stack = node ? document.once(readStack, node) : []
  document.spend(stack.length, channel)
  const step = stack.findIndex((each) => each.sid === sid)
  if (!node || step < 0) {
    document.skip("Animations of anything but a node's transforms")
    return undefined
  }

  const curve = document.once(readCurve, document.follow(channel, 'source', 'sampler'))
  if (curve.times.length === 0) return undefined
  const { kind, values } = stack[step]
  const isWhole = member === undefined && column === undefined
  // Exporters write the column first: (3)(0) is the move along X.
  const offset = member ? MEMBERS.indexOf(member) : Number(column ?? 0) + 4 * Number(row ?? 0)
  const size = isWhole ? values.length : 1
  if (offset >= values.length) throw channel.error(`drives value ${offset} of a <${kind}>, which has ${values.length}`)
  if (curve.size !== size) throw channel.error(`drives ${size} values, but its sampler gives ${curve.size}`)
  const angleLane = kind === 'rotate' && offset + size > ANGLE ? ANGLE - offset : undefined
  return { node, step, offset, angleLane, curve }
}
