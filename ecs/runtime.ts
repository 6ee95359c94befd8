import { ColonnadeError, checkNumber } from './errors.ts'
import { EventTree } from './events.ts'
import { Failures } from './failures.ts'
import { Log, type LogOptions } from './log.ts'
import { type Plugin, Plugins, type ServiceKey } from './plugin.ts'
import { createRandom, type Random } from './random.ts'
import { Schedule, type Systems } from './schedule.ts'
import type { ScheduledSystem } from './scheduled-system.ts'
import type { System } from './system.ts'
import { Clock, type Time, type TimeOptions } from './time.ts'
import { World, type WorldOptions } from './world.ts'

export interface RuntimeOptions extends WorldOptions, TimeOptions {
  /** The seed of `random`. Default 1, so that a run repeats unless you ask otherwise. */
  seed?: number
  log?: LogOptions
  /** Turns on slow checks: of every GL call, and for raw writes to static entities. Default false. */
  debug?: boolean
}

const STEP_RULE = { min: 0 }

/** A world with its clock, systems and plugins: an app without any features. Built-in plugins know only this much. */
export class Runtime {
  readonly world: World
  readonly events: EventTree
  readonly random: Random
  readonly log: Log
  /** @internal */
  readonly debug: boolean
  /** @internal */
  readonly failures: Failures
  /** @internal @friend */
  readonly clock: Clock
  private readonly schedule: Schedule
  private readonly plugins = new Plugins<Runtime>((plugin) => this.startPlugin(plugin))
  /** @internal */
  readonly systemsOfPlugins = new WeakSet<ScheduledSystem>()
  private wasPaused = false
  /** @internal @friend */
  state: 'idle' | 'stepping' | 'disposing' | 'disposed' = 'idle'

  constructor(options: RuntimeOptions = {}) {
    this.log = new Log(options.log)
    this.debug = options.debug ?? false
    this.failures = new Failures(this.log)
    this.clock = new Clock(options)
    this.random = createRandom(options.seed)
    this.world = new World(options)
    this.events = new EventTree(this.world, this.failures)
    const { world, time, events, random, log } = this
    const service = this.service.bind(this)
    this.schedule = new Schedule({ world, time, events, random, log, service }, (failure) => this.report(failure))
    world.registry.bring = (plugin) => {
      if (this.state !== 'disposed') this.plugins.bring(plugin as CorePlugin<unknown>)
    }
  }

  get time(): Time {
    return this.clock
  }

  get systems(): Systems {
    return this.schedule
  }

  /** Adds a system and calls its `setup`. One added during its own phase first runs the next time round. */
  addSystem(system: System): this {
    this.checkUsable('add a system')
    this.schedule.add(system)
    return this
  }

  /** Adds a plugin, and the plugins that it `requires`. It starts at once, or when those that it only names have. */
  use<Service>(plugin: Plugin<Service, this>): this {
    this.checkUsable('add a plugin')
    this.plugins.add(plugin as Plugin<unknown, Runtime>)
    return this
  }

  /** What a started plugin offers. */
  service<Service>(plugin: ServiceKey<Service>): Service {
    return this.plugins.service(plugin)
  }

  /** Runs one frame of `seconds`. If a system throws, it is disabled, the frame is finished, and then `step` throws. */
  step(seconds: number = this.clock.fixedStep): void {
    const failure = this.runFrame(seconds)
    if (failure) throw failure
  }

  /**
   * For a plugin that caught an error from game code and carried on. The first such failure is thrown when the frame,
   * dispatch or warp that is under way is over, and with none under way, now. The others are logged.
   */
  report(...failures: ColonnadeError[]): void {
    for (const failure of failures) this.failures.add(failure)
    this.failures.raise()
  }

  /** Removes all systems and stops all plugins, last first. From inside a system, it waits for the frame to end. */
  dispose(): void {
    if (this.state === 'stepping') this.state = 'disposing'
    if (this.state !== 'idle') return
    this.state = 'disposed'
    this.failures.logsOnly = true
    this.events.notify('app.dispose')
    this.schedule.removeAll(this.schedule.registered)
    this.plugins.stopAll(this.log)
  }

  /** Returns the frame's first failure, and logs any others. */
  protected runFrame(seconds: number): ColonnadeError | undefined {
    const { clock, schedule } = this
    this.checkUsable('step')
    if (this.state !== 'idle') throw new ColonnadeError('NESTED_STEP', 'A system cannot call step on its own app.')
    checkNumber('The length of a step', seconds, STEP_RULE)
    this.checkReady()

    this.state = 'stepping'
    this.failures.hold()
    try {
      schedule.resetTimings()
      clock.beginFrame(seconds)
      const queued = this.events.queuedCount
      schedule.run('input')
      this.events.deliver(queued)
      this.publishPause()
      while (clock.nextFixedStep()) schedule.run('fixedUpdate')
      schedule.run('update')
      schedule.run('postUpdate')
      schedule.run('visibility')
      schedule.run('render')
    } finally {
      // Systems' errors are caught, but an observer may throw between two systems.
      this.endFrame()
      this.failures.release()
    }
    return this.failures.take()
  }

  /** Throws if a plugin or system names another that is not there. */
  protected checkReady(): void {
    this.plugins.startReady()
    this.plugins.checkComplete()
    this.schedule.checkNames()
  }

  protected checkUsable(action: string): void {
    if (this.state === 'disposed') throw new ColonnadeError('DISPOSED', `Cannot ${action}: the app was disposed.`)
  }

  private publishPause(): void {
    if (this.wasPaused === this.clock.paused) return
    this.wasPaused = this.clock.paused
    this.events.notify(this.wasPaused ? 'app.pause' : 'app.resume')
  }

  private endFrame(): void {
    const wasAskedToDispose = this.state === 'disposing'
    this.state = 'idle'
    if (wasAskedToDispose) this.dispose()
  }

  /** A plugin that fails to start leaves no systems behind, other than those of plugins that it did start. */
  private startPlugin(plugin: Plugin<unknown, Runtime>): unknown {
    const { schedule, systemsOfPlugins } = this
    const earlier = schedule.registered
    const itsOwn = () => schedule.registered.filter((each) => !earlier.includes(each) && !systemsOfPlugins.has(each))
    try {
      const service = plugin.start(this)
      for (const system of itsOwn()) systemsOfPlugins.add(system)
      return service
    } catch (error) {
      schedule.removeAll(itsOwn())
      throw error
    }
  }
}

/** A plugin that needs no more of its host than a `Runtime`. */
export type CorePlugin<Service = void> = Plugin<Service, Runtime>
