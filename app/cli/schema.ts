import { writeFile } from 'node:fs/promises'
import { sceneSchema } from '../../assets/scene/json-schema.ts'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { Command } from './command.ts'

export const schema: Command = {
  name: 'schema',
  summary: 'Write the JSON Schema of scene files to FILE, for editors',
  options: {},
  async run({ file }) {
    // Other commands read their FILE, so a scene could easily be given here and lost.
    if (!/schema\.json$/i.test(file))
      throw new ColonnadeError('INVALID_ARGUMENT', `The name must end in "schema.json"; got ${show(file)}.`)
    await writeFile(file, `${JSON.stringify(await sceneSchema(), null, 2)}\n`)
    return [`Wrote ${file}`]
  },
}
