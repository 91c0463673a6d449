// The methods, each under the name that options and files know it by. A new method is a folder and a line here.
export * as fdtd from './fdtd/method.ts';
export * as hallen from './hallen/method.ts';
export * as mom from './mom/method.ts';
