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
const product = add(`PRODUCT('a','a','',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`);
const definition = add(
  `PRODUCT_DEFINITION('','',${add(`PRODUCT_DEFINITION_FORMATION('','',${product})`)},${add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`)})`,
);
add(
  `SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${add(`FACETED_BREP_SHAPE_REPRESENTATION('',(${solid}),${context})`)})`,
);

/** The corner of a cube of 1 cm, in a file whose unit is the centimetre. */
export const stepTetrahedron = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
${entities.join('\n')}
ENDSEC;
END-ISO-10303-21;
`;
