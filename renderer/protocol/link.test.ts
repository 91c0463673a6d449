import { expect, test } from 'vitest';
import { Link } from './link.ts';

test('a long text crosses once in each direction, and arrives whole every time', async () => {
  let crossed = 0;
  const carry = (to) => (bytes) => {
    crossed += bytes.length;
    const copy = bytes.slice();
    queueMicrotask(() => links[to].receive(copy));
  };
  const links = [new Link(carry(1)), new Link(carry(0))];
  links[1].offer('host', { echo: (value) => value });
  const [a, b] = ['a', 'b'].map((letter) => letter.repeat(1e6));
  const rest = { samples: Float32Array.of(1, 2), list: [Number.NaN, null, undefined, 'short'] };
  for (const files of [{ a }, { a, b, again: a }, { b }, { b, a }]) {
    const message = Object.freeze({ files: Object.freeze(files), ...rest });
    expect(await links[0].use('host').echo(message)).toEqual(message);
  }
  expect(Math.round(crossed / 1e6)).toBe(4);
});
