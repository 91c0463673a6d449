import { errorAt, Refusal } from '../../../solver/base/diagnostic.ts';

/** Of a file or an option as a whole, and so of no place in the design. */
export class WholeRefusal extends Refusal {}

/** The message names what is refused. */
export function refuse(message: string): never {
  throw new WholeRefusal([errorAt('', message)]);
}
