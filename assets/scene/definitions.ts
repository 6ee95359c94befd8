import { checkChoice, messageOf, show, suggest } from '../../ecs/errors.ts'
import type { HandleType } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { AnyNoiseModule } from '../../noise/custom-module.ts'
import type { NoiseGraph } from '../../noise/graph.ts'
import type { Texture } from '../../render/texture.ts'
import { FileError, hasCode } from '../files/errors.ts'
import { checkManifest, type ManifestEntry, spellOut } from '../manifest.ts'
import { ValueDecoder } from '../values/decoder.ts'
import { libraryOf } from '../values/library.ts'
import { GEOMETRY_MAKERS, MATERIAL_MAKERS, recipeTypes } from '../values/makers.ts'
import { isPlain } from '../values/value.ts'
import { OBJECT_SECTIONS, type ObjectSection } from './data.ts'
import type { Documents } from './documents.ts'
import { bindLinks, Link, linksIn } from './links.ts'
import type { Place } from './place.ts'

const DEEPEST = 32
const MOST_ITEMS = 2 ** 24

/** The objects that a scene names: its assets, geometries, materials, noise graphs, tracks and other values. */
export class Definitions {
  private readonly world: World
  private readonly places: Map<ObjectSection, Map<string, Place>>
  private readonly made = new Map<Place, object>()
  private readonly underWay: Place[] = []
  private readonly sizes = new Map<object, number>()
  private readonly decoder: ValueDecoder

  constructor(world: World, documents: Documents) {
    this.world = world
    this.places = new Map(OBJECT_SECTIONS.map((section) => [section, documents.named(section)]))
    const sectionsFor = (option?: string): readonly ObjectSection[] =>
      option === undefined ? OBJECT_SECTIONS : [option === 'geometry' ? 'geometries' : 'assets']
    this.decoder = new ValueDecoder(world, {
      mostLooks: 64,
      entity: (id) => (typeof id === 'string' ? (new Link(id, false) as never) : null),
      names: {
        get: (name, option) => this.find(name, sectionsFor(option))[0],
        keys: (option) => sectionsFor(option).flatMap((section) => this.namesIn(section)),
      },
    })
  }

  /** Loads the assets, and makes and checks all the rest. */
  async load(documents: Documents, lenient: boolean): Promise<void> {
    const assets = this.entriesOf('assets').map(async (place) => this.made.set(place, await loadAsset(place, lenient)))
    await Promise.all([...assets, this.decoder.prepare(documents.all.map(({ value }) => value))])
    for (const section of OBJECT_SECTIONS) for (const place of this.entriesOf(section)) this.make(section, place)
    if (this.entriesOf('tracks').length > 0) {
      const { compileTrack } = await import('../../systems/track/compile.ts')
      this.checkEach('tracks', compileTrack)
    }
    if (this.entriesOf('noise').length > 0) {
      const { compileNoise } = await import('../../noise/compile.ts')
      const modules = [...libraryOf(this.world).objects.values()].flat().filter(isNoiseModule)
      this.checkEach('noise', (graph) => compileNoise(graph as NoiseGraph, { modules: [...new Set(modules)] }))
    }
  }

  /** Sections have names of their own, so a material may be called as its picture is. */
  find(name: string, sections: readonly ObjectSection[] = OBJECT_SECTIONS): object[] {
    return sections.flatMap((section) => {
      const place = this.places.get(section)?.get(name)
      return place ? [this.make(section, place)] : []
    })
  }

  /** From one section, or the library. */
  named(name: string, section: ObjectSection, user: Place): object {
    const object = this.find(name, [section])[0] ?? libraryOf(this.world).get(name)
    if (object) return object
    throw user.error(`Nothing is named ${show(name)}. ${suggest(name, this.namesIn(section))}`)
  }

  namesIn(section: ObjectSection): string[] {
    return this.entriesOf(section).map(({ key }) => key)
  }

  /** All that is the same in every spawn, as `materials/brick`. */
  parts(): Map<string, object> {
    const entries = OBJECT_SECTIONS.flatMap((section) =>
      this.entriesOf(section).map((place) => [`${section}/${place.key}`, this.make(section, place)] as const),
    )
    return new Map(entries.filter(([, object]) => linksIn(object).length === 0))
  }

  /** What a `handle` field is to hold: the object of that name which it takes, or the value itself. */
  objectFor(type: HandleType<object>, place: Place): unknown {
    const { value } = place
    if (typeof value !== 'string') return isLiteral(type, value) ? value : this.decode(place)
    const library = libraryOf(this.world)
    const candidates = (name: string) => [...this.find(name), library.get(name)].filter((each) => each !== undefined)
    const found = candidates(value).find((each) => takes(type, each)) ?? candidates(value)[0]
    if (found) return found
    const names = [...OBJECT_SECTIONS.flatMap((section) => this.namesIn(section)), ...library.objects.keys()]
    const fitting = names.filter((name) => candidates(name).some((each) => takes(type, each)))
    throw place.error(`Nothing is named ${show(value)}. ${suggest(value, fitting)}`)
  }

  decode(place: Place): unknown {
    const value = typeof place.value === 'string' ? place.value : place.attempt(() => this.decoder.decode(place.value))
    if (this.sizeOf(value) <= MOST_ITEMS) return value
    throw place.error(`It has more than ${MOST_ITEMS} items, with all that it names`, 'LIMIT_EXCEEDED')
  }

  /** What is named twice counts twice, so a few lines could otherwise stand for billions. */
  private sizeOf(value: unknown): number {
    if (!Array.isArray(value) && !isPlain(value)) return 1
    const size = this.sizes.get(value) ?? Object.values(value).reduce<number>((sum, each) => sum + this.sizeOf(each), 1)
    this.sizes.set(value, size)
    return size
  }

  private entriesOf(section: ObjectSection): Place[] {
    return [...(this.places.get(section)?.values() ?? [])]
  }

  private checkEach(section: ObjectSection, check: (object: unknown) => unknown): void {
    for (const place of this.entriesOf(section))
      place.attempt(() => check(bindLinks(this.make(section, place), () => undefined)))
  }

  private make(section: ObjectSection, place: Place): object {
    const known = this.made.get(place)
    if (known) return known
    if (this.underWay.includes(place))
      throw place.error(`It contains itself: ${[...this.underWay, place].map(({ key }) => show(key)).join(' → ')}`)
    if (this.underWay.push(place) > DEEPEST) throw place.error(`Names nest over ${DEEPEST} deep`, 'LIMIT_EXCEEDED')
    if (typeof place.value !== 'object' || place.value === null) throw place.expected('an object')
    const makers = { geometries: GEOMETRY_MAKERS, materials: MATERIAL_MAKERS }[section as string]
    if (makers) place.attempt(() => checkChoice('"type"', place.at('type').value, Object.keys(makers)))
    const object = this.decode(place) as object
    this.underWay.pop()
    this.made.set(place, object)
    return object
  }
}

/** Stands for a model that a lenient scene could not load. */
const NO_MODEL = { components: [], children: [] }

async function loadAsset(place: Place, lenient: boolean): Promise<object> {
  const { file } = place.origin
  const entry = place.value as ManifestEntry
  place.attempt(() => checkManifest({ assets: { [place.key]: entry } }))
  const { url = '', ...options } = spellOut(entry)
  try {
    return await file.asset(url, options)
  } catch (error) {
    if (file.signal.aborted || hasCode(error, 'ABORTED')) throw error
    const [first] = [url].flat()
    if (!lenient || file.namesProbes(first))
      throw place.error(messageOf(error), error instanceof FileError ? error.code : 'INVALID_ASSET')
    if (!file.namesModel(first)) return (await file.texture(first, options)) as Texture
    file.warn(`A model is left out. ${messageOf(error)}`)
    return { ...NO_MODEL }
  }
}

function takes(type: HandleType<object>, value: unknown): boolean {
  try {
    return type.accepts(value)
  } catch {
    return false
  }
}

/** A field that takes only plain data, as a marker's keys do, may have a `type` of any name. */
function isLiteral(type: HandleType<object>, value: unknown): boolean {
  if (!isPlain(value) || Object.values(value).some((field) => typeof field === 'object')) return false
  return takes(type, value) && !takes(type, Object.create({}))
}

/** For a field that refuses plain data, the likeliest slip is in the `type` of its recipe. */
export function checkRecipeType(type: HandleType<object>, value: unknown): void {
  const given = isPlain(value) ? value.type : undefined
  if (given !== undefined && !type.accepts(value) && !takes(type, {})) checkChoice('"type"', given, recipeTypes())
}

function isNoiseModule(object: object): object is AnyNoiseModule {
  return typeof object === 'function' && 'create' in object
}
