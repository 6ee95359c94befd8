/// <reference path="../app/vite/glsl.ts" />

/** An AssemblyScript file, compiled by tools/kernel-plugin.ts to a WebAssembly module in hexadecimal. */
declare module '*.as.ts?kernel' {
  const hex: string
  export default hex
}

/** An Emscripten build from npm, made self-contained by tools/decoder-plugin.ts. Its Wasm is in hexadecimal. */
declare module 'virtual:decoder/*' {
  export function factory(settings: object): Promise<object>
  export const wasm: string
}
