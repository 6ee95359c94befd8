import { defineComponent, Transform, type Values } from 'colonnade'
import { defineMessage, defineProtocol, replicate } from 'colonnade/net'

export const MOST_PLAYERS = 16
export const FULL_HEALTH = 4

/** All that a player or a bot decides. `aim` is the heading, in radians about Y. */
export const Controls = defineComponent('Controls', { x: 'f32', z: 'f32', aim: 'f32', fire: 'bool', dash: 'bool' })

/** What flying changes. Its timers count fixed steps, so that both ends reach 0 in the same one. */
export const Craft = defineComponent('Craft', { velocity: 'vec3', recharge: 'u8', reload: 'u8' })

/** With no health it is a wreck. While it has steps of `grace`, nothing hurts it. */
export const Hull = defineComponent(
  'Hull',
  { health: 'u8', shield: 'u8', triples: 'u8', grace: 'u8' },
  { defaults: { health: FULL_HEALTH } },
)

/** No two pilots have the same `seat`, which gives them their colour. */
export const Pilot = defineComponent('Pilot', {
  name: 'string',
  seat: 'u8',
  isBot: 'bool',
  kills: 'u16',
  deaths: 'u16',
})

export const Bolt = defineComponent('Bolt', { shooter: 'entity', seat: 'u8', velocity: 'vec3', life: 'f32' })

export const Pickup = defineComponent('Pickup', { kind: ['repair', 'shield', 'triple'], isReady: 'bool', wait: 'f32' })

export const Match = defineComponent('Match', { isOver: 'bool', seconds: 'u16', clock: 'f32' })

const IMPACT = {
  kind: ['wall', 'parry', 'block', 'hit', 'kill', 'pickup'],
  position: 'vec3',
  craft: 'entity',
  by: 'entity',
} as const

/** Something to show and sound, which leaves no trace in the state. */
export const Impact = defineMessage('impact', IMPACT, { from: 'server' })
export type ImpactData = Values<typeof IMPACT>

declare module 'colonnade' {
  interface EventPayloads {
    /** From the rules. A server passes it on as an `Impact`, which a page turns back into this. */
    'arena.impact': ImpactData
  }
}

export const protocol = defineProtocol('arena', {
  input: Controls,
  messages: [Impact],
  components: [
    replicate(Transform, { fields: ['position', 'rotation'], predicted: true }),
    replicate(Craft, { predicted: true }),
    // Flying reads it, so a replay needs the newest.
    replicate(Hull, { predicted: true }),
    Pilot,
    replicate(Bolt, { fields: ['shooter', 'seat'] }),
    replicate(Pickup, { fields: ['kind', 'isReady'] }),
    replicate(Match, { fields: ['isOver', 'seconds'] }),
  ],
})
