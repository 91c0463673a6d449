import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Refusal } from '../../base/diagnostic.ts';
import { decodeText, readText } from './text.ts';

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

test.each([
  ['windows-1251', 'Диполь', 'c4e8efeeebfc'],
  ['windows-1251', 'АНТЕННА 40 м', 'c0cdd2c5cdcdc020343020ec'],
  ['koi8-r', 'Штырь на крыше', 'fbd4d9d2d820cec120cbd2d9dbc5'],
  ['ibm866', 'Провода', '8fe0aea2aea4a0'],
  ['windows-1253', 'Κεραία', 'cae5f1e1dfe1'],
  ['windows-1250', 'Długość masztu', '44b375676f9ce6206d61737a7475'],
  ['windows-1254', 'Anten yüksekliği', '416e74656e2079fc6b73656b6c69f069'],
  ['windows-1252', 'L’antenna è alta', '4c92616e74656e6e6120e820616c7461'],
  ['windows-1252', '5 µH', '3520b548'],
  ['windows-1252', 'Ø 2 mm, 45°', 'd82032206d6d2c203435b0'],
  ['ibm850', 'Höhe über Grund', '489468652081626572204772756e64'],
  ['shift_jis', '八木アンテナ', '94aa96d88341839383658369'],
  ['gbk', '偶极天线', 'c5bcbcabcceccfdf'],
  ['big5', '偶極天線', 'b0b8b7a5a4d1bd75'],
  ['euc-kr', '다이폴 안테나', 'b4d9c0ccc6fa20bec8c5d7b3aa'],
])('a short comment in %s is read, and the guess is told: %s', (encoding, words, hex) => {
  const { text, diagnostics } = readText(
    Buffer.concat([Buffer.from('CM '), Buffer.from(hex, 'hex'), Buffer.from('\nGE 0')]),
  );
  expect(text).toBe(`CM ${words}\nGE 0`);
  expect(diagnostics).toMatchObject([{ severity: 'info', message: expect.stringContaining(`read as ${encoding}.`) }]);
});
