import { ColonnadeError, checkList, checkName, checkOptions, messageOf, show, suggest } from './errors.ts'
import type { Log } from './log.ts'
import { sortByConstraints } from './order.ts'

/** A feature: it adds systems to its host, and may offer a service to others. */
export interface Plugin<Service, Host> {
  /** Unique within the app. */
  readonly name: string
  /** The plugins that must start first. One that is listed itself comes along; one that is only named is waited for. */
  readonly requires?: readonly (string | { readonly name: string })[]
  /** What it returns is the plugin's service. */
  start(app: Host): Service
  /** Called when the app is disposed, after all systems are torn down and later plugins have stopped. */
  stop?(service: Service): void
}

/** A plugin, as far as finding its service goes. */
export interface ServiceKey<Service> {
  readonly name: string
  start(app: never): Service
}

/** Starts a plugin and returns its service. */
type Starter<Host> = (plugin: Plugin<unknown, Host>) => unknown

/** Starts each plugin as soon as all that it requires have started, and stops them in reverse. */
export class Plugins<Host> {
  private readonly started = new Map<string, { plugin: Plugin<unknown, Host>; service: unknown }>()
  private readonly waiting: Plugin<unknown, Host>[] = []
  private readonly names = new Set<string>()
  private readonly brought = new Set<unknown>()
  private readonly starter: Starter<Host>

  constructor(starter: Starter<Host>) {
    this.starter = starter
  }

  /** Adds a plugin that a component, a geometry or another plugin needs, unless it is there. */
  bring(plugin: Plugin<unknown, Host>): void {
    if (this.names.has(plugin.name)) return
    this.add(plugin)
    this.brought.add(plugin)
  }

  add(plugin: Plugin<unknown, Host>): void {
    checkPlugin(plugin)
    // Game code cannot know whether something has brought it along yet.
    if (this.brought.delete(plugin)) return
    const name = checkName('A plugin', plugin.name)
    checkOptions(`Plugin ${show(name)}`, plugin, ['name', 'requires', 'start', 'stop'])
    checkList(`Plugin ${show(name)}: "requires"`, plugin.requires)
    if (this.names.has(name)) {
      throw new ColonnadeError('DUPLICATE_PLUGIN', `A plugin named ${show(name)} is already in use. Add it once.`)
    }
    // Taken first, so that plugins that require each other do not bring each other for ever.
    this.names.add(name)
    try {
      for (const required of plugin.requires ?? []) {
        if ('start' in Object(required)) this.bring(required as Plugin<unknown, Host>)
      }
      const constraints = [...this.waiting, plugin].map((each) => ({ name: each.name, after: requiredNames(each) }))
      sortByConstraints(constraints, 'plugins')
    } catch (error) {
      this.names.delete(name)
      throw error
    }
    this.waiting.push(plugin)
    this.startReady()
  }

  service<Service>({ name }: ServiceKey<Service>): Service {
    const started = this.started.get(name)
    if (started) return started.service as Service
    if (this.names.has(name)) this.checkComplete()
    throw new ColonnadeError('MISSING_PLUGIN', `The plugin ${show(name)} has not started. Add it with app.use.`)
  }

  /** Throws if a plugin is still waiting for one that was never added. */
  checkComplete(): void {
    if (this.waiting.length === 0) return
    for (const plugin of this.waiting) {
      const missing = requiredNames(plugin).find((name) => !this.names.has(name))
      if (missing === undefined) continue
      throw new ColonnadeError(
        'MISSING_PLUGIN',
        `Plugin ${show(plugin.name)} requires ${show(missing)}, which was not added with app.use. ` +
          suggest(missing, this.started.keys()),
      )
    }
  }

  stopAll(log: Log): void {
    for (const { plugin, service } of [...this.started.values()].reverse()) {
      try {
        plugin.stop?.(service)
      } catch (error) {
        log.error(`Plugin ${show(plugin.name)} threw while stopping: ${messageOf(error)}`, error)
      }
      this.started.delete(plugin.name)
    }
  }

  /** If one throws, any others that are ready wait for the next call. */
  startReady(): void {
    while (this.waiting.length > 0) {
      const index = this.waiting.findIndex(this.isReady, this)
      if (index < 0) return
      const [plugin] = this.waiting.splice(index, 1)
      try {
        this.started.set(plugin.name, { plugin, service: this.starter(plugin) })
      } catch (error) {
        this.names.delete(plugin.name)
        throw error
      }
    }
  }

  private isReady(plugin: Plugin<unknown, Host>): boolean {
    return requiredNames(plugin).every((name) => this.started.has(name))
  }
}

export function checkPlugin(plugin: ServiceKey<unknown>): void {
  if (typeof plugin?.start === 'function') return
  const hint = typeof plugin === 'function' ? 'call it to make the plugin' : 'it needs a name and a start function'
  throw new ColonnadeError('INVALID_ARGUMENT', `Expected a plugin; got ${show(plugin)}: ${hint}.`)
}

function requiredNames({ name, requires = [] }: Plugin<unknown, never>): string[] {
  const owner = `Each plugin that ${show(name)} requires`
  return requires.map((required) => checkName(owner, typeof required === 'string' ? required : required?.name))
}
