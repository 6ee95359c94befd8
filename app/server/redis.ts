import { setTimeout } from 'node:timers/promises'
import type { MatchMakerDriver, Presence } from '@colyseus/core'
import { ColonnadeError, messageOf } from '../../ecs/errors.ts'
import type { Log } from '../../ecs/log.ts'

export interface SharedState {
  readonly presence: Presence
  readonly driver: MatchMakerDriver
  /** At once, whether or not Redis answers. */
  disconnect(): void
}

const CONNECT_MILLISECONDS = 5000
/** Colyseus leaves these unawaited, so one that failed would end the process. */
const UNAWAITED = ['subscribe', 'unsubscribe', 'publish', 'hset', 'hdel', 'quit']

/** What we use of ioredis' clients, which Colyseus keeps to itself. */
interface RedisClient {
  connect(): Promise<void>
  disconnect(): void
  on(event: 'error', listener: (error: Error) => void): unknown
}

/** Connects, or throws. The address may hold a password, so messages name only its host. */
export async function connectRedis(address: string, log: Log): Promise<SharedState> {
  const url = URL.canParse(address) ? new URL(address) : null
  if (!url || !/^rediss?:$/.test(url.protocol) || url.hostname === '') {
    throw new ColonnadeError('INVALID_ARGUMENT', '"redis" must be an address such as redis://127.0.0.1:6379.')
  }
  const [{ RedisPresence }, { RedisDriver }] = await loadPackages()
  const options = {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 6379),
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || undefined,
    db: Number(url.pathname.slice(1)),
    tls: url.protocol === 'rediss:' ? {} : undefined,
    lazyConnect: true,
    connectTimeout: CONNECT_MILLISECONDS,
    // Commands wait for a Redis that is down, so that its list of rooms misses no change.
    maxRetriesPerRequest: null,
  }
  const presence = new RedisPresence(options)
  const driver = new RedisDriver(options)
  const clients: RedisClient[] = [
    Reflect.get(presence, 'pub'),
    Reflect.get(presence, 'sub'),
    Reflect.get(driver, '_client'),
  ]
  let latest = ''
  let isRunning = false
  function report(error: unknown): void {
    latest = messageOf(error)
    if (isRunning) log.warnOnce(`Redis at ${url?.host} failed, and nobody can join until it is back: ${latest}`)
  }
  function disconnect(): void {
    isRunning = false
    for (const client of clients) client.disconnect()
  }
  for (const client of clients) {
    client.on('error', report)
    catchFailures(client, UNAWAITED, report)
  }
  catchFailures(presence, ['hincrbyex'], report)
  // Colyseus clears a dead process' rooms only if this finds it still listed, which a failed room creation undoes.
  const unlist = presence.hdel.bind(presence)
  presence.hdel = (key, field) => unlist(key, field).then(() => true)

  try {
    const silence = setTimeout(CONNECT_MILLISECONDS, new Error('It does not answer.'), { ref: false })
    await Promise.race([
      Promise.all(clients.map((client) => client.connect())),
      silence.then((error) => Promise.reject(error)),
    ])
  } catch (cause) {
    disconnect()
    const message = `Redis at ${url.host} cannot be used: ${latest || messageOf(cause)}`
    throw new ColonnadeError('SERVER_UNREACHABLE', message, { cause })
  }
  isRunning = true
  return { presence, driver, disconnect }
}

function catchFailures(target: object, methods: readonly string[], report: (error: unknown) => void): void {
  for (const name of methods) {
    const method = Reflect.get(target, name)
    Reflect.set(target, name, (...values: unknown[]) => method.apply(target, values).catch(report))
  }
}

async function loadPackages() {
  try {
    return await Promise.all([import('@colyseus/redis-presence'), import('@colyseus/redis-driver')])
  } catch (cause) {
    const remedy = 'npm install @colyseus/redis-presence@0.16 @colyseus/redis-driver@0.16'
    throw new ColonnadeError('MISSING_PACKAGE', `"redis" needs two more packages: ${remedy}`, { cause })
  }
}
