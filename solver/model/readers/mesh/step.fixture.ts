const entities: string[] = [];
const add = (text) => `#${entities.push(`#${entities.length + 1}=${text};`)}`;

const corners = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const numbers = (values) => `(${values.map((x) => `${x}.`)})`;
const points = corners.map((corner) => add(`CARTESIAN_POINT('',${numbers(corner)})`));
const faces = [
  [
    [0, 2, 1],
    [0, 0, -1],
  ],
  [
    [0, 1, 3],
    [0, -1, 0],
  ],
  [
    [0, 3, 2],
    [-1, 0, 0],
  ],
  [
    [1, 2, 3],
    [1, 1, 1],
  ],
].map(([loop, normal]) => {
  const bound = add(`FACE_OUTER_BOUND('',${add(`POLY_LOOP('',(${loop.map((i) => points[i])}))`)},.T.)`);
  const placement = add(`AXIS2_PLACEMENT_3D('',${points[loop[0]]},${add(`DIRECTION('',${numbers(normal)})`)},$)`);
  return add(`FACE_SURFACE('',(${bound}),${add(`PLANE('',${placement})`)},.T.)`);
});
const solid = add(`FACETED_BREP('',${add(`CLOSED_SHELL('',(${faces}))`)})`);
const units = [
  '(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.))',
  '(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))',
].map(add);
const context = add(
  `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${units}))REPRESENTATION_CONTEXT('',''))`,
);
const application = add("APPLICATION_CONTEXT('')");
const field = add(`PRODUCT_CONTEXT('',${application},'mechanical')`);
const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
const brep = add(`FACETED_BREP_SHAPE_REPRESENTATION('',(${solid}),${context})`);
const shared = [...entities];
const product = add(`PRODUCT('a','a','',(${field}))`);
const definition = add(`PRODUCT_DEFINITION('','',${add(`PRODUCT_DEFINITION_FORMATION('','',${product})`)},${stage})`);
add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${brep})`);

const fileOf = (lines) => `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
${lines.join('\n')}
ENDSEC;
END-ISO-10303-21;
`;

/** The corner of a cube of 1 cm, in a file whose unit is the centimetre. */
export const stepTetrahedron = fileOf(entities);

/**
 * The assembly 'rig' in inches, with two of the subassembly 'arm' at y = 0 and 2, the second turned a quarter about z.
 * Each holds the tetrahedron at x = 0 and 1. With `file`, that is in the file of this name.
 */
export function stepAssembly(file?: string): string {
  const own: string[] = [];
  const more = (text) => `#${1000 + own.push(`#${1001 + own.length}=${text};`)}`;
  const millimetre = more('(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))');
  const factor = more(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${millimetre})`);
  const exponents = more('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
  const inch = more(`(CONVERSION_BASED_UNIT('INCH',${factor})LENGTH_UNIT()NAMED_UNIT(${exponents}))`);
  const inches = more(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${inch},${units[1]}))REPRESENTATION_CONTEXT('',''))`,
  );
  const vector = (type, values) => more(`${type}('',${numbers(values)})`);
  const frame = (origin, x = [1, 0, 0]) =>
    more(
      `AXIS2_PLACEMENT_3D('',${vector('CARTESIAN_POINT', origin)},${vector('DIRECTION', [0, 0, 1])},${vector('DIRECTION', x)})`,
    );
  function made(name, components) {
    const formation = more(`PRODUCT_DEFINITION_FORMATION('','',${more(`PRODUCT('${name}','${name}','',(${field}))`)})`);
    const whole = more(`PRODUCT_DEFINITION('','',${formation},${stage})`);
    const origin = frame([0, 0, 0]);
    const shape = more(`SHAPE_REPRESENTATION('',(${[origin, ...components.map(([, at]) => at)]}),${inches})`);
    more(`SHAPE_DEFINITION_REPRESENTATION(${more(`PRODUCT_DEFINITION_SHAPE('','',${whole})`)},${shape})`);
    for (const [part, at] of components) {
      const use = more(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',${whole},${part.whole},$)`);
      const move = more(`ITEM_DEFINED_TRANSFORMATION('','',${part.origin},${at})`);
      const relation = more(
        `(REPRESENTATION_RELATIONSHIP('','',${part.shape},${shape})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move})SHAPE_REPRESENTATION_RELATIONSHIP())`,
      );
      more(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${more(`PRODUCT_DEFINITION_SHAPE('','',${use})`)})`);
    }
    return { whole, origin, shape };
  }
  const tip = made('t\\X2\\00FC\\X0\\p', []);
  if (file) {
    const document = more(`DOCUMENT_FILE('${file}','','',${more("DOCUMENT_TYPE('')")},'','')`);
    more(`APPLIED_DOCUMENT_REFERENCE(${document},'',(${tip.whole}))`);
  } else more(`SHAPE_REPRESENTATION_RELATIONSHIP('','',${tip.shape},${brep})`);
  const arm = made(
    'arm',
    [0, 1].map((x) => [tip, frame([x, 0, 0])]),
  );
  made('rig', [
    [arm, frame([0, 0, 0])],
    [arm, frame([0, 2, 0], [0, 1, 0])],
  ]);
  return fileOf([...shared, ...own]);
}
