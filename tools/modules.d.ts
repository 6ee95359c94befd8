/// <reference path="../app/vite/glsl.ts" />

/** An AssemblyScript file, compiled by tools/kernel-plugin.ts to a WebAssembly module in base64. */
declare module '*.as.ts?kernel' {
  const base64: string
  export default base64
}
