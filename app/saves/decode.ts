import { ValueDecoder } from '../../assets/values/decoder.ts'
import type { AnyComponent } from '../../ecs/component.ts'
import { ColonnadeError, checkNumber, checkOptions } from '../../ecs/errors.ts'
import { checkSaved } from '../../ecs/plain-data.ts'
import type { App } from '../app.ts'
import { registerBuiltIns } from './built-ins.ts'
import { unseal } from './container.ts'
import { decodeTable } from './decode-table.ts'
import { type LinkTargets, unlink } from './links.ts'
import { Migration } from './migration.ts'
import { checkRoom, Snapshot } from './snapshot.ts'
import { checkStored, type StoredTable, type StoredWorld } from './stored.ts'

export interface DecodeSaveOptions {
  /** Your game's present version. A save with a higher one is refused. Default 0. */
  version?: number
  /** Called for a save with a lower version, before it is fitted to the components. */
  migrate?(save: Migration): void
}

/** Reads and checks a save, and loads the assets that it needs. The world is untouched until you restore or merge it. */
export async function decodeSave(
  app: App,
  bytes: Uint8Array | ArrayBuffer,
  options: DecodeSaveOptions = {},
): Promise<Snapshot> {
  checkOptions('decodeSave', options, ['version', 'migrate'])
  return (await decodeWorld(app, unseal('save', bytes), options)).snapshot
}

export async function decodeWorld(app: App, stored: unknown, options: DecodeSaveOptions) {
  checkStored(stored)
  const version = checkNumber('"version"', options.version ?? 0, { integer: true, min: 0 })
  if (stored.version > version) {
    throw new ColonnadeError(
      'SAVE_TOO_NEW',
      `It was saved by version ${stored.version} of the game, and this is ${version}.`,
    )
  }
  checkRoom(app.world, stored.population)
  const migration = new Migration(stored)
  if (stored.version < version) options.migrate?.(migration)
  await registerBuiltIns(
    app.world,
    stored.tables.map(({ name }) => name),
  )
  const component = (old: string) =>
    app.world.registry.component(migration.renames.reduce((name, [from, to]) => (name === from ? to : name), old))

  return withObjects(app, stored.objects, (objects) => {
    const targets: LinkTargets = { component, objects }
    const states = unlink(stored.states, targets) as Map<string, unknown>
    return { snapshot: new Snapshot(stored.population, decodeTables(app, stored, objects), states), targets }
  })
}

/** Assets that were loaded stay for good, unless `use` throws. */
async function withObjects<Result>(app: App, values: unknown[], use: (objects: unknown[]) => Result): Promise<Result> {
  const releases: (() => void)[] = []
  const decoder = new ValueDecoder(app.world, {
    async load(source, options) {
      const { assetsPlugin } = await import('../../assets/plugin.ts')
      app.world.registry.bring(assetsPlugin)
      const assets = app.service(assetsPlugin)
      const asset = await assets.load(source as string, options)
      releases.push(() => assets.release(asset))
      return asset
    },
  })
  try {
    await decoder.prepare(values)
    return use(values.map((value) => decoder.decode(value)))
  } catch (error) {
    for (const release of releases) release()
    throw error
  }
}

function decodeTables({ world }: App, { tables, population }: StoredWorld, objects: readonly unknown[]) {
  const { generations } = population
  const storedOf = new Map<AnyComponent, StoredTable>()
  const holdersOf = new Map<AnyComponent, Uint8Array>()
  // A component may require more than it did.
  function give(component: AnyComponent, bits: Uint8Array): void {
    const holders = holdersOf.get(component) ?? new Uint8Array(Math.ceil(generations.length / 8))
    checkSaved(bits.length <= holders.length, component.name)
    for (let index = 0; index < bits.length; index++) holders[index] |= bits[index]
    holdersOf.set(component, holders)
    for (const required of component.requires) give(required, bits)
  }
  for (const table of tables) {
    const component = world.registry.component(table.name)
    if (storedOf.has(component)) throw new ColonnadeError('SAVE_MISMATCH', `The save has ${component.name} twice.`)
    storedOf.set(component, table)
    give(component, table.holders)
  }
  return Array.from(holdersOf).flatMap(([component, bits]) => {
    const entities: number[] = []
    for (let entity = 0; entity < bits.length * 8; entity++)
      if (bits[entity >> 3] & (1 << (entity & 7))) entities.push(entity)
    checkSaved(
      entities.every((entity) => generations[entity] > 0),
      component.name,
    )
    if (entities.length === 0) return []
    return [decodeTable(component, storedOf.get(component), Uint32Array.from(entities), generations, objects)]
  })
}
