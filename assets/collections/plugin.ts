import { checkName } from '../../ecs/errors.ts'
import type { Plugin } from '../../ecs/plugin.ts'
import { sequencesPlugin } from '../../systems/sequence/plugin.ts'
import { isParam } from '../../systems/sequence/reader.ts'
import { defineStep, type StepDefinition } from '../../systems/sequence/step-definition.ts'
import type { StepKinds } from '../../systems/sequence/steps.ts'
import { assetsService } from '../service.ts'
import { Collections } from './collections.ts'
import { Collection, InCollection } from './components.ts'
import type { Host } from './stay.ts'

declare module '../../systems/sequence/steps.ts' {
  interface StepKinds {
    /** Starts to load a collection, and does not wait for it. */
    load: { collection: string | Param }
    /** Starts to unload one, likewise. */
    unload: { collection: string | Param }
  }
}

/** Offers `Collections`, and teaches sequences the steps `load` and `unload`. */
export const collectionsPlugin: Plugin<Collections, Host> = {
  name: 'collections',
  requires: [assetsService, sequencesPlugin],
  start(app) {
    const { world } = app
    const collections = new Collections(app)
    world.register(Collection, InCollection)
    const load = collectionStep((name) => collections.entry(name).loadUnwatched())
    const unload = collectionStep((name) => void collections.entry(name).unload())
    defineStep(world, 'load', load)
    defineStep(world, 'unload', unload)
    // First, so that the sequences of a collection that went with its scene take no further step.
    app.addSystem({ name: 'collections', phase: 'update', before: ['sequences'], run: () => collections.update() })
    return collections
  },
  stop: (collections) => collections.dispose(),
}

/**
 * Moves collections and `sequencesPlugin` into the fixed step, and with them the sequences of scene files. Their doors
 * and timers then keep pace with physics and the game's rules at any frame rate.
 */
export const fixedCollectionsPlugin: Plugin<void, Host> = {
  name: 'fixed-collections',
  requires: [collectionsPlugin],
  start(app) {
    const collections = app.service(collectionsPlugin)
    const sequences = app.service(sequencesPlugin)
    app.systems.remove('collections')
    app.systems.remove('sequences')
    app.addSystem({ name: 'collections', phase: 'fixedUpdate', run: () => collections.update() })
    app.addSystem({ name: 'sequences', phase: 'fixedUpdate', run: ({ time }) => sequences.update(time.delta) })
  },
}

function collectionStep(act: (name: string) => void): StepDefinition<StepKinds['load']> {
  return {
    keys: ['collection'],
    prepare({ collection }, read) {
      if (!isParam(collection)) checkName('"collection"', collection)
      const name = read.value(collection)
      return (context) => act(name(context))
    },
  }
}
