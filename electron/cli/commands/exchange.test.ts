import { expect, it } from 'vitest';
import { workplace } from '../cli.fixture.ts';

const bench = '# MHz Z RI R 50\n290 1.4 -0.4\n310 1.5 0.4\n';

it('keeps a measurement in a project, and reports and exports it with the runs', async () => {
  const { fieldwright, json, read, files } = workplace({ 'bench.s1p': bench, 'script.ts': 'let a = 1;' });
  expect((await fieldwright('run dipole.json --solver mom -o a.fwp -o a.vtm -o a.pattern.csv')).status).toBe(0);
  expect(read('a.vtm')).toContain('a-vtk/run-1-1.vtp');
  expect(read('a.pattern.csv')).toMatch(/^run,solver,frequency_hz,theta_deg,phi_deg,gain_dbi/);
  await fieldwright('convert bench.s1p a.fwp');

  const { runs } = await json(
    'show a.fwp --runs bench.s1p,1 -o a.html -o a.pdf -o a.ts --touchstone Z --sections summary',
  );
  expect(runs).toMatchObject([
    { solver: 'touchstone', name: 'bench.s1p', stale: false },
    { solver: 'mom', stale: false },
  ]);
  expect(read('a.html').match(/<h2>\w+/g)).toEqual(['<h2>Summary']);
  expect(read('a.html')).toContain('MoM − bench.s1p');
  expect(read('a.pdf')).toMatch(/^%PDF-.*\/FontFile2/s);
  expect(read('a-touchstone.ts')).toMatch(/\n290000000 +7\.00000000000e\+1 +-2\.00000000000e\+1\n/);
  expect(files()).toContain('a-mom.ts');

  expect((await fieldwright('convert bench.s1p script.ts')).status).toBe(2);
  expect(read('script.ts')).toBe('let a = 1;');
});
