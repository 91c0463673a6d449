// The order of the folders. A file imports only from its own folder and from those below it.

/**
 * For each folder that has subfolders, its tiers from the top down. `.` is the folder's own files, and folders joined by
 * `|` do not import each other. `*` stands for each subfolder that is not named.
 */
export const order: Readonly<Record<string, string>> = {
  '': '. > e2e > scripts > electron > renderer > solver',
  e2e: 'tutorials > .',
  scripts: 'trials > bench | install | layers | manual | packaging | releases | validation > .',

  'scripts/trials': '. > twins > families',

  electron: 'cli | shell > host',
  'electron/cli': '. > commands > printing > input > options | process',
  'electron/host': 'server > cluster > files > store > system',
  'electron/host/server': '. > recovery',
  'electron/host/files': '. > pdf',

  renderer:
    '. > panels > viewport | studies | script > results > commands > phantoms | files > fields | start > stage > ' +
    'movies | patterns | tools > view | dialogs > state > editing | connection | widgets | styles > protocol > report',
  'renderer/report': 'html > topics > sar > results > plots > charts',

  solver:
    '. > jobs > study > methods > script | formats > post > results | templates > model > linalg | geometry > runtime > base',
  'solver/methods': '. > * > fdtd | mom',
  'solver/methods/fdtd':
    '. > stepping > simulation > plan > outputs | far-field > ports > sources > monitors > wires > circuits > media > ' +
    'symmetry > mesh | engine > signals > grid > settings',
  'solver/methods/fdtd/media': 'interfaces > . > statics > mixing',
  'solver/methods/fdtd/engine': '. > kernels',
  'solver/methods/mom':
    '. > optics > surface | thin-walls | wire-solver > surface-mesh | outputs > plan > ground | feed > wires > integrals | settings',
  'solver/methods/mom/surface': '. > matrix > basis',
  'solver/methods/mom/surface/matrix': '. > kernels',
  'solver/methods/mom/surface-mesh': '. > decimation | sampling',
  'solver/methods/mom/wires': 'proximity > . > kernels',
  'solver/formats': '. > nec-export | mmana | touchstone > nec',
  'solver/post': '. > sar',
  'solver/results': 'checkpoint > .',
  'solver/model': 'resolve > kinds > fields > structure | readers > materials | shapes > scene > design',
  'solver/model/resolve': '. > phantoms',
  'solver/model/kinds': '. > ports',
  'solver/model/readers': 'mesh | voxels > .',
  'solver/linalg': '. > kernels',
};
