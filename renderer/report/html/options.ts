import type { Study } from '../../../solver/study/study.ts';
import type { RunNames } from '../results/run-names.ts';
import type { ReportSection } from '../topics/report-sections.ts';

export interface ReportOptions {
  /** Default: all. */
  sections?: ReportSection[];
  /** Plain text, for the first page. */
  notes?: string;
  /** Report every run that is given, and not only each solver's latest. */
  comparesAll?: boolean;
  /** As the project has them, where only some of its runs are given. */
  runNames?: RunNames;
  /** Oldest first. */
  studies?: Study[];
}

export type Includes = (section: ReportSection) => boolean;
