// Thin wires and lumped elements. `../../grid/operator.ts` gives their equations. Circuit values are doubles.

@unmanaged
class Element {
  // I of a branch; u of a lumped element.
  state: f64;
  // L/Δt of a branch; half the sum of length·deposit of a lumped element.
  inertia: f64;
  // The resistance, with every biquad's b0 added.
  resistance: f64;
  from: usize;
  to: usize;
  taps: usize;
  tapsEnd: usize;
  biquads: usize;
  biquadsEnd: usize;
  feeds: usize;
  feedsEnd: usize;
  // The Element whose taps control this one, with its gain as its resistance; or 0.
  control: usize;
  // The address of a diode's saturation current and thermal voltage; or 0.
  diode: usize;
}

@unmanaged
class Tap {
  field: usize;
  length: f32;
  deposit: f32;
}

@unmanaged
class Biquad {
  b0: f64;
  b1: f64;
  b2: f64;
  a1: f64;
  a2: f64;
  s1: f64;
  s2: f64;
}

@unmanaged
class Feed {
  fraction: f64;
  // Two doubles a step: at its start, and half a step on.
  signal: usize;
  record: usize;
}

function voltageAlong(element: Element): f64 {
  let sum: f64 = 0;
  for (let at = element.taps; at < element.tapsEnd; at += offsetof<Tap>()) {
    const tap = changetype<Tap>(at);
    sum += <f64>tap.length * <f64>load<f32>(tap.field);
  }
  return sum;
}

// The sources, less the voltage that the biquads' state holds.
function drive(element: Element, halfStep: u32): f64 {
  let sum: f64 = 0;
  for (let at = element.feeds; at < element.feedsEnd; at += offsetof<Feed>()) {
    const feed = changetype<Feed>(at);
    sum += feed.fraction * load<f64>(feed.signal + 8 * halfStep);
  }
  for (let at = element.biquads; at < element.biquadsEnd; at += offsetof<Biquad>()) sum -= changetype<Biquad>(at).s1;
  return sum;
}

function updateFilters(element: Element, current: f64, step: u32): void {
  for (let at = element.biquads; at < element.biquadsEnd; at += offsetof<Biquad>()) {
    const filter = changetype<Biquad>(at);
    const voltage = filter.b0 * current + filter.s1;
    filter.s1 = filter.b1 * current - filter.a1 * voltage + filter.s2;
    filter.s2 = filter.b2 * current - filter.a2 * voltage;
  }
  for (let at = element.feeds; at < element.feedsEnd; at += offsetof<Feed>()) {
    store<f64>(changetype<Feed>(at).record + 8 * step, current);
  }
}

// Arguments: the element.
export function branch(at: usize, step: u32): usize {
  const wire = changetype<Element>(load<u32>(at));
  const before = wire.state;
  const force = voltageAlong(wire) + load<f64>(wire.from) - load<f64>(wire.to) + drive(wire, 2 * step);
  const half = wire.resistance / 2;
  wire.state = (force + (wire.inertia - half) * before) / (wire.inertia + half);
  updateFilters(wire, (before + wire.state) / 2, step);
  return at + 4;
}

// Arguments: a count, then for each the field's address, the current's address and the deposit.
export function deposits(at: usize): usize {
  const end = at + 4 + 12 * load<u32>(at);
  for (at += 4; at < end; at += 12) {
    const field = load<u32>(at);
    store<f32>(field, load<f32>(field) - load<f32>(at, 8) * <f32>load<f64>(load<u32>(at, 4)));
  }
  return end;
}

// Arguments: the address of V, keep and charge; a count; then for each branch its current's address and its sign.
export function junction(at: usize): usize {
  const state = load<u32>(at);
  const end = at + 8 + 8 * load<u32>(at, 4);
  let inflow: f64 = 0;
  for (at += 8; at < end; at += 8) inflow += <f64>load<i32>(at, 4) * load<f64>(load<u32>(at));
  store<f64>(state, load<f64>(state, 8) * load<f64>(state) + load<f64>(state, 16) * inflow);
  return end;
}

// The library's exp needs a table in memory, which these kernels have no place for.
function exponential(x: f64): f64 {
  const small = max<f64>(-60, min<f64>(60, x)) / 4096;
  let value = 1 + small * (1 + small * (1 / 2.0 + small * (1 / 6.0 + small * (1 / 24.0 + small / 120))));
  for (let i = 0; i < 12; i++) value *= value;
  return value;
}

// The current through a diode from a voltage behind a resistance, by bisection on the diode's voltage.
function diodeCurrent(diode: usize, voltage: f64, resistance: f64): f64 {
  let low = min<f64>(0, voltage);
  let high = max<f64>(0, voltage);
  for (let i = 0; i < 52; i++) {
    const middle = (low + high) / 2;
    if (middle + resistance * load<f64>(diode) * (exponential(middle / load<f64>(diode, 8)) - 1) > voltage) high = middle;
    else low = middle;
  }
  return (voltage - low) / resistance;
}

function controlledVoltage(control: Element): f64 {
  const before = control.state;
  control.state = voltageAlong(control);
  return (control.resistance * (before + control.state)) / 2;
}

// Arguments: the element.
export function lumped(at: usize, step: u32): usize {
  const element = changetype<Element>(load<u32>(at));
  const open = voltageAlong(element);
  let voltage = (open + element.state) / 2 + drive(element, 2 * step + 1);
  if (element.control) voltage += controlledVoltage(changetype<Element>(element.control));
  const resistance = element.resistance + element.inertia;
  const current = element.diode ? diodeCurrent(element.diode, voltage, resistance) : voltage / resistance;
  for (let next = element.taps; next < element.tapsEnd; next += offsetof<Tap>()) {
    const tap = changetype<Tap>(next);
    store<f32>(tap.field, load<f32>(tap.field) - tap.deposit * <f32>current);
  }
  element.state = open - 2 * element.inertia * current;
  updateFilters(element, current, step);
  return at + 4;
}
