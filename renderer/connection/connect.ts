import type { Host, HostEvents } from '../protocol/host.ts';
import { Link, socketPath } from '../protocol/link.ts';

/**
 * Connects to the host that served this page. `onLost` is called if the connection ends later; calls are rejected
 * from then on. The host keeps this window's work and jobs in its `session`, which a later connection can ask for.
 */
export function connectToHost(
  events: HostEvents,
  onLost: () => void,
  page = location.href,
  session = '',
): Promise<Host> {
  const socket = new WebSocket(new URL(`${socketPath}?session=${session}`, page.replace(/^http/, 'ws')));
  socket.binaryType = 'arraybuffer';
  const link = new Link((bytes) => socket.send(bytes));
  link.offer('events', events);
  socket.onmessage = ({ data }) => link.receive(new Uint8Array(data));

  return new Promise((resolve, reject) => {
    socket.onclose = () => reject(new Error('Fieldwright does not answer. Start it again, and open its new address.'));
    socket.onopen = () => {
      socket.onclose = () => {
        link.close();
        onLost();
      };
      resolve(link.use<Host>('host'));
    };
  });
}
