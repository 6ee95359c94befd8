import type { Sequence, Step, Vec3 } from 'colonnade'

const TINY = [0.01, 0.01, 0.01]
const piece = { do: 'tween', target: { param: 'piece' }, component: 'Transform' } as const
const placed = { Transform: { position: { param: 'position' } } }

/** The sub-sequences that the script runs by name, each after those that it uses. */
export const MOVES: Record<string, Sequence> = {
  /** A ring spreads from `position`. */
  ripple: [
    { do: 'spawn', prefab: { param: 'ripple' }, components: placed, as: 'piece' },
    { ...piece, field: 'scale', to: [22, 22, 1], duration: 3.5, easing: 'quad-out' },
    { ...piece, component: 'Mesh', field: 'color', from: '#a8c4ffa0', to: '#a8c4ff00', duration: 3.5 },
    { at: 3.5, do: 'despawn', target: { param: 'piece' } },
  ],

  /** A `stone` spreads over the water at `position`, until it has its `size`. */
  surface: [
    { do: 'run', sequence: 'ripple' },
    { do: 'sound', sound: 'swell' },
    { do: 'spawn', prefab: { param: 'stone' }, components: placed, as: 'piece' },
    { ...piece, field: 'scale', from: TINY, to: { param: 'size' }, duration: 1.2, easing: 'cubic-out' },
  ],

  /** A `stone` of some `size` turns in the air as it comes down `from` one point of its `site` `to` another. */
  lay: [
    { do: 'spawn', prefab: { param: 'stone' }, parent: { param: 'site' }, as: 'piece' },
    { ...piece, field: 'scale', from: TINY, to: { param: 'size' }, duration: 0.6, easing: 'back-out' },
    {
      ...piece,
      field: 'position',
      from: { param: 'from' },
      to: { param: 'to' },
      duration: 1.4,
      easing: 'cubic-in-out',
    },
    { ...piece, field: 'rotation', from: [0.1, 0.5, 0.1, 1], to: [0, 0, 0, 1], duration: 1.4, easing: 'sine-in-out' },
  ],

  /** A column at `position`, from the ground up. It rings at some `pitch` as it is finished. */
  column: [
    { do: 'spawn', components: { ...placed, Prop: {} }, as: 'site' },
    lay(0, 'plinth', [0, 0, 0]),
    lay(0.15, 'drum', [0, 0.4, 0]),
    lay(0.3, 'drum', [0, 2, 0], [0.93, 1, 0.93]),
    lay(0.45, 'drum', [0, 3.6, 0], [0.86, 1, 0.86]),
    lay(0.6, 'capital', [0, 5.2, 0]),
    // Loud, since it is heard from some twenty metres away.
    { at: 2, do: 'sound', sound: 'chime', target: { param: 'site' }, rate: { param: 'pitch' }, volume: 10 },
  ],

  /** One length of the avenue, at `z`: paving, a pair of columns, and their lintels. */
  bay: [
    {
      do: 'run',
      sequence: 'surface',
      params: { stone: { param: 'slab' }, position: [0, 0, { param: 'z' }], size: [12, 0.5, 5] },
    },
    { at: 0.5, do: 'run', sequence: 'column', params: { position: [-4.6, 0.5, { param: 'z' }], pitch: 0.75 } },
    { at: 0.75, do: 'run', sequence: 'column', params: { position: [4.6, 0.5, { param: 'z' }], pitch: 1 } },
    { do: 'spawn', components: { Transform: { position: [0, 6.3, { param: 'z' }] }, Prop: {} }, as: 'site' },
    lay(1.6, 'lintel', [-4.6, 0, 0], [1.2, 1, 4.96]),
    lay(1.8, 'lintel', [4.6, 0, 0], [1.2, 1, 4.96]),
  ],

  /** The fire catches, and flickers. */
  flame: [
    { do: 'spawn', prefab: { param: 'flame' }, components: { Transform: { position: [0, 3.3, 0] } }, as: 'piece' },
    { ...piece, field: 'scale', from: TINY, to: [1, 1, 1], duration: 1, easing: 'elastic-out' },
    {
      at: 1,
      do: 'loop',
      times: 22,
      sequence: [
        { ...piece, field: 'scale', to: [0.9, 1.2, 0.9], duration: 0.2, easing: 'sine-in-out' },
        { at: 0.2, ...piece, field: 'scale', to: [1, 1, 1], duration: 0.3, easing: 'sine-in-out' },
      ],
    },
  ],

  /** A light of some `color` swells over the altar, to its `size`. */
  halo: [
    { do: 'spawn', prefab: { param: 'glow' }, components: { Transform: { position: [0, 4.4, 0] } }, as: 'piece' },
    { do: 'set', target: { param: 'piece' }, component: 'Mesh', values: { color: { param: 'color' } } },
    { ...piece, field: 'scale', from: TINY, to: { param: 'size' }, duration: 1.4, easing: 'back-out' },
  ],

  /** Bird number `rank` leaves the dome. */
  bird: [
    { do: 'spawn', prefab: { param: 'bird' }, components: { Bird: { rank: { param: 'rank' } } }, as: 'piece' },
    { ...piece, component: 'Bird', field: 'flown', to: 9, duration: 9 },
    { at: 7, ...piece, field: 'scale.x', to: 0, duration: 2 },
    { ...piece, field: 'scale.z', to: 0, duration: 2 },
    { at: 9, do: 'despawn', target: { param: 'piece' } },
  ],
}

/** The step that lays a stone on the current `site`, from above. */
export function lay(at: number, stone: string, [x, y, z]: Vec3, size: Vec3 = [1, 1, 1]): Step {
  const params = { stone: { param: stone }, from: [x, y * 1.45 + 2.5, z], to: [x, y, z], size }
  return { at, do: 'run', sequence: 'lay', params }
}
