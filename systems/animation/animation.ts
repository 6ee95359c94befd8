import { mat4 } from 'gl-matrix'
import { ColonnadeError, checkNumber, checkOptions } from '../../ecs/errors.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { deform } from '../../geometry/deform.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { worldMatrix } from '../transform/pose.ts'
import { Mesh } from '../visibility/components.ts'
import type { Character } from './character.ts'
import type { Clip, ClipMarker } from './clip.ts'
import { Animator, Deformed, type LoopMode } from './components.ts'
import type { BlendStop } from './library.ts'
import { fadedIn } from './playback.ts'
import type { Skeleton } from './skeleton.ts'
import type { Stage } from './stage.ts'

/** The options of `Animation.play`. */
export interface PlayOptions {
  /** The seconds over which it takes over from what is playing. Default 0. */
  fade?: number
  /** Default `'repeat'`. */
  loop?: LoopMode
  /** Negative is backwards. Default 1. */
  speed?: number
  /** Where to start. Default: the beginning, or going backwards, the end. */
  time?: number
}

/** Starts clips, names them, and answers questions about poses. */
export class Animation {
  private readonly world: World
  private readonly stage: Stage
  private readonly matrix = new Float64Array(16)

  /** @internal */
  constructor(world: World, stage: Stage) {
    this.world = world
    this.stage = stage
  }

  /** How many characters were posed in the latest frame. */
  get posed(): number {
    return this.stage.posedCount
  }

  /** Makes a clip playable by its name on any entity. It replaces an earlier one of that name. */
  define(clip: Clip): void {
    this.stage.library.define(clip)
  }

  /** Names a blend, which plays like a clip: `Animator.blend` chooses between its stops. */
  defineBlend(name: string, stops: readonly BlendStop[]): void {
    this.stage.library.defineBlend(name, stops)
  }

  /** Adds a marker to a clip, in this world only. */
  addMarker(clip: Clip, marker: ClipMarker): void {
    this.stage.library.addMarker(clip, marker)
  }

  /** Starts a clip or blend from its beginning, and adds an Animator if there is none. `''` returns to the rest pose. */
  play(entity: Entity, clip: string, options: PlayOptions = {}): void {
    const { world, stage } = this
    checkOptions('animation.play', options, ['fade', 'loop', 'speed', 'time'])
    world.registry.entities.checkAlive(entity, 'animate')
    const { fade = 0, loop = 'repeat', speed = 1 } = options
    checkNumber('"fade"', fade, { min: 0 })
    world.registry.table(Animator).checkFields({ clip: clip ?? null, loop, speed, time: options.time })
    const motion = stage.library.motionOf(stage.skeletonFor(stage.ownerOf(entity)), clip)
    if (!world.has(entity, Animator)) world.add(entity, Animator)

    const now = world.get(entity, Animator)
    // Only one clip can fade out. If another is still doing so and counts for more, that one stays.
    if (fadedIn(world.store(Animator), entity) >= 0.5) {
      world.set(entity, Animator, {
        fadingClip: now.clip,
        fadingTime: now.time,
        fadingSpeed: now.speed,
        fadingLoop: now.loop,
      })
    }
    const time = options.time ?? (speed < 0 ? (motion?.length ?? 0) : 0)
    world.set(entity, Animator, {
      clip,
      time,
      speed,
      loop,
      paused: false,
      ended: false,
      fadeLeft: fade,
      fadeLength: fade,
    })
  }

  /** A joint's pose in the world as of now, whether or not the character is seen. */
  jointMatrix<Out extends mat4>(entity: Entity, joint: string, out: Out): Out {
    const skeleton = this.skeletonOf(entity)
    skeleton.matrixOf(skeleton.rig.jointIndex(joint), this.matrix)
    return mat4.multiply(out, worldMatrix(this.world, entity, out), this.matrix) as Out
  }

  /** The shape of an entity's mesh as of now, in its own space. Skinning on the CPU is slow: this is for tools. */
  posedGeometry(entity: Entity): Geometry | null {
    const { world } = this
    const { geometry } = world.get(entity, Mesh)
    if (!world.has(entity, Deformed)) return geometry
    const skeleton = this.pose(entity, this.stage.characters.ownerOf(entity))
    const { mesh, skin, paletteOffset, morphOffset } = skeleton.rig.parts[world.store(Deformed).part[entity]]
    const block = skeleton.buildBlock()
    const palette = skin?.joints.map((_, joint) => {
      const start = (paletteOffset + joint * 3) * 4
      const rows = mat4.identity(new Float64Array(16)) as Float64Array
      rows.set(block.subarray(start, start + 12))
      return mat4.transpose(rows, rows)
    })
    return deform(mesh, [...block.subarray(morphOffset * 4)], palette ?? null)
  }

  /** @internal A character's pose as of now, until another of its rig is posed. */
  skeletonOf(entity: Entity): Skeleton {
    return this.pose(entity, this.stage.characters.of(entity))
  }

  private pose(asked: Entity, character: Character | undefined): Skeleton {
    this.world.registry.entities.checkAlive(asked, 'pose')
    if (!character) {
      throw new ColonnadeError(
        'MISSING_COMPONENT',
        `Cannot pose ${this.world.describe(asked)}: it is no spawn of a model with joints.`,
      )
    }
    this.stage.enlistChildrenOf(character)
    return this.stage.poser.pose(character)
  }
}
