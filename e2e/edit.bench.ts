// `npm run bench -- edit`: the time from the key that commits an edit to the end of the frame that shows it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from './window.fixture.ts';

const targetMs = 50;
const edits = 11;

const wire = (i) => {
  const [x, y] = [20 * (i % 50), 20 * Math.floor(i / 50)];
  return { type: 'wire', name: `w${i}`, material: 'pec', radius: 0.5, points: [-50, 50].map((z) => [x, y, z]) };
};

/** A torus of 200,000 triangles, as OBJ. */
function torus() {
  const [around, across] = [500, 200];
  const lines = [];
  const at = (i, j) => (i % around) * across + (j % across) + 1;
  for (let i = 0; i < around * across; i++) {
    const [u, v] = [(2 * Math.PI * Math.floor(i / across)) / around, (2 * Math.PI * i) / across];
    const radius = 200 + 40 * Math.cos(v);
    lines.push(
      `v ${[radius * Math.cos(u), radius * Math.sin(u), 40 * Math.sin(v)].map((x) => x.toFixed(4)).join(' ')}`,
    );
  }
  for (let n = 0; n < around * across; n++) {
    const [i, j] = [Math.floor(n / across), n % across];
    lines.push(`f ${at(i, j)} ${at(i + 1, j)} ${at(i + 1, j + 1)} ${at(i, j + 1)}`);
  }
  return Buffer.from(lines.join('\n')).toString('base64');
}

const designs = {
  '2,000 wires': () => ({ objects: Array.from({ length: 2000 }, (_, i) => wire(i)) }),
  'a wire beside 200,000 triangles': () => ({
    objects: [wire(0), { type: 'mesh', name: 'ring', material: 'ptfe', file: 'ring.obj' }],
    files: { 'ring.obj': torus() },
  }),
};

const ranked = (values) => values.toSorted((a, b) => a - b);

function figures(values) {
  const [min, median, max] = [0, edits >> 1, edits - 1].map((rank) => ranked(values)[rank].toFixed(0));
  return `${median} ms, from ${min} to ${max}`;
}

for (const [name, content] of Object.entries(designs)) {
  test(name, async ({ page, user, folder }) => {
    const path = join(folder, 'design.json');
    writeFileSync(path, JSON.stringify({ format: 1, name: 'Large', unit: 'mm', ...content() }));
    await user.withFile(path, () => user.button('Open').click());
    await user.item('Large').click();
    await user.command('w0');
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable');
    const busyMs = async () =>
      1000 *
      (await session.send('Performance.getMetrics')).metrics.find((metric) => metric.name === 'ThreadTime').value;
    const [times, work] = [[], []];
    for (let i = 0; i < edits; i++) {
      await user.field('Point 2 z').fill(`${60 + i}`);
      // So that the frames and estimates of the edit before are over.
      await page.waitForTimeout(1500);
      // This listener runs after the window's own, and so does its frame callback after the stage's.
      const probe = await page.evaluateHandle(() => ({
        time: new Promise((resolve) => {
          const onKey = ({ timeStamp }) => requestAnimationFrame(() => resolve(performance.now() - timeStamp));
          addEventListener('keydown', onKey, { once: true });
        }),
      }));
      const before = await busyMs();
      await page.keyboard.press('Enter');
      times.push(await probe.evaluate(({ time }) => time));
      work.push((await busyMs()) - before);
    }
    const verdict = ranked(times)[edits >> 1] < targetMs ? 'met' : 'missed';
    console.log(`\nedit: ${name}. Medians of ${edits}.`);
    console.log(`  Key to frame   ${figures(times)} (target ${targetMs} ms: ${verdict})`);
    console.log(`  Window's CPU   ${figures(work)}`);
  });
}
