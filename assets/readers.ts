import { decodeText } from './files/text.ts'
import type { AssetReader } from './reader.ts'

const startsWith = (bytes: Uint8Array, magic: string, at = 0) =>
  Array.from(magic).every((char, index) => bytes[at + index] === char.charCodeAt(0))
const opening = (bytes: Uint8Array) => new TextDecoder().decode(bytes.subarray(0, 1024))

// The engine's own readers. Each one's code is loaded when it is first needed.

export const MODEL_READERS: readonly AssetReader[] = [
  {
    extensions: ['gltf', 'glb'],
    recognizes: (bytes) => startsWith(bytes, 'glTF') || /^\s*\{.*"(asset|accessors)"/s.test(opening(bytes)),
    read: async (file) => (await import('./gltf/read-gltf.ts')).readGltf(file),
  },
  {
    extensions: ['obj'],
    recognizes: (bytes) => /^(v\s+[-+.\d]|mtllib\s)/m.test(opening(bytes)),
    read: async (file) => (await import('./obj/read-obj.ts')).readObj(file),
  },
  {
    extensions: ['dae'],
    recognizes: (bytes) => opening(bytes).includes('<COLLADA'),
    read: async (file) => (await import('./collada/read-collada.ts')).readCollada(file),
  },
]

export const BROWSER_IMAGE_READER: AssetReader = {
  extensions: ['png', 'jpg', 'jpeg', 'webp', 'gif', 'bmp', 'avif', 'svg'],
  recognizes: (bytes) =>
    ['\x89PNG', '\xff\xd8\xff', 'GIF8', 'BM'].some((magic) => startsWith(bytes, magic)) ||
    startsWith(bytes, 'WEBP', 8) ||
    startsWith(bytes, 'ftypavi', 4),
  read: async (file) => (await import('./images/read-image.ts')).readImage(file),
}

export const IMAGE_READERS: readonly AssetReader[] = [
  BROWSER_IMAGE_READER,
  {
    extensions: ['hdr'],
    recognizes: (bytes) => startsWith(bytes, '#?'),
    read: async (file) => (await import('./images/read-hdr.ts')).readHdr(file),
  },
  {
    extensions: ['ppm', 'pgm', 'pbm'],
    recognizes: (bytes) => /^P[1-6]\s/.test(opening(bytes)),
    read: async (file) => (await import('./images/read-ppm.ts')).readPpm(file),
  },
  {
    extensions: ['ktx2'],
    recognizes: (bytes) => startsWith(bytes, '\xabKTX 20'),
    read: async (file) => (await import('./images/read-ktx2.ts')).readKtx2(file),
  },
]

const SCENE_READERS: readonly AssetReader[] = [
  {
    extensions: ['scene.json', 'scene.jsonc'],
    read: async (file) => (await import('./scene/scene-file.ts')).readSceneFile(file),
  },
  {
    // They are mostly named just "world", and may begin with a long comment.
    extensions: [],
    recognizes: (bytes) => /^\s*(<.*)?<world[\s/>]/s.test(decodeText(bytes.subarray(0, 8192))),
    read: async (file) => (await import('./crystal-space/read-world.ts')).readWorld(file),
  },
  {
    extensions: ['any'],
    read: async (file) => (await import('./g3d/read-any-scene.ts')).readAnyScene(file),
  },
]

export const PROBE_READER: AssetReader = {
  extensions: ['probes'],
  recognizes: (bytes) => startsWith(bytes, 'CLPB'),
  read: async (file) => (await import('./probes/read-probes.ts')).readProbes(file),
}

export const BUILT_IN_READERS = /* @__PURE__ */ MODEL_READERS.concat(IMAGE_READERS, SCENE_READERS, PROBE_READER)
