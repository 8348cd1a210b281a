import { defineFunction } from '../../ir/define.js';
import { wasm } from '../../ir/forms.js';
import { DOUBLE } from '../../runtime/types.js';
import { capitalized, realFunction } from './real.js';
import * as fdlibm from './trigonometry.scalar.js';

const [SINE, COSINE, TANGENT] = [0, 1, 2];

export const sin = realFunction(
  'sin',
  fdlibm.sin,
  'The sine of an angle in radians.',
  ['sin(0.5)', '0.479425538604203'],
  wasm('trigonometric', SINE, 0),
);
export const cos = realFunction(
  'cos',
  fdlibm.cos,
  'The cosine of an angle in radians.',
  ['cos(pi())', '-1.0'],
  wasm('trigonometric', COSINE, 0),
);
export const tan = realFunction(
  'tan',
  fdlibm.tan,
  'The tangent of an angle in radians.',
  ['tan(0.5)', '0.5463024898437905'],
  wasm('trigonometric', TANGENT, 0),
);
export const csc = realFunction(
  'csc',
  (x) => 1 / fdlibm.sin(x),
  'The cosecant of an angle in radians.',
  ['csc(0.5)', '2.085829642933488'],
  wasm('trigonometric', SINE, 1),
);
export const sec = realFunction(
  'sec',
  (x) => 1 / fdlibm.cos(x),
  'The secant of an angle in radians.',
  ['sec(0.5)', '1.139493927324549'],
  wasm('trigonometric', COSINE, 1),
);
export const cot = realFunction(
  'cot',
  (x) => 1 / fdlibm.tan(x),
  'The cotangent of an angle in radians.',
  ['cot(0.5)', '1.830487721712452'],
  wasm('trigonometric', TANGENT, 1),
);

export const asin = realFunction('asin', fdlibm.asin, 'The arc sine, in radians.', ['asin(1)', '1.5707963267948966']);
export const acos = realFunction('acos', fdlibm.acos, 'The arc cosine, in radians.', ['acos(-1)', '3.141592653589793']);
export const atan = realFunction('atan', fdlibm.atan, 'The arc tangent, in radians.', [
  'atan(1)',
  '0.7853981633974483',
]);

export const atan2 = defineFunction({
  name: 'atan2',
  summary: 'The angle from the positive x axis to the point (x, y), between -π and π.',
  examples: [['atan2(1, -1)', '2.356194490192345']],
  label: capitalized('atan2'),
  parameters: { y: DOUBLE, x: DOUBLE },
  returns: DOUBLE,
  run: fdlibm.atan2,
});

export const sinh = realFunction('sinh', fdlibm.sinh, 'The hyperbolic sine.', ['sinh(2)', '3.626860407847019']);
export const cosh = realFunction('cosh', fdlibm.cosh, 'The hyperbolic cosine.', ['cosh(2)', '3.7621956910836314']);
export const tanh = realFunction('tanh', fdlibm.tanh, 'The hyperbolic tangent.', ['tanh(2)', '0.9640275800758169']);
export const asinh = realFunction('asinh', fdlibm.asinh, 'The inverse of `sinh`.', ['asinh(2)', '1.4436354751788103']);
export const acosh = realFunction('acosh', fdlibm.acosh, 'The inverse of `cosh`.', ['acosh(2)', '1.3169578969248166']);
export const atanh = realFunction('atanh', fdlibm.atanh, 'The inverse of `tanh`.', [
  'atanh(0.5)',
  '0.5493061443340548',
]);

export const degrees = realFunction('degrees', (x) => x * (180 / Math.PI), 'An angle in radians, as degrees.', [
  'degrees(pi() / 4)',
  '45.0',
]);
export const radians = realFunction('radians', (x) => x * (Math.PI / 180), 'An angle in degrees, as radians.', [
  'radians(90)',
  '1.5707963267948966',
]);
