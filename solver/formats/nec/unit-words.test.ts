import { expect, test } from 'vitest';
import { splitCards } from './cards.ts';
import { SymbolTable } from './symbols.ts';

test.for([
  ['GS 0 0 ft', '0|0|ft', 0],
  ['GS 0 0 12 in', '0|0|12 in', 0],
  ['GW 1 21 0 0 -68 ft 0 0 68 ft 1 mm', '1|21|0|0|-68 ft|0|0|68 ft|1 mm', 0],
  ['GW 1 21 0 ft 0 ft 0 ft 0 ft 0 ft 30 ft 1 mm', '1|21|0 ft|0 ft|0 ft|0 ft|0 ft|30 ft|1 mm', 0],
  ['GW 1 21 ft 0 0 2 ft * 3 0 0 .001', '1|21|ft|0|0|2 ft * 3|0|0|.001', 0],
  ['GM 1 1 0 0 90 ft 0 0 0', '1|1|0|0|90|ft|0|0|0', 0],
  ['GM 1 1 0 0 0 0 ft 0 0', '1|1|0|0|0|0|ft|0|0', 1],
  ['GM 1 1 0 0 0 0 0 0 ft', '1|1|0|0|0|0|0|0 ft', 0],
  ['GM 1,1,0,0,0,0 ft,0,0,0', '1|1|0|0|0|0 ft|0|0|0', 0],
  ['LD 0 1 5 5 0 2 uH 30 pF', '0|1|5|5|0|2 uH|30 pF', 0],
])('%s has the fields %s', ([line, fields, warnings]) => {
  const diagnostics = [];
  const [card] = splitCards(line, new SymbolTable(false), diagnostics);
  expect(card.fields.join('|')).toBe(fields);
  expect(diagnostics).toHaveLength(warnings);
});
