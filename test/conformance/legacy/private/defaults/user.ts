import arrow from './arrow.js';
import type from './class.js';
import declared from './function.js';
import number from './number.js';
import object from './object.js';
import variable from './variable.js';

export const imported = () => ({ arrow, type, declared, number, object, variable });
