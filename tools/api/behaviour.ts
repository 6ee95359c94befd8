import { pathToFileURL } from 'node:url'
import type { App, Plugin } from '../../app/app.ts'
import type { AnyComponent } from '../../ecs/component.ts'
import type { Entry } from './surface.ts'

/**
 * What is promised but has no type, as comments by the name of the export: the defaults of components, which stored
 * files leave out, and the names of plugins and systems, which games order their own by.
 */
export async function readBehaviour(entries: readonly Entry[]): Promise<Map<string, string[]>> {
  const modules = await Promise.all(entries.map(({ script }) => import(pathToFileURL(script).href)))
  const exported: Record<string, unknown> = Object.assign({}, ...modules)
  const { createApp, loadPhysics } = exported as { createApp(options: object): App; loadPhysics(): Promise<void> }
  await loadPhysics()

  function systemsWith(plugin?: Plugin<unknown>): string[] {
    const app = createApp({ capacity: 16 })
    // As a component would, since every app has some of them already.
    if (plugin) app.world.registry.bring(plugin)
    const systems = app.systems.list().map(({ name, phase }) => `System '${name}', in ${phase}`)
    app.dispose()
    return systems.sort()
  }
  const always = systemsWith()
  const addedBy = (plugin: Plugin<unknown>) => systemsWith(plugin).filter((system) => !always.includes(system))

  const notes = new Map([['createApp', always]])
  for (const [name, value] of Object.entries(exported)) {
    if (isComponent(value)) notes.set(name, describeComponent(value))
    else if (isPlugin(value)) notes.set(name, [`Named '${value.name}'`, ...addedBy(value)])
  }
  return notes
}

function describeComponent({ name, requires, layout }: AnyComponent): string[] {
  const defaults = [...layout.fields].map(([field, { initial }]) => `${name}.${field} = ${showValue(initial)}`)
  return [...requires.map((required) => `${name} requires ${required.name}`), ...defaults]
}

function showValue(value: unknown): string {
  // JSON has no Infinity.
  return typeof value === 'number' ? String(value) : JSON.stringify(value).replaceAll('"', "'").replaceAll(',', ', ')
}

function isComponent(value: unknown): value is AnyComponent {
  return typeof value === 'function' && 'layout' in value
}

function isPlugin(value: unknown): value is Plugin<unknown> {
  return typeof value === 'object' && value !== null && 'start' in value
}
