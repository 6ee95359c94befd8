/// <reference path="../app/vite/glsl.ts" />

/** An AssemblyScript file, compiled by tools/kernel-plugin.ts to a WebAssembly module, a character for each byte. */
declare module '*.as.ts?kernel' {
  const code: string
  export default code
}

/** An Emscripten build from npm, made self-contained by tools/decoder-plugin.ts. Its Wasm is in hexadecimal. */
declare module 'virtual:decoder/*' {
  export function factory(settings: object): Promise<object>
  export const wasm: string
}
