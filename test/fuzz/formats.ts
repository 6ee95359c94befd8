// How each kind of file is damaged, so that most of the damage gets past its syntax and its checksum.

import { crc32, deflateSync, inflateSync } from 'node:zlib'
import type { Random } from 'colonnade'
import { parse } from 'jsonc-parser'
import { type FileKind, seal, unseal } from '../../app/saves/container.ts'
import { toGlb } from '../assets/gltf-files.ts'
import { below, mutateBytes, mutateText, mutateTree, mutateXml, pick } from './mutate.ts'

type Mutation = (random: Random, bytes: Uint8Array) => Uint8Array

const oneOf =
  (...mutations: Mutation[]): Mutation =>
  (random, bytes) =>
    pick(random, mutations)(random, bytes)

/** Mostly one change, since a second seldom gets read. */
const several = <Value>(random: Random, value: Value, mutate: (random: Random, value: Value) => Value): Value =>
  Array.from({ length: pick(random, [1, 1, 1, 2, 3]) }).reduce<Value>((last) => mutate(random, last), value)

const asText =
  (mutate: (random: Random, text: string) => string): Mutation =>
  (random, bytes) =>
    Buffer.from(mutate(random, Buffer.from(bytes).toString()))

const raw: Mutation = (random, bytes) => several(random, bytes, mutateBytes)
const words = asText((random, text) => several(random, text, mutateText))
const elements = asText((random, text) => several(random, text, mutateXml))
const values = asText((random, text) => JSON.stringify(several(random, parse(text), mutateTree)))

const text = oneOf(words, words, words, raw)
const xml = oneOf(elements, elements, text)
const json = oneOf(values, values, values, values, text)

const glb: Mutation = (random, bytes) => {
  const end = 20 + Buffer.from(bytes).readUInt32LE(12)
  const [head, body] = [bytes.subarray(20, end), bytes.subarray(end + 8)]
  return random.next() < 0.7 ? toGlb(json(random, head), body) : toGlb(head, raw(random, body))
}

/** Damages one chunk, or the rows within the compressed one. */
const png: Mutation = (random, bytes) => {
  const file = Buffer.from(bytes)
  const chunks: Buffer[] = []
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at))
    chunks.push(file.subarray(at + 4, at + 8 + file.readUInt32BE(at)))
  const index = below(random, chunks.length - 1)
  const [tag, data] = [chunks[index].subarray(0, 4), chunks[index].subarray(4)]
  const isPacked = `${tag}` === 'IDAT' && data.length > 1
  const damaged = isPacked ? deflateSync(raw(random, inflateSync(data))) : raw(random, data)
  chunks[index] = Buffer.concat([tag, damaged])
  const word = (value: number) => new Uint8Array(Uint32Array.of(value).buffer).reverse()
  return Buffer.concat([
    file.subarray(0, 8),
    ...chunks.flatMap((each) => [word(each.length - 4), each, word(crc32(each))]),
  ])
}

const resealed: Mutation = (random, bytes) => {
  const file = Buffer.concat([bytes.subarray(0, 16), raw(random, bytes.subarray(16, -4)), Buffer.alloc(4)])
  file.writeUInt32LE(file.length, 12)
  file.writeUInt32LE(crc32(file.subarray(0, -4)), file.length - 4)
  return file
}

function sealed(kind: FileKind): Mutation {
  const tree: Mutation = (random, bytes) => {
    const damaged = several(random, unseal(kind, Uint8Array.from(bytes)), mutateTree)
    try {
      return seal(kind, damaged)
    } catch {
      return resealed(random, bytes) // too deep for the writer
    }
  }
  return oneOf(tree, tree, tree, tree, resealed, resealed, raw)
}

/** Rapier's own snapshot is left whole: only Rapier could check it, and it does not. See docs/saves.md. */
const save: Mutation = (random, bytes) => {
  const snapshot = unseal('save', bytes).states.get('colonnade.physics.progress')?.exact?.rapier ?? ''
  const damaged = sealed('save')(random, bytes)
  return Buffer.from(damaged).includes(snapshot) ? damaged : save(random, bytes)
}

const probes: Mutation = (random, bytes) => {
  const file = Buffer.concat([bytes.subarray(0, 12), raw(random, bytes.subarray(12))])
  const hash = file.subarray(12).reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5)
  file.writeUInt32LE(hash >>> 0, 8)
  return file
}

const BY_EXTENSION: Record<string, Mutation> = {
  ...{ any: text, glsl: text, mtl: text, obj: text, hdr: oneOf(text, raw), ppm: oneOf(text, raw) },
  ...{ dae: xml, lib: xml, svg: xml, world: xml },
  ...{ gltf: json, json, manifest: json, data: values },
  ...{ save, replay: sealed('replay'), slot: sealed('slot') },
  glb: oneOf(glb, glb, glb, glb, raw),
  png: oneOf(png, png, raw),
  probes: oneOf(probes, probes, raw),
}

export type Files = Record<string, Uint8Array>

/** Damages one of the files. */
export function mutateFiles(random: Random, files: Files): Files {
  const names = Object.keys(files)
  const name = pick(random, [names[0], pick(random, names)])
  const mutate = BY_EXTENSION[name.split('.').at(-1)] ?? raw
  return { ...files, [name]: Uint8Array.from(mutate(random, files[name])) }
}
