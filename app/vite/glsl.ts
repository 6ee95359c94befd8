// The entry `colonnade/glsl`. An import or export at the top would make this a module, which cannot declare a pattern.

/** A shader file, loaded by `glslPlugin` from `colonnade/vite`. */
declare module '*.glsl' {
  const shader: import('../../render/preprocessor/shader.ts').Shader
  export default shader
}
