import { createServer } from 'node:http';
import { lookup } from '../billing/rates.js';

export function createRateServer() {
  return createServer((request, response) => response.end(String(lookup(request.url!.slice(1)))));
}
