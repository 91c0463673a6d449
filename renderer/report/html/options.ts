import type { Study } from '../../../solver/study/study.ts';
import type { ReportSection } from '../topics/report-sections.ts';

export interface ReportOptions {
  /** Default: all. */
  sections?: ReportSection[];
  /** Plain text, for the first page. */
  notes?: string;
  /** Report every run that is given, and not only each solver's latest. */
  comparesAll?: boolean;
  /** Oldest first. */
  studies?: Study[];
}

export type Includes = (section: ReportSection) => boolean;
