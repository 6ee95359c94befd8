import type { Prefab } from '../../ecs/prefab.ts'
import { Geometry } from '../../geometry/geometry.ts'
import { Material } from '../../render/materials/material.ts'
import { baseName, decode } from '../files/paths.ts'
import { takesName } from '../values/decoder.ts'
import { ValueEncoder } from '../values/encoder.ts'
import { editionOf } from '../values/library.ts'
import { type Fields, isPlain, mapFields, type Value } from '../values/value.ts'
import { OBJECT_SECTIONS, type ObjectSection } from './data.ts'

type Section = ObjectSection | 'prefabs'

/** An encoder that moves assets and recipes to the sections of a scene file, and leaves their names behind. */
export class Hoister extends ValueEncoder {
  readonly sections = new Map<Section, Map<string, unknown>>()
  private readonly taken = new Set(this.library.objects.keys())
  private readonly counts = new Map<string, number>()
  /** `box()` may have been called for each entity. */
  private readonly equalGeometries = new Map<string, Value>()

  /** For a `handle` field, where a name needs no wrapping. */
  field(object: object | null, label: string): Value {
    return unwrap(this.visit(object, label, 0))
  }

  /** For anywhere else. */
  nested(value: unknown, label: string): Value {
    return this.visit(value, label, 0)
  }

  hasName(prefab: Prefab): boolean {
    return this.library.names.has(prefab) || this.library.sources.has(prefab)
  }

  /** Returns the name that it got: `wanted`, with a number if that is taken. */
  add(section: Section, wanted: string, value: unknown): string {
    let name = wanted
    while (this.taken.has(name)) {
      this.counts.set(wanted, (this.counts.get(wanted) ?? 1) + 1)
      name = `${wanted}-${this.counts.get(wanted)}`
    }
    this.taken.add(name)
    this.sections.set(section, (this.sections.get(section) ?? new Map()).set(name, value))
    return name
  }

  protected override refer(object: object, label: string): Value | undefined {
    const { names, sources, memberships } = this.library
    if (names.has(object)) return super.refer(object, label)
    const source = sources.get(object)
    if (source) {
      const url = this.urlOf(source)
      const stem = decode(baseName(source.urls[0])).replace(/[.?].*/s, '')
      const wanted = source.listedAs ?? (source.urls[0].startsWith('data:') ? '' : stem)
      const entry = Object.keys(source.options).length > 0 ? { url, ...source.options } : url
      return named(this.add('assets', wanted || 'asset', entry))
    }
    // What came from a scene file is written out, since this text may take that file's place.
    const part = memberships.get(object)
    if (!part || this.homeOf(object) || part.edition !== editionOf(object)) return
    if (!this.hasName(part.owner as Prefab)) return
    return { type: 'part', of: this.field(part.owner, label), name: part.name }
  }

  protected override spellOut(object: object, label: string, depth: number): Value {
    const recipe = object instanceof Geometry ? object.recipe : undefined
    const equal = recipe && this.equalGeometries.get(recipe)
    if (equal) return equal
    const value = super.spellOut(object, label, depth)
    const home = this.homeOf(object)
    if (Array.isArray(object) || isPlain(object) || ArrayBuffer.isView(object))
      return home ? named(this.add(home.section, home.name, value)) : value
    const section = object instanceof Geometry ? 'geometries' : object instanceof Material ? 'materials' : 'values'
    const { type } = value as { type: string }
    const hoisted = named(this.add(section, home?.name ?? type, withBareNames(value)))
    if (recipe) this.equalGeometries.set(recipe, hoisted)
    return hoisted
  }

  /** Where it stood in the scene file that it came from. */
  private homeOf(object: object): { section: ObjectSection; name: string } | undefined {
    const path = this.library.memberships.get(object)?.name ?? ''
    const section = OBJECT_SECTIONS.find((each) => path.startsWith(`${each}/`))
    return section && { section, name: path.slice(section.length + 1) }
  }
}

function named(name: string): Value {
  return { type: 'named', name }
}

function unwrap(value: Value): Value {
  return isPlain(value) && value.type === 'named' ? (value.name as string) : value
}

function withBareNames(recipe: unknown): unknown {
  if (Array.isArray(recipe)) return recipe.map(withBareNames)
  if (!isPlain(recipe)) return recipe
  return mapFields(recipe as Fields, (option, key) => withBareNames(takesName(key) ? unwrap(option as Value) : option))
}
