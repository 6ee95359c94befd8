import { type AnyComponent, checkComponent } from '../../ecs/component.ts'
import { checkList } from '../../ecs/errors.ts'
import type { FieldType, FieldTypeName } from '../../ecs/schema.ts'
import { PHYSICAL_NAMES } from '../../render/materials/physical-options.ts'
import { PIPELINE_NAMES } from '../../render/materials/pipeline.ts'
import { VALUE_NAMES } from '../../render/materials/row.ts'
import { IMAGE_OPTIONS } from '../manifest.ts'
import { GEOMETRY_MAKERS, MATERIAL_MAKERS } from '../values/makers.ts'
import { builtInNames, loadFeatures } from './built-ins.ts'

type JsonSchema = Record<string, unknown>

/** A JSON Schema (draft 7) of scene files, for editors: the engine's components, and those of yours that you list. */
export async function sceneSchema(components: readonly AnyComponent[] = []): Promise<Record<string, unknown>> {
  checkList('sceneSchema: the components', components)
  components.forEach(checkComponent)
  const builtIn = (await loadFeatures(new Set(builtInNames()))).flatMap((feature) => feature.components)
  const name = { type: 'string', minLength: 1 }
  const entity = { $ref: '#/definitions/entity' }
  const urls = { anyOf: [name, { ...listOf(name), minItems: 6, maxItems: 6 }] }
  const typed = (makers: object) => ({
    type: 'object',
    required: ['type'],
    properties: { type: { enum: Object.keys(makers) } },
  })
  const surface = {
    if: { properties: { type: { enum: ['standard', 'unlit'] } } },
    then: objectOf(anything(['type', ...VALUE_NAMES, ...PIPELINE_NAMES])),
    else: {
      if: { properties: { type: { const: 'physical' } } },
      then: objectOf(anything(['type', ...VALUE_NAMES, ...PIPELINE_NAMES, ...PHYSICAL_NAMES])),
    },
  }
  const step = { type: 'object', required: ['do'], properties: { do: name, at: { type: 'number', minimum: 0 } } }
  const part = { name, id: name, components: { $ref: '#/definitions/components' }, children: listOf(entity) }
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Colonnade scene file',
    allowComments: true,
    allowTrailingCommas: true,
    ...objectOf({
      $schema: name,
      version: { const: 1 },
      include: listOf(name),
      assets: namesOf({ anyOf: [urls, { ...objectOf({ url: urls, ...anything(IMAGE_OPTIONS) }), required: ['url'] }] }),
      geometries: namesOf(typed(GEOMETRY_MAKERS)),
      materials: namesOf({ ...typed(MATERIAL_MAKERS), ...surface }),
      noise: namesOf({ type: 'object', required: ['type'] }),
      tracks: namesOf({ type: 'object', required: ['type'] }),
      values: namesOf({ type: ['object', 'array'] }),
      prefabs: namesOf(entity),
      sequences: namesOf(listOf(step)),
      start: listOf(name),
      variables: { type: 'object' },
      collections: namesOf({ anyOf: [name, objectOf({ entities: listOf(entity) })] }),
      entities: listOf(entity),
    }),
    definitions: {
      entity: objectOf({ ...part, prefab: name, parts: namesOf(orNull(objectOf(part))) }),
      components: objectOf({
        // It belongs to scenes, which know of this folder but are not known to it.
        Persistent: orNull(objectOf({})),
        ...Object.fromEntries([...builtIn, ...components].map((each) => [each.name, componentSchema(each)])),
      }),
    },
  }
}

function componentSchema({ schema, layout }: AnyComponent): JsonSchema {
  const fields = [...layout.fields].map(([key, { initial }]) => {
    const isJson = typeof initial !== 'object' || (typeof schema[key] === 'string' && Array.isArray(initial))
    return [key, { ...fieldSchema(schema[key]), ...(isJson && { default: initial }) }]
  })
  return orNull(objectOf(Object.fromEntries(fields)))
}

function fieldSchema(type: FieldType): JsonSchema {
  if (typeof type === 'object' && 'accepts' in type)
    return {
      type: ['string', 'object', 'array', 'null'],
      description: `The name or the recipe of ${type.description}.`,
    }
  if (typeof type === 'object') return { enum: type }
  const whole = (minimum: number, count: number) => ({ type: 'integer', minimum, maximum: minimum + count - 1 })
  const numbers = (minItems: number, maxItems = minItems) => ({ ...listOf({ type: 'number' }), minItems, maxItems })
  const schemas: Record<FieldTypeName, JsonSchema> = {
    f32: { type: 'number' },
    f64: { type: 'number' },
    i8: whole(-(2 ** 7), 2 ** 8),
    i16: whole(-(2 ** 15), 2 ** 16),
    i32: whole(-(2 ** 31), 2 ** 32),
    u8: whole(0, 2 ** 8),
    u16: whole(0, 2 ** 16),
    u32: whole(0, 2 ** 32),
    bool: { type: 'boolean' },
    vec2: numbers(2),
    vec3: numbers(3),
    vec4: numbers(4),
    quat: numbers(4),
    color: { anyOf: [{ type: 'string', pattern: '^#([0-9a-fA-F]{3,4}|([0-9a-fA-F]{2}){3,4})$' }, numbers(3, 4)] },
    entity: { type: ['string', 'null'], description: 'The name or the id of an entity.' },
    string: { type: 'string' },
  }
  return schemas[type]
}

function objectOf(properties: Record<string, JsonSchema>): JsonSchema {
  return { type: 'object', properties, additionalProperties: false }
}

function namesOf(each: JsonSchema): JsonSchema {
  return { type: 'object', additionalProperties: each }
}

function listOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items }
}

function orNull(object: JsonSchema): JsonSchema {
  return { ...object, type: ['object', 'null'] }
}

function anything(keys: readonly string[]): Record<string, JsonSchema> {
  return Object.fromEntries(keys.map((key) => [key, {}]))
}
