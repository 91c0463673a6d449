// The connection to the host. The project lives in the window, so losing the host loses nothing.
import { create } from 'zustand';
import { connectToHost } from '../connection/connect.ts';
import type { Host, HostEvents, Startup } from '../protocol/host.ts';

interface HostLink {
  status: 'connecting' | 'connected' | 'lost';
  startup?: Startup;
}

export const useHostLink = create<HostLink>(() => ({ status: 'connecting' }));

let host: Host | undefined;

export async function linkHost(events: HostEvents, session: string): Promise<void> {
  const onLost = () => useHostLink.setState({ status: 'lost' });
  useHostLink.setState({ status: 'connecting' });
  try {
    host = await connectToHost(events, onLost, location.href, session);
    useHostLink.setState({ status: 'connected', startup: await host.startup() });
  } catch {
    onLost();
  }
}

/** The host's answer, or undefined where it is gone, which the window's banner reports. */
export async function askHost<T>(call: (host: Host) => Promise<T>): Promise<T | undefined> {
  if (!host || useHostLink.getState().status !== 'connected') return undefined;
  try {
    return await call(host);
  } catch (error) {
    if (useHostLink.getState().status === 'connected') throw error;
    return undefined;
  }
}
