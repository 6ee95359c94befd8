import { defineComponent, Transform, type World } from 'colonnade'
import { defineProtocol } from 'colonnade/net'

/** The same number at both ends, where entities differ. */
export const Serial = defineComponent('Serial', { number: 'u32' })
export const Stick = defineComponent('Stick', { x: 'f32', z: 'f32' })
export const protocol = defineProtocol('load', { components: [Transform, Serial], input: Stick })

export const capacity = 8192

/** x and z, by serial number. */
export type Places = Map<number, readonly [number, number]>

/** What the server asks of the clients' process, which answers when it is done. */
export type Order =
  { kind: 'join'; url: string; count: number; isMoving: boolean } | { kind: 'check'; places: Places; radius: number }

export function placesIn(world: World): Places {
  const { position } = world.store(Transform)
  const { number } = world.store(Serial)
  return new Map(world.query(Transform, Serial).map((e) => [number[e], [position.x[e], position.z[e]]]))
}
