/// <reference path="../app/vite/glsl.ts" />

/** An AssemblyScript file, compiled by tools/kernel-plugin.ts to a WebAssembly module, a character for each byte. */
declare module '*.as.ts?kernel' {
  const code: string
  export default code
}
