// Each mutation takes a source of randomness and a sound value, and gives a damaged copy.

import type { Random } from 'colonnade'

export const below = (random: Random, count: number) => Math.floor(random.next() * count)
export const pick = <Item>(random: Random, items: readonly Item[]) => items[below(random, items.length)]

const POWERS = [7, 8, 15, 16, 24, 31, 32].flatMap((bits) => [2 ** bits - 1, 2 ** bits])
const NUMBERS = [0, 0, 1, -1, 2, 3, 0.5, 1e-7, 1e-40, 1e-320, 1e6, 1e9, -1e9, 2 ** 53, 3e38, -3e38, 1e308, ...POWERS]
const WORDS = ['', ' ', '__proto__', 'constructor', 'toString', 'length', '#', '%', '\0', '\ud800', 'é'.repeat(5000)]
const ODD_VALUES = [null, true, false, [], {}, [null], [[]], [{}], { type: null }, { length: 1e9 }, { toString: 1 }]
const REPEATS = [2, 3, 70, 3000]
const LONGEST_REPEAT = 300_000

const timesFor = (random: Random, length: number) => Math.min(pick(random, REPEATS), Math.ceil(LONGEST_REPEAT / length))

export function mutateBytes(random: Random, bytes: Uint8Array): Uint8Array {
  if (bytes.length < 4) return bytes
  const copy = Buffer.from(bytes)
  // Headers hold most of the counts.
  const at = below(random, Math.min(copy.length - 3, pick(random, [128, Infinity, Infinity])))
  const run = copy.subarray(below(random, copy.length)).subarray(0, 1 + below(random, 40))
  const splice = (removed: number, ...added: Uint8Array[]) =>
    Buffer.concat([copy.subarray(0, at), ...added, copy.subarray(at + removed)])
  const overwrite = (array: ArrayBufferView) => {
    const added = new Uint8Array(array.buffer)
    return splice(added.length, random.next() < 0.3 ? added.reverse() : added)
  }
  return pick(random, [
    () => overwrite(Uint8Array.of(copy[at] ^ (1 << below(random, 8)))),
    () => overwrite(Uint8Array.of(copy[at] + pick(random, [-1, 1]))),
    () => overwrite(pick(random, [Uint8Array, Uint16Array, Uint32Array]).of(pick(random, NUMBERS))),
    () => overwrite(Float32Array.of(pick(random, [NaN, Infinity, ...NUMBERS]))),
    () => splice(pick(random, [run.length, Infinity])),
    () => splice(pick(random, [0, run.length]), run),
    () => splice(0, ...Array(timesFor(random, run.length)).fill(run)),
  ])()
}

/** Replaces one match, given all of them. */
function replaceOne(random: Random, text: string, pattern: RegExp, by: (match: string, all: string[]) => unknown) {
  const matches = [...text.matchAll(pattern)]
  if (matches.length === 0) return text
  const { 0: match, index } = pick(random, matches)
  return text.slice(0, index) + by(match, matches.map(String)) + text.slice(index + match.length)
}

export function mutateText(random: Random, text: string): string {
  const replace = replaceOne.bind(null, random, text)
  const number = () => replace(/-?\d+(?:\.\d+)?/g, () => pick(random, [NaN, 'inf', '1e999', ...NUMBERS]))
  const repeat = (part: string) => part.repeat(timesFor(random, part.length))
  return pick(random, [
    number,
    number,
    () => replace(/[a-z_]\w*/gi, (_, words) => pick(random, pick(random, [words, words, WORDS]))),
    () => replace(/.*\n/g, (line, lines) => pick(random, ['', repeat(line), line + pick(random, lines)])),
    () => replace(/\w*[([{]|\s|[-#$*/\\]/g, (mark) => mark.repeat(pick(random, [2, 70, 50_000]))),
  ])()
}

/** Removes, repeats, nests or moves whole elements, and crosses attributes, so that the text stays well formed. */
export function mutateXml(random: Random, text: string): string {
  const elements = [...text.matchAll(/<(\w+)[^<>]*?(\/?)>/g)].map(({ 0: open, 1: tag, 2: isEmpty, index }) => {
    const close = isEmpty ? '' : `</${tag}>`
    const end = Math.max(text.indexOf(close, index + open.length), index) + close.length
    return { open, close, index, whole: text.slice(index, end) }
  })
  if (elements.length === 0) return text
  const { open, close, index, whole } = pick(random, elements)
  const put = (part: string) => text.slice(0, index) + part + text.slice(index + whole.length)
  const times = timesFor(random, whole.length)
  return pick(random, [
    () => put(pick(random, ['', open + close])),
    () => put(whole.repeat(times)),
    () => put(open.repeat(times) + whole + close.repeat(times)),
    () => put(open + pick(random, elements).whole + whole.slice(open.length)),
    () => replaceOne(random, text, / \w+="[^"]*"/g, () => ''),
    () => replaceOne(random, text, /"#[^"]*"/g, (_, links) => pick(random, links)),
    () => replaceOne(random, text, /"[^"]*"/g, (_, values) => pick(random, values)),
  ])()
}

/** Unlike `structuredClone`, it keeps classes, such as a save's links, and shares nothing. */
function clone(value: unknown): unknown {
  if (Object(value) !== value) return value
  if (ArrayBuffer.isView(value)) return value.slice()
  if (Array.isArray(value)) return value.map(clone)
  if (value instanceof Map || value instanceof Set) return new value.constructor([...value].map(clone))
  const fields = Object.entries(value).map(([key, field]) => [key, clone(field)])
  return Object.setPrototypeOf(Object.fromEntries(fields), Object.getPrototypeOf(value))
}

interface Slot {
  key: unknown
  value: unknown
  set(value: unknown): void
  remove(): void
  rename(key: string): void
}

function slotsOf(owner: unknown): Slot[] {
  if (Object(owner) !== owner || ArrayBuffer.isView(owner)) return []
  const isMap = owner instanceof Map
  const entries = isMap ? [...owner] : Object.entries(owner).slice(0, 200)
  const put = (key, value) =>
    isMap ? owner.set(key, value) : Reflect.defineProperty(owner, key, { value, enumerable: true, configurable: true })
  const remove = (key) => (isMap ? owner.delete(key) : Array.isArray(owner) ? owner.splice(key, 1) : delete owner[key])
  return entries.flatMap(([key, value]) => [
    {
      key,
      value,
      set: (to) => put(key, to),
      remove: () => remove(key),
      rename: (to) => remove(key) && !Array.isArray(owner) && put(to, value),
    },
    ...slotsOf(value),
  ])
}

/** One change to JSON, or to what a save holds: objects, lists, maps and typed arrays. */
export function mutateTree(random: Random, tree: unknown): unknown {
  const copy = clone(tree)
  const slots = slotsOf(copy)
  if (slots.length === 0) return copy
  // Each name is as likely as any other, or long lists would take most of the damage.
  const nameOf = ({ key }: Slot) => (typeof key === 'string' && /^\D/.test(key) ? key : 'item')
  const name = pick(random, ['item', ...new Set(slots.map(nameOf))])
  const named = slots.filter((slot) => nameOf(slot) === name)
  const { value, set, remove, rename } = pick(random, named.length > 0 && random.next() < 0.6 ? named : slots)
  const anyOf = (some: Slot[]) => clone(pick(random, some).value)
  const alike = slots.filter((slot) => slot.value?.constructor === value?.constructor)
  const nearby = () => set(varied(random, value) ?? anyOf(alike))
  pick(random, [
    nearby,
    nearby,
    nearby,
    remove,
    () => set(anyOf(alike)),
    () => set(anyOf(slots)),
    () => set(clone(pick(random, pick(random, [ODD_VALUES, ODD_VALUES, NUMBERS, WORDS])))),
    () => rename(String(pick(random, [pick(random, WORDS), pick(random, slots).key]))),
  ])()
  return copy
}

/** An extreme of the same type, which gets past the checks of types. */
function varied(random: Random, value: unknown): unknown {
  if (typeof value === 'number') return pick(random, [value + 1, value - 1, -value, ...NUMBERS])
  if (typeof value === 'boolean') return !value
  if (typeof value === 'string') return pick(random, [pick(random, WORDS), mutateText(random, value), undefined])
  if (Object(value) !== value || value instanceof Map) return
  if (ArrayBuffer.isView(value)) {
    const bytes = Uint8Array.from(mutateBytes(random, new Uint8Array(value.buffer, value.byteOffset, value.byteLength)))
    return new value.constructor(bytes.buffer, 0, Math.floor(bytes.length / value.BYTES_PER_ELEMENT))
  }
  const times = timesFor(random, JSON.stringify(value).length)
  if (Array.isArray(value) && random.next() < 0.7) return Array(times).fill(value).flat()
  const inner = Object.keys(value).filter((key) => typeof value[key] === 'object')
  if (inner.length === 0) return
  const key = pick(random, inner)
  const within = (nested) => (Array.isArray(value[key]) ? [nested] : nested)
  const nest = (nested) =>
    Array.isArray(value) ? value.with(Number(key), nested) : { ...value, [key]: within(nested) }
  return Array(Math.min(times, 300)).fill(0).reduce(nest, value)
}
