// `npm run icons`: renders resources/icons/icon.svg into the files beside it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import png2icons from 'png2icons';
import sharp from 'sharp';
import { iconsFolder } from '../../electron/host/system/installation.ts';

const rendered = (size: number) =>
  sharp(join(iconsFolder, 'icon.svg')).resize(size, size).png({ compressionLevel: 9 }).toBuffer();

// electron-builder takes a Linux icon's size from its name.
for (const size of [16, 32, 48, 64, 128, 256, 512]) {
  writeFileSync(join(iconsFolder, `${size}x${size}.png`), await rendered(size));
}
const largest = await rendered(1024);
const containers = {
  // Windows wants bitmaps for the small sizes of an executable's icon.
  'icon.ico': png2icons.createICO(largest, png2icons.BICUBIC, 0, false, true),
  'icon.icns': png2icons.createICNS(largest, png2icons.BICUBIC, 0),
};
for (const [name, bytes] of Object.entries(containers)) {
  if (!bytes) throw new Error(`${name} could not be made.`);
  writeFileSync(join(iconsFolder, name), bytes);
}
