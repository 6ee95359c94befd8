import { show } from '../../ecs/errors.ts'
import type { Log } from '../../ecs/log.ts'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { Time } from '../../ecs/time.ts'
import type { World } from '../../ecs/world.ts'
import { Transform } from '../transform/components.ts'
import { type CompiledTrack, compileTrack } from './compile.ts'
import { Track } from './components.ts'
import { Locator } from './locate.ts'
import { DependencyOrder, type Dependent } from './order.ts'
import { createPose } from './pose.ts'
import type { SampleContext } from './sampler.ts'
import { Targets } from './targets.ts'

/** Plays the tracks of one world. */
export class TrackPlayer implements Dependent {
  private readonly world: World
  private readonly log: Log
  private readonly tracks: Store<typeof Track.schema>
  private readonly transforms: Store<typeof Transform.schema>
  private readonly targets: Targets
  private readonly locator: Locator
  private readonly order: DependencyOrder
  private readonly unwatch: () => void
  /** By the id of the data, from when it is first played. */
  private readonly compiled: (CompiledTrack | null)[] = []
  private readonly pose = createPose()
  private readonly context: SampleContext = {
    time: 0,
    frame: createPose(),
    // `perform` has made sure that the target is there.
    locate: (out, link) => this.locator.locate(out, this.targets.find(link.target) as Entity, link),
  }

  constructor(world: World, log: Log) {
    this.world = world
    this.log = log
    this.tracks = world.store(Track)
    this.transforms = world.store(Transform)
    this.targets = new Targets(world)
    this.locator = new Locator(world)
    this.order = new DependencyOrder(world.columnLength)
    this.unwatch = this.tracks.data.watch((id) => {
      this.compiled[id] = null
    })
  }

  update({ delta, alpha }: Time): void {
    const { time, speed, paused } = this.tracks
    const entities = this.world.query(Track)
    for (let index = 0; index < entities.length; index++) {
      const e = entities[index]
      if (!paused[e]) time[e] += speed[e] * delta
    }
    this.targets.invalidate()
    this.locator.alpha = alpha
    this.order.run(entities, this)
  }

  dispose(): void {
    this.unwatch()
    this.targets.dispose()
  }

  prepare(e: Entity, order: DependencyOrder): void {
    const targets = this.trackOf(e)?.targets
    if (!targets?.length) return
    // Targets are seen from the parent, so that has to be in place too.
    this.requireLineage(this.world.parentOf(e), order)
    for (let index = 0; index < targets.length; index++) this.requireLineage(this.targets.find(targets[index]), order)
  }

  perform(e: Entity): void {
    const track = this.trackOf(e)
    if (!track || (track.targets.length > 0 && !this.canLocateTargets(e, track))) return
    const { position, rotation } = this.pose
    const { position: at, rotation: turn } = this.transforms
    position[0] = at.x[e]
    position[1] = at.y[e]
    position[2] = at.z[e]
    rotation[0] = turn.x[e]
    rotation[1] = turn.y[e]
    rotation[2] = turn.z[e]
    rotation[3] = turn.w[e]
    this.context.time = this.tracks.time[e]
    track.sample(this.pose, this.context)
    at.x[e] = position[0]
    at.y[e] = position[1]
    at.z[e] = position[2]
    turn.x[e] = rotation[0]
    turn.y[e] = rotation[1]
    turn.z[e] = rotation[2]
    turn.w[e] = rotation[3]
  }

  /** Requires every track that has a say in where an entity is: its own, and those of its ancestors. */
  private requireLineage(entity: Entity | null, order: DependencyOrder): void {
    for (let link = entity; link !== null; link = this.world.parentOf(link)) {
      if (this.tracks.data.ids[link] !== 0) order.require(link)
    }
  }

  private canLocateTargets(e: Entity, { targets }: CompiledTrack): boolean {
    for (let index = 0; index < targets.length; index++) {
      if (this.targets.find(targets[index]) === null) return false
    }
    return this.locator.standAbove(e)
  }

  private trackOf(e: Entity): CompiledTrack | null {
    const id = this.tracks.data.ids[e]
    if (id === 0) return null
    this.compiled[id] ??= this.adopt(e)
    return this.compiled[id]
  }

  /** A name that is unknown from the start may well be misspelt; one that goes later is a part of the game. */
  private adopt(e: Entity): CompiledTrack {
    const track = compileTrack(this.tracks.data.get(e))
    const unknown = track.targets.find((target) => typeof target === 'string' && this.targets.find(target) === null)
    if (unknown) {
      this.log.warn(`The track of ${this.world.describe(e)} holds still until an entity is named ${show(unknown)}.`)
    }
    return track
  }
}
