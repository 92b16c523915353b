import { hoisted } from './cycle-first.js';

export const greeting = `${hoisted()} from a cycle`;
