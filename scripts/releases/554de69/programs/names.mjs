// Uses every name of the library, the script API, the expressions, the materials and the templates.
import * as library from 'fieldwright';

const words = (text) => text.trim().split(/\s+/);
const script = (source, options) => library.runScript(source, { format: 1 }, { print: console.log, ...options });

for (const name of words(`
  Refusal assessDesign chooseSolver designFromTemplate parseDesign readDesignJson removeCheckpoint runScript
  solveDesign verifyDesign writeDesignJson
`)) console.log(name, typeof library[name]);

// Each item is added, found and printed with the list that it went into, and then taken out.
const kinds = words(`
  wire arc loop helix spiral rectangle disc polygon box sphere ellipsoid cylinder cone extrude revolve mesh voxels
  flatPhantom spherePhantom headPhantom handPhantom torsoPhantom group union subtract intersect linearArray
  polarArray port load network output source device configuration
`);
await script(`
  for (const kind of ${JSON.stringify(kinds)}) {
    const item = add[kind]({ name: 'a' });
    const list = Object.keys(design).find((key) => Array.isArray(design[key]) && design[key].includes(item));
    print(kind, list, item.type, item.material, find[kind]('a') === item);
    remove(item);
  }
  for (const level of ['log', 'info', 'warn', 'error']) console[level](level, { a: 1 });
  template('dipole', '300 MHz');
  print(design.objects.length);
  clear();
  print(design, parameter('L', 2), evaluate(expr\`\${'L + 1'} * 2\`));
`);
await script("parameter('L', 1); print('set', evaluate('L'));", { set: { L: 5 }, seconds: 60 });

const expressions = [
  '1 + 2 - 3 * 4 / 8', '-2^2', '2^3^2', '2**3', '2 × 3 · 4 − 1', '2² + 2³', 'pi', 'c0', 'c0 / 300 MHz', '(1/4) in',
  'abs(-2)', 'min(1, 2)', 'max(1, 2)', 'hypot(3, 4)', 'sqrt(4 mm^2)', 'sin(30)', 'cos(60)', 'tan(45)', 'asin(0.5)',
  'acos(0.5)', 'atan(1)', 'atan2(1, -1)', 'exp(1)', 'ln(2)', 'log10(100)', 'round(1.6)', 'floor(1.6)', 'ceil(1.2)',
];
await script(`for (const text of ${JSON.stringify(expressions)}) print(text, '=', +evaluate(text).toPrecision(9));`);

const prefixed = words('s Hz V H F S A W T S/m V/m ohm ohms Ohm \u03a9 \u2126').map((unit) =>
  ['', ...'fpnu\u00b5\u03bcmkMGT'].map((prefix) => prefix + unit),
);
const others = words('km m cm mm um \u00b5m \u03bcm nm in ft mil deg ° rad m/s kg/m^3 g/cm^3 %');
await script(`
  for (const units of ${JSON.stringify([...prefixed, others])})
    print(units.map((unit) => unit + '=' + evaluate('1 ' + unit).toPrecision(4)).join(' '));
`);

// A name that is not in the library is refused at `material`.
const isKnown = (material) => {
  const objects = [{ type: 'sphere', name: 'a', material, center: [0, 0, 0], radius: 0.01 }];
  const { diagnostics } = library.assessDesign({ format: 1, objects, frequencies: [1e9] }, []);
  return !diagnostics.some(({ severity, path }) => severity === 'error' && path === 'objects[0].material');
};
const materials = words(`
  pec vacuum copper aluminium silver gold brass zinc tin stainless-steel fr4 ro4003c ro4350b duroid-5880 alumina
  ptfe polyethylene polystyrene polycarbonate phantom-shell quartz borosilicate silicon water skin fat muscle
  cortical-bone cancellous-bone grey-matter white-matter csf blood vitreous-humour head-liquid body-liquid
  no-such-material
`);
console.log('Unknown materials:', materials.filter((name) => !isKnown(name)).join(', '));

// A program sets a template's parameters by name.
const templates = {
  'dipole': 'f lambda length radius',
  'monopole': 'f lambda height radius',
  'loop': 'f lambda circumference radius',
  'yagi': 'f lambda spacing reflector driven director1 director2 director3 fold radius',
  'log-periodic': 'f lambda tau sigma longest slenderness lineImpedance apex',
  'helix': 'f lambda turns circumference pitchAngle stem radius coilRadius length',
  'patch': 'f lambda epsR h trim probe margin width epsEff fringe length',
  'pifa': 'f lambda length width height probe board',
  'horn': 'f lambda width height flare a b guide backshort probe radius',
  'array': 'f lambda steer spacing length radius',
};
for (const [name, parameters] of Object.entries(templates)) {
  const design = library.designFromTemplate(name, '1 GHz');
  console.log(name, words(parameters).filter((parameter) => parameter in design.parameters).join(' '));
}
