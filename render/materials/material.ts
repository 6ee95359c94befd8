import { checkOptions } from '../../ecs/errors.ts'
import type { MaterialOptions, MaterialValues } from './options.ts'
import { createPipeline, MAPS, PIPELINE_NAMES, type Pipeline, readMap } from './pipeline.ts'
import { createRow, VALUE_NAMES, writeTransform, writeValues } from './row.ts'

/** How a surface looks. Any number of entities and worlds can share one. */
export class Material {
  /** @internal */
  readonly pipeline: Pipeline
  /** @internal */
  readonly row = createRow()
  /** @internal What it was given, so that it can be written down. */
  readonly options: MaterialOptions
  /** @internal Goes up whenever the row changes. */
  version = 1
  /** For each map, whether it follows `uvTransform`. */
  private readonly sharesTransform: readonly boolean[]

  /** @internal */
  constructor(pipeline: Pipeline, options: MaterialOptions) {
    this.pipeline = pipeline
    this.options = { ...options }
    this.sharesTransform = MAPS.map((name, map) => {
      const own = readMap(name, options[name])?.transform
      writeTransform(this.row, map, own ?? options.uvTransform ?? {})
      return !own
    })
    writeValues(this.row, options)
  }

  /** Changes values for every entity that uses the material. */
  set(values: MaterialValues): void {
    const row = this.row.slice()
    this.write(row, values)
    this.row.set(row)
    Object.assign(this.options, values)
    this.version++
  }

  /** @internal */
  protected write(row: Float32Array, values: MaterialValues): void {
    checkOptions('material.set', values, VALUE_NAMES)
    writeValues(row, values)
    this.sharesTransform.forEach((shares, map) => {
      if (shares && values.uvTransform !== undefined) writeTransform(row, map, values.uvTransform)
    })
  }
}

export function checkMaterialOptions(options: object, more: readonly string[] = []): void {
  checkOptions('A material', options, [...VALUE_NAMES, ...PIPELINE_NAMES, ...more])
}

/** A surface that lights shade, by glTF's metallic-roughness model. */
export function standardMaterial(options: MaterialOptions = {}): Material {
  checkMaterialOptions(options)
  return new Material(createPipeline(true, options), options)
}

/** A surface that shows its colour whatever the light. */
export function unlitMaterial(options: MaterialOptions = {}): Material {
  checkMaterialOptions(options)
  return new Material(createPipeline(false, options), options)
}
