/// <reference path="../app/vite/glsl.ts" />

/** An AssemblyScript file, compiled by tools/kernel-plugin.ts to a WebAssembly module in hexadecimal. */
declare module '*.as.ts?kernel' {
  const hex: string
  export default hex
}
