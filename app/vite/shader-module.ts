export interface ShaderFile {
  readonly name: string
  readonly text: string
  /** The paths in its `#include "…"` lines. */
  readonly includes: readonly string[]
}

// Importers hold the first object that the module made, so each later run of it updates that one. Vite also
// runs again modules that were not edited, and those should not cause a compile.
const ACCEPT_EDITS = `if (import.meta.hot?.data) {
  const held = import.meta.hot.data.shader
  if (held) shader = Object.assign(held, shader, { version: held.version + Number(held.text !== shader.text) })
  import.meta.hot.data.shader = shader
  import.meta.hot.accept()
}`

/** The JavaScript of a module whose default export is the file as a `Shader`. */
export function shaderModule({ name, text, includes }: ShaderFile, acceptsEdits: boolean): string {
  const quote = JSON.stringify
  // Getters, because in a cycle of includes one module runs before the one that it imports.
  const getters = includes.map((path, index) => `get ${quote(path)}() { return file${index} }`)
  return [
    ...includes.map((path, index) => `import file${index} from ${quote(specifierOf(path))}`),
    `let shader = { name: ${quote(name)}, text: ${quote(text)}, includes: { ${getters.join(', ')} }, version: 0 }`,
    acceptsEdits ? ACCEPT_EDITS : '',
    'export default shader',
  ].join('\n')
}

/** To JavaScript, a path that starts with no dot names a package. */
export function specifierOf(path: string): string {
  return /^\.\.?\//.test(path) ? path : `./${path}`
}
