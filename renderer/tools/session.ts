// A tool is an async function that awaits picks. This runs one at a time, and feeds it the user's input.
import { create } from 'zustand';
import type { Axis, Vec3 } from '../../solver/geometry/vector.ts';
import type { Form } from '../../solver/model/scene/scene.ts';
import type { Pointer, Snap } from './snapping.ts';

/** What a click would pick, and how that is shown. */
export interface Aim<T = unknown> extends Partial<Snap> {
  value: T;
  from?: Vec3;
  readout?: string;
  preview?: Form[];
}

export interface PickRequest<T> {
  prompt: string;
  /** What may be typed in place of a click. */
  typedForm: string;
  /** Otherwise a letter that begins the text is a shortcut, so that one tool can follow another. */
  typesNames?: boolean;
  /** The text that Enter stands for while nothing is typed. Without one, Enter ends the tool. */
  offered?: string;
  /** How a value is shown while it is being typed. */
  show?(value: T): Aim<T>;
  locate(pointer: Pointer): Aim<T> | undefined;
  /** The value that a text stands for, or what is wrong with it. */
  read(text: string, aim?: Aim<T>): { value: T } | { error: string };
  /** Why a value will not do, if it will not. */
  objection?(value: T): string | undefined;
}

interface Pending {
  request: PickRequest<unknown>;
  resolve(value: unknown): void;
  reject(reason: Cancelled): void;
}

interface Session {
  tool?: string;
  pending?: Pending;
  aim?: Aim;
  /** Shown in place of `aim` while there is text that reads well. */
  typedAim?: Aim;
  lock?: Axis;
  complaint?: string;
}

/** Thrown out of a pick when the tool is ended. A tool that has something worth keeping catches it. */
class Cancelled extends Error {}

/** Enter and a right click finish a step, after which a tool may go on. Anything else abandons the tool. */
type Ending = 'finish' | 'abandon';

export const isCancellation = (error: unknown, ending: Ending): boolean =>
  error instanceof Cancelled && error.message === ending;

export const useSession = create<Session>(() => ({}));

let pointer: Pointer | undefined;
let running: Promise<void> = Promise.resolve();

function reaim(): void {
  const { pending, lock } = useSession.getState();
  if (pending && pointer) useSession.setState({ aim: pending.request.locate({ ...pointer, lock }) });
}

export function pick<T>(request: PickRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    useSession.setState({
      pending: { request, resolve, reject },
      lock: undefined,
      complaint: undefined,
      aim: undefined,
    });
    reaim();
    showTyped('');
  });
}

/** Resolves once the tool has made its last edit. */
export function endTool(): Promise<void> {
  useSession.getState().pending?.reject(new Cancelled('abandon'));
  return running;
}

export const finishStep = (): void => useSession.getState().pending?.reject(new Cancelled('finish'));

export async function startTool(tool: string, run: () => Promise<void>): Promise<void> {
  await endTool();
  useSession.setState({ tool });
  running = run()
    .catch((error) => {
      if (!(error instanceof Cancelled)) reportError(error);
    })
    .finally(() => {
      pointer = undefined;
      useSession.setState({}, true);
    });
}

export function movePointer(moved: Pointer): void {
  if (!useSession.getState().tool) return;
  pointer = moved;
  reaim();
}

export function toggleLock(axis: Axis): void {
  useSession.setState(({ lock }) => ({ lock: lock === axis ? undefined : axis }));
  reaim();
}

function offer({ request, resolve }: Pending, answer: { value: unknown } | { error: string }): boolean {
  const complaint = 'error' in answer ? answer.error : request.objection?.(answer.value);
  useSession.setState({ complaint });
  if (complaint === undefined && 'value' in answer) resolve(answer.value);
  return complaint === undefined;
}

export function pickAimed(): void {
  const { pending, aim } = useSession.getState();
  if (pending) offer(pending, aim ?? { error: 'There is nothing to pick there.' });
}

export function showTyped(text: string): void {
  const { pending, aim } = useSession.getState();
  const given = text || pending?.request.offered;
  const answer = given ? pending?.request.read(given, aim) : undefined;
  useSession.setState({ typedAim: answer && 'value' in answer ? pending?.request.show?.(answer.value) : undefined });
}

/** Whether the text was taken. */
export function pickTyped(text: string): boolean {
  const { pending, aim } = useSession.getState();
  return pending !== undefined && offer(pending, pending.request.read(text, aim));
}
