import { defineComponent } from '../../ecs/component.ts'
import { handle } from '../../ecs/schema.ts'
import { Dynamic, Transform } from '../transform/components.ts'
import type { Rig } from './rig.ts'

export const LOOP_MODES = ['repeat', 'once', 'ping-pong'] as const

/** What a clip does at its end: starts again, stays there, or plays back to its start. */
export type LoopMode = (typeof LOOP_MODES)[number]

/** Plays a clip on its entity. Write the fields to pause, seek or change speed; `animation.play` cross-fades. */
export const Animator = /* @__PURE__ */ defineComponent(
  'Animator',
  {
    /** One of the model's clips, or a clip or blend that was defined. With `''`, the rest pose. */
    clip: 'string',
    /** In seconds; for a blend, in cycles. Ping-pong runs to twice the length, of which the second half is the way back. */
    time: 'f64',
    speed: 'f32',
    loop: LOOP_MODES,
    paused: 'bool',
    /** The parameter of a blend. */
    blend: 'f32',
    /** The joint whose horizontal travel moves the entity instead, if any. */
    rootMotion: 'string',
    /** Further than this many metres from the camera, the pose is updated only every `slowEvery` frames. 0 is never. */
    slowBeyond: 'f32',
    slowEvery: 'u8',
    /** Whether a clip that plays once is at its end. */
    ended: 'bool',
    /** What is fading out, for `fadeLeft` more seconds of `fadeLength`. */
    fadingClip: 'string',
    fadingTime: 'f64',
    fadingSpeed: 'f32',
    fadingLoop: LOOP_MODES,
    fadeLeft: 'f32',
    fadeLength: 'f32',
  },
  { defaults: { speed: 1, slowEvery: 4 } },
)

/** On a child of an animated entity: its own Animator plays on top of the parent's. */
export const AnimationLayer = /* @__PURE__ */ defineComponent(
  'AnimationLayer',
  {
    weight: 'f32',
    /** Only this joint and those below it are moved. With `''`, all. */
    mask: 'string',
    /** Adds how the clip differs from its own first frame, instead of replacing what is there. */
    additive: 'bool',
    /** Higher is applied later. */
    order: 'i16',
  },
  { defaults: { weight: 1 }, requires: [Animator] },
)

/** On a child of a character: its Transform follows a joint, with this offset in the joint's own space. */
export const Attachment = /* @__PURE__ */ defineComponent(
  'Attachment',
  { joint: 'string', position: 'vec3', rotation: 'quat', scale: 'vec3' },
  { defaults: { scale: [1, 1, 1] }, requires: [Transform, Dynamic] },
)

/** On a child of a character: turns a joint after all clips have had their say. */
export const JointOverride = /* @__PURE__ */ defineComponent(
  'JointOverride',
  {
    joint: 'string',
    rotation: 'quat',
    /** `'turn'` adds a rotation in the character's space, `'add'` one in the joint's own; `'replace'` sets the joint's. */
    mode: ['turn', 'add', 'replace'],
    weight: 'f32',
  },
  { defaults: { weight: 1 } },
)

/** On a child of a character: sets every morph target of this name, whatever the clips say. */
export const MorphOverride = /* @__PURE__ */ defineComponent('MorphOverride', { target: 'string', weight: 'f32' })

/** On the entity that a model with joints, clips or morphs was spawned as. */
export const Rigged = /* @__PURE__ */ defineComponent('Rigged', { rig: handle<Rig>() }, { requires: [Transform] })

/** On its skinned and morphed meshes. `part` is an index into the rig's `parts`. */
export const Deformed = /* @__PURE__ */ defineComponent('Deformed', { part: 'u32' }, { requires: [Dynamic] })
