// Where Fieldwright keeps things for the user, by each system's custom. FIELDWRIGHT_CONFIG replaces both folders.
import { homedir } from 'node:os';
import { join } from 'node:path';

function userFolder(windows: [variable: string, usual: string], others: [variable: string, usual: string]): string {
  const { env, platform } = process;
  if (env.FIELDWRIGHT_CONFIG) return env.FIELDWRIGHT_CONFIG;
  if (platform === 'win32') return join(env[windows[0]] || join(homedir(), 'AppData', windows[1]), 'Fieldwright');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Fieldwright');
  return join(env[others[0]] || join(homedir(), others[1]), 'fieldwright');
}

export const configurationFolder = (): string => userFolder(['APPDATA', 'Roaming'], ['XDG_CONFIG_HOME', '.config']);

/** For unsaved work and checkpoints, which are too large to roam with the settings. */
export const stateFolder = (): string => userFolder(['LOCALAPPDATA', 'Local'], ['XDG_STATE_HOME', '.local/state']);
