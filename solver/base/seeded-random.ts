/** The same numbers in (0, 1) every time, so that a run can be repeated exactly: Park and Miller's generator. */
export function seededRandom(): () => number {
  let state = 20_260_101;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
