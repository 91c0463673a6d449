import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { iconsFolder } from '../../electron/host/system/installation.ts';
import { installerOptions } from './installers.ts';

test("electron-builder's own schema takes the configuration, and would refuse a wrong one", async () => {
  const { validateConfiguration } = createRequire(import.meta.url)('app-builder-lib/out/util/config/config.js');
  const validate = (config) => validateConfiguration(config, { isEnabled: false });
  const { config } = installerOptions();
  await validate(config);
  await expect(validate({ ...config, nsis: { perMachin: true } })).rejects.toThrow('configuration.nsis');
});

test('the icons have the sizes that Windows and macOS ask for', () => {
  const ico = readFileSync(join(iconsFolder, 'icon.ico'));
  const widths = Array.from({ length: ico.readUInt16LE(4) }, (_, i) => ico[6 + 16 * i] || 256);
  expect(widths).toEqual(expect.arrayContaining([16, 32, 48, 256]));
  const icns = readFileSync(join(iconsFolder, 'icon.icns'));
  const types = [];
  for (let at = 8; at < icns.length; at += icns.readUInt32BE(at + 4)) types.push(icns.toString('latin1', at, at + 4));
  // 128, 256, 512 and 1024 pixels.
  expect(types).toEqual(expect.arrayContaining(['ic07', 'ic08', 'ic09', 'ic10']));
});
