import type { MatchMakerDriver, Presence } from '@colyseus/core'
import { ColonnadeError, messageOf } from '../../ecs/errors.ts'
import type { Log } from '../../ecs/log.ts'

export interface SharedState {
  readonly presence: Presence
  readonly driver: MatchMakerDriver
  /** Gives up on a Redis that does not answer. */
  abandon(): void
}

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
    connectTimeout: 5000,
    // Colyseus leaves some commands unawaited, and one that failed would end the process. They wait for Redis instead.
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
  let isStarted = false
  for (const client of clients) {
    client.on('error', (error) => {
      latest = error.message
      if (isStarted) log.warnOnce(`Redis at ${url.host} failed, and nobody can join until it is back: ${latest}`)
    })
  }
  function abandon(): void {
    for (const client of clients) client.disconnect()
  }
  try {
    await Promise.all(clients.map((client) => client.connect()))
  } catch (cause) {
    abandon()
    const message = `Redis at ${url.host} cannot be used: ${latest || messageOf(cause)}`
    throw new ColonnadeError('SERVER_UNREACHABLE', message, { cause })
  }
  isStarted = true
  return { presence, driver, abandon }
}

async function loadPackages() {
  try {
    return await Promise.all([import('@colyseus/redis-presence'), import('@colyseus/redis-driver')])
  } catch (cause) {
    const remedy = 'npm install @colyseus/redis-presence@0.16 @colyseus/redis-driver@0.16'
    throw new ColonnadeError('MISSING_PACKAGE', `"redis" needs two more packages: ${remedy}`, { cause })
  }
}
