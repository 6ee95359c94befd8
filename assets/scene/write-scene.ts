import { type AnyComponent, checkComponent } from '../../ecs/component.ts'
import type { EntityRef } from '../../ecs/entities.ts'
import { checkList, checkOptions, show } from '../../ecs/errors.ts'
import type { Prefab } from '../../ecs/prefab.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import { World } from '../../ecs/world.ts'
import { sequencesPlugin } from '../../systems/sequence/plugin.ts'
import { hasParams } from '../../systems/sequence/reader.ts'
import { locate } from '../files/paths.ts'
import { type Fields, mapFields } from '../values/value.ts'
import { branchesOf, EntityWriter, unlessEmpty, withBareTargets } from './entity-writer.ts'
import { format } from './format.ts'
import { Hoister } from './hoister.ts'
import { Labels } from './labels.ts'
import { type Staging, Stagings } from './staging.ts'

export interface WriteSceneOptions {
  /** Only this entity and what is below it. Default: the whole world. */
  root?: Entity
  /** Where the text will be kept: the URLs of assets are relative to it. Default: the page, or the working directory. */
  url?: string | URL
  /** Components to leave out. */
  omit?: readonly AnyComponent[]
}

/** Entities with these belong to a system, which makes them again. */
const DERIVED = ['TerrainPiece', 'Collection']
const SECTIONS = ['assets', 'geometries', 'materials', 'noise', 'tracks', 'values', 'prefabs'] as const

/** The text of a scene file that spawns the world as it is now. What cannot be written is an error that names it. */
export function writeScene(app: Runtime, options: WriteSceneOptions = {}): string {
  checkOptions('writeScene', options, ['root', 'url', 'omit'])
  checkList('writeScene: "omit"', options.omit)
  options.omit?.forEach(checkComponent)
  if (options.root !== undefined) app.world.registry.entities.checkAlive(options.root, 'write')
  return `${format(new SceneWriter(app, options).write())}\n`
}

class SceneWriter {
  private readonly app: Runtime
  private readonly options: WriteSceneOptions
  private readonly roots: Entity[]
  private readonly written: Set<Entity>
  private readonly hoister: Hoister
  private readonly entities: EntityWriter
  private readonly prefabs = new Map<Prefab, string>()

  constructor(app: Runtime, options: WriteSceneOptions) {
    const { world } = app
    const derived = DERIVED.flatMap((name) => world.registry.componentNamed.get(name) ?? [])
    const isKept = (entity: Entity) => !derived.some((each) => world.registry.uses(each) && world.has(entity, each))
    const { root, url, omit = [] } = options
    this.app = app
    this.options = options
    this.roots = (root === undefined ? world.query().filter((each) => !world.parentOf(each)) : [root]).filter(isKept)
    this.written = new Set(this.roots)
    for (const entity of this.written)
      for (const child of world.childrenOf(entity)) if (isKept(child)) this.written.add(child)
    const labels = new Labels(world, this.written)
    this.hoister = new Hoister(world, {
      base: url === undefined ? undefined : locate(String(url), null)[0],
      entity: (ref, label) => labels.of(world.resolve(ref), label),
    })
    this.entities = new EntityWriter(world, this.written, omit, this.hoister, labels)
  }

  write(): Fields {
    const { entities, hoister } = this
    const drafts = this.roots.map((root) => entities.draft(root))
    const stagings = [...this.app.world.resource(Stagings)].filter((staging) => this.covers(staging))
    const lent = stagings.flatMap(({ sequences }) => [...sequences.values()])
    const sequences = lent.map(({ name, steps }) => [name, this.steps(steps, `The sequence ${show(name)}`)])
    const variables = this.variables(stagings)
    for (const staging of stagings) this.warnOfLosses(staging)
    const sections = {
      ...Object.fromEntries(SECTIONS.map((name) => [name, Object.fromEntries(hoister.sections.get(name) ?? [])])),
      sequences: Object.fromEntries(sequences),
      variables,
      entities: drafts.map((draft) => entities.finish(draft)),
    }
    return { version: 1, ...mapFields<object, object>(sections, unlessEmpty) }
  }

  /** A subtree takes along the sequences of the scene files that are wholly within it. */
  private covers({ cast: { entities } }: Staging): boolean {
    return this.options.root === undefined || (entities.length > 0 && entities.every((each) => this.written.has(each)))
  }

  private variables(stagings: readonly Staging[]): Fields {
    if (!this.app.systems.list().some(({ name }) => name === sequencesPlugin.name)) return {}
    const isWanted = (name: string) =>
      this.options.root === undefined || stagings.some(({ blueprint }) => blueprint.variables.has(name))
    const all = Object.fromEntries(this.app.service(sequencesPlugin).variables)
    return mapFields(all, (value, name) =>
      isWanted(name) ? this.hoister.nested(value, `The variable ${show(name)}`) : undefined,
    )
  }

  private warnOfLosses({ blueprint }: Staging): void {
    const warn = (what: string) => this.app.log.warn(`The written scene leaves out ${what}.`)
    for (const name of blueprint.collections.keys()) warn(`the definition of the collection ${show(name)}`)
    for (const { value } of blueprint.sequences.started) warn(`the start of the sequence ${show(value)}`)
  }

  private steps(steps: readonly object[], label: string): unknown {
    const componentNamed = (name: unknown) => this.app.world.registry.component(name as string)
    return (steps as Fields[]).map((step) =>
      mapFields(step, (value, key) => {
        if (['sequence', 'then', 'else'].includes(key) && Array.isArray(value)) return this.steps(value, label)
        if (step.do === 'set' && key === 'values') return this.values(componentNamed(step.component), value, label)
        if (step.do === 'spawn' && key === 'components')
          return mapFields(value as Fields, (fields, name) => this.values(componentNamed(name), fields, label))
        if (step.do === 'spawn' && key === 'prefab' && !('param' in Object(value)))
          return this.prefab(value as Prefab, label)
        const encoded = this.hoister.nested(value, label)
        return ['target', 'parent', 'condition', 'while'].includes(key) ? withBareTargets(encoded) : encoded
      }),
    )
  }

  private values(component: AnyComponent, fields: unknown, label: string): Fields {
    return mapFields(fields as Fields, (value, key) => {
      const type = component.schema[key]
      if (typeof value !== 'object' || value === null || hasParams(value)) return value
      if (type === 'entity')
        return this.entities.field(component, key, this.app.world.resolve(value as EntityRef), label)
      return typeof type === 'string' ? value : this.entities.field(component, key, value, label)
    })
  }

  /** It is spawned into a world of its own, and written from there. */
  private prefab(prefab: Prefab, label: string): unknown {
    if (this.hoister.hasName(prefab)) return this.hoister.field(prefab, label)
    const known = this.prefabs.get(prefab)
    if (known) return known
    const world = new World({ capacity: branchesOf(prefab).length + 1 })
    const root = world.spawn(prefab)
    const all = new Set(world.query())
    const writer = new EntityWriter(world, all, this.options.omit ?? [], this.hoister, new Labels(world, all))
    const name = this.hoister.add('prefabs', 'prefab', writer.finish(writer.draft(root)))
    this.prefabs.set(prefab, name)
    return name
  }
}
