// What saving has to know about the engine's own components. They go by name, so that it does not bring their code.

/** Marks entities that a terrain dresses as it streams. Only their ids and these components are saved. */
export const STREAMED = 'TerrainPiece'
export const KEPT_ON_STREAMED = [STREAMED, 'Static']

/** Features bind caches to these as they are added, so restoring takes them off and puts them on again. */
export const RENEWED = ['Rigged', 'Deformed']

/** These keep caches by `added` and `removed`, as do all that prepare drawing, so they hear what restoring changed. */
export const CACHING_SYSTEMS = ['animate', 'sound']

/** What the engine changes once a frame or as things load, and the world hash leaves out: these fields, or all. */
export const UNHASHED = /* @__PURE__ */ new Map<string, readonly string[] | 'all'>([
  ['Animator', ['time', 'ended', 'fadingClip', 'fadingTime', 'fadingSpeed', 'fadingLoop', 'fadeLeft', 'fadeLength']],
  ['Emitter', ['time', 'burst', 'seed']],
  ['FlyController', 'all'],
  ['FollowController', 'all'],
  ['InSector', 'all'],
  ['Interpolated', 'all'],
  ['Mesh', ['geometry']],
  ['OrbitController', 'all'],
  ['SoundSource', ['playing']],
  ['Track', ['time']],
])

/** With one of these, an entity's Transform is written once a frame. */
export const POSED_BY_FRAME = ['Attachment', 'FlyController', 'FollowController', 'OrbitController', 'Track']
