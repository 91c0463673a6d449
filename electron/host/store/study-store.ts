import type { Study, StudyPoint } from '../../../solver/study/study.ts';
import { addToStudy } from './studies.ts';

/** A save checks the whole file, so points that come quicker than this are saved together. */
const minPauseMs = 500;
/** Nor does saving take more than a tenth of the time, however large the project. */
const pauseFactor = 10;

/** Saves a study's points in a project as they finish. */
export class StudyStore {
  readonly #path: string;
  readonly #study: Study;
  readonly #onTrouble: (error: Error) => void;
  #unsaved: StudyPoint[] = [];
  #freeAt = 0;
  #timer?: NodeJS.Timeout;

  /** A save that fails goes to `onTrouble`, and its points are tried again with the next. */
  constructor(path: string, study: Study, onTrouble: (error: Error) => void) {
    this.#path = path;
    this.#study = study;
    this.#onTrouble = onTrouble;
  }

  add(point: StudyPoint): void {
    this.#unsaved.push(point);
    this.#timer ??= setTimeout(() => this.#save(), Math.max(0, this.#freeAt - performance.now()));
  }

  /** Saves all of the study as it has ended. Throws a `Refusal` if it cannot. */
  finish(study: Study): void {
    clearTimeout(this.#timer);
    if (study.points.length > 0) addToStudy(this.#path, study);
  }

  #save(): void {
    this.#timer = undefined;
    const start = performance.now();
    try {
      addToStudy(this.#path, { ...this.#study, points: this.#unsaved });
      this.#unsaved = [];
    } catch (error) {
      this.#onTrouble(error as Error);
    }
    const end = performance.now();
    this.#freeAt = end + Math.max(minPauseMs, pauseFactor * (end - start));
  }
}
