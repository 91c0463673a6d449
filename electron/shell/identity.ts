// How the desktop knows Fieldwright and its files. The shell, the package and the installers must agree.

export const appId = 'app.fieldwright.Fieldwright';

export const projectType = {
  extension: 'fwp',
  description: 'Fieldwright project',
  mimeType: 'application/x-fieldwright-project',
  /** macOS's uniform type identifier. */
  uti: 'app.fieldwright.project',
  /** Its key in the Windows registry. */
  progId: 'Fieldwright.Project',
} as const;
