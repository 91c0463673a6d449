// How electron-builder wraps what Forge has packaged.
import { join } from 'node:path';
import type { CliOptions, Configuration } from 'electron-builder';
import { appId, projectType } from '../../electron/shell/identity.ts';
import { root } from '../run-script.ts';

const { extension: ext, description, mimeType, progId: name } = projectType;

export const installers: Configuration = {
  appId,
  // biome-ignore lint/suspicious/noTemplateCurlyInString: electron-builder fills these in.
  artifactName: '${productName}-${version}-${os}-${arch}.${ext}',
  directories: { buildResources: 'resources/icons' },
  // A Debian package must name one.
  extraMetadata: { homepage: process.env.FIELDWRIGHT_HOMEPAGE || 'file:///opt/Fieldwright' },
  fileAssociations: [{ ext, name, description, mimeType, icon: 'icon.ico' }],
  publish: null,
  linux: {
    target: ['deb', 'AppImage'],
    executableName: 'fieldwright',
    icon: 'resources/icons',
    category: 'Science;Engineering;Electronics',
    synopsis: 'Electromagnetic CAD',
    maintainer: 'The Fieldwright contributors',
    syncDesktopName: true,
  },
  mac: { target: ['dmg'], icon: 'resources/icons/icon.icns' },
  win: { target: ['nsis'], icon: 'resources/icons/icon.ico' },
  // electron-builder registers a file type only for the whole machine.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
};

/** As `electron-builder --prepackaged`, for this system. `out` is Forge's folder. */
export function installerOptions(out = join(root, 'out')): CliOptions {
  const folder = join(out, `Fieldwright-${process.platform}-${process.arch}`);
  return {
    projectDir: root,
    prepackaged: process.platform === 'darwin' ? join(folder, 'Fieldwright.app') : folder,
    [process.arch]: true,
    publish: 'never',
    // It adds to what it is given.
    config: structuredClone({
      ...installers,
      directories: { ...installers.directories, output: join(out, 'installers') },
    }),
  };
}
