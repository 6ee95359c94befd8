import { createAssets, fileOf } from '../support.ts'

/** Runs an importer on the first of these files, with the others at hand. */
export async function importWith(importer, files) {
  const { assets, logged } = createAssets()
  const { names } = assets.mount(Object.entries(files).map(([name, content]) => fileOf(name, content)))
  assets.addReader({ extensions: ['any'], recognizes: () => true, read: importer })
  const data = await assets.load(names[0])
  return { data, warnings: logged.map(({ message }) => message.replace(/^".*?": /, '')) }
}

export function allEntities({ entities, children = entities ?? [] }) {
  return children.flatMap((child) => [child, ...allEntities(child)])
}

export function componentsOf(data, name) {
  return allEntities(data).find((entity) => entity.name === name).components
}

/** The ways in which an editor may save the same text. */
export function respellings(text) {
  return [`\ufeff${text}`, text.replaceAll('\n', '\r\n'), new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'))]
}

export const rounded = (values) => Array.from(values, (value: number) => Math.round(value * 1e4) / 1e4 + 0)
