import { expect, it, onTestFinished, vi } from 'vitest';
import { simplificationAt } from '../../../solver/base/diagnostic.ts';
import { Output } from './output.ts';

it("prints a diagnostic's places in the design's unit, and lists them in metres", () => {
  const [error, log] = ['error', 'log'].map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  onTestFinished(() => void vi.restoreAllMocks());
  const places = [1, 2, 3, 4, 5].map((i) => ({
    min: [0.0254 * i, 1e-19, 0],
    max: [0.0254 * i, 0, i > 1 ? 0 : 0.0127],
  }));
  const output = new Output(true);
  output.tell([simplificationAt('objects[0]', 'Five holes are closed.', places)], { unit: 'in' });
  output.finish();
  expect(error.mock.calls[0][0].split('\n')[1]).toBe(
    '  At (1, 0, 0) to (1, 0, 0.5) in; (2, 0, 0) in; (3, 0, 0) in; (4, 0, 0) in; and 1 more.',
  );
  expect(JSON.parse(log.mock.calls[0][0]).diagnostics).toMatchObject([{ places, isSimplification: true }]);
});
