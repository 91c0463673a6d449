// The options that shape the files named by `-o`.
import { InvalidArgumentError, Option } from 'commander';
import { type ReportSection, reportSectionIds } from '../../../renderer/report/topics/report-sections.ts';
import { suggestName } from '../../../solver/base/diagnostic.ts';
import { type TouchstoneStyle, touchstoneChoices } from '../../../solver/formats/touchstone/style.ts';

const wordsOf = (text: string) => text.split(',').map((word) => word.trim());

function parseStyle(text: string): TouchstoneStyle {
  const style: Record<string, string> = {};
  for (const word of wordsOf(text.toUpperCase())) {
    const [key] = Object.entries(touchstoneChoices).find(([, choices]) => choices.some((each) => each === word)) ?? [];
    if (!key || key in style) {
      throw new InvalidArgumentError(
        'Give at most one each of 1 or 2, of S, Y or Z, and of RI, MA or DB, as in 2,Z,MA.',
      );
    }
    style[key] = word;
  }
  return style;
}

function parseSection(name: string): ReportSection {
  const section = reportSectionIds.find((id) => id === name.toLowerCase());
  if (section) return section;
  throw new InvalidArgumentError(`There is no section '${name}'. ${suggestName(name, reportSectionIds)}`);
}

export const touchstoneOption = new Option(
  '--touchstone <STYLE>',
  'version, parameter and format, such as 2,Z,MA (default: 1,S,RI)',
).argParser(parseStyle);

export const exportOptions = [
  touchstoneOption,
  new Option('--sections <NAMES>', `of a report, from ${reportSectionIds.join(', ')} (default: all)`).argParser(
    (text) => wordsOf(text).map(parseSection),
  ),
  new Option('--notes <TEXT>', "for a report's first page"),
];

export const runsOption = new Option(
  '--runs <RUNS>',
  'compare only these, by number from 1 or by name, with commas',
).argParser(wordsOf);

export const deletionOptions = [
  new Option('--runs <RUNS>', 'these, by number from 1 or by name, with commas').argParser(wordsOf),
  new Option('--stale', 'those of a design that has changed since'),
];
