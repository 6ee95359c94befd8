import { type App, definePlugin } from 'colonnade'
import { type Connection, connect, type Ending, Replicated } from 'colonnade/net'
import { createDisplay, element } from '../../shared/display.ts'
import { shell } from '../../shared/shell/plugin.ts'
import { Orders } from '../../shared/shell/round.ts'
import { tap } from '../../shared/tap.ts'
import { rules } from '../rules/plugin.ts'
import { Impact, protocol } from '../shared/protocol.ts'

const ENDINGS: Partial<Record<Ending['reason'], string>> = {
  refused: 'Could not join',
  closed: 'The server has stopped',
  kicked: 'The server sent you off',
  lost: 'The connection was lost',
}

/** The one address that the page tries, and only when asked to. A static site has none. */
function serverAddress(): string | null {
  const port = import.meta.env.VITE_ARENA_PORT
  return new URLSearchParams(location.search).get('server') ?? (port ? `ws://${location.hostname}:${port}` : null)
}

/** Decides who runs the rules: a server while there is a connection, and otherwise this page. */
export const session = definePlugin({
  name: 'session',
  requires: [shell, rules],
  start(app) {
    const { events, systems, world } = app
    const show = createDisplay()
    const nameField = element('name') as HTMLInputElement
    const url = serverAddress()
    let connection: Connection | null = null
    let isPractice = false

    function clearArena(): void {
      for (const e of world.query(Replicated)) world.despawn(e)
    }

    function join(url: string): void {
      clearArena()
      systems.disable('rules')
      try {
        connection = connect(app, { protocol, url, name: nameField.value })
      } catch (error) {
        // The name or the address is no good. Whatever fails later is told by `net.state`.
        end({ reason: 'refused', message: (error as Error).message })
      }
    }

    function end({ reason, message }: Ending): void {
      connection = null
      systems.enable('rules')
      // The player's own choice needs no telling.
      if (reason === 'left') return
      show('reason', reason)
      show('ending', ENDINGS[reason] ?? 'The connection has ended')
      show('message', message)
      events.notify('game.lost', { score: 0 })
    }

    events.on('menu.choose', ({ choice }) => {
      if (choice === 'start' || choice === 'practise') isPractice = choice === 'practise'
      if (choice === 'practise') world.resource(Orders).next = 'game.start'
    })
    events.on('game.start', () => {
      if (url !== null && !isPractice) return join(url)
      clearArena()
      app.service(rules).enter(nameField.value)
    })
    events.on('game.quit', () => (isPractice ? clearArena() : void connection?.disconnect({ flush: false })))
    events.on('net.state', ({ connection: { ending }, state }) => {
      if (state === 'disconnected' && ending) end(ending)
    })
    events.on(Impact.event, ({ data }) => events.notify('arena.impact', data))

    app.addSystem({
      name: 'session',
      phase: 'input',
      after: ['screens'],
      run({ time }) {
        // Others play on, so the shell's pause is only a menu.
        time.paused = false
        show('link', connection?.state ?? 'none')
        if (connection && time.frame % 20 === 0) show('latency', Math.round(connection.latency * 1000))
      },
    })
    show('server', url ?? '')
    setUpMenus(app, url !== null, nameField)
  },
})

function setUpMenus(app: App, hasServer: boolean, nameField: HTMLInputElement): void {
  const { menus } = app.service(shell)
  menus.title = hasServer ? ['start', 'practise'] : ['practise']
  menus.paused = ['resume', 'quit']
  menus.lost = ['restart', 'practise', 'quit']
  // What is typed in a field does not reach the game.
  nameField.addEventListener('keydown', ({ key }) => key === 'Enter' && tap(app.input, 'confirm'))
}
