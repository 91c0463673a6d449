import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Refusal } from '../model/diagnostic.ts';
import { decodeText } from './text.ts';

const text = 'CM 5 µH at 45°, Größe\r\nGW 1 9 0 0 0 0 0 1 .001\r\n';

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE', Buffer.from(text, 'utf16le')],
  ['UTF-16LE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
  ['UTF-16BE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(text, 'latin1')],
  ['a DOS end mark and padding', Buffer.from(`${text}\x1a\0\0`)],
])('decodes %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

test('decodes Windows-1251', () => {
  const russian = 'CM Это простая антенна для работы на даче, она стоит на крыше\nGE 0\n';
  const bytes = Uint8Array.from(russian, (letter) => letter.charCodeAt(0) - (letter > '~' ? 0x410 - 0xc0 : 0));
  expect(decodeText(bytes)).toBe(russian);
});

test('a stray byte leaves the rest of UTF-8 intact', () => {
  expect(decodeText(Buffer.concat([Buffer.from(text), Buffer.of(0xe9)]))).toBe(`${text}é`);
});

test('an empty file is empty text', () => {
  expect(decodeText(new Uint8Array())).toBe('');
});

test.each([[gzipSync(text)], [Buffer.from('SQLite format 3\0\x10\0\x01\x01')], [new Uint8Array(64)]])(
  'refuses binary %#',
  (bytes) => {
    expect(() => decodeText(bytes)).toThrow(Refusal);
  },
);
