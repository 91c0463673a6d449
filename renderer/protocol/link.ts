// Calls in both directions over one WebSocket. The window and the host each hold one end.
// The ordinary build of cbor-x tries `eval`, which the content security policy reports.
import { Encoder } from 'cbor-x/index-no-eval';
import { type Endpoint, expose, wrap } from 'comlink';
import { PendingCalls } from '../../solver/runtime/pending-calls.ts';
import { LongTexts } from './long-texts.ts';

/** Below the window's own address. */
export const socketPath = 'socket';

/** Calls to the host and their answers, or the host's events and theirs. */
type Channel = 'host' | 'events';

interface ComlinkMessage {
  type?: string;
  path?: string[];
}

type Receiver = (message: ComlinkMessage) => void;
type Methods = Record<string, (...args: unknown[]) => Promise<unknown>>;

const cbor = new Encoder({ useRecords: false, mapsAsObjects: true, variableMapSize: true, tagUint8Array: true });

export class Link {
  readonly #send: (bytes: Uint8Array<ArrayBuffer>) => void;
  readonly #receivers = new Map<Channel, Receiver>();
  readonly #calls = new PendingCalls();
  readonly #sent = new LongTexts();
  readonly #received = new LongTexts();

  constructor(send: (bytes: Uint8Array<ArrayBuffer>) => void) {
    this.#send = send;
  }

  /** Throws on anything but a message from another `Link`. */
  receive(bytes: Uint8Array): void {
    const [channel, message] = cbor.decode(bytes);
    this.#receivers.get(channel)?.(this.#received.restore(message) as ComlinkMessage);
  }

  close(): void {
    this.#calls.fail(new Error('The connection between the window and Fieldwright was lost.'));
  }

  /** Lets the other end call the service's own methods. Comlink alone would let it reach any property. */
  offer(channel: Channel, service: object): void {
    const isOwnCall = ({ type, path }: ComlinkMessage) =>
      type === 'APPLY' && path?.length === 1 && Object.hasOwn(service, path[0]);
    expose(service, this.#endpoint(channel, isOwnCall));
  }

  /** The service that the other end offers. */
  use<Service>(channel: Channel): Service {
    const remote = wrap(this.#endpoint(channel, () => true)) as unknown as Methods;
    const method =
      (name: string) =>
      (...args: unknown[]) =>
        this.#calls.track(() => remote[name](...args));
    // With a `then`, it would be taken for a promise.
    const get = (_: object, name: string | symbol) =>
      typeof name === 'string' && name !== 'then' ? method(name) : undefined;
    return new Proxy({}, { get }) as Service;
  }

  #endpoint(channel: Channel, accepts: (message: ComlinkMessage) => boolean): Endpoint {
    return {
      postMessage: (message) =>
        this.#send(cbor.encode([channel, this.#sent.shorten(message)]) as Uint8Array<ArrayBuffer>),
      addEventListener: (_, listener) => {
        this.#receivers.set(channel, (data) => accepts(data) && (listener as (event: unknown) => void)({ data }));
      },
      removeEventListener: () => this.#receivers.delete(channel),
    };
  }
}
